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

const cellsBetween = (low: Float64Array, high: Float64Array): number =>
  high.reduce((all, end, row) => all + end - low[row], 0);

/** The rule is called on placeholders, so it must be one that cannot look at its terms. */
export function guessBand(task: OpenTask, rows: Rows): Band | undefined {
  if (rows.widest < FEWEST_COLUMNS || rows.count > MOST_ROWS || !task.budget.fits(16 * rows.count)) return undefined;
  const [low, high] = [new Float64Array(rows.count), new Float64Array(rows.count)];
  let [current, direction, isBand, hasLeftRow] = [-1, 0, true, false];
  let [first, last] = [rows.count, -1];

  function need(slot: number): unknown {
    const row = rows.rowOf(slot);
    const column = slot - rows.slotAt(row);
    if (current >= 0 && row !== current) {
      hasLeftRow = true;
      direction ||= Math.sign(row - current);
      isBand &&= direction === Math.sign(row - current);
    }
    low[row] = high[row] === 0 ? column : Math.min(low[row], column);
    high[row] = Math.max(high[row], column + 1);
    isBand &&= high[row] - low[row] <= WIDEST_SHARE * rows.widest;
    first = Math.min(first, row);
    last = Math.max(last, row);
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

  /** Visits cells from one end of a row inwards, past those on the band's border, which read no other row. */
  function visitFrom(column: number, step: 1 | -1): void {
    hasLeftRow = false;
    for (let at = column; isBand && !hasLeftRow && at >= low[current] && at < high[current]; at += step) {
      visit(rows.slotAt(current) + at);
    }
  }

  function widen(row: number): void {
    current = row;
    filler.moveTo(rows.digitAt(row));
    for (let [left, right] = [-1, 0]; isBand && high[row] > 0 && (left !== low[row] || right !== high[row]); ) {
      const [isNewLeft, isNewRight] = [left !== low[row], right !== high[row]];
      [left, right] = [low[row], high[row]];
      if (isNewLeft) visitFrom(left, 1);
      if (isNewRight) visitFrom(right - 1, -1);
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
  return { low, high, cells: cellsBetween(low, high), backwards: direction > 0 };
}

/** The band with each row as wide as its neighbours, and `margin` wider on both sides, unless that is too wide. */
export function widened(band: Band, rows: Rows, margin: number): Band | undefined {
  const near = (ends: Float64Array, row: number): number[] =>
    [row - 1, row, row + 1].filter((each) => band.high[each] > 0).map((each) => ends[each]);
  const widthOf = (row: number): number => rows.slotAt(row + 1) - rows.slotAt(row);
  const high = band.high.map((_, row) =>
    Math.max(0, Math.min(widthOf(row), Math.max(...near(band.high, row)) + margin)),
  );
  const low = band.low.map((_, row) => Math.min(high[row], Math.max(0, Math.min(...near(band.low, row)) - margin)));
  const cells = cellsBetween(low, high);
  return cells > WIDEST_SHARE * rows.slotAt(rows.count) ? undefined : { ...band, low, high, cells };
}
