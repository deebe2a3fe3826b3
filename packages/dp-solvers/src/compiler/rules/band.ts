// Guesses the band of a table that the goal needs, such as the cells near the diagonal in banded time warping. Going from
// the goal towards the base cases, it calls the rule only at the two ends of what is needed of each row, and widens the
// rows that those read. That is a guess, as a cell in the middle may read further out. The sweep will notice if one does.

import { newTable } from "../../runtime/stores.ts";
import type { System } from "../../systems/system.ts";
import type { OpenTask } from "../../systems/task.ts";
import type { Band, Rows } from "./rows.ts";

/** A band that is wider than this share of a row saves too little. */
const WIDEST_SHARE = 1 / 4;
/** Narrower rows are not worth looking at, and more rows would take too much memory to. */
const [FEWEST_COLUMNS, MOST_ROWS] = [256, 2 ** 24];

/** The rule is called on placeholders, so it must be one that cannot look at its terms. */
export function guessBand(task: OpenTask, rows: Rows): Band | undefined {
  if (rows.widest < FEWEST_COLUMNS || rows.count > MOST_ROWS || !task.budget.fits(16 * rows.count)) return undefined;
  const [low, high] = [new Float64Array(rows.count), new Float64Array(rows.count)];
  let [current, direction, isBand] = [-1, 0, true];
  let [first, last] = [rows.count, -1];

  function need(slot: number): unknown {
    const row = rows.rowOf(slot);
    const column = slot - rows.slotAt(row);
    if (current >= 0 && row !== current) {
      direction ||= Math.sign(row - current);
      isBand &&= direction === Math.sign(row - current);
    }
    low[row] = high[row] === 0 ? column : Math.min(low[row], column);
    high[row] = Math.max(high[row], column + 1);
    isBand &&= high[row] - low[row] <= WIDEST_SHARE * rows.widest;
    [first, last] = [Math.min(first, row), Math.max(last, row)];
    return task.zero;
  }

  const filler = (task.system.filler as NonNullable<System["filler"]>)({
    table: newTable(0, task.numeric, task.budget),
    read: need,
    failed() {},
  });
  function visit(slot: number): void {
    try {
      filler.evaluate(slot);
    } catch {
      // The rule's own fault, if it is one, shows when the cell is really needed.
      isBand = false;
    }
  }

  function widen(row: number): void {
    current = row;
    filler.moveTo(rows.digitAt(row));
    for (let [left, right] = [-1, 0]; isBand && high[row] > 0 && (left !== low[row] || right !== high[row]); ) {
      const [isNewLeft, isNewRight] = [left !== low[row], right !== high[row]];
      [left, right] = [low[row], high[row]];
      if (isNewLeft) visit(rows.slotAt(row) + left);
      if (isNewRight) visit(rows.slotAt(row) + right - 1);
    }
  }

  if (task.goal === task.system.numbering.answerSlot) visit(task.goal);
  else need(task.goal);
  // Which way rows read is known only once one has read another.
  const start = last;
  if (last >= 0) widen(start);
  if (direction > 0) for (let row = first; row <= last && isBand; row++) widen(row);
  else for (let row = start - 1; row >= first && isBand; row--) widen(row);
  if (!isBand) return undefined;
  return { low, high, cells: high.reduce((all, end, row) => all + end - low[row], 0), backwards: direction > 0 };
}
