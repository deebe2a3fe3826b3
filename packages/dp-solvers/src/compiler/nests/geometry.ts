// A space as a nest of loops. Each loop is a *level*, whose bounds may depend on the level just outside it. One turn of
// the outermost loop is a *wave*, and one run of the innermost is a *line*. A table keeps each wave in one piece.
//
// For vectors, the cells of a line must not read each other. So a space may be *sheared* first:
//
//   lengths          (i, j) of intervals  →  wave j - i, position i
//   antidiagonals    (i, j) of a plane    →  wave i + j, position i
import type { Axis } from "@subproblem/dp-core/internal";

export type Shear = "none" | "lengths" | "antidiagonals";

/**
 * With `p` for the position in the level outside, a `box` runs from 0 to `extent`, an `upper` one from `p` to `extent`,
 * a `shrinking` one from 0 to `extent - p`, and `rows` from `from[p]` to `to[p]`.
 */
export interface Level {
  readonly kind: "box" | "upper" | "shrinking" | "rows";
  /** The room that it takes in a table. */
  readonly extent: number;
  readonly from: Int32Array | undefined;
  readonly to: Int32Array | undefined;
}

export interface Geometry {
  readonly shear: Shear;
  readonly levels: readonly Level[];
  /** The room that one wave of one table takes. */
  readonly width: number;
}

function rowsLevel(from: Int32Array, to: Int32Array): Level {
  let extent = 0;
  for (let row = 0; row < from.length; row++) if (to[row] - from[row] > extent) extent = to[row] - from[row];
  return { kind: "rows", extent, from, to };
}

/** All levels have the same fields, so that generated code meets one shape. */
const plainLevel = (kind: Level["kind"], extent: number): Level => ({ kind, extent, from: undefined, to: undefined });

function levelsOf(axis: Axis): Level[] {
  if (axis.kind === "range") return [plainLevel("box", axis.size)];
  if (axis.kind === "intervals") return [plainLevel("box", axis.length + 1), plainLevel("upper", axis.length + 1)];
  const { from, starts } = axis as Axis & { kind: "ragged" };
  const to = new Int32Array(from.length);
  for (let row = 0; row < from.length; row++) to[row] = from[row] + starts[row + 1] - starts[row];
  return [plainLevel("box", from.length), rowsLevel(from, to)];
}

function geometry(shear: Shear, levels: readonly Level[]): Geometry {
  let width = 1;
  for (let k = 1; k < levels.length; k++) width *= levels[k].extent;
  return { shear, levels, width };
}

export function geometryOf(axes: readonly Axis[]): Geometry {
  const levels: Level[] = [];
  // `flatMap` would take as long as a small problem does.
  for (const axis of axes) for (const level of levelsOf(axis)) levels.push(level);
  return geometry("none", levels);
}

export function rangeOf({ kind, extent, from, to }: Level, outer: number): [from: number, to: number] {
  if (from && to) return [from[outer], to[outer]];
  return [kind === "upper" ? outer : 0, kind === "shrinking" ? extent - outer : extent];
}

/** Whether no row is empty, and their ends never move left. Only then is each anti-diagonal in one piece. */
function isStaircase(from: Int32Array, to: Int32Array): boolean {
  for (let row = 0; row < from.length; row++)
    if (to[row] <= from[row] || (row > 0 && (from[row] < from[row - 1] || to[row] < to[row - 1]))) return false;
  return from[0] >= 0;
}

/** For each anti-diagonal, how many rows have one of their `ends` on it or before it. */
function rowsPassed(ends: Int32Array, waves: number): Int32Array {
  const passed = new Int32Array(waves);
  for (let wave = 0, row = 0; wave < waves; wave++) {
    if (row < ends.length && row + ends[row] <= wave) row++;
    passed[wave] = row;
  }
  return passed;
}

function byAntidiagonals(rows: number, columns: Level): Geometry | undefined {
  const { from = new Int32Array(rows), to = new Int32Array(rows).fill(columns.extent) } = columns;
  if (columns.from && !isStaircase(from, to)) return undefined;
  const waves = rows - 1 + to[rows - 1];
  // Columns that start far from 0 would leave most waves empty.
  if (waves > 4 * (rows + columns.extent)) return undefined;
  return geometry("antidiagonals", [
    plainLevel("box", waves),
    rowsLevel(rowsPassed(to, waves), rowsPassed(from, waves)),
  ]);
}

/** The one shear that a space has, if any. */
export function shearOf({ levels }: Geometry): Shear {
  return levels.length !== 2 ? "none" : levels[1].kind === "upper" ? "lengths" : "antidiagonals";
}

export function sheared(plain: Geometry): Geometry | undefined {
  const [first, second] = plain.levels;
  if (shearOf(plain) === "antidiagonals") return byAntidiagonals(first.extent, second);
  return geometry("lengths", [first, plainLevel("shrinking", first.extent)]);
}

/** Shears an index, or undoes that, for numbers and for nodes alike. */
export function positionOf<T>(shear: Shear, index: readonly T[], add: (a: T, b: T, sign: 1 | -1) => T): readonly T[] {
  return shear === "none" ? index : [add(index[1], index[0], shear === "lengths" ? -1 : 1), index[0]];
}

export function indexAt<T>(shear: Shear, position: readonly T[], add: (a: T, b: T, sign: 1 | -1) => T): readonly T[] {
  return shear === "none" ? position : [position[1], add(position[0], position[1], shear === "lengths" ? 1 : -1)];
}

export const addNumbers = (a: number, b: number, sign: 1 | -1): number => a + sign * b;

/** Where a cell lies within its wave. */
export function placeOf({ levels }: Geometry, position: readonly number[]): number {
  let place = 0;
  for (let k = 1; k < levels.length; k++)
    place = place * levels[k].extent + position[k] - (levels[k].from?.[position[k - 1]] ?? 0);
  return place;
}
