import fc from "fast-check";
import { counting, maxPlus, minPlus, probability, real, type Semiring } from "subproblem";
import { checkSemiring } from "subproblem/testing";
import { expect, test } from "vitest";
import { declaredLaws, numericLaw } from "../src/testing/declared-laws.ts";
import { requiredLaws } from "../src/testing/semiring-laws.ts";

const add = (a: number, b: number) => a + b;
const multiply = (a: number, b: number) => a * b;
const sums: Semiring<number> = { zero: 0, one: 1, plus: add, times: multiply };
const costs: Semiring<number> = { zero: Infinity, one: 0, plus: Math.min, times: add };
const small = fc.nat(9);
const signed = fc.integer({ min: -5, max: 5 });
const lowFirst = (a: number, b: number) => Number(a > b) - Number(a < b);

/** An operation that is right on zero and one, whatever it does to the rest. */
const timesWith = (rest: (a: number, b: number) => number) => (a: number, b: number) =>
  a <= 1 || b <= 1 ? a * b : rest(a, b);

const words: Semiring<Set<string>> = {
  zero: new Set(),
  one: new Set([""]),
  plus: (a, b) => new Set([...a, ...b]),
  times: (a, b) => new Set([...a].flatMap((x) => [...b].map((y) => x + y))),
};
const letters = [new Set("a"), new Set("b")];

/** Functions on {0, 1, 2} that keep 0, under composition: they distribute from one side only. */
const composed = (times: (f: number[], g: number[]) => number[]): Semiring<number[]> => ({
  zero: [0, 0, 0],
  one: [0, 1, 2],
  plus: (f, g) => f.map((x, k) => Math.max(x, g[k])),
  times,
});
const maps = fc.tuple(fc.constant(0), fc.nat(2), fc.nat(2));

const broken: [law: string, semiring: object, values: unknown][] = [
  ["numeric values are numbers other than NaN", { ...counting, numeric: true }, [2n]],
  [
    "plus and times leave their arguments unchanged",
    { ...words, plus: (a: Set<string>, b: Set<string>) => [...b].reduce((all, x) => all.add(x), a) },
    letters,
  ],
  ["zero is neutral for plus", { ...maxPlus, zero: 0 }, signed],
  ["one is neutral for times", { ...costs, one: 1 }, small],
  ["zero absorbs times", { ...costs, zero: 1e9, plus: (a: number, b: number) => Math.min(a, b) }, [0.5]],
  ["plus is commutative", { ...sums, plus: (a: number, b: number) => a || b }, small],
  ["plus is associative", { ...sums, plus: (a: number, b: number) => Math.abs(a - b) }, small],
  ["times is associative", { ...sums, times: timesWith((a, b) => a * b + 1) }, small],
  ["times distributes from the left", composed((f, g) => g.map((x) => f[x])), maps],
  ["times distributes from the right", composed((f, g) => f.map((x) => g[x])), maps],
  ["equals is reflexive and symmetric", { ...sums, equals: (a: number, b: number) => a <= b }, small],
  ["equals tells zero from one", { ...sums, equals: () => true }, small],
  ["equal values give equal results", { ...sums, equals: (a: number, b: number) => Math.abs(a) === Math.abs(b) }, [-1]],
  ["times is commutative", { ...words, commutative: true }, letters],
  ["plus is idempotent", { ...sums, idempotent: true }, small],
  ["shares add up to one", { ...counting, share: (a: bigint, b: bigint) => Number(a / b) }, [2n]],
  ["times keeps shares", { ...sums, share: (a: number, b: number) => (b > 4 ? 0.5 : a / b) }, small],
  ["a label is a factor", { ...words, label: (x: string, a: Set<string>) => words.times(a, new Set([x])) }, letters],
  ["compare is antisymmetric", { ...costs, compare: (a: number, b: number) => a - b }, small],
  ["compare is transitive", { ...sums, compare: (a: number, b: number) => (Math.abs(a - b) > 2 ? b - a : 0) }, small],
  ["nothing is worse than zero", { ...minPlus, compare: maxPlus.compare }, small],
  ["times keeps the order", { ...costs, compare: (a: number, b: number) => lowFirst(a * a, b * b) }, signed],
  ["plus picks the better", { ...words, idempotent: true, compare: () => 0 }, letters],
  ["star unfolds", { ...minPlus, star: () => 0 }, signed],
  ["star is the limit of the sum", { ...real, star: (a: number) => (a === 1 ? undefined : 1 / (1 - a)) }, small],
  ["star is the limit of the sum", { ...costs, star: (a: number) => (a === 0 ? -7 : 0) }, small],
  ["star is the limit of the sum", { ...sums, star: () => undefined }, small],
];

test.each(broken)("catches a semiring that breaks: %s", (law, semiring, values) => {
  expect(() => checkSemiring(semiring as Semiring<unknown>, values as unknown[])).toThrow(
    expect.objectContaining({ name: "CheckError", code: "law-broken", law }),
  );
});

test("there is a broken semiring above for every law", () => {
  const laws = [numericLaw, ...requiredLaws, ...declaredLaws()].map(({ name }) => name);
  expect(new Set(broken.map(([law]) => law))).toEqual(new Set(laws));
});

test("passes the semirings that those were made from", () => {
  checkSemiring(sums, signed);
  checkSemiring(costs, signed);
  checkSemiring({ ...words, idempotent: true }, letters);
});

test("shrinks the counterexample, shows both sides and says how to replay", () => {
  const check = () => checkSemiring({ ...maxPlus, zero: 0 }, fc.integer(), { seed: 5 });
  expect(check).toThrow(expect.objectContaining({ counterexample: [-1] }));
  expect(check).toThrow("Counterexample: a = -1\n  a + 0 is 0, but a is -1.\n  Replay with { seed: 5 }.");
});

test("forgives rounding, at any depth and where sums cancel, but only within the tolerance", () => {
  const tenths = signed.map((n) => n / 10);
  const boxed: Semiring<{ x: number[] }> = {
    zero: { x: [0] },
    one: { x: [1] },
    plus: (a, b) => ({ x: [a.x[0] + b.x[0]] }),
    times: (a, b) => ({ x: [a.x[0] * b.x[0]] }),
  };
  checkSemiring(
    boxed,
    tenths.map((x) => ({ x: [x] })),
  );
  checkSemiring(probability, fc.double({ min: 0, max: 1, noNaN: true }));
  expect(() => checkSemiring(sums, tenths, { tolerance: 0 })).toThrow("plus is associative");
  const single = { ...sums, plus: (a: number, b: number) => Math.fround(a + b) };
  expect(() => checkSemiring(single, tenths)).toThrow("breaks the law");
  checkSemiring(single, tenths, { tolerance: 1e-5 });
});

test("reports a member that throws, as one that relies on this does", () => {
  const method = {
    ...sums,
    plus(this: { zero: number }, a: number, b: number) {
      return this.zero + a + b;
    },
  };
  expect(() => checkSemiring(method, small)).toThrow(expect.objectContaining({ cause: expect.any(TypeError) }));
});

test("refuses bad arguments", () => {
  const badArgument = expect.objectContaining({ code: "bad-argument" });
  expect(() => checkSemiring(sums, [])).toThrow(badArgument);
  expect(() => checkSemiring(sums, small, { tolerance: -1 })).toThrow(badArgument);
  expect(() => checkSemiring(sums, small, { numRuns: 0 })).toThrow(badArgument);
});
