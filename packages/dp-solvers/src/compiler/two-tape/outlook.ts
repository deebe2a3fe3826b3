// An upper bound on what the rest of the inputs can add to a cell, in max-plus. It is the admissible heuristic of A*.
//
// Pay so much for each row and so much for each column that no move of the grammar gains more than it is paid. No path can
// then gain more than the pay for the rows and columns that it takes. Any such pair of rates gives a bound, and the best
// ones are the corners of a small linear programme. With match 5 and gaps of -4 they are (9, -4) and (-4, 9): the bound is
// 5 for each pair that is left, less 4 for each token by which one input is longer.
import type { Range } from "@subproblem/dp-core/internal";
import { gainsOf, isMove } from "./drift.ts";
import { NONE } from "./stencil.ts";
import type { WeightedStencil, WeightedTransition } from "./weighted-stencil.ts";

/** The bound `constant - perRow * y - perColumn * x`. */
interface Plane {
  readonly perRow: number;
  readonly perColumn: number;
  readonly constant: number;
}

type Rates = Omit<Plane, "constant">;

/** The most that any move of this size gains. */
interface Move {
  readonly dy: number;
  readonly dx: number;
  readonly gain: number;
}

/** A corner's rates are rounded, and may fall short of a move by this share of it. The caller's margin covers that. */
const ROUNDING = 2 ** -48;

function ratesFor(moves: readonly Move[]): Rates[] {
  // Where an end is free, the rate for its tape is best at 0.
  const lines = [...moves, { dy: 1, dx: 0, gain: 0 }, { dy: 0, dx: 1, gain: 0 }];
  const corners = lines.flatMap((a, k) =>
    lines.slice(0, k).map((b): Rates => {
      const determinant = a.dy * b.dx - a.dx * b.dy;
      return {
        perRow: (a.gain * b.dx - b.gain * a.dx) / determinant,
        perColumn: (a.dy * b.gain - b.dy * a.gain) / determinant,
      };
    }),
  );
  const paysAll = ({ perRow, perColumn }: Rates): boolean =>
    Number.isFinite(perRow + perColumn) &&
    moves.every(({ dy, dx, gain }) => perRow * dy + perColumn * dx >= gain - ROUNDING * Math.abs(gain));
  const even = Math.max(0, ...moves.map(({ dy, dx, gain }) => gain / (dy + dx)));
  return [{ perRow: even, perColumn: even }, ...corners.filter(paysAll)];
}

const greatestOf = (rate: number, { min, max }: Range): number => Math.max(rate * min, rate * max);

export class Outlook {
  /** By how much the bound can differ between neighbouring cells. */
  readonly steepness: number;
  /** What a transition gains at most, with what may follow it in the same cell. */
  readonly gainOf: (transition: WeightedTransition) => number;
  /** For each way to end, planes that all bound it. */
  readonly #ends: Plane[][];
  /** The same as plain numbers, so many for each end, as a sweep asks for very many cells. */
  readonly #flat: Float64Array;
  readonly #stride: number;

  constructor(weighted: WeightedStencil) {
    const { transitions, texts } = weighted;
    const [n, m] = texts.map((text) => text.lengthOf(0));
    this.gainOf = gainsOf(weighted, ({ range }) => range.max);
    const moves = new Map<string, Move>();
    for (const transition of transitions.filter(isMove)) {
      const { dy, dx } = transition;
      const gain = Math.max(this.gainOf(transition), moves.get(`${dy} ${dx}`)?.gain ?? -Infinity);
      moves.set(`${dy} ${dx}`, { dy, dx, gain });
    }
    const rates = ratesFor([...moves.values()]);
    this.steepness = Math.max(...rates.map(({ perRow, perColumn }) => Math.abs(perRow) + Math.abs(perColumn)));
    this.#ends = transitions
      .filter(({ source, target }) => source !== NONE && target === NONE)
      .map(({ left: [rows, columns], dy, dx, range }) => {
        // The cells that it can read.
        const y = { min: Math.max(0, n - dy - rows.max), max: n - dy - rows.min };
        const x = { min: Math.max(0, m - dx - columns.max), max: m - dx - columns.min };
        return rates.map((each) => ({
          ...each,
          constant: range.max + greatestOf(each.perRow, y) + greatestOf(each.perColumn, x),
        }));
      });
    this.#flat = Float64Array.from(
      this.#ends.flat().flatMap(({ constant, perRow, perColumn }) => [constant, perRow, perColumn]),
    );
    this.#stride = 3 * rates.length;
  }

  at(y: number, x: number): number {
    const flat = this.#flat;
    let [greatest, least] = [-Infinity, Infinity];
    for (let k = 0; k < flat.length; k += 3) {
      least = Math.min(least, flat[k] - flat[k + 1] * y - flat[k + 2] * x);
      if ((k + 3) % this.#stride > 0) continue;
      greatest = Math.max(greatest, least);
      least = Infinity;
    }
    return greatest;
  }

  /** A bound for all the cells of a rectangle. */
  within(y: Range, x: Range): number {
    const ofPlane = ({ constant, perRow, perColumn }: Plane): number =>
      constant + greatestOf(-perRow, y) + greatestOf(-perColumn, x);
    return Math.max(...this.#ends.map((planes) => Math.min(...planes.map(ofPlane))));
  }

  /** A range that holds every row in which the bound reaches `wanted` at one of some columns. */
  rowsReaching(wanted: number, x: Range): Range {
    const rows = { min: Infinity, max: -Infinity };
    for (const planes of this.#ends) {
      let [min, max] = [-Infinity, Infinity];
      for (const { constant, perRow, perColumn } of planes) {
        const spare = constant + greatestOf(-perColumn, x) - wanted;
        if (perRow > 0) max = Math.min(max, Math.ceil(spare / perRow));
        else if (perRow < 0) min = Math.max(min, Math.floor(spare / perRow));
        else if (spare < 0) max = -Infinity;
      }
      if (min <= max && max > -Infinity) [rows.min, rows.max] = [Math.min(rows.min, min), Math.max(rows.max, max)];
    }
    return rows;
  }
}
