import type { Semiring } from "./semiring.ts";

/**
 * A semiring with the way into it from plain weights.
 * @example const top = kBest(minPlus, 3); solve(problem.over(top, top.lift))
 */
export interface LiftingSemiring<V, Weight extends readonly unknown[]> extends Semiring<V> {
  /** The value of one step with this weight. */
  lift(...weight: Weight): V;
}
