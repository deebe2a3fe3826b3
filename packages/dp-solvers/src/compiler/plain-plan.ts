// What runs where nothing is generated from a grammar: the cheapest plain solver, and the next if that one cannot.
import { type Chart, SubproblemError } from "@subproblem/dp-core";
import { once } from "../basics.ts";
import { NumberStore } from "../run/stores.ts";
import { mayBypass, type OpenTask } from "../run/task.ts";
import { agenda } from "../solvers/agenda/agenda.ts";
import { bottomUp } from "../solvers/bottom-up.ts";
import { memoizing } from "../solvers/memoizing.ts";
import type { Plan } from "./plan.ts";

/** Above this many slots, it pays to look whether the goal needs only a few of them. */
const LARGE = 2 ** 25;
const WINDOW_ROWS = 16;
const WINDOW_SLOTS = 2 ** 15;

const hasCode = (error: unknown, code: string): boolean => error instanceof SubproblemError && error.code === code;

/** Top down, turning to the agenda when a cycle shows, be it in the goal or in a later query. */
export function onDemand<Entry>(
  task: OpenTask<Entry>,
  start: () => Chart<Entry> = () => memoizing().solve(task),
): Chart<Entry> {
  let chart: Chart<Entry>;
  function orAgenda<T>(work: () => T, again: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!hasCode(error, "cycle")) throw error;
      task.monitor.restart();
      chart = agenda().solve(task);
      return again();
    }
  }
  chart = orAgenda(start, () => chart);
  return {
    get: (slot) =>
      orAgenda(
        () => chart.get(slot),
        () => chart.get(slot),
      ),
    has: (slot) => chart.has?.(slot) ?? true,
  };
}

/** Filling every index may meet faults that the goal never would, so a failure only means: try the next way. */
function attempt<T>({ monitor }: Pick<OpenTask, "monitor">, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (monitor.interrupted) throw error;
    monitor.restart();
    return undefined;
  }
}

/** Whole tables also try a weight on tokens that no derivation gives it. A fault there is no fault of the problem's. */
export function orOnDemand<Entry>(task: OpenTask<Entry>, fill: () => Chart<Entry>): Chart<Entry> {
  try {
    return fill();
  } catch (error) {
    if (task.monitor.interrupted || (error instanceof SubproblemError && error.code !== "bad-value")) throw error;
    task.monitor.restart();
    try {
      return onDemand(task);
    } catch (second) {
      throw hasCode(second, "memory-limit") ? error : second;
    }
  }
}

/** Top down, giving up once that has proved to be no short cut. */
function ifSparse<Entry>(task: OpenTask<Entry>): Chart<Entry> | undefined {
  const { budget } = task.monitor;
  const { limit } = budget;
  budget.limit = Math.min(limit, task.size / 32, 2 ** 27);
  try {
    return attempt(task, () => memoizing({ storage: "hashed" }).solve(task));
  } finally {
    budget.limit = limit;
  }
}

/** Fresh memory costs more than the arithmetic does, so a large table is first tried as a window on its last rows. */
function windowed<Entry>(task: OpenTask<Entry>): Chart<Entry> | undefined {
  const { size, system, monitor } = task;
  const { rowSize = 1 } = system.numbering;
  const slots = rowSize * Math.max(WINDOW_ROWS, Math.floor(WINDOW_SLOTS / rowSize));
  const large = size > 8 * slots || !monitor.budget.fits(8 * size);
  if (!large || rowSize === 1 || slots > size || task.keepChart || !system.sweep || !mayBypass(task)) return undefined;
  const value = attempt(task, () => {
    const { table } = new NumberStore(slots, monitor.budget);
    function notKept(): never {
      throw new SubproblemError("not-kept", "The rule reads outside the window.");
    }
    return table[task.goal - (system.sweep?.(table, notKept, monitor) ?? 0)] as Entry;
  });
  if (value === undefined) return undefined;
  const whole = once(() => {
    monitor.restart();
    return bottomUp().solve(task);
  });
  return { get: (slot) => (slot === task.goal ? value : whole().get(slot)) };
}

function sweep<Entry>(task: OpenTask<Entry>): Chart<Entry> | undefined {
  const sparse = task.size > LARGE ? ifSparse(task) : undefined;
  if (sparse) return onDemand(task, () => sparse);
  return windowed(task) ?? attempt(task, () => bottomUp().solve(task));
}

export function plainPlan<Entry>(task: OpenTask<Entry>, why = ""): Plan<Entry> {
  const { numbering } = task.system;
  const whole =
    task.problem.kind === "recurrence" && task.size < Infinity && numbering.find(numbering.last ?? []) === task.goal;
  if (!whole) {
    return {
      path: "interpreter",
      reason: `${why}Subproblems are solved on demand by memoizing(), or by agenda() if they form a cycle.`,
      run: () => onDemand(task),
    };
  }
  const generated = task.system.sweep !== undefined && mayBypass(task);
  return {
    path: generated ? "javascript" : "interpreter",
    reason:
      `${why}The space is filled in order${generated ? " by a generated loop over a typed array" : " by bottomUp()"}. ` +
      "If the rule reads against that order, memoizing() takes over, or agenda() for a cycle.",
    run: () => sweep(task) ?? onDemand(task),
  };
}
