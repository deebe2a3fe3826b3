import type { Problem, Solver, Task } from "@subproblem/dp-core";
import { chartProblemOf } from "../queries/product-results.ts";
import { type OpenTask, opened, openTask, requireProblem } from "../run/task.ts";
import { plainPlan } from "./plain-plan.ts";
import type { Explanation, Plan } from "./plan.ts";

function planFor<Entry>(task: OpenTask<Entry>): Plan<Entry> {
  return plainPlan(task);
}

/**
 * Generates code for the problem at hand: WebAssembly SIMD where it can, else JavaScript, and where neither fits or is
 * allowed it runs a plain solver. It takes any problem, and is what `solve` uses when no solver is named.
 */
export function compiled(): Solver {
  return { name: "compiled", solve: <Entry>(task: Task<Entry>) => planFor(opened(task)).run() };
}

/** Says how `compiled()` runs a problem, and why, without solving it. */
export function explain(problem: Problem): Explanation {
  requireProblem(problem);
  const { path, lanes, reason } = planFor(openTask(chartProblemOf(problem), {}));
  return lanes ? { path, lanes, reason } : { path, reason };
}
