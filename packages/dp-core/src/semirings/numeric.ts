// The built-in semirings of doubles. Each is its arithmetic, and then the members that only plain solvers use.

import { numericSemiring } from "./arithmetic.ts";
import { ADD, LOG_ADD, MAX, MAX_KEEPING_NAN, MIN, MULTIPLY } from "./operations.ts";
import type { Semiring } from "./semiring.ts";
import { areEqual } from "./semiring.ts";

/** The relative difference that counts as rounding: thousands of additions' worth, far below any real weight. */
const ROUNDING: number = 2 ** -40;

/** A loop whose weight is this close to one may be exactly one before rounding, so its sum cannot be trusted. */
const NEARLY_ONE = 2 ** -44;

/** Equal but for rounding in operands of size `scale`. Whole numbers are exact, so they get no allowance. */
export function nearlyEqual(a: number, b: number, scale: number = Math.abs(a), rounding = ROUNDING): boolean {
  if (a === b) return true;
  if (Number.isInteger(a) && Number.isInteger(b)) return false;
  const difference = Math.abs(a - b);
  return difference < Infinity && difference <= rounding * scale;
}

/** The greatest finite double. */
const HUGE = 1.7976931348623157e308;

const equals = (a: number, b: number): boolean => nearlyEqual(a, b);
const lowFirst = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0);
const highFirst = (a: number, b: number): number => lowFirst(b, a);
const geometricSum = (a: number): number | undefined => (Math.abs(a) < 1 - NEARLY_ONE ? 1 / (1 - a) : undefined);

/** The greatest total score. No solution is `-Infinity`. */
export const maxPlus: Semiring<number> = /* @__PURE__ */ numericSemiring(
  {
    name: "maxPlus",
    zero: -Infinity,
    one: 0,
    plus: MAX,
    times: ADD,
    range: [-Infinity, HUGE],
    cancellative: true,
    additive: true,
    integerLanes: true,
  },
  { equals, compare: highFirst, idempotent: true, star: (a) => (a <= 0 ? 0 : undefined) },
);

/** The least total cost. No solution is `Infinity`. */
export const minPlus: Semiring<number> = /* @__PURE__ */ numericSemiring(
  {
    name: "minPlus",
    zero: Infinity,
    one: 0,
    plus: MIN,
    times: ADD,
    range: [-HUGE, Infinity],
    cancellative: true,
    additive: true,
    negated: maxPlus,
  },
  { equals, compare: lowFirst, idempotent: true, star: (a) => (a >= 0 ? 0 : undefined) },
);

/** The widest solution, where a solution is as wide as its narrowest step. No solution is `-Infinity`. */
export const bottleneck: Semiring<number> = /* @__PURE__ */ numericSemiring(
  {
    name: "bottleneck",
    zero: -Infinity,
    one: Infinity,
    plus: MAX,
    times: MIN,
    range: [-Infinity, Infinity],
    cancellative: false,
    additive: false,
  },
  { compare: highFirst, idempotent: true, star: () => Infinity },
);

/** The solution whose worst step costs least: the twin of `bottleneck`. No solution is `Infinity`. */
export const minMax: Semiring<number> = /* @__PURE__ */ numericSemiring(
  {
    name: "minMax",
    zero: Infinity,
    one: -Infinity,
    plus: MIN,
    times: MAX,
    range: [-Infinity, Infinity],
    cancellative: false,
    additive: false,
    negated: bottleneck,
  },
  { compare: lowFirst, idempotent: true, star: () => -Infinity },
);

/** The total probability, with weights and results as natural logarithms. No solution is `-Infinity`. */
export const logProbability: Semiring<number> = /* @__PURE__ */ numericSemiring(
  {
    name: "logProbability",
    zero: -Infinity,
    one: 0,
    plus: LOG_ADD,
    times: ADD,
    range: [-Infinity, HUGE],
    cancellative: true,
    additive: true,
    maximising: maxPlus,
  },
  {
    // An error in a logarithm is relative already, so it does not shrink near 0.
    equals: (a, b) => nearlyEqual(a, b, Math.max(1, Math.abs(a))),
    compare: highFirst,
    star: (a) => (a < -NEARLY_ONE ? 0 - Math.log(-Math.expm1(a)) : undefined),
    share: (part, whole) => Math.exp(part - whole),
  },
);

/** The probability of the most probable solution. For long inputs use `maxPlus` on logarithms. */
export const viterbi: Semiring<number> = /* @__PURE__ */ numericSemiring(
  {
    name: "viterbi",
    zero: 0,
    one: 1,
    plus: MAX_KEEPING_NAN,
    times: MULTIPLY,
    range: [0, HUGE],
    cancellative: true,
    additive: false,
    logarithmic: maxPlus,
  },
  { equals, compare: highFirst, idempotent: true, star: (a) => (a <= 1 ? 1 : undefined) },
);

/** The total probability, or any other weight that is not negative. For long inputs use `logProbability`. */
export const probability: Semiring<number> = /* @__PURE__ */ numericSemiring(
  {
    name: "probability",
    zero: 0,
    one: 1,
    plus: ADD,
    times: MULTIPLY,
    range: [0, HUGE],
    cancellative: true,
    additive: false,
    maximising: viterbi,
    logarithmic: logProbability,
  },
  { equals, compare: highFirst, star: geometricSum, share: (part, whole) => part / whole },
);

/** Sums of products of numbers of either sign. */
export const real: Semiring<number> = /* @__PURE__ */ numericSemiring(
  {
    name: "real",
    zero: 0,
    one: 1,
    plus: ADD,
    times: MULTIPLY,
    range: [-HUGE, HUGE],
    cancellative: true,
    additive: false,
  },
  { equals, star: geometricSum },
);

/**
 * What counts as a tie between the alternatives of one subproblem: 16 to 32 units in the last place. It is granted anew
 * at each step of a derivation, so it must be of the size of the rounding that each step makes anyway.
 */
const TIE: number = 2 ** -48;

/** Whether two alternatives are equally good. `operand` is a number that went into them, whose rounding they keep. */
export function isTie<V>(semiring: Semiring<V>, a: V, b: V, operand = 0): boolean {
  if (semiring.equals !== equals || !semiring.idempotent) return areEqual(semiring, a, b);
  return nearlyEqual(a as number, b as number, Math.max(Math.abs(a as number), Math.abs(operand)), TIE);
}
