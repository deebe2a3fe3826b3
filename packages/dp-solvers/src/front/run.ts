// A run from its arguments to its solution. Which kinds of problem and which default solver there are comes from the
// caller, so that a bundler can leave out the rest.

import type { IndexOf, Problem, Solver } from "@subproblem/dp-core";
import { arithmeticOf, optionCheck, requireArgument, requireFunction, validityIn } from "@subproblem/dp-core/internal";
import type { Run, Solution } from "../queries/solution.ts";
import { entryAt } from "../queries/solution.ts";
import { requireIntact } from "../queries/wide-range.ts";
import { badEntry } from "../runtime/check-values.ts";
import type { Monitor, RunOptions } from "../runtime/monitor.ts";
import type { System } from "../systems/system.ts";
import type { AnyProblem, TaskOptions } from "../systems/task.ts";
import { openTask, requireProblem } from "../systems/task.ts";
import { Solved, unsigned } from "./solved.ts";

/** The options of {@link solve}. */
export interface SolveOptions<P extends Problem = Problem> extends RunOptions {
  /** The default is `compiled()`, which picks the fastest way that fits. */
  readonly solver?: Solver;
  /** The index to solve for, in place of the problem's own goal. */
  readonly goal?: Readonly<IndexOf<P>>;
  /** Says that queries will follow. Without it, a solver may keep only what the value needs, and fill the chart twice. */
  readonly keepChart?: boolean;
  /** Told of each subproblem as it is finished. This rules out generated code. */
  onEvaluate?(index: IndexOf<P>): void;
}

const checkOptions = /* @__PURE__ */ optionCheck(
  "solver",
  "goal",
  "keepChart",
  "onEvaluate",
  "onProgress",
  "signal",
  "memoryLimit",
);

/** A problem made ready for a solver. */
export interface Opened {
  /** The one whose chart is filled. For a lexicographic product, that is its first factor. */
  readonly problem: AnyProblem;
  systemOf(monitor: Monitor): System;
  /** Where the answer is not the goal's entry, works it out from the chart. */
  answer?(run: Run): unknown;
}

export interface Door {
  open(problem: AnyProblem): Opened;
  readonly defaultSolver?: Solver;
}

export function requireSolver(solver: Solver): void {
  requireArgument(
    typeof solver?.solve === "function",
    "solver",
    "a solver such as bottomUp(), with the parentheses",
    solver,
  );
}

/** Checks the arguments, and makes the task that the solver gets. */
export function prepareRun(
  door: Door,
  problem: Problem,
  options: SolveOptions,
): Pick<Run, "task" | "solver" | "options"> & Pick<Opened, "answer"> {
  requireProblem(problem);
  checkOptions(options);
  const { solver = door.defaultSolver as Solver } = options;
  requireSolver(solver);
  if (options.onEvaluate) requireFunction("onEvaluate", options.onEvaluate);
  const { problem: filled, systemOf, answer } = door.open(problem);
  const {
    goal,
    keepChart = answer !== undefined,
    onEvaluate,
    onProgress,
    signal,
    memoryLimit,
    roundUp,
  } = options as TaskOptions;
  // Queries look at these again, and the caller may have changed its own by then.
  const settings = {
    goal: Array.isArray(goal) ? [...goal] : goal,
    keepChart,
    onEvaluate,
    onProgress,
    signal,
    memoryLimit,
    roundUp,
  };
  return { task: openTask(filled, systemOf, settings, door.defaultSolver), solver, options: settings, answer };
}

export function solveThrough(door: Door, problem: Problem, options: SolveOptions): Solution {
  const { task, solver, options: settings, answer } = prepareRun(door, problem, options);
  const chart = solver.solve(task);
  const entry = unsigned(entryAt(task, chart, task.goal));
  const { semiring, cells } = task.system;
  if (semiring && !cells && !validityIn(semiring)(entry)) {
    // A grammar's weights have all been checked, so there NaN can only be an overflow times zero.
    const overflowed = task.problem.kind === "weights" && arithmeticOf(semiring) && Number.isNaN(entry);
    throw badEntry(semiring, overflowed ? Infinity : entry, task.indexAt(task.goal));
  }
  const again: Run["again"] = (other, how = { keepChart: true }) =>
    solveThrough(door, other, { solver, goal: settings.goal, ...task.monitor.laterPass(), ...how });
  const run: Run = { task, chart, options: settings, solver, again };
  requireIntact(run, task.goal);
  task.monitor.finish();
  return new Solved(problem as AnyProblem, answer ? answer(run) : entry, run);
}
