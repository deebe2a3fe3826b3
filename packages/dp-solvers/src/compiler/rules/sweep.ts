// The engine for a recurrence over a bounded space: a generated loop around the user's function. Nothing is known of what
// that function reads, so the engine starts with the cheapest way to fill the space, and learns from what stops it:
//
//   a read of a later row          fill the rows from the last to the first
//   a read behind the window       keep more rows, and in the end all
//   a read outside the band        make the band three times as wide, and in the end fill whole rows
//   anything else                  step down, and solve only what the goal needs
//
// Fresh memory costs more than the arithmetic does, so a large table is first tried as a window. A query that reads
// outside it has the space filled once more: whole if that fits, and otherwise with checkpoints.

import type { Chart, Definition } from "@subproblem/dp-core";
import { sameValue, showIndex } from "@subproblem/dp-core/internal";
import { once, roundUp } from "../../runtime/basics.ts";
import type { Budget } from "../../runtime/budget.ts";
import { changedSinceSolving } from "../../runtime/check-values.ts";
import { canGenerate } from "../../runtime/generate.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import { LONGEST_ARRAY } from "../../runtime/stores.ts";
import { bottomUp } from "../../solvers/bottom-up.ts";
import { placeOf } from "../../systems/recurrence/operands.ts";
import type { OpenTask } from "../../systems/task.ts";
import { mayBypass } from "../../systems/task.ts";
import type { Engine, Plan } from "../engine.ts";
import { NO_EVAL, TOO_SMALL, WATCHED } from "../shared/tape-engines.ts";
import { Unfit, unfit } from "../unfit.ts";
import { guessBand, widened } from "./band.ts";
import { chartOver } from "./kept-chart.ts";
import type { Kept } from "./passes.ts";
import { checkpointBlock, checkpointBytes, checkpointed, lastWindow, wholeBand, wholeInOrder } from "./passes.ts";
import type { Schedule, Stop } from "./row-sweep.ts";
import { slotsNeeded } from "./row-sweep.ts";
import type { Band, Rows } from "./rows.ts";
import { rowsOf } from "./rows.ts";
import { cellsOf, ifSparse, isForLast, LARGE, sparseChart } from "./sparse.ts";

/** A table of up to this many slots is kept whole. One with a single axis gains less from a window, and is read more. */
const [WHOLE_SLOTS, WHOLE_LINE] = [2 ** 18, 2 ** 22];
/** A first window keeps this many slots behind its block, or two rows, and each retry this many times more. */
const [FIRST_REACH, REACH_GROWTH] = [2 ** 13, 16];
/** A block is this many times its reach, so that moving on costs little. */
const BLOCK_REACHES = 2;
/** A band that proves too narrow grows by at least this many cells on each side. */
const LEAST_MARGIN = 4;
/** So small a table is first simply filled forwards, since choosing a schedule would take as long. */
const TINY = 2 ** 12;
/** A goal other than the last index may need only a corner, and so small a space takes no time on demand. */
const FEWEST_SLOTS = 256;
const canHold = (slots: number, numeric: boolean, budget: Budget): boolean =>
  budget.fits(8 * slots) && (numeric || slots <= LONGEST_ARRAY);

function stepDown(task: OpenTask, stop: Stop): never {
  if (stop.why === "not tabled") unfit("the rule returns undefined", "Return null where there is no value.");
  const place = placeOf(task.indexAt(stop.reader));
  if (stop.why === "failed") {
    unfit(
      `the rule failed ${place}, which the goal may not need`,
      "Make it return a value at every index of the space.",
      stop.error,
    );
  }
  unfit(
    `the rule ${place} reads ${showIndex(task.indexAt(stop.slot))}, which no order of rows fills first`,
    "Number the subproblems so that each reads only earlier ones, or only later ones.",
  );
}

const isWhole = ({ rows, block }: Schedule): boolean => block >= rows.count;

