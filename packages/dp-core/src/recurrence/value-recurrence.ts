import { requireFunction } from "../arguments.ts";
import type { Problem } from "../problem.ts";
import type { Coordinates, Index, Space } from "../space.ts";
import { requireSpace } from "../space.ts";
import type { Definition, RecurrenceOptions, WithData } from "./definition.ts";
import { define } from "./definition.ts";

/** What a value recurrence is written with. The ranges are half-open: `from ≤ k < to`. */
export interface ValueTerms<V, I extends Index> {
  /** The value of another subproblem. */
  f(...index: I): V;
  /** The least `value(k)`, or `Infinity` if there is none. `choices` tells which `k` gave it. */
  min(from: number, to: number, value: (k: number) => number): number;
  /** The greatest `value(k)`, or `-Infinity` if there is none. `choices` tells which `k` gave it. */
  max(from: number, to: number, value: (k: number) => number): number;
  sum(from: number, to: number, value: (k: number) => number): number;
}

/** A problem whose value at each index is any function of the values at others. */
export interface ValueRecurrence<V, I extends Index> extends Problem<I, V>, Definition<I> {
  readonly kind: "values";
}

/**
 * Describes a problem as a recursive function, for what no semiring can say: games, decisions under chance, stopping
 * rules. `rule` must be pure, and must not change the values that it reads. They are typed as numbers unless you say
 * otherwise, as in `valueRecurrence<boolean>(…)`.
 * @example
 * valueRecurrence(intervals(n), ({ f }, i, j) => (i === j ? 0 : Math.max(cards[i] - f(i + 1, j), cards[j - 1] - f(i, j - 1))))
 */
export function valueRecurrence<V = number, I extends Index = number[], Data = undefined>(
  space: Space<I>,
  rule: (terms: ValueTerms<V, I> & WithData<Data>, ...index: Coordinates<I>) => V,
  options?: RecurrenceOptions<NoInfer<I>, NoInfer<ValueTerms<V, I>>, NoInfer<V>, Data>,
): ValueRecurrence<V, I> {
  requireSpace(space);
  requireFunction("The rule of a value recurrence", rule);
  return Object.freeze({ kind: "values", ...define(space, [rule], options) });
}
