import type { Problem, SemiringProblem } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { type EntryOf, type IndexOf, requireArgument, type ValueOf } from "@subproblem/dp-core/internal";
import type { CompiledChart } from "../compiler/plan.ts";
import type { Forest } from "../queries/forest.ts";
import type { OpenTask, TaskOptions } from "./task.ts";

/** A solved problem. Hand it to a query such as `best` to learn more than its value. */
export interface Solution<P extends Problem = Problem> {
  readonly problem: P;
  /** The index that was solved for. */
  readonly goal: IndexOf<P>;
  /** The answer: the goal's value, its cell, or its results. */
  readonly value: ValueOf<P>;
  /** How many subproblems have been evaluated. */
  readonly evaluated: number;
  /** Whether the solver dropped anything, so that the answer may be approximate. */
  readonly pruned: boolean;
  /** The entry at any index, which is computed now if the solver left it out and can. */
  get(...index: IndexOf<P>): EntryOf<P>;
  /** Whether the solver has been to an index. False outside the space. */
  has(...index: IndexOf<P>): boolean;
  /** @internal */
  readonly run: Run;
}

/** What queries work from. */
export interface Run {
  readonly task: OpenTask;
  readonly chart: CompiledChart<unknown>;
  readonly options: TaskOptions;
  /** Solves a problem over the same subproblems in the same way. */
  again(problem: Problem, keepChart?: boolean): Solution;
}

export function forestOf({ task, chart }: Run): Forest<unknown> {
  const forest = task.system.forest?.((slot) => chart.get(slot), task.goal) as Forest<unknown>;
  return chart.bestTails ? { ...forest, bestTails: (node) => chart.bestTails?.(node) } : forest;
}

export function requireSolved(query: string, solution: Solution): asserts solution is Solution<SemiringProblem> {
  requireArgument(
    solution?.run !== undefined,
    `The first argument of ${query}`,
    "what solve gives",
    "kind" in Object(solution) ? "a problem" : solution,
  );
  if (solution.problem.kind !== "algebra") return;
  throw new SubproblemError(
    "unsupported",
    `${query} needs a semiring, and a general algebra has none. Read solution.value, or solve the grammar's weights.`,
  );
}
