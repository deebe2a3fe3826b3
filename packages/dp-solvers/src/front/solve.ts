import type { Explanation, Problem } from "@subproblem/dp-core";
import { compiled } from "../compiler/compiled.ts";
import type { Solution } from "../queries/solution.ts";
import { explanationOf } from "../solvers/explanation.ts";
import type { Door, SolveOptions } from "./run.ts";
import { prepareRun, solveThrough } from "./run.ts";
import { openGrammar } from "./solve-grammar.ts";
import { openRecurrence } from "./solve-recurrence.ts";

const open: Door["open"] = (problem) => ("algebra" in problem ? openGrammar(problem) : openRecurrence(problem));
const door = (): Door => ({ open, defaultSolver: compiled() });

/**
 * Solves a problem.
 * @throws SubproblemError with a `code` for each way in which it can fail; the manual lists them.
 * @example solve(fib, { goal: [10], solver: bottomUp() }).value
 */
export function solve<P extends Problem>(problem: P, options: SolveOptions<NoInfer<P>> = {}): Solution<P> {
  return solveThrough(door(), problem, options) as Solution<P>;
}

/**
 * Predicts how `solve` runs a problem, and why, without solving it. Some things show only during a
 * run, such as a cycle; `solution.explanation` says what really ran.
 */
export function explain(problem: Problem): Explanation;
/** The same for the options of `solve`. */
export function explain<P extends Problem>(problem: P, options: SolveOptions<NoInfer<P>>): Explanation;
export function explain(problem: Problem, options: SolveOptions = {}): Explanation {
  const { task, solver } = prepareRun(door(), problem, options);
  return solver.explain?.(task) ?? explanationOf(solver.name);
}
