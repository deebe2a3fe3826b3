import { requireArgument } from "../arguments.ts";
import { sameValue } from "../values/by-value.ts";

/**
 * How alternatives (`plus`) and parts (`times`) combine. The first four members are enough; the others declare what
 * else holds, and a solver or query that needs one refuses a semiring without it. No member may change its arguments
 * or rely on `this`.
 * @example const longest: Semiring<number> = { zero: -Infinity, one: 0, plus: Math.max, times: (a, b) => a + b };
 */
export interface Semiring<V> {
  /** The value of no solution: neutral for `plus`, absorbing for `times`. */
  readonly zero: V;
  /** The value of the empty solution: neutral for `times`. */
  readonly one: V;
  plus(a: V, b: V): V;
  /** Need not commute: solvers keep the order of factors. */
  times(a: V, b: V): V;

  /** Shown in messages. */
  readonly name?: string;
  /** Whether two values tie. The default compares by value; the built-in semirings forgive rounding. */
  equals?(a: V, b: V): boolean;
  /** Negative when `a` is better than `b`. Nothing is worse than `zero`, and `times` keeps the order. */
  compare?(a: V, b: V): number;
  /** `times(a, b)` equals `times(b, a)`. */
  readonly commutative?: boolean;
  /** `plus(a, a)` equals `a`. Together with `compare`, `plus` gives the better of its arguments. */
  readonly idempotent?: boolean;
  /** The endless sum `one + a + a·a + …`, or `undefined` where it diverges. */
  star?(a: V): V | undefined;
  /** The fraction of the sum `whole` that `part` makes up. Sampling and posterior probabilities need it. */
  share?(part: V, whole: V): number;
  /** Records a label in a value, for semirings that carry derivations. Others ignore labels. */
  label?(label: unknown, value: V): V;
  /** Values are numbers other than NaN, so they can live in a `Float64Array`. */
  readonly numeric?: boolean;
  /** @internal Where a value can be written in several ways, as a residue can: the one way that results are given in. */
  normalised?(value: V): V;
}

export function requireSemiring(semiring: Semiring<unknown>): void {
  const complete =
    typeof semiring?.plus === "function" &&
    typeof semiring.times === "function" &&
    "zero" in semiring &&
    "one" in semiring;
  requireArgument(complete, "A semiring", "an object with zero, one, plus and times", semiring);
}

export const nameOf = (semiring: Semiring<unknown>): string => semiring.name ?? "this semiring";

/** Exact, whatever `equals` forgives: a tiny value is still a solution. */
export const isZero = <V>(semiring: Semiring<V>, value: V): boolean =>
  value === semiring.zero || (typeof value !== "number" && areEqual(semiring, value, semiring.zero));

export const areEqual = <V>(semiring: Semiring<V>, a: V, b: V): boolean => (semiring.equals ?? sameValue)(a, b);

/** Whether `plus` always picks one of its arguments, the better by `compare`. */
export const isSelective = (semiring: Semiring<unknown>): boolean =>
  semiring.idempotent === true && semiring.compare !== undefined;
