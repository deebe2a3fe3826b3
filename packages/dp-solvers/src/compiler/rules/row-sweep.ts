// Fills a table row by row, in whichever direction the rule turns out to need. The table may be a window, which holds a
// block of rows and, behind them, as many finished ones as the rule may read back:
//
//   | reach: finished rows | block: rows being filled |    →    the last `reach` rows are kept for the next block
//
// A read of a cell that is not there stops the loop. If that cell lies further along the same row, the row is filled from
// its other end. Anything else is for the caller to deal with.
import type { Budget } from "../../runtime/budget.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import type { Table } from "../../runtime/stores.ts";
import { chargeFor, newTable } from "../../runtime/stores.ts";
import type { Filler } from "../../systems/filler.ts";
import { halted, NOT_TABLED } from "../../systems/filler.ts";
import type { System } from "../../systems/system.ts";
import type { OpenTask } from "../../systems/task.ts";
import { BURST } from "../../systems/task.ts";
import type { Band, Rows } from "./rows.ts";

/** Why a sweep could not go on. */
export type Stop =
  | {
      readonly why: "ahead" | "behind" | "outside the band" | "no order";
      readonly slot: number;
      readonly reader: number;
    }
  | { readonly why: "not tabled" }
  | { readonly why: "failed"; readonly reader: number; readonly error: unknown };

export interface Schedule {
  readonly rows: Rows;
  readonly band: Band | undefined;
  /** Whether rows are filled from the last to the first. */
  readonly backwards: boolean;
  /** Whether the table is a typed array. */
  readonly numeric: boolean;
  /** The rows that are kept behind a block, and those in one. With a block of all the rows, the table is whole. */
  readonly reach: number;
  readonly block: number;
}

/** The rows from `first` up to `end`. */
export interface RowRange {
  readonly first: number;
  readonly end: number;
}

export const slotsNeeded = ({ rows, reach, block }: Schedule): number =>
  Math.min(rows.slotAt(rows.count), (reach + block) * rows.widest);

export class RowSweep {
  readonly table: Table;
  /** The rows that the table holds now. */
  #held: RowRange = { first: 0, end: 0 };
  readonly #filler: Filler;
  #stop: Stop | undefined;
  /** Whether the last row was filled from its end. The next is likely to need the same. */
  #leftwards: boolean;

