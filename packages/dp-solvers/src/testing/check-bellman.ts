// Bellman's principle for algebras (Giegerich and Meyer 2002): choosing at every subproblem gives what choosing once,
// among all derivations, would.
import { type Algebra, countAlgebra } from "@subproblem/dp-core";
import { listAlgebra, show, tie, ValueMap } from "@subproblem/dp-core/internal";
import { isClose, type ToleranceOptions, toleranceOf } from "@subproblem/dp-core/testing";
import type fc from "fast-check";
import { solve } from "../front/solve.ts";
import { memoizing } from "../solvers/memoizing.ts";
import {
  type Applied,
  checkGrammarLaw,
  type GrammarCheckOptions,
  type GrammarInputs,
  type ProblemBuilder,
  UNTESTED,
  type Verdict,
} from "./grammar-cases.ts";

/** The options of `checkBellman`. */
export interface BellmanCheckOptions extends GrammarCheckOptions, ToleranceOptions {}

function exhaustive({ algebra: { grammar, meaning, choose }, inputs }: Applied): readonly unknown[] {
  // A lexicographic product would be solved by its first factor; as a plain pair it lists every candidate.
  const keepingAll = listAlgebra(grammar, meaning.kind === "pair" ? { ...meaning, lexicographic: false } : meaning);
  const { value, goal } = solve(keepingAll.on(...inputs), { solver: memoizing() });
  return choose ? choose([...value], goal) : value;
}

function dynamic({ algebra, inputs }: Applied): readonly unknown[] {
  const { value, goal } = solve(algebra.on(...inputs), { solver: memoizing() });
  if (algebra.meaning.kind !== "weights") return [...(value as Iterable<unknown>)];
  return algebra.choose?.([value], goal) ?? [];
}

/** What is left of each list when matching results are struck from both. */
function unmatched(
  first: readonly unknown[],
  second: readonly unknown[],
  match: (a: unknown, b: unknown) => boolean,
): [unknown[], unknown[]] {
  const surplus = new ValueMap<unknown, unknown[]>("values");
  for (const result of second) {
    if (surplus.has(result)) surplus.get(result)?.push(result);
    else surplus.set(result, [result]);
  }
  const inexact = first.filter((result) => !surplus.get(result)?.splice(-1).length);
  const rest = [...surplus.values()].flat();
  const left = inexact.filter((result) => {
    const place = rest.findIndex((other) => match(result, other));
    if (place >= 0) rest.splice(place, 1);
    return place < 0;
  });
  return [left, rest];
}

function judge(each: Applied, maxDerivations: number, tolerance: number): Verdict {
  const { algebra, inputs } = each;
  const count = solve(countAlgebra(algebra.grammar).on(...inputs), { solver: memoizing() }).value;
  if (count === 0n || count > maxDerivations) return UNTESTED;
  const near = (a: number, b: number): boolean =>
    !(Number.isSafeInteger(a) && Number.isSafeInteger(b)) &&
    Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b));
  const [expected, found] = [exhaustive(each), dynamic(each)];
  const [missing, extra] = unmatched(expected, found, (a, b) => tie(algebra, a, b) || isClose(a, b, near));
  if (missing.length + extra.length === 0) return undefined;
  const difference = missing.length > 0 ? `lacks ${show(missing[0])}` : `has ${show(extra[0])} too`;
  return (
    `Choosing once among all ${count} derivations gives ${show(expected)}, but choosing at each subproblem gives ` +
    `${show(found)}, which ${difference}. Make each rule's function keep the order that the choice goes by, or keep more candidates.`
  );
}

/**
 * Checks that an algebra, weights or a product gives what exhaustive search does, in any order, on small inputs.
 * @throws CheckError with the smallest input found on which they differ.
 * @example checkBellman(product(pairs, dotBracket), "ACGU");
 */
export function checkBellman(algebra: Algebra, inputs: GrammarInputs, options?: BellmanCheckOptions): void;
/**
 * The same for grammars or weights that are built from a model, such as indexed grammars.
 * @example checkBellman((coins) => fewest(change(coins)), fc.array(fc.integer({ min: 1, max: 9 })));
 */
export function checkBellman<Model>(
  build: ProblemBuilder<Model>,
  models: fc.Arbitrary<Model>,
  options?: BellmanCheckOptions,
): void;
export function checkBellman(
  subject: Algebra | ProblemBuilder<never>,
  source: GrammarInputs | fc.Arbitrary<unknown>,
  options: BellmanCheckOptions = {},
): void {
  const tolerance = toleranceOf(options);
  checkGrammarLaw("Bellman's principle", (each, most) => judge(each, most, tolerance), subject, source, options);
}
