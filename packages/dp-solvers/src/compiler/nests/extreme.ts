// An answer is often the best of all cells, as in a local alignment:
//
//   answer: ({ f, sum }) => sum(0, n, (i) => sum(0, m, (j) => f(i, j)))
//
// The order of such a pick does not matter. So it is taken wave by wave as the table is filled, and the table need not be kept.
import { neutralOf, replaced } from "../source/build.ts";
import type { Combiner, Node } from "../source/nodes.ts";
import { input, nodesIn } from "../source/nodes.ts";
import type { Carrier } from "./carrier.ts";
import { isDiscrete } from "./carrier.ts";
import type { Cells, Frame } from "./frame.ts";
import type { Geometry } from "./geometry.ts";

/** The least or the greatest entry in a rectangle of one table. */
export interface Extreme {
  readonly table: number;
  readonly isLeast: boolean;
  /** The rows from the first up to the second, and the columns from the third up to the fourth. */
  readonly ends: readonly Node[];
  /** The answer, with the frame's `extreme` in place of the pick. It reads no subproblem. */
  readonly rest: Node;
}

function picksLeast(combiner: Combiner, { arithmetic }: Carrier): boolean | undefined {
  const how = combiner === "plus" ? arithmetic?.plus.simd : combiner;
  if (how === "min" || how === "f64x2.pmin") return true;
  return how === "max" || how === "f64x2.max" || how === "f64x2.pmax" ? false : undefined;
}

/** Gives nothing unless all that an answer reads is one such pick. */
export function extremeOf(answer: Node, carrier: Carrier): Extreme | undefined {
  const [read, ...others] = nodesIn(answer, "read");
  const folds = nodesIn(answer, "fold");
  const inner = folds.find(({ args }) => args[3] === read);
  const outer = folds.find(({ args, value }) => args[3] === inner && value === inner.value);
  if (!inner || !outer || others.length > 0 || read.args.length !== 2 || isDiscrete(carrier)) return undefined;
  const isLeast = picksLeast(outer.value as Combiner, carrier);
  const axes = read.args.map((index) => [outer, inner].find(({ args }) => args[0] === index));
  const ends = axes.flatMap((fold) => fold?.args.slice(1, 3) ?? []);
  const isRectangle = ends.length === 4 && axes[0] !== axes[1] && ends.every(({ free }) => free.length === 0);
  const rest = replaced(answer, outer, input("extreme", neutralOf(outer.value as Combiner).type));
  if (isLeast === undefined || !isRectangle || nodesIn(rest, "read").length > 0) return undefined;
  return { table: read.value as number, isLeast, ends, rest };
}

/** Whether some ends, as in `Extreme`, give a rectangle that is not empty and lies within a plain grid. */
export function isWithin([top, bottom, left, right]: readonly number[], { levels }: Geometry): boolean {
  const isGrid = levels.every(({ kind }) => kind === "box");
  return (
    isGrid &&
    top >= 0 &&
    top < bottom &&
    bottom <= levels[0].extent &&
    left >= 0 &&
    left < right &&
    right <= levels[1].extent
  );
}

function leastOf(cells: Cells, from: number, to: number, first: number): number {
  let least = first;
  for (let k = from; k < to; k++) if (cells[k] < least) least = cells[k];
  return least;
}

function greatestOf(cells: Cells, from: number, to: number, first: number): number {
  let greatest = first;
  for (let k = from; k < to; k++) if (cells[k] > greatest) greatest = cells[k];
  return greatest;
}

/** Follows an extreme through the waves of a run. */
export class ExtremeSoFar {
  /** As the table holds it. */
  held: number;

  constructor(
    private readonly extreme: Extreme,
    private readonly ends: readonly number[],
    private readonly geometry: Geometry,
    private readonly waveSize: number,
  ) {
    this.held = extreme.isLeast ? Infinity : -Infinity;
  }

  /** Takes in the waves from `first` up to `end`, which the frame must still hold. */
  see({ table: cells, mask }: Frame, first: number, end: number): void {
    const { shear, levels, width } = this.geometry;
    const { table, isLeast } = this.extreme;
    const [top, bottom, left, right] = this.ends;
    for (let wave = first; wave < end; wave++) {
      if (shear === "none" && (wave < top || wave >= bottom)) continue;
      // A place along an anti-diagonal is a row.
      const from = shear === "none" ? left : Math.max(top, wave - right + 1);
      const to = shear === "none" ? right : Math.min(bottom, wave - left + 1);
      const start = (wave & mask) * this.waveSize + table * width - (levels[1].from?.[wave] ?? 0);
      this.held = (isLeast ? leastOf : greatestOf)(cells, start + from, start + to, this.held);
    }
  }
}
