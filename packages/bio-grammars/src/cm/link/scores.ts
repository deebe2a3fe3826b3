import { type AlgebraFunctions, maxPlus, type Weights, weights } from "@subproblem/dp-core";
import type { LinkGrammar } from "./grammar.ts";
import type { LinkFork, LinkStep } from "./walk.ts";

/** A derivation's score in each model. */
export type Scores = [a: number, b: number];

const emitted = ({ score, state }: LinkStep, symbol: number): number => score + state.emissions[symbol];
const penaltyOf = ({ penalty }: LinkFork): number => penalty?.score ?? 0;

/** Rounding decides some of CMCompare's ties, so the additions keep its order. */
export const addScores: AlgebraFunctions<LinkGrammar, Scores> = {
  begin: (next, a, b) => [a.score + next[0], b.score + next[1]],
  skip: (next, a, b) => [a.score + next[0], b.score + next[1]],
  skipA: (next, a) => [a.score + next[0], next[1]],
  skipB: (next, b) => [next[0], b.score + next[1]],
  emit: (next, a, b, symbol) => [emitted(a, symbol) + next[0], emitted(b, symbol) + next[1]],
  branch: (left, right) => [left[0] + right[0], left[1] + right[1]],
  drop: (next, a, b) => [next[0] + penaltyOf(a), next[1] + penaltyOf(b)],
  end: () => [0, 0],
};

export const lower = (scores: Scores): number => Math.min(scores[0], scores[1]);

/** The last of the candidates whose lower score is the highest. */
export function maxMin(candidates: readonly Scores[]): Scores[] {
  let best = candidates[0];
  for (const scores of candidates) if (lower(scores) >= lower(best)) best = scores;
  return best ? [best] : [];
}

/** `share` of A's score plus the rest of B's. Unlike their minimum, this is an ordinary max-plus problem. */
export function blend(grammar: LinkGrammar, share: number): Weights<LinkGrammar, number> {
  const rest = 1 - share;
  return weights(grammar, maxPlus, {
    begin: (a, b) => share * a.score + rest * b.score,
    skip: (a, b) => share * a.score + rest * b.score,
    skipA: (a) => share * a.score,
    skipB: (b) => rest * b.score,
    emit: (a, b, symbol) => share * emitted(a, symbol) + rest * emitted(b, symbol),
    drop: (a, b) => share * penaltyOf(a) + rest * penaltyOf(b),
  });
}
