// Ways to read the weight codes 0 to 3 in a semiring, each with its own arithmetic for the expected values.
import {
  boolean,
  counting,
  logProbability,
  maxPlus,
  minPlus,
  probability,
  real,
  type Semiring,
  viterbi,
} from "@subproblem/dp-core";
import fc from "fast-check";
import { expect } from "vitest";

export interface Reading<V = unknown> {
  semiring: Semiring<V>;
  weight(code: number): V;
  /** The value of one derivation. */
  product(codes: number[]): V;
  total(values: V[]): V;
  /** Sorts the best first, where there is an order. */
  order?(a: V, b: V): number;
  /** As a plain weight, where shares have a meaning. */
  mass?(value: V): number;
}

export const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const product = (values: number[]) => values.reduce((a, b) => a * b, 1);
const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const descending = (a, b) => ascending(b, a);
const word = (codes: number[]) => codes.map((code) => "abcd"[code]).join("");
const shortlex = (a, b) =>
  a === null || b === null ? Number(a === null) - Number(b === null) : a.length - b.length || ascending(a, b);

function reading<V>(
  semiring: Semiring<V>,
  of: (codes: number[]) => V,
  rest: Pick<Reading<V>, "total" | "order" | "mass">,
) {
  return { semiring, product: of, weight: (code: number) => of([code]), ...rest } as Reading<V>;
}

const shifted = (codes: number[]) => sum(codes.map((code) => code - 1));
const quarters = (codes: number[]) => product(codes.map((code) => (code + 1) / 4));
const least = { total: (values) => Math.min(...values), order: ascending };

/** Bags of words, which show any change in the order of factors. */
export const words: Semiring<string[]> = {
  name: "words",
  zero: [],
  one: [""],
  plus: (a, b) => [...a, ...b].sort(),
  times: (a, b) => a.flatMap((x) => b.map((y) => x + y)).sort(),
};

/** Picks, and does not commute. */
const firstWord: Semiring<string | null> = {
  name: "firstWord",
  zero: null,
  one: "",
  plus: (a, b) => (shortlex(a, b) <= 0 ? a : b),
  times: (a, b) => (a === null || b === null ? null : a + b),
  compare: shortlex,
  idempotent: true,
};

export const readings = {
  minPlus: reading(minPlus, shifted, least),
  distance: reading(minPlus, sum, least),
  maxPlus: reading(maxPlus, (codes) => shifted(codes) / 2, { total: (all) => Math.max(...all), order: descending }),
  viterbi: reading(viterbi, quarters, { total: (all) => Math.max(0, ...all), order: descending }),
  probability: reading(probability, quarters, { total: sum, order: descending, mass: (value) => value }),
  logProbability: reading(logProbability, (codes) => Math.log(quarters(codes)), {
    total: (all) => Math.log(sum(all.map(Math.exp))),
    order: descending,
    mass: Math.exp,
  }),
  real: reading(real, (codes) => product(codes.map((code) => [-0.5, 0.75, 1, -1.25][code])), { total: sum }),
  counting: reading(counting, (codes) => codes.reduce((all, code) => all * BigInt(code + 1), 1n), {
    total: (all) => all.reduce((a, b) => a + b, 0n),
    mass: Number,
  }),
  boolean: reading(boolean, () => true, { total: (all) => all.includes(true), order: descending }),
  words: reading(words, (codes) => [word(codes)], { total: (all) => all.flat().sort() }),
  firstWord: reading(firstWord, word, { total: (all) => all.toSorted(shortlex)[0] ?? null, order: shortlex }),
} satisfies Record<string, Reading>;

export const readingName = fc.constantFrom(...(Object.keys(readings) as (keyof typeof readings)[]));

/** Sums are taken in another order than the solvers take them, so numbers may differ by a few hundred roundings. */
export function expectSame(actual: unknown, expected: unknown, tolerance = 1e-11): void {
  if (typeof expected !== "number" || !Number.isFinite(expected)) expect(actual).toEqual(expected);
  else if (
    !(typeof actual === "number" && Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected)))
  ) {
    expect(actual).toBe(expected);
  }
}
