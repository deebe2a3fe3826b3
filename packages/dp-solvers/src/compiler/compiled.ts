// The planner: tries the paths from the fastest down, and keeps the reason why each could not be taken.
import type { Algebra, Problem, Solver, Task } from "@subproblem/dp-core";
import { arithmeticOf, nameOf } from "@subproblem/dp-core/internal";
import { TapeMatcher } from "../grammar/tape-matcher.ts";
import type { GrammarSystem } from "../grammar/weights-system.ts";
import { chartProblemOf } from "../queries/product-results.ts";
import { mayBypass, type OpenTask, opened, openTask, requireProblem } from "../run/task.ts";
import { orReason } from "./analysis/unfit.ts";
import { canGenerate } from "./generate.ts";
import { indexedPlan } from "./javascript/indexed-plan.ts";
import { withOutside } from "./javascript/outside.ts";
import { javascriptPlan } from "./javascript/plan.ts";
import { oneTapePlan } from "./one-tape/plan.ts";
import { orOnDemand, plainPlan } from "./plain-plan.ts";
import type { CompiledChart, Explanation, Plan } from "./plan.ts";
import { twoTapePlan } from "./two-tape/plan.ts";
import { canUseSimd } from "./wasm/heap.ts";

/** With fewer cells, setting up vectors takes longer than a scalar loop does. */
const SMALLEST_SIMD = 2000;

/** A plan, or why there is none. */
function simdPlan(task: OpenTask, matcher: TapeMatcher, smallest: number): Plan | string {
  const { semiring } = task.system;
  const { tapeCount } = matcher.form;
  if (!semiring) return "a general algebra's results are not numbers";
  if (!arithmeticOf(semiring)) return `${nameOf(semiring)} is not one of the built-in numeric semirings`;
  if (tapeCount !== 1 && tapeCount !== 2) return `it has ${tapeCount} tapes`;
  if (task.size < smallest) return "it is too small to gain from vectors";
  if (!canUseSimd()) return "WebAssembly SIMD is not available here";
  return orReason(() => (tapeCount === 1 ? oneTapePlan : twoTapePlan)(task as OpenTask<number>, matcher));
}

function tapePlan(task: OpenTask, matcher: TapeMatcher, algebra: Algebra, smallest: number): Plan {
  const simd = simdPlan(task, matcher, smallest);
  if (typeof simd !== "string") return simd;
  const why = `No SIMD, as ${simd}. `;
  const generated = canGenerate()
    ? orReason(() => javascriptPlan(task, matcher, algebra, why))
    : "generating code is forbidden here";
  return typeof generated === "string"
    ? plainPlan(task, `${why}No JavaScript is generated, as ${generated}. `)
    : generated;
}

function planFor(task: OpenTask, smallest: number): Plan {
  const { problem } = task;
  if (problem.kind === "recurrence" || problem.kind === "cells") return plainPlan(task);
  if (!mayBypass(task)) return plainPlan(task, "Each evaluation is being watched. ");
  const { matcher } = task.system as GrammarSystem;
  if (!(matcher instanceof TapeMatcher)) {
    if (task.size < smallest) return plainPlan(task, "It is too small to gain from generated code. ");
    return canGenerate() ? indexedPlan(task, problem.algebra) : plainPlan(task, "Generating code is forbidden here. ");
  }
  if (matcher.form.cyclic) return plainPlan(task, "A nonterminal can derive itself without taking a token. ");
  const plan = tapePlan(task, matcher, problem.algebra, smallest);
  if (plan.path === "interpreter") return plan;
  // Generated code does not watch its entries.
  task.monitor.mayHaveUnderflowed = true;
  const run = (): CompiledChart<unknown> =>
    task.size < smallest ? plan.run() : withOutside(task, matcher, plan.run());
  return { path: plan.path, lanes: plan.lanes, reason: plan.reason, run: () => orOnDemand(task, run) };
}

/** Tests pass a `smallest` of 0, to reach the kernels with inputs that brute force can check, or `Infinity` to avoid them. */
export function compiledFrom(smallest: number): Solver {
  return {
    name: "compiled",
    solve: <Entry>(task: Task<Entry>) => (planFor(opened(task) as OpenTask, smallest) as Plan<Entry>).run(),
  };
}

/**
 * Generates code for the problem at hand: WebAssembly SIMD where it can, else JavaScript, and where neither fits or is
 * allowed it runs a plain solver. It takes any problem, and is what `solve` uses when no solver is named.
 */
export function compiled(): Solver {
  return compiledFrom(SMALLEST_SIMD);
}

/** Says how `compiled()` runs a problem, and why, without solving it. */
export function explain(problem: Problem): Explanation {
  requireProblem(problem);
  const { path, lanes, reason } = planFor(openTask(chartProblemOf(problem), {}), SMALLEST_SIMD);
  return lanes ? { path, lanes, reason } : { path, reason };
}
