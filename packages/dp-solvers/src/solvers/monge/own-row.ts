// A row that reads itself, which is the least-weight subsequence (Hirschberg and Larmore 1987), in O(n log n) terms. A
// column is known only once its own subproblem is, so the row is solved in blocks, from left to right.
//
// Splits mostly lag well behind their subproblems. So we guess that a block needs none of its own columns, as Wilber
// 1988 does, and solve it like any other row. If the guess holds for its last subproblem, it holds for all. Otherwise the
// block is halved, left half first. Unlike a queue of candidates, this still works when some terms are impossible.

import { showIndex } from "@subproblem/dp-core/internal";
import type { Row } from "./row.ts";
import { FAR } from "./row.ts";
import { unfit } from "./shape.ts";

/** A block is this share of the lag. A longer one is more often guessed wrong, and a shorter one scans the lag more often. */
const BLOCK_PER_LAG = 0.6;

export function solveInOrder(row: Row): void {
  const { table, count } = row;
  const { entries, splits, splitter, task } = table;
  const minimises = task.zero > 0;
  /** The best term of each subproblem so far. */
  const terms = task.budget.fresh().allocate(8 * count, () => new Float64Array(count));
  /** The column of the last split that is final. No later one is before it. */
  let low = -FAR;

  function forget(done: number, last: number): void {
    for (let r = done + 1; r <= last; r++) {
      terms[r] = task.zero;
      splits[row.slotAt(r)] = NaN;
    }
  }

  /** Says whether one of these columns is the best so far. */
  function offer(r: number, from: number, to: number): boolean {
    row.scan(r, from, to);
    const slot = row.slotAt(r);
    const { term, split } = splitter;
    if (!(term === terms[r] ? split < splits[slot] : term < terms[r] === minimises)) return false;
    terms[r] = term;
    splits[slot] = split;
    return true;
  }

  /** Settles the subproblems after `done`, up to `last`, if none has its split among them. */
  function guess(done: number, last: number): boolean {
    let isRight = false;
    try {
      offer(last, low, done);
      const high = row.columnAt(last, FAR);
      isRight = high < FAR && row.divide(done + 1, last, low, high, false) && !offer(last, done + 1, last - 1);
    } finally {
      if (!isRight) for (let r = done + 1; r <= last; r++) entries[row.slotAt(r)] = NaN;
    }
    if (!isRight) return false;
    for (let r = done + 1; r <= last; r++) splitter.keep(row.slotAt(r), entries[row.slotAt(r)]);
    low = row.columnAt(last, low);
    return true;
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
  function halve(done: number, last: number, high: number): void {
    if (last === done + 1) {
      settle(last);
      return;
    }
    const middle = (done + last) >> 1;
    // Rounding among ties can leave the two bounds the wrong way round.
    offer(middle, Math.min(low, high), Math.max(low, high));
    halve(done, middle, row.columnAt(middle, high));
    offer(last, Math.max(low, done + 1), middle);
    halve(middle, last, row.columnAt(last, middle));
  }

  for (let done = -1, last = 0; done < count - 1; done = last) {
    last = Math.min(count - 1, done + 1 + Math.floor(BLOCK_PER_LAG * (done - Math.max(low, -1))));
    forget(done, last);
    // An attempt that was put aside has left some entries, which must not be erased.
    if (last > done + 1 && !table.has(row.slotAt(done + 1)) && guess(done, last)) continue;
    forget(done, last);
    offer(last, low, done);
    halve(done, last, row.columnAt(last, done));
  }
}