function scheduleFor(task: OpenTask, given: Omit<Schedule, "block">): Schedule {
  const { rows, band, reach, numeric } = given;
  const cells = cellsOf(task);
  const windowed = { ...given, block: BLOCK_REACHES * reach };
  const wantsWhole = !band && (task.keepChart || cells <= (rows.widest === 1 ? WHOLE_LINE : WHOLE_SLOTS));
  const isNoSmaller = 2 * slotsNeeded(windowed) > cells;
  const schedule =
    isNoSmaller || (wantsWhole && canHold(cells, numeric, task.budget)) ? { ...given, block: rows.count } : windowed;
  requireRoom(task, slotsNeeded(schedule), numeric);
  return schedule;
}

function requireRoom({ budget, name }: OpenTask, slots: number, numeric: boolean): void {
  if (canHold(slots, numeric, budget)) return;
  const refusal = budget.fits(8 * slots) ? undefined : budget.refusal(8 * slots);
  unfit(`a table for ${name} is too large`, refusal ? "Raise memoryLimit." : "Use a semiring of numbers.", refusal);
}

/** A pass that keeps enough for any query. */
function keepingPass(task: OpenTask, schedule: Schedule, budget: Budget, monitor: Monitor): Kept | Stop {
  const { rows, band, numeric } = schedule;
  if (band && canHold(band.cells + 2 * slotsNeeded(schedule), numeric, budget))
    return wholeBand(task, schedule, budget, monitor);
  if (isWhole(schedule) || (!band && canHold(cellsOf(task), numeric, budget)))
    return lastWindow(task, { ...schedule, block: rows.count }, budget, monitor);
  // A multiple of the first pass's block sees at least the rows that it saw.
  const blocks = { ...schedule, block: roundUp(checkpointBlock(schedule), schedule.block) };
  budget.require(checkpointBytes(blocks));
  return checkpointed(task, blocks, budget, monitor);
}

/** What to try after a sweep has stopped. */
function revised(task: OpenTask, schedule: Schedule, stop: Stop, mayTurn: boolean): Omit<Schedule, "block"> {
  if (stop.why === "ahead" && mayTurn) return { ...schedule, band: undefined, backwards: !schedule.backwards };
  if (stop.why === "outside the band") {
    const { band, rows } = schedule as Schedule & { band: Band };
    return { ...schedule, band: widened(band, rows, Math.ceil(band.cells / rows.count) + LEAST_MARGIN) };
  }
  if (stop.why === "not tabled" && schedule.numeric) return { ...schedule, numeric: false };
  if (stop.why !== "behind") stepDown(task, stop);
  const distance = Math.abs(schedule.rows.rowOf(stop.reader) - schedule.rows.rowOf(stop.slot));
  return { ...schedule, reach: Math.max(REACH_GROWTH * schedule.reach, distance) };
}

/** The chart of a pass that kept only its last window. */
function windowChart(task: OpenTask, schedule: Schedule, window: Kept): Chart<unknown> {
  const { rows, band, backwards } = schedule;
  const { goal, monitor } = task;
  const whole = once((): Kept => {
    const kept = keepingPass(task, schedule, task.budget.fresh(), monitor.forQuery(monitor.evaluated));
    if (typeof kept === "function" && sameValue(kept(goal), window(goal))) return kept;
    throw changedSinceSolving(task.indexAt(goal));
  });
  function wasFilled(slot: number): boolean {
    const row = rows.rowOf(slot);
    const column = slot - rows.slotAt(row);
    if (band && (column < band.low[row] || column >= band.high[row])) return false;
    const goalRow = goal < cellsOf(task) ? rows.rowOf(goal) : backwards ? -1 : rows.count;
    return row === goalRow ? window(slot) !== undefined : row > goalRow === backwards;
  }
  function kept(slot: number): unknown {
    const entry = window(slot);
    return entry !== undefined || !wasFilled(slot) ? entry : whole()(slot);
  }
  return chartOver(task, kept, wasFilled);
}

