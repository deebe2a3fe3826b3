import type { Problem, Solver } from "@subproblem/dp-core";
import { arithmeticOf, type IndexOf, requireArgument, requireFunction } from "@subproblem/dp-core/internal";
import { compiled } from "../compiler/compiled.ts";
import { chartProblemOf, productResults, splitProduct } from "../queries/product-results.ts";
import { badEntry, validityIn } from "./check-values.ts";
import type { RunOptions } from "./monitor.ts";
import type { Run, Solution } from "./solution.ts";
import { type AnyProblem, openTask, requireProblem, type TaskOptions } from "./task.ts";
import { refuseUnderflow } from "./underflow.ts";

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

/** A cost such as `-Math.log(1)` is -0, which no one means. */
const unsigned = (entry: unknown): unknown => (entry === 0 ? 0 : entry);

class Solved implements Solution {
  readonly #run: Run;

  constructor(
    readonly problem: AnyProblem,
    readonly value: unknown,
    run: Run,
  ) {
    this.#run = run;
  }

  get run(): Run {
    return this.#run;
  }

  get goal(): readonly unknown[] {
    return this.#run.options.goal ?? this.#run.task.indexAt(this.#run.task.goal);
  }

  get evaluated(): number {
    return this.#run.task.monitor.evaluated;
  }

  get pruned(): boolean {
    return this.#run.chart.pruned ?? false;
  }

  get(...index: unknown[]): unknown {
    const { task, chart } = this.#run;
    const entry = unsigned(chart.get(task.slotOf(index)));
    const { problem } = task;
    if (problem.kind === "weights" && task.numeric && !validityIn(problem.semiring)(entry)) {
      throw badEntry(problem.semiring, Infinity, index);
    }
    return problem.kind === "weights" && this.problem !== problem ? problem.algebra.choose?.([entry], index) : entry;
  }

  has(...index: unknown[]): boolean {
    const slot = this.#run.task.system.numbering.find(index);
    return slot >= 0 && (this.#run.chart.has?.(slot) ?? true);
  }
}

/**
 * Solves a problem.
 * @throws SubproblemError with a `code` for each way in which it can fail; the manual lists them.
 * @example solve(fib, { goal: [10], solver: bottomUp() }).value
 */
export function solve<P extends Problem>(problem: P, options: SolveOptions<NoInfer<P>> = {}): Solution<P> {
  requireProblem(problem);
  const { solver = compiled() } = options;
  requireArgument(
    typeof solver?.solve === "function",
    "solver",
    "a solver such as bottomUp(), with the parentheses",
    solver,
  );
  if (options.onEvaluate) requireFunction("onEvaluate", options.onEvaluate);
  const product = problem.kind === "algebra" ? splitProduct(problem.algebra) : undefined;
  const settings = (product ? { keepChart: true, ...options } : options) as TaskOptions;
  const task = openTask(chartProblemOf(problem), settings, product?.restWeights);
  const chart = solver.solve(task);
  const entry = unsigned(chart.get(task.goal));
  const { semiring, cells } = task.system;
  if (semiring && !cells && !validityIn(semiring)(entry)) {
    // A grammar's weights have all been checked, so there NaN can only be an overflow times zero.
    const overflowed = task.problem.kind === "weights" && arithmeticOf(semiring) && Number.isNaN(entry);
    throw badEntry(semiring, overflowed ? Infinity : entry, task.indexAt(task.goal));
  }
  const { goal, signal, memoryLimit } = settings;
  const again: Run["again"] = (other, keepChart = true) =>
    solve(other, { solver, goal, signal, memoryLimit, keepChart });
  const run: Run = { task, chart, options: settings, again };
  refuseUnderflow(run, entry);
  task.monitor.finish();
  return new Solved(problem, product ? productResults(product, run) : entry, run) as Solution as Solution<P>;
}
