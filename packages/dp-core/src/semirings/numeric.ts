import type { Arithmetic, Semiring } from "./semiring.ts";

/** The relative difference that counts as rounding: thousands of additions' worth, far below any real weight. */
const ROUNDING: number = 2 ** -40;

/** A loop whose weight is this close to one may be exactly one before rounding, so its sum cannot be trusted. */
const NEARLY_ONE = 2 ** -44;

/** Equal but for rounding in operands of size `scale`. Whole numbers are exact, so they get no allowance. */
export function nearlyEqual(a: number, b: number, scale: number = Math.abs(a)): boolean {
  if (a === b) return true;
  if (Number.isInteger(a) && Number.isInteger(b)) return false;
  const difference = Math.abs(a - b);
  return difference < Infinity && difference <= ROUNDING * scale;
}

const equals = (a: number, b: number): boolean => nearlyEqual(a, b);
const add = (a: number, b: number): number => a + b;
const multiply = (a: number, b: number): number => a * b;
const least = (a: number, b: number): number => Math.min(a, b);
const greatest = (a: number, b: number): number => Math.max(a, b);
const lowFirst = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0);
const highFirst = (a: number, b: number): number => lowFirst(b, a);
const geometricSum = (a: number): number | undefined => (Math.abs(a) < 1 - NEARLY_ONE ? 1 / (1 - a) : undefined);

function addLogs(a: number, b: number): number {
  const high = Math.max(a, b);
  return high === -Infinity ? high : high + Math.log1p(Math.exp(-Math.abs(a - b)));
}

const numbers = (members: Semiring<number>): Semiring<number> =>
  Object.freeze({ numeric: true, commutative: true, equals, ...members });

/** The least total cost. No solution is `Infinity`. */
export const minPlus: Semiring<number> = /* @__PURE__ */ numbers({
  name: "minPlus",
  zero: Infinity,
  one: 0,
  plus: least,
  times: add,
  compare: lowFirst,
  idempotent: true,
  star: (a) => (a >= 0 ? 0 : undefined),
});

/** The greatest total score. No solution is `-Infinity`. */
export const maxPlus: Semiring<number> = /* @__PURE__ */ numbers({
  name: "maxPlus",
  zero: -Infinity,
  one: 0,
  plus: greatest,
  times: add,
  compare: highFirst,
  idempotent: true,
  star: (a) => (a <= 0 ? 0 : undefined),
});

/** The probability of the most probable solution. For long inputs use `maxPlus` on logarithms. */
export const viterbi: Semiring<number> = /* @__PURE__ */ numbers({
  name: "viterbi",
  zero: 0,
  one: 1,
  plus: greatest,
  times: multiply,
  compare: highFirst,
  idempotent: true,
  star: (a) => (a <= 1 ? 1 : undefined),
});

/** The total probability, or any other weight that is not negative. For long inputs use `logProbability`. */
export const probability: Semiring<number> = /* @__PURE__ */ numbers({
  name: "probability",
  zero: 0,
  one: 1,
  plus: add,
  times: multiply,
  compare: highFirst,
  star: geometricSum,
  share: (part, whole) => part / whole,
});

/** The total probability, with weights and results as natural logarithms. No solution is `-Infinity`. */
export const logProbability: Semiring<number> = /* @__PURE__ */ numbers({
  name: "logProbability",
  zero: -Infinity,
  one: 0,
  plus: addLogs,
  times: add,
  // An error in a logarithm is relative already, so it does not shrink near 0.
  equals: (a, b) => nearlyEqual(a, b, Math.max(1, Math.abs(a))),
  compare: highFirst,
  star: (a) => (a < -NEARLY_ONE ? 0 - Math.log(-Math.expm1(a)) : undefined),
  share: (part, whole) => Math.exp(part - whole),
});

/** Sums of products of numbers of either sign. */
export const real: Semiring<number> = /* @__PURE__ */ numbers({
  name: "real",
  zero: 0,
  one: 1,
  plus: add,
  times: multiply,
  star: geometricSum,
});

/** Judged by the operations themselves, so a copy with a changed `plus` is never mistaken for the original. */
export function arithmeticOf(semiring: Semiring<unknown>): Arithmetic | undefined {
  const is = ({ zero, one, plus, times }: Semiring<number>): boolean =>
    semiring.plus === plus && semiring.times === times && semiring.zero === zero && semiring.one === one;
  if (semiring.label) return undefined;
  if (is(maxPlus)) return "max-plus";
  if (is(minPlus)) return "min-plus";
  if (is(logProbability)) return "log-sum";
  if (is(probability)) return "sum-product";
  return is(viterbi) ? "max-product" : undefined;
}

/** The least and greatest weight of an arithmetic. Beyond them, `zero` would stop absorbing or the order would turn. */
export function weightRange(semiring: Semiring<unknown>): readonly [number, number] {
  const arithmetic = arithmeticOf(semiring);
  if (arithmetic === undefined) return [-Infinity, Infinity];
  if (arithmetic === "min-plus") return [-Number.MAX_VALUE, Infinity];
  if (arithmetic === "max-plus" || arithmetic === "log-sum") return [-Infinity, Number.MAX_VALUE];
  return [semiring.compare ? 0 : -Number.MAX_VALUE, Number.MAX_VALUE];
}