function sweepRows(task: OpenTask, rows: Rows, numeric: boolean): Chart<unknown> {
  const { monitor, budget } = task;
  const cells = cellsOf(task);
  const guessed = cells > WHOLE_SLOTS && task.kind === "recurrence" ? guessBand(task, rows) : undefined;
  const reach = Math.max(2, Math.floor(FIRST_REACH / rows.widest));
  let wanted: Omit<Schedule, "block"> = {
    rows,
    band: guessed,
    backwards: guessed?.backwards ?? task.goal < cells / 2,
    numeric,
    reach,
  };
  let [mayTurn, triedFor] = [true, 0];
  while (true) {
    const visited = wanted.band?.cells ?? cells;
    const sparse = visited > triedFor ? ifSparse(task, visited) : undefined;
    if (sparse) return sparseChart(task, sparse);
    triedFor = visited;
    const schedule = scheduleFor(task, wanted);
    const keeps = task.keepChart || isWhole(schedule);
    monitor.total = Math.min(task.system.numbering.count, visited);
    const outcome = keeps ? keepingPass(task, schedule, budget, monitor) : lastWindow(task, schedule, budget, monitor);
    if (typeof outcome === "function") {
      return keeps
        ? chartOver(task, outcome, (slot) => outcome(slot) !== undefined)
        : windowChart(task, schedule, outcome);
    }
    wanted = revised(task, schedule, outcome, mayTurn);
    mayTurn &&= outcome.why !== "ahead";
    monitor.restart();
  }
}

function sweepInOrder(task: OpenTask, numeric: boolean): Chart<unknown> {
  const sparse = ifSparse(task, task.system.numbering.count);
  if (sparse) return sparseChart(task, sparse);
  requireRoom(task, cellsOf(task), numeric);
  let outcome = wholeInOrder(task, numeric, cellsOf(task));
  if (typeof outcome !== "function" && outcome.why === "not tabled" && numeric) {
    task.monitor.restart();
    requireRoom(task, cellsOf(task), false);
    outcome = wholeInOrder(task, false, cellsOf(task));
  }
  if (typeof outcome !== "function") stepDown(task, outcome);
  const kept = outcome;
  return chartOver(task, kept, (slot) => kept(slot) !== undefined);
}

const UNBOUNDED: Unfit = /* @__PURE__ */ new Unfit(
  "its indices are found on demand",
  "If they are small whole numbers, use grid, ragged, intervals or subsets.",
);

function planSweep(task: OpenTask): Plan | Unfit | undefined {
  if (task.kind !== "recurrence" && task.kind !== "values") return undefined;
  if (!mayBypass(task)) return WATCHED;
  if (!task.system.filler) return canGenerate() ? UNBOUNDED : NO_EVAL;
  if (task.size < FEWEST_SLOTS && !isForLast(task)) return TOO_SMALL;
  function run(): Chart<unknown> {
    // Most value recurrences give numbers, and one that does not shows it at once.
    const numeric = task.numeric || task.kind === "values";
    const tiny =
      task.size <= TINY && canHold(task.size, numeric, task.budget) && wholeInOrder(task, numeric, cellsOf(task));
    if (typeof tiny === "function") return chartOver(task, tiny, (slot) => tiny(slot) !== undefined);
    task.monitor.restart();
    const rows = rowsOf((task.problem as Definition).space, cellsOf(task));
    return rows && cellsOf(task) > 0 ? sweepRows(task, rows, numeric) : sweepInOrder(task, numeric);
  }
  return { how: "The space is filled in order by a generated loop that calls the rule.", run };
}

export const sweepEngine: Engine = { name: "sweep", path: "javascript", plan: planSweep };

/** Where no loop can be generated, a space that the goal is likely to need whole is still filled in its order. */
export const inOrderEngine: Engine = {
  name: "inOrder",
  path: "interpreter",
  plan(task) {
    const hasLoop = task.system.filler !== undefined && mayBypass(task);
    if ((task.kind !== "recurrence" && task.kind !== "values") || hasLoop || task.size > LARGE || !isForLast(task))
      return undefined;
    function run(): Chart<unknown> {
      try {
        return bottomUp().solve(task);
      } catch (cause) {
        // No generated code ran, and the plain solver that comes next meets the same fault if the goal needs it.
        if (task.monitor.interrupted) throw cause;
        unfit("filling every index failed", "Make the rule return a value at every index, from earlier ones alone.");
      }
    }
    return { how: "The space is filled in order by bottomUp().", run };
  },
};
