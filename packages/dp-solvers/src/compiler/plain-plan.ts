// What runs where nothing is generated from a grammar: the cheapest plain solver, and the next if that one cannot.
import { type Chart, type Solver, SubproblemError } from "@subproblem/dp-core";
import { mayBypass, type OpenTask } from "../run/task.ts";
import { agenda } from "../solvers/agenda/agenda.ts";
import { bottomUp } from "../solvers/bottom-up.ts";
import { memoizing } from "../solvers/memoizing.ts";
import type { Plan } from "./plan.ts";

/** Above this many slots, it pays to look whether the goal needs only a few of them. */
const LARGE = 2 ** 25;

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
function attempt<Entry>(task: OpenTask<Entry>, solver: Solver): Chart<Entry> | undefined {
  try {
    return solver.solve(task);
  } catch (error) {
    if (task.monitor.interrupted) throw error;
    task.monitor.restart();
    return undefined;
  }
}

/** Top down, giving up once that has proved to be no short cut. */
function ifSparse<Entry>(task: OpenTask<Entry>): Chart<Entry> | undefined {
  const { budget } = task.monitor;
  const { limit } = budget;
  budget.limit = Math.min(limit, task.size / 32, 2 ** 27);
  try {
    return attempt(task, memoizing({ storage: "hashed" }));
  } finally {
    budget.limit = limit;
  }
}

function sweep<Entry>(task: OpenTask<Entry>): Chart<Entry> | undefined {
  const { size, system, monitor } = task;
  const sparse = size > LARGE ? ifSparse(task) : undefined;
  if (sparse) return onDemand(task, () => sparse);
  if (monitor.budget.fits(8 * size)) return attempt(task, bottomUp());
  const rows = Math.floor(Math.min(monitor.budget.limit, 2 ** 26) / (16 * (system.numbering.rowSize ?? Infinity)));
  const ring =
    rows >= 2 && size <= 2 ** 32 && task.numeric && !task.keepChart
      ? attempt(task, bottomUp({ window: rows }))
      : undefined;
  if (!ring) return undefined;
  // The window was our idea, so a query that needs more is told of the limit that forced it.
  function get(slot: number): Entry {
    if (!ring?.has?.(slot)) monitor.budget.require(8 * size);
    return ring?.get(slot) as Entry;
  }
  return { ...ring, get };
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
