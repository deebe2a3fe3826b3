import type {
  Chart,
  EntryOf,
  Explanation,
  IndexOf,
  Problem,
  Semiring,
  SemiringProblem,
  Solver,
  ValueOf,
} from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { isZero, requireArgument } from "@subproblem/dp-core/internal";
import type { SolvedForest } from "../systems/forest.ts";
import type { OpenTask, TaskOptions } from "../systems/task.ts";
import type { CompiledChart } from "./chart.ts";

/** A solved problem. Hand it to a query such as `best` to learn more than its value. */
export interface Solution<P extends Problem = Problem> {
  readonly problem: P;
  /** The index that was solved for. It is empty for a problem's `answer`. */
  readonly goal: IndexOf<P>;
  /** The answer: the goal's value, its cell, or its results. */
  readonly value: ValueOf<P>;
  /** How many subproblems have been evaluated. */
  readonly evaluated: number;
  /** Whether the solver dropped anything, so that the answer may be approximate. */
  readonly pruned: boolean;
  /** Whether the answer is proved: the opposite of `pruned`. */
  readonly optimal: boolean;
  /** No solution is better than this. It is the answer if that is optimal, and `undefined` if the solver knows no bound. */
  readonly bound: ValueOf<P> | undefined;
  /** Which code ran, and why. `explain` predicts this. */
  readonly explanation: Explanation;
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
  readonly solver: Solver;
  /** Solves a problem over the same subproblems in the same way. */
  again(problem: Problem, settings?: Pick<TaskOptions, "keepChart" | "roundUp">): Solution;
}

export const entryAt = (task: OpenTask, chart: Chart<unknown>, slot: number): unknown =>
  slot === task.system.numbering.voidSlot ? task.zero : chart.get(slot);

/** With `onlyBest`, the forest serves only to follow the best derivations, which spares a pruned table from being filled. */
export function forestOf({ task, chart }: Run, onlyBest = false): SolvedForest<unknown> {
  const read = (onlyBest && chart.nearBest) || ((slot: number): unknown => entryAt(task, chart, slot));
  const forest = task.system.forest?.(read, task.goal) as SolvedForest<unknown>;
  if (chart.bestEdge) return { ...forest, bestEdge: (node) => chart.bestEdge?.(node) };
  return chart.bestTails ? { ...forest, bestTails: (node) => chart.bestTails?.(node) } : forest;
}

export function requireSolution(query: string, solution: Solution): void {
  requireArgument(
    solution?.run !== undefined,
    `The first argument of ${query}`,
    "what solve gives",
    "kind" in Object(solution) ? "a problem" : solution,
  );
}

/** The same for a query that needs a semiring. */
export function requireSolved(query: string, solution: Solution): asserts solution is Solution<SemiringProblem> {
  requireSolution(query, solution);
  if (solution.run.chart.unfinished && isZero(solution.run.task.semiring as Semiring<unknown>, solution.value)) {
    const message = `${query} needs a solution, and the search stopped before it found one. There may still be one: give the search more time or memory, or a better bound.`;
    throw new SubproblemError("unfinished", message);
  }
  if (solution.problem.kind === "values") {
    const message = `${query} needs a semiring, and a valueRecurrence has none. Use choices to read back its decisions, or write it with recurrence.`;
    throw new SubproblemError("unsupported", message);
  }
  if (solution.problem.kind !== "algebra") return;
  throw new SubproblemError(
    "unsupported",
    `${query} needs a semiring, and a general algebra has none. Read solution.value, or solve the grammar's weights.`,
  );
}
