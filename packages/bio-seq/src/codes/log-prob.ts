import { SeqError } from "../error.ts";
import { type Phred, requireQuality } from "./phred.ts";

/**
 * A non-negative number held as its natural log; zero is `-Infinity`.
 * It is a plain number, so `<` and `===` compare two of them and a `Float64Array` stores them.
 */
export type LogProb = number;

const ZERO = -Infinity;

const refuse = (problem: string): never => {
  throw new SeqError("out-of-range", problem);
};

// Adding 0 turns -0 into 0.
const checked = (x: LogProb): LogProb => (x < Infinity ? x + 0 : refuse(`${x} is not the log of a finite number.`));
const phredScale = (x: LogProb): number => (-10 * checked(x)) / Math.LN10 + 0;

function divide(x: LogProb, y: LogProb): LogProb {
  return y === ZERO ? refuse(`Cannot divide exp(${x}) by zero.`) : checked(x - checked(y));
}

/** Arithmetic that never leaves the log domain. Every refusal is `out-of-range`. */
export const LogProb = /* @__PURE__ */ Object.freeze({
  zero: ZERO as LogProb,
  one: 0 as LogProb,
  fromNumber: (value: number): LogProb =>
    value >= 0 ? checked(Math.log(value)) : refuse(`${value} has no logarithm: it must be 0 or more.`),
  toNumber: (x: LogProb): number =>
    Math.exp(x) < Infinity ? Math.exp(x) : refuse(`exp(${x}) does not fit in a plain number.`),
  fromQuality: (quality: Phred): LogProb => (-requireQuality(quality) * Math.LN10) / 10 + 0,
  /** Rounded and capped at 255. A value above one is refused. */
  toQuality: (x: LogProb): Phred =>
    x <= 0 ? Math.min(255, Math.round(phredScale(x))) : refuse(`exp(${x}) is not a probability.`),
  /** On the Phred scale with one decimal: one half is `q3.0`. */
  format: (x: LogProb): string => `q${phredScale(x).toFixed(1)}`.replace("-0.0", "0.0"),
  /** For sorting, where `x - y` would give NaN for two zeros. */
  compare: (x: LogProb, y: LogProb): number => Number(checked(x) > checked(y)) - Number(x < y),
  multiply: (x: LogProb, y: LogProb): LogProb => checked(x + y),
  divide,
  reciprocal: (x: LogProb): LogProb => divide(0, x),
  power(x: LogProb, exponent: number): LogProb {
    if (checked(x) === ZERO && exponent < 0) refuse(`Zero to the power ${exponent} is a division by zero.`);
    return exponent === 0 ? 0 : checked(x * exponent);
  },
  add(x: LogProb, y: LogProb): LogProb {
    const larger = checked(Math.max(x, y));
    return larger === ZERO ? ZERO : larger + Math.log1p(Math.exp(Math.min(x, y) - larger));
  },
  subtract(x: LogProb, y: LogProb): LogProb {
    if (checked(x) < checked(y)) refuse(`exp(${x}) - exp(${y}) is negative.`);
    if (x === y) return ZERO;
    // Each form of log(1 - e^d) is accurate on its own side of one half (Mächler 2012).
    const d = y - x;
    return checked(x + (d > -Math.LN2 ? Math.log(-Math.expm1(d)) : Math.log1p(-Math.exp(d))));
  },
});
