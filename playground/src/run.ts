import type { Problem, Solution, SolveOptions } from "subproblem";

/** One call of `solve`, and what came of it. */
export interface Run {
  readonly solution: Solution;
  readonly options: SolveOptions;
  /** As it stood when `solve` returned, since queries may evaluate more. */
  readonly evaluated: number;
  readonly milliseconds: number;
}

export type Solve = (problem: Problem, options?: SolveOptions) => Solution;

export function timed(solve: Solve, problem: Problem, options?: SolveOptions): Run {
  const start = performance.now();
  const solution = solve(problem, options);
  return { solution, options: options ?? {}, evaluated: solution.evaluated, milliseconds: performance.now() - start };
}
