// Products of algebras, after Steffen and Giegerich 2005 (lexicographic) and Saule and Giegerich 2015 (Pareto).
import { requireArgument } from "../arguments.ts";
import { SubproblemError } from "../errors.ts";
import { isTie } from "../semirings/numeric.ts";
import { isZero, nameOf } from "../semirings/semiring.ts";
import type { Index } from "../space.ts";
import { sameValue } from "../values/by-value.ts";
import { ValueMap } from "../values/value-map.ts";
import { type Algebra, type AlgebraProblem, type Choice, type ListAlgebra, listAlgebra } from "./algebra.ts";
import type { Grammar, Input } from "./grammar.ts";

/** A lexicographic product. Its problems give their results lazily, and their charts hold the first factor alone. */
export interface Product<G extends Grammar, A, B> extends Algebra<G, [A, B]> {
  on(...inputs: Input[]): AlgebraProblem<G, [A, B], unknown, Iterable<[A, B]>>;
}

type Pair = [unknown, unknown];

/** Whether two results of an algebra tie. */
export function tie({ meaning }: Algebra, a: unknown, b: unknown): boolean {
  if (meaning.kind === "functions") return sameValue(a, b);
  if (meaning.kind === "weights") return isTie(meaning.semiring, a, b);
  return tie(meaning.first, (a as Pair)[0], (b as Pair)[0]) && tie(meaning.second, (a as Pair)[1], (b as Pair)[1]);
}

/** The results without repeats, in their first order. */
export function distinct<A>(algebra: Algebra, results: readonly A[]): readonly A[] {
  if (results.length < 2) return results;
  if (results.length <= 16 || algebra.meaning.kind !== "functions") {
    const kept: A[] = [];
    for (const result of results) if (!kept.some((other) => tie(algebra, result, other))) kept.push(result);
    return kept;
  }
  const seen = new ValueMap<A, true>("values");
  return results.filter((result) => !seen.has(result) && seen.set(result, true));
}

function pairOf<G extends Grammar, A, B>(
  first: Algebra<G, A>,
  second: Algebra<G, B>,
  lexicographic: boolean,
  choose: Choice<[A, B]> | undefined,
): ListAlgebra<G, [A, B]> {
  for (const factor of [first, second])
    requireArgument(!!factor?.meaning, "A factor of a product", "an algebra", factor);
  if (first.grammar !== second.grammar) {
    throw new SubproblemError(
      "bad-algebra",
      "The factors of a product belong to two grammars. Build both on the same one.",
    );
  }
  return listAlgebra(first.grammar, { kind: "pair", first, second, lexicographic }, choose);
}

function requireChooser(what: string, algebra: Algebra): void {
  if (algebra?.meaning?.kind !== "weights" || algebra.meaning.semiring.idempotent) return;
  throw new SubproblemError(
    "bad-algebra",
    `${what} must pick among its candidates, but ${nameOf(algebra.meaning.semiring)} is not declared idempotent, so ` +
      "it may sum them. Put it second in a product, use classified, or declare idempotent: true if that holds.",
  );
}

/** For each value of `first` that `pick` keeps, what `second` chooses among the candidates that have it. */
function groupwise<A, B>(first: Algebra, second: Algebra, pick: Choice<unknown> | undefined): Choice<[A, B]> {
  return (candidates, index) => {
    const firsts = candidates.map(([a]) => a);
    return distinct(first, pick ? pick(firsts, index) : firsts).flatMap((a) => {
      const group = candidates.filter((candidate) => tie(first, candidate[0], a)).map(([, b]) => b);
      const chosen = second.choose && group.length > 0 ? second.choose(group, index) : group;
      return chosen.map((b) => [a, b] as [A, B]);
    });
  };
}

/**
 * Chooses by `first`, then among ties by `second`. Products nest on either side. The chart is filled with `first`
 * alone and `second` runs on the way back, so asking for one result costs one traceback.
 * @example const [[score, rows]] = solve(product(score, pretty).on(a, b)).value;
 */
export function product<G extends Grammar, A, B>(first: Algebra<G, A>, second: Algebra<G, B>): Product<G, A, B> {
  requireChooser("The first factor of a product", first);
  const choose = first?.choose || second?.choose ? groupwise<A, B>(first, second, first.choose) : undefined;
  return pairOf(first, second, true, choose);
}

/**
 * What `within` chooses in each class. A candidate's class is its value under `classes`, whose own choice is ignored.
 * @example classified(gapCount, score) // the best score for each number of gaps
 */
export function classified<G extends Grammar, C, A>(
  classes: Algebra<G, C>,
  within: Algebra<G, A>,
): ListAlgebra<G, [C, A]> {
  const choose = groupwise<C, A>(classes, within, undefined);
  return pairOf(classes, within, false, (candidates, index) => choose(possible(classes, candidates, 0), index));
}

/** Drops the candidates that a semiring rules out with its `zero`. */
function possible<P extends Pair>({ meaning }: Algebra, candidates: P[], side: 0 | 1): P[] {
  return meaning.kind === "weights" ? candidates.filter((pair) => !isZero(meaning.semiring, pair[side])) : candidates;
}

/** The total order of a semiring's weights, with rounding forgiven. */
function orderOf({ meaning }: Algebra): ((a: unknown, b: unknown) => number) | undefined {
  if (meaning.kind !== "weights") return undefined;
  const { semiring } = meaning;
  const { compare } = semiring;
  return compare && ((a, b) => (isTie(semiring, a, b) ? 0 : compare(a, b)));
}

function matchesOrBeats(algebra: Algebra, a: unknown, b: unknown, index: Index): boolean {
  return tie(algebra, a, b) || (algebra.choose?.([a, b], index).every((kept) => tie(algebra, kept, a)) ?? false);
}

/** Keeps each pair that no other pair matches or beats in both factors: the Pareto front. */
export function pareto<G extends Grammar, A, B>(first: Algebra<G, A>, second: Algebra<G, B>): ListAlgebra<G, [A, B]> {
  for (const factor of [first, second]) {
    requireArgument(!!factor?.choose, "A factor of a Pareto product", "an algebra with a choice", factor);
    requireChooser("A factor of a Pareto product", factor);
  }
  const [byFirst, bySecond] = [orderOf(first), orderOf(second)];
  return pairOf(first, second, false, (all, index) => {
    const candidates = possible(second, possible(first, all, 0), 1);
    let front: [A, B][] = [];
    if (byFirst && bySecond) {
      for (const pair of candidates.sort((p, q) => byFirst(p[0], q[0]) || bySecond(p[1], q[1]))) {
        if (front.length === 0 || bySecond(pair[1], front[front.length - 1][1]) < 0) front.push(pair);
      }
      return front;
    }
    const covers = (p: Pair, q: Pair): boolean =>
      matchesOrBeats(first, p[0], q[0], index) && matchesOrBeats(second, p[1], q[1], index);
    for (const pair of candidates) {
      if (!front.some((kept) => covers(kept, pair))) front = [...front.filter((kept) => !covers(pair, kept)), pair];
    }
    return front;
  });
}
