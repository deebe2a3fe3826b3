// A row of subproblems, and the way to solve it in O(n log n) terms. Under the quadrangle inequality, the column of the
// best term never moves back as the row goes on. So the best column of the middle subproblem divides the columns of the
// others (the first step of Aggarwal and others 1987).

import type { Line } from "@subproblem/dp-core";
import type { Shape } from "./shape.ts";
import type { Table } from "./table.ts";

/** Beyond every column, but a small integer, which keeps the loops over columns free of doubles. */
export const FAR = 0x2000_0000;

/** A line, turned round if it reads later places, and with its subproblems and its columns numbered alike from 0. */
export class Row {
  readonly count: number;
  readonly #first: number;
  readonly #stride: number;
  /** The term `k` of the subproblem `r` has the column `slope * k + shift + drift * r`. */
  readonly #slope: number;
  readonly #shift: number;
  readonly #drift: number;

  constructor(
    readonly table: Table,
    { reads, coordinate, slope, offsetAt }: Shape,
    { start, count, first, stride }: Line,
  ) {
    const [sign, skipped] = reads === "later" ? [-1, count - 1] : [1, 0];
    this.count = count;
    this.#first = first + skipped * stride;
    this.#stride = sign * stride;
    const index = table.task.indexAt(this.#first);
    const origin = start + skipped;
    this.#slope = sign * slope;
    this.#shift = (sign * (offsetAt(index) - origin)) | 0;
    this.#drift = (offsetAt(index.with(coordinate, origin + 1)) - offsetAt(index)) | 0;
  }

  slotAt(r: number): number {
    return this.#first + r * this.#stride;
  }

  /** Calls the rule on the columns from `low` to `high`, both included. */
  scan(r: number, low: number, high: number): number {
    const offset = this.#shift + this.#drift * r;
    const from = this.#slope > 0 ? low - offset : offset - high;
    return this.table.scan(this.slotAt(r), from, from + high - low + 1);
  }

  /** The column of the split of a subproblem, or `otherwise` if it has none. */
  columnAt(r: number, otherwise: number): number {
    const k = this.table.splits[this.slotAt(r)];
    return Number.isNaN(k) ? otherwise : (this.#slope * k + this.#shift + this.#drift * r) | 0;
  }

  /**
   * Finds the splits from `first` to `last` among the columns from `low` to `high`, and the entries where it can.
   * @param isFinal says that no other column counts. Otherwise entries are only written down, for the caller to keep or erase.
   * @returns false if it was not final, and met an entry that needs more than those columns.
   */
  divide(first: number, last: number, low: number, high: number, isFinal: boolean): boolean {
    const { table } = this;
    const middle = (first + last) >>> 1;
    const slot = this.slotAt(middle);
    const entry = this.scan(middle, low, high);
    table.splits[slot] = table.splitter.split;
    if (!isFinal) {
      if (Number.isNaN(entry) || this.reachesItself(middle)) return false;
      table.entries[slot] = entry;
    } else if (!(Number.isNaN(entry) || table.has(slot))) table.splitter.keep(slot, entry);
    return (
      (first === middle || this.divide(first, middle - 1, low, this.columnAt(middle, high), isFinal)) &&
      (middle === last || this.divide(middle + 1, last, this.columnAt(middle, low), high, isFinal))
    );
  }

  /** Whether the sum of the last call, which was at `r`, has terms in the column `r` or after it. */
  reachesItself(r: number): boolean {
    const { hasSum, sumFrom, sumTo } = this.table.splitter;
    return hasSum && (this.#slope > 0 ? sumTo - 1 : -sumFrom) + this.#shift + this.#drift * r >= r;
  }
}