  constructor(
    private readonly task: OpenTask,
    private readonly schedule: Schedule,
    private readonly budget: Budget,
  ) {
    const table = newTable(slotsNeeded(schedule), schedule.numeric, budget);
    this.table = table;
    this.#leftwards = schedule.backwards;
    this.#filler = (task.system.filler as NonNullable<System["filler"]>)({
      table,
      read: (slot, reader) => {
        this.#stop ??= { why: "no order", slot, reader };
        return halted(this.#filler, task.zero);
      },
      failed: (error, reader) => {
        this.#stop ??= error === NOT_TABLED ? { why: "not tabled" } : { why: "failed", reader, error };
      },
    });
  }

  get #offset(): number {
    return this.schedule.rows.slotAt(this.#held.first);
  }

  /** The first slot of a row that is visited, and the one after the last. */
  #low(row: number): number {
    const { rows, band } = this.schedule;
    return rows.slotAt(row) + (band ? band.low[row] : 0);
  }

  #high(row: number): number {
    const { rows, band } = this.schedule;
    return band ? rows.slotAt(row) + band.high[row] : rows.slotAt(row + 1);
  }

  /** Visits the places in the table of some rows that it holds, in as few runs as there can be. */
  #forEachRun({ first, end }: RowRange, visit: (from: number, to: number) => void): void {
    const offset = this.#offset;
    if (first >= end) return;
    if (!this.schedule.band) visit(this.#low(first) - offset, this.#high(end - 1) - offset);
    else for (let row = first; row < end; row++) visit(this.#low(row) - offset, this.#high(row) - offset);
  }

  cellsIn(range: RowRange): number {
    let cells = 0;
    this.#forEachRun(range, (from, to) => {
      cells += to - from;
    });
    return cells;
  }

  /** Copies the visited cells of some rows, end to end. */
  save(range: RowRange, into: Table, start = 0): void {
    let at = start;
    this.#forEachRun(range, (from, to) => {
      copyEntries(this.table, from, into, at, to - from);
      at += to - from;
    });
  }

  get(slot: number): unknown {
    const place = slot - this.#offset;
    const entry = place >= 0 && slot < this.schedule.rows.slotAt(this.#held.end) ? this.table[place] : undefined;
    return Number.isNaN(entry) ? undefined : entry;
  }

  /** The rows that a block may read, and that must be in the table before it is filled. */
  behind({ first, end }: RowRange): RowRange {
    const { backwards, reach, rows } = this.schedule;
    return backwards
      ? { first: end, end: Math.min(rows.count, end + reach) }
      : { first: Math.max(0, first - reach), end: first };
  }

  /** Empties the table and moves it to a block. `saved` holds the rows behind that. */
  moveTo(block: RowRange, saved: Table): void {
    const { table } = this;
    const behind = this.behind(block);
    this.#forEachRun(
      this.#held,
      (from, to) => void table.fill((Array.isArray(table) ? undefined : NaN) as number, from, to),
    );
    this.#held = { first: Math.min(block.first, behind.first), end: Math.max(block.end, behind.end) };
    this.#filler.moveTo(this.schedule.rows.digitAt(this.#held.first));
    let at = 0;
    this.#forEachRun(behind, (from, to) => {
      copyEntries(saved, at, table, from, to - from);
      at += to - from;
    });
  }

  /** Tells a missing cell that the sweep has not reached from one that it has dropped or will never visit. */
  #classified(stop: Stop): Stop {
    if (stop.why !== "no order") return stop;
    const { rows, backwards } = this.schedule;
    const [row, own] = [rows.rowOf(stop.slot), rows.rowOf(stop.reader)];
    if (stop.slot < this.#low(row) || stop.slot >= this.#high(row)) return { ...stop, why: "outside the band" };
    return row === own ? stop : { ...stop, why: row < own === backwards ? "ahead" : "behind" };
  }

  /** Fills the block that the table was moved to, or as much of it as leads up to the goal. */
  fill(block: RowRange, monitor: Monitor, charges: boolean): Stop | undefined {
    const { rows, band, backwards } = this.schedule;
    const { goal } = this.task;
    let row = backwards ? block.end - 1 : block.first;
    /** What is left of the row, and whether it has been turned since a cell was last filled. */
    let [low, high, isTurned] = [this.#low(row), this.#high(row), false];
    while (true) {
      if (low >= high) {
        row += backwards ? -1 : 1;
        if (row < block.first || row >= block.end) return undefined;
        [low, high] = [this.#low(row), this.#high(row)];
        continue;
      }
      // Where rows and their cells go the same way, one run of the loop goes on into the rows that follow.
      const leftwards = this.#leftwards;
      const runsOn =
        !band && leftwards === backwards && (leftwards ? low === this.#low(row) : high === this.#high(row));
      const start = leftwards ? high - 1 : low;
      const last = leftwards
        ? runsOn
          ? this.#low(block.first)
          : low
        : (runsOn ? this.#high(block.end - 1) : high) - 1;
      const meetsGoal = goal >= Math.min(start, last) && goal <= Math.max(start, last);
      const count = Math.min(BURST, Math.abs((meetsGoal ? goal : last) - start) + 1);
      this.#stop = undefined;
      const done = this.#filler.fill(start, count, leftwards);
      if (charges && done > 0) chargeFor(this.table, start - this.#offset, done, this.budget);
      monitor.tick(done);
      const next = leftwards ? start - done : start + done;
      if (done > 0 && (leftwards ? next + 1 : next - 1) === goal) return undefined;
      if (leftwards ? next < last : next > last) [row, low, high] = [rows.rowOf(last), 0, 0];
      else {
        if (runsOn && rows.rowOf(next) !== row)
          [row, low, high] = [rows.rowOf(next), this.#low(rows.rowOf(next)), this.#high(rows.rowOf(next))];
        [low, high] = leftwards ? [low, next + 1] : [next, high];
      }
      isTurned &&= done === 0;
      if (!this.#stop) continue;
      const stop = this.#classified(this.#stop);
      if (stop.why !== "no order" || isTurned) return stop;
      [this.#leftwards, isTurned] = [!leftwards, true];
    }
  }
}

function copyEntries(source: Table, from: number, target: Table, to: number, count: number): void {
  if (Array.isArray(source) || Array.isArray(target))
    for (let k = 0; k < count; k++) target[to + k] = source[from + k] as number;
  else target.set(source.subarray(from, from + count), to);
}
