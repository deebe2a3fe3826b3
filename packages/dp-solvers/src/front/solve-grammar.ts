import type { AlgebraProblem, Grammar, Input, Problem, Solver, WeightsProblem } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { chartProblemOf, productResults, splitProduct } from "../queries/product-results.ts";
import type { Solution } from "../queries/solution.ts";
import { algebraSystem } from "../systems/grammar/algebra-system.ts";
import { weightsSystem } from "../systems/grammar/weights-system.ts";
import type { AnyProblem } from "../systems/task.ts";
import type { Opened, SolveOptions } from "./run.ts";
import { solveThrough } from "./run.ts";

type GrammarProblem = WeightsProblem | AlgebraProblem<Grammar, unknown>;

/** Queries read the inputs again, so a run keeps copies of those that the caller could change. */
function withOwnInputs(problem: GrammarProblem): GrammarProblem {
  if (problem.inputs.every((input) => typeof input === "string")) return problem;
  // The `slice` of a Node Buffer is no copy, so a typed array gets the general one.
  const copyOf = (input: Input): Input =>
    typeof input === "string" ? input : Array.isArray(input) ? input.slice() : Uint8Array.prototype.slice.call(input);
  return problem.algebra.on(...problem.inputs.map(copyOf)) as GrammarProblem;
}

export function openGrammar(given: AnyProblem): Opened {
  if (given.kind !== "weights" && given.kind !== "algebra") {
    throw new SubproblemError("bad-argument", "solveGrammar was given a recurrence. Use solveRecurrence, or solve.");
  }
  const product = given.kind === "algebra" ? splitProduct(given.algebra) : undefined;
  const problem = withOwnInputs(chartProblemOf(given) as typeof given);
  return {
    problem,
    systemOf: (monitor) =>
      problem.kind === "weights"
        ? weightsSystem(problem, monitor, product?.restWeights)
        : algebraSystem(problem, monitor.budget),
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
