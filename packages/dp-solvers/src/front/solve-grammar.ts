import type { Problem, Solver } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { chartProblemOf, productResults, splitProduct } from "../queries/product-results.ts";
import type { Solution } from "../queries/solution.ts";
import { algebraSystem } from "../systems/grammar/algebra-system.ts";
import { weightsSystem } from "../systems/grammar/weights-system.ts";
import type { AnyProblem } from "../systems/task.ts";
import type { Opened, SolveOptions } from "./run.ts";
import { solveThrough } from "./run.ts";

export function openGrammar(given: AnyProblem): Opened {
  if (given.kind !== "weights" && given.kind !== "algebra") {
    throw new SubproblemError("bad-argument", "solveGrammar was given a recurrence. Use solveRecurrence, or solve.");
  }
  const product = given.kind === "algebra" ? splitProduct(given.algebra) : undefined;
  const problem = chartProblemOf(given) as typeof given;
  return {
    problem,
    systemOf: (budget) =>
      problem.kind === "weights" ? weightsSystem(problem, product?.restWeights) : algebraSystem(problem, budget),
    answer: product && ((run) => productResults(product, run)),
  };
}

/**
 * `solve` for a grammar's problem and a solver that you name. It refers neither to the compiler nor to recurrences, so a
 * bundler can leave those out.
 * @example solveGrammar(score.on("GATTACA", "GCATGC"), { solver: bottomUp() }).value
 */
export function solveGrammar<P extends Problem>(
  problem: P,
  options: SolveOptions<NoInfer<P>> & { readonly solver: Solver },
): Solution<P> {
  return solveThrough({ open: openGrammar }, problem, options ?? {}) as Solution<P>;
}
