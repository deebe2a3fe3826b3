// A pass over a space, and what it keeps: the whole table, a band, checkpoints, or only its last window.

import type { Definition } from "@subproblem/dp-core";
import { listOf } from "../../runtime/basics.ts";
import type { Budget } from "../../runtime/budget.ts";
import { changedSinceSolving } from "../../runtime/check-values.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import type { Table } from "../../runtime/stores.ts";
import { chargeFor, newTable } from "../../runtime/stores.ts";
import type { Filler } from "../../systems/filler.ts";
import { halted, NOT_TABLED, stretchesOf } from "../../systems/filler.ts";
import type { System } from "../../systems/system.ts";
import type { OpenTask } from "../../systems/task.ts";
import { BURST } from "../../systems/task.ts";
import { FEWEST_BLOCKS, Refills } from "../shared/refills.ts";
import type { RowRange, Schedule, Stop } from "./row-sweep.ts";
import { RowSweep, slotsNeeded } from "./row-sweep.ts";
import type { Band } from "./rows.ts";

/** What a pass has kept. It gives `undefined` for a slot that it has not. */
export type Kept = (slot: number) => unknown;

/** Blocks that were filled again may take this much before they are dropped. */
const REFILL_BYTES = 2 ** 25;

/** The blocks of rows in the order of filling, up to the one that holds the goal. */
function blocksOf({ rows, block, backwards }: Schedule, goal: number): RowRange[] {
  const goalRow = goal < rows.slotAt(rows.count) ? rows.rowOf(goal) : backwards ? 0 : rows.count - 1;
  const count = backwards ? rows.count - goalRow : goalRow + 1;
  return listOf(Math.ceil(count / block), (k) => {
    const [near, far] = [k * block, Math.min(count, (k + 1) * block)];
    return backwards ? { first: rows.count - far, end: rows.count - near } : { first: near, end: far };
  });
}

/** `onBlock` is told of each block once it is filled, with the rows that were behind it, which it must copy to keep. */
function sweepBlocks(
  task: OpenTask,
  schedule: Schedule,
  budget: Budget,
  monitor: Monitor,
  onBlock?: (sweep: RowSweep, block: RowRange, behind: Table) => void,
): RowSweep | Stop {
  const sweep = new RowSweep(task, schedule, budget);
  const blocks = blocksOf(schedule, task.goal);
  const behind = newTable(blocks.length > 1 ? schedule.reach * schedule.rows.widest : 0, schedule.numeric, budget);
  for (const [k, block] of blocks.entries()) {
    sweep.save(sweep.behind(block), behind);
    sweep.moveTo(block, behind);
    // Entries that live on the heap are charged until the window starts to drop them.
    const stop = sweep.fill(block, monitor, k === 0 || onBlock !== undefined);
    if (stop) return stop;
    onBlock?.(sweep, block, behind);
  }
  return sweep;
}

/** Keeps what the table holds at the end, which is everything if the schedule has one block. */
export function lastWindow(task: OpenTask, schedule: Schedule, budget: Budget, monitor: Monitor): Kept | Stop {
  const sweep = sweepBlocks(task, schedule, budget, monitor);
  return sweep instanceof RowSweep ? (slot) => sweep.get(slot) : sweep;
}

/** Keeps the cells of the schedule's band, end to end. */
export function wholeBand(task: OpenTask, schedule: Schedule, budget: Budget, monitor: Monitor): Kept | Stop {
  const { rows, numeric } = schedule;
  const { low, high, cells } = schedule.band as Band;
  const kept = newTable(cells, numeric, budget);
  const starts = budget.allocate(8 * rows.count, () => new Float64Array(rows.count));
  for (let row = 1; row < rows.count; row++) starts[row] = starts[row - 1] + high[row - 1] - low[row - 1];
  const outcome = sweepBlocks(task, schedule, budget, monitor, (sweep, block) =>
    sweep.save(block, kept, starts[block.first]),
  );
  if (!(outcome instanceof RowSweep)) return outcome;
  return (slot) => {
    const row = rows.rowOf(slot);
    const column = slot - rows.slotAt(row);
    const entry = column >= low[row] && column < high[row] ? kept[starts[row] + column - low[row]] : undefined;
    return Number.isNaN(entry) ? undefined : entry;
  };
}

/** The block that balances the memory of the checkpoints against that of a few blocks. */
export const checkpointBlock = ({ rows, reach }: Schedule): number =>
  Math.max(reach, Math.ceil(Math.sqrt((rows.count * reach) / 4)));

/** The bytes that `checkpointed` needs, with a traceback's worth of blocks. */
export function checkpointBytes(schedule: Schedule): number {
  const { rows, reach, block } = schedule;
  return 8 * (Math.ceil(rows.count / block) * reach * rows.widest + (FEWEST_BLOCKS + 1) * slotsNeeded(schedule));
}

/** Keeps the rows behind each block, and fills a block again when it is read. */
export function checkpointed(task: OpenTask, schedule: Schedule, budget: Budget, monitor: Monitor): Kept | Stop {
  const { rows, block: size, backwards } = schedule;
  const checkpoints: { readonly block: RowRange; readonly behind: Table }[] = [];
  const outcome = sweepBlocks(task, schedule, budget, monitor, (_, block, behind) => {
    checkpoints.push({ block, behind: budget.allocate(8 * behind.length, () => behind.slice()) });
  });
  if (!(outcome instanceof RowSweep)) return outcome;
  const refills = new Refills<number, { readonly sweep: RowSweep; readonly bytes: number }>(REFILL_BYTES, budget);
  function refill(number: number): { sweep: RowSweep; bytes: number } {
    const { block, behind } = checkpoints[number];
    const sweep = new RowSweep(task, schedule, budget.fresh());
    sweep.moveTo(block, behind);
    if (sweep.fill(block, task.monitor.forQuery(sweep.cellsIn(block)), false)) throw changedSinceSolving(undefined);
    return { sweep, bytes: 8 * sweep.table.length };
  }
  return (slot) => {
    const row = rows.rowOf(slot);
    const number = Math.floor((backwards ? rows.count - 1 - row : row) / size);
    return number < checkpoints.length ? refills.get(number, () => refill(number)).sweep.get(slot) : undefined;
  };
}

/** Keeps the whole table of a space that has no rows, such as one of intervals. It is only filled forwards. */
export function wholeInOrder(task: OpenTask, numeric: boolean, cells: number): Kept | Stop {
  const table = newTable(cells, numeric, task.budget);
  let stop: Stop | undefined;
  const filler: Filler = (task.system.filler as NonNullable<System["filler"]>)({
    table,
    read(slot, reader) {
      stop ??= { why: "no order", slot, reader };
      return halted(filler, task.zero);
    },
    failed(error, reader) {
      stop ??= error === NOT_TABLED ? { why: "not tabled" } : { why: "failed", reader, error };
    },
  });
  const kept: Kept = (slot) => (Number.isNaN(table[slot]) ? undefined : table[slot]);
  for (const { first, count } of stretchesOf((task.problem as Definition).space)) {
    for (let [slot, left] = [first, count]; left > 0 && kept(task.goal) === undefined; slot = filler.next) {
      const done = filler.fill(slot, Math.min(left, BURST), false);
      if (done > 0) chargeFor(table, slot, done, task.budget);
      task.monitor.tick(done);
      left -= done;
      // What goes wrong after the goal is no concern of the goal's.
      if (stop) return kept(task.goal) === undefined ? stop : kept;
    }
  }
  return kept;
}
