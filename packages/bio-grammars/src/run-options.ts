import type { Index, Problem, Solver } from "@subproblem/dp-core";
import { type RunOptions, solve, solveAll } from "@subproblem/dp-solvers";
import { ModelError } from "./errors.ts";

/** How to run, watch and bound a model's computation. */
export interface ModelRunOptions extends RunOptions {
  /** The default is `compiled()`. */
  readonly solver?: Solver;
}

/** The options for a `solve` that queries will follow. */
export function withChart(options: ModelRunOptions): ModelRunOptions & { readonly keepChart: true } {
  const { solver, signal, onProgress, memoryLimit } = options;
  return { solver, signal, onProgress, memoryLimit, keepChart: true };
}

/** The same for one of several passes, whose progress runs from `from` to `to` of the whole. */
export function stage(options: ModelRunOptions, from: number, to: number): ModelRunOptions {
  const { onProgress } = options;
  let reached = 0;
  // A query that makes another pass adds to the total, so the share that is done would fall back.
  const report: RunOptions["onProgress"] = ({ done, total }) => {
    reached = Math.max(reached, done / total || 0);
    onProgress?.({ done: from + (to - from) * reached, total: 1 });
  };
  return withChart({ ...options, onProgress: onProgress && report });
}

/** The value of each problem: side by side in the lanes of a vector, unless the caller names a solver. */
export function valuesOf(problems: readonly Problem<Index, number>[], options: ModelRunOptions): number[] {
  return options.solver ? problems.map((each) => solve(each, options).value) : solveAll(problems, options);
}

export function refuseOption(name: string, expected: string, value: unknown): never {
  const found = typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(value);
  throw new ModelError("bad-argument", `${name} must be ${expected}, not ${found}.`);
}

export function requireOption(holds: boolean, name: string, expected: string, value: unknown): void {
  if (!holds) refuseOption(name, expected, value);
}
