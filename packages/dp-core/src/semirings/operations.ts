// The operations that the numeric semirings are made of.
import type { Operation } from "./arithmetic.ts";

/** The last arm is NaN, which keeps a missing operand from passing for a poor one. */
const pickSource = (sign: "<" | ">", a: string, b: string): string =>
  `(${a} ${sign} ${b} ? ${a} : ${b} ${sign}= ${a} ? ${b} : ${a} - ${b})`;

const greatest = (a: number, b: number): number => Math.max(a, b);

export const ADD: Operation = {
  apply: (a, b) => a + b,
  source: (a, b) => `(${a} + ${b})`,
  simd: "f64x2.add",
  leastFactor: (product, weight) => product - weight,
};

export const MULTIPLY: Operation = {
  apply: (a, b) => a * b,
  source: (a, b) => `(${a} * ${b})`,
  simd: "f64x2.mul",
  leastFactor: (product, weight) => product / weight,
};

export const MIN: Operation = {
  apply: (a, b) => Math.min(a, b),
  source: (a, b) => pickSource("<", a, b),
  simd: "f64x2.pmin",
  leastFactor: (product, weight) => (weight < product ? Infinity : product),
};

export const MAX: Operation = { apply: greatest, source: (a, b) => pickSource(">", a, b), simd: "f64x2.pmax" };

/** Slower in vectors than `MAX`, but it lets through the NaN that comes of an overflow times zero. */
export const MAX_KEEPING_NAN: Operation = {
  apply: greatest,
  source: (a, b) => pickSource(">", a, b),
  simd: "f64x2.max",
};

/** The sum of two numbers that are held as natural logarithms. */
export const LOG_ADD: Operation = {
  apply(a: number, b: number): number {
    const high = Math.max(a, b);
    return high === -Infinity ? high : high + Math.log1p(Math.exp(-Math.abs(a - b)));
  },
  simd: "log-add",
};
