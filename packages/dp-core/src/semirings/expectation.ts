// The expectation semiring of Eisner 2002, and entropy after Li and Eisner 2009. Their pair (p, p·x) is held as
// (ln p, x), so that a long input cannot underflow and the answer needs no last division.
import { SubproblemError } from "../errors.ts";
import { show } from "../values/show.ts";
import type { LiftingSemiring } from "./lifting.ts";
import { logProbability, nearlyEqual } from "./numeric.ts";
import type { Semiring } from "./semiring.ts";

/** A value of `expectation`. */
export interface Expectation {
  /** The natural logarithm of the solutions' total weight. */
  readonly logWeight: number;
  /** The mean over solutions, by weight, of the sum of their steps' amounts. 0 when there is no solution. */
  readonly mean: number;
}

/** A value of `entropy`. */
export interface Entropy {
  /** The natural logarithm of the solutions' total weight. */
  readonly logWeight: number;
  /** In nats, of drawing a solution in proportion to its weight. 0 when there is no solution. */
  readonly entropy: number;
}

interface Moment<V> {
  readonly name: string;
  make(logWeight: number, amount: number): V;
  amountOf(value: V): number;
  /** What it adds to the amount to take an alternative whose share has this logarithm. */
  costOf(logShare: number): number;
}

function firstMoment<V extends { readonly logWeight: number }, Weight extends [number, number?]>({
  name,
  make,
  amountOf,
  costOf,
}: Moment<V>): LiftingSemiring<V, Weight> {
  const zero = make(-Infinity, 0);
  const logs = logProbability as Required<Semiring<number>>;

  function of(logWeight: number, amount: number): V {
    if (logWeight === -Infinity) return zero;
    if (logWeight < Infinity && Number.isFinite(amount)) return make(logWeight, amount);
    const message = `${name} cannot hold ${show(make(logWeight, amount))}. Make each step with ${name}.lift, from finite numbers and a weight that is not negative.`;
    throw new SubproblemError("bad-value", message);
  }

  function plus(a: V, b: V): V {
    if (a.logWeight === -Infinity) return b;
    if (b.logWeight === -Infinity) return a;
    // From the difference alone, the shares sum to 1 however large the logarithms are.
    const gap = a.logWeight - b.logWeight;
    const part = (value: V, logShare: number): number => Math.exp(logShare) * (amountOf(value) + costOf(logShare));
    return of(logs.plus(a.logWeight, b.logWeight), part(a, -logs.plus(0, -gap)) + part(b, -logs.plus(0, gap)));
  }

  /** The number of turns is geometric, with mean p / (1 - p). */
  function star(a: V): V | undefined {
    if (a.logWeight === -Infinity) return make(0, 0);
    const total = logs.star(a.logWeight);
    if (total === undefined) return undefined;
    return of(total, Math.exp(a.logWeight + total) * (amountOf(a) + costOf(a.logWeight)) + costOf(-total));
  }

  return Object.freeze<LiftingSemiring<V, Weight>>({
    name,
    zero,
    one: make(0, 0),
    plus,
    times: (a, b) => of(a.logWeight + b.logWeight, amountOf(a) + amountOf(b)),
    equals: (a, b) =>
      logs.equals(a.logWeight, b.logWeight) && (a.logWeight === -Infinity || nearlyEqual(amountOf(a), amountOf(b))),
    compare: (a, b) => logs.compare(a.logWeight, b.logWeight),
    commutative: true,
    star,
    share: (part, whole) => logs.share(part.logWeight, whole.logWeight),
    lift: (...[weight, amount = 0]) => of(Math.log(weight), amount),
  });
}

/**
 * The expected sum of an amount that each step carries, when solutions are drawn in proportion to their weight.
 * @example constant(expectation.lift(1 / 6, pips))
 */
export const expectation: LiftingSemiring<Expectation, [weight: number, amount?: number]> = /* @__PURE__ */ firstMoment(
  {
    name: "expectation",
    make: (logWeight, mean) => ({ logWeight, mean }),
    amountOf: ({ mean }) => mean,
    costOf: () => 0,
  },
);

/**
 * The entropy of drawing a solution in proportion to its weight. The weights need not sum to 1.
 * @example solve(hmm.over(entropy, entropy.lift)).value.entropy
 */
export const entropy: LiftingSemiring<Entropy, [weight: number]> = /* @__PURE__ */ firstMoment({
  name: "entropy",
  make: (logWeight, entropy) => ({ logWeight, entropy }),
  amountOf: ({ entropy }) => entropy,
  costOf: (logShare) => -logShare,
});
