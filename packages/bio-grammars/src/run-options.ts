import type { Index, Problem, Solver } from "@subproblem/dp-core";
import { type RunOptions, type SampleOptions, solve, solveAll } from "@subproblem/dp-solvers";
import { ModelError } from "./errors.ts";

/** How to run, watch and bound a model's computation. */
export interface ModelRunOptions extends RunOptions {
  /** The default is `compiled()`. */
  readonly solver?: Solver;
}

/** Just the options of a run. The caller's object may have fields of its own, which mean something else to `solve`. */
export const runOptionsOf = ({ solver, signal, onProgress, memoryLimit }: ModelRunOptions): ModelRunOptions => ({
  solver,
  signal,
  onProgress,
  memoryLimit,
});

/** The same for `sample`. */
export const sampleOptionsOf = ({ seed, count }: SampleOptions): SampleOptions => ({ seed, count });

/** The options for a `solve` that queries will follow. */
export function withChart(options: ModelRunOptions): ModelRunOptions & { readonly keepChart: true } {
  return { ...runOptionsOf(options), keepChart: true };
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
  const run = runOptionsOf(options);
  return run.solver ? problems.map((each) => solve(each, run).value) : solveAll(problems, run);
}

export function refuseOption(name: string, expected: string, value: unknown): never {
  const found = typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(value);
  throw new ModelError("bad-argument", `${name} must be ${expected}, not ${found}.`);
}

export function requireOption(holds: boolean, name: string, expected: string, value: unknown): void {
  if (!holds) refuseOption(name, expected, value);
}
