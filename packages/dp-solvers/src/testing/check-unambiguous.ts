// Semantic ambiguity (Giegerich 2000): two derivations that stand for one object. It leaves the best score right, and
// spoils counts, sums, samples and the k best.
import { type Algebra, boolean, treeAlgebra, weights } from "@subproblem/dp-core";
import { isZero, ValueMap } from "@subproblem/dp-core/internal";
import fc from "fast-check";
import { solve } from "../front/solve.ts";
import type { Derivation } from "../queries/derivation.ts";
import { derivations } from "../queries/derivations.ts";
import { agenda } from "../solvers/agenda/agenda.ts";
import {
  type Applied,
  checkGrammarLaw,
  type GrammarCheckOptions,
  type GrammarInputs,
  type ProblemBuilder,
  UNTESTED,
  type Verdict,
} from "./grammar-cases.ts";

const LAW = "no two derivations print the same";

/** Whether weights, alone or as a factor, rule a result out with their `zero`. */
function isImpossible({ meaning }: Algebra, result: unknown): boolean {
  if (meaning.kind !== "pair") return meaning.kind === "weights" && isZero(meaning.semiring, result);
  const [first, second] = result as [unknown, unknown];
  return isImpossible(meaning.first, first) || isImpossible(meaning.second, second);
}

function judge({ algebra, inputs }: Applied, maxDerivations: number): Verdict {
  const { grammar } = algebra;
  const treeOf = (derivation: Derivation): string => fc.stringify(derivation.evaluate(treeAlgebra(grammar)));
  const seen = new ValueMap<unknown, Derivation>("values");
  let count = 0;
  for (const derivation of derivations(solve(weights(grammar, boolean).on(...inputs), { solver: agenda() }))) {
    if (++count > maxDerivations) break;
    const printed = derivation.evaluate(algebra);
    if (isImpossible(algebra, printed)) continue;
    const twin = seen.get(printed);
    if (twin) {
      return `These two both give ${fc.stringify(printed)}:\n    ${treeOf(twin)}\n    ${treeOf(derivation)}\n  Rewrite the grammar so that only one is left.`;
    }
    seen.set(printed, derivation);
  }
  return seen.size === 0 ? UNTESTED : undefined;
}

/**
 * Checks on small inputs that no two derivations give the same result under `printer`, whose choice is ignored. With
 * weights as a factor of the printer, the derivations that they make impossible are left out.
 * @throws CheckError with the smallest ambiguous input found, and the two parse trees.
 * @example checkUnambiguous(dotBracket, "ACGU");
 */
export function checkUnambiguous(printer: Algebra, inputs: GrammarInputs, options?: GrammarCheckOptions): void;
/**
 * The same for grammars that are built from a model, such as indexed grammars.
 * @example checkUnambiguous((coins) => sortedCoins(change(coins)), fc.uniqueArray(fc.integer({ min: 1, max: 9 })));
 */
export function checkUnambiguous<Model>(
  build: ProblemBuilder<Model>,
  models: fc.Arbitrary<Model>,
  options?: GrammarCheckOptions,
): void;
export function checkUnambiguous(
  subject: Algebra | ProblemBuilder<never>,
  source: GrammarInputs | fc.Arbitrary<unknown>,
  options: GrammarCheckOptions = {},
): void {
  checkGrammarLaw(LAW, judge, subject, source, options);
}
