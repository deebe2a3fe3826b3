// Solves a whole row of subproblems in O(n log n) terms. Under the quadrangle inequality, the column of the best term
// never moves back as the row goes on. So the best column of the middle subproblem divides the columns of the others
// (the first step of Aggarwal and others 1987).
//
// A row that reads itself is the least-weight subsequence (Hirschberg and Larmore 1987). There a column is known only
// once its own subproblem is. We halve in the same way, but left half first, with bounds that come from the best terms
// among the columns so far. Unlike a queue of candidates, this still works when some terms are impossible.

import type { Line } from "@subproblem/dp-core";
import { showIndex } from "@subproblem/dp-core/internal";
import type { Shape } from "./shape.ts";
import { unfit } from "./shape.ts";
import type { SpotChecks } from "./spot-checks.ts";
import type { Table } from "./table.ts";

/** Beyond every column, but a small integer, which keeps the loops over columns free of doubles. */
const FAR = 2 ** 29;

/** A line, turned round if it reads later places, and with its subproblems and its columns numbered alike from 0. */
class Row {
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

  /** Whether the sum of the last call, which was at `r`, has terms in the column `r` or after it. */
  reachesItself(r: number): boolean {
    const { hasSum, sumFrom, sumTo } = this.table.splitter;
    return hasSum && (this.#slope > 0 ? sumTo - 1 : -sumFrom) + this.#shift + this.#drift * r >= r;
  }
}

/** Finds the splits from `first` to `last`, whose columns lie from `low` to `high`, and the entries where it can. */
function divide(row: Row, first: number, last: number, low: number, high: number): void {
  if (first > last) return;
  const { table } = row;
  const middle = (first + last) >>> 1;
  const slot = row.slotAt(middle);
  const entry = row.scan(middle, low, high);
  table.splits[slot] = table.splitter.split;
  if (!(Number.isNaN(entry) || table.has(slot))) table.splitter.keep(slot, entry);
  divide(row, first, middle - 1, low, row.columnAt(middle, high));
  divide(row, middle + 1, last, row.columnAt(middle, low), high);
}

function divideInOrder(row: Row): void {
  const { table, count } = row;
  const { splits, splitter, task } = table;
  const minimises = task.zero > 0;
  task.budget.require(8 * count);
  /** The best term of each subproblem so far. */
  const terms = new Float64Array(count).fill(task.zero);
  /** The column of the last split that is final. No later one is before it. */
  let low = -FAR;

  function offer(r: number, from: number, to: number): void {
    row.scan(r, from, to);
    const slot = row.slotAt(r);
    const { term, split } = splitter;
    if (term === terms[r] ? split < splits[slot] : term < terms[r] === minimises) {
      terms[r] = term;
      splits[slot] = split;
    }
  }

  function settle(r: number): void {
    const slot = row.slotAt(r);
    table.settleAtSplit(slot);
    low = row.columnAt(r, low);
    if (!row.reachesItself(r)) return;
    row.scan(r, r, FAR);
    if (Number.isNaN(splitter.split)) return;
    const index = task.indexAt(slot);
    throw unfit(`The sum at ${showIndex(index)} has terms on both sides of its own place.`, index);
  }

  /**
   * Settles the subproblems after `done`, up to `last`. That one has been offered the columns up to `done`, and among
   * those none of the others has its best after `high`.
   */
  function solve(done: number, last: number, high: number): void {
    if (last === done + 1) {
      settle(last);
      return;
    }
    const middle = (done + last) >> 1;
    // Rounding among ties can leave the two bounds the wrong way round.
    offer(middle, Math.min(low, high), Math.max(low, high));
    solve(done, middle, row.columnAt(middle, high));
    offer(last, Math.max(low, done + 1), middle);
    solve(middle, last, row.columnAt(last, middle));
  }

  // An attempt that was put aside has left its splits behind.
  for (let r = 0; r < count; r++) splits[row.slotAt(r)] = NaN;
  offer(count - 1, low, -1);
  solve(-1, count - 1, -1);
}

/** Gives the work that `Table.resolve` does for a slot. */
export function byRows(table: Table, shape: Shape, checks: SpotChecks): (slot: number) => void {
  const { splitter, task } = table;
  const divided = new Set<number>();
  return (slot) => {
    const line = splitter.lineThrough(slot, shape.coordinate);
    if (!line) throw unfit(`The sum runs across the rows of ${task.name}, and not along one.`);
    if (slot === task.goal && shape.reads === "rows") {
      // Nothing else of the goal's own row may be needed.
      table.settle(slot, -FAR, FAR);
      return;
    }
    if (divided.has(line.first)) {
      table.settleAtSplit(slot);
      return;
    }
    const row = new Row(table, shape, line);
    if (shape.reads === "rows") divide(row, 0, row.count - 1, -FAR, FAR);
    else divideInOrder(row);
    for (let left = checks.due(line.count); left > 0; left--) checks.along(line.first, line.stride, line.count);
    divided.add(line.first);
    // These lacked an entry outside their sums.
    for (let r = row.count - 1; r >= 0; r--) if (!table.has(row.slotAt(r))) table.schedule(row.slotAt(r));
  };
}
