import type { Explanation } from "@subproblem/dp-core";
import { validityIn } from "@subproblem/dp-core/internal";
import type { Run, Solution } from "../queries/solution.ts";
import { entryAt } from "../queries/solution.ts";
import { requireIntact } from "../queries/wide-range.ts";
import { badEntry } from "../runtime/check-values.ts";
import { explanationOf } from "../solvers/explanation.ts";
import type { AnyProblem } from "../systems/task.ts";

/** A cost such as `-Math.log(1)` is -0, which no one means. */
export const unsigned = (entry: unknown): unknown => (entry === 0 ? 0 : entry);

/** What `solve` hands back. */
export class Solved implements Solution {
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

  get optimal(): boolean {
    return !this.pruned;
  }

  get bound(): unknown {
    return this.optimal ? this.value : unsigned(this.#run.chart.unfinished?.bound);
  }

  get explanation(): Explanation {
    return this.#run.chart.explanation ?? explanationOf(this.#run.solver.name);
  }

  get(...index: unknown[]): unknown {
    const { task, chart } = this.#run;
    const slot = task.slotOf(index);
    const entry = unsigned(entryAt(task, chart, slot));
    requireIntact(this.#run, slot);
    const { problem } = task;
    if (problem.kind === "weights" && task.numeric && !validityIn(problem.semiring)(entry)) {
      throw badEntry(problem.semiring, Infinity, index);
    }
    return problem.kind === "weights" && this.problem.kind === "algebra"
      ? problem.algebra.choose?.([entry], index)
      : entry;
  }

  has(...index: unknown[]): boolean {
    const slot = this.#run.task.system.numbering.find(index);
    return slot >= 0 && (this.#run.chart.has?.(slot) ?? true);
  }
}
