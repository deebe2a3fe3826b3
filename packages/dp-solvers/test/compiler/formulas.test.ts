// Weights over alphabets too large to tabulate, against loops that call them.
import {
  empty,
  grammar,
  literal,
  logProbability,
  maxPlus,
  minPlus,
  none,
  position,
  rule,
  tapes,
  token,
  weights,
} from "@subproblem/dp-core";
import { best, explain, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectFailure } from "../helpers/failure.ts";
import { text } from "../helpers/random-source.ts";
import { runs } from "../helpers/solvers.ts";
import { expectBatchLike, expectSame, loops } from "./cases.ts";

const any = token();
const [both, first, second] = [tapes(any, any), tapes(any, none), tapes(none, any)];
const functionOf = (source: string) => new Function("outer", `return ${source}`)({ cost: 3 });

function editsOf({ flipped = false, swaps = undefined, filter = undefined } = {}) {
  const step = (name, ...symbols) => (flipped ? rule(name, ...symbols, "A") : rule(name, "A", ...symbols));
  const pair = filter ? step("pair", both).where(filter) : step("pair", both);
  const more = swaps ? [step("gap", both, both).where(swaps)] : [];
  return grammar("A", { A: [pair, step("gap", first), step("gap", second), ...more, rule("nil", empty)] });
}

const costOf = (pair, options = {}, semiring = minPlus) =>
  weights(editsOf(options), semiring, { pair, gap: () => (semiring === minPlus ? 2 : -2) });
/** All different. Lists of different seeds have most of them in common. */
const tokensOf = (length: number, seed: number, make: (k: number) => unknown) =>
  Array.from({ length }, (_, k) => make((k * k + seed) % 11 > 8 ? k + 5000 * (seed + 1) : k + (seed % 2)));
const wordAt = (k: number) => `${k % 3 ? "w" : "W"}${k >> 1}`;
const floatAt = (k: number) => Math.sin(k) * 3;

const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const testOfWords = oneOf(
  "x === y",
  "x !== y",
  "x.toLowerCase() === y.toLowerCase()",
  "x.length === y.length && y[1] !== x[1]",
  "x[0] === 'W' || x === y",
);
const leaf = oneOf("0", "1", "-2", "0.5", "7");
const ofWords = fc.oneof(
  text`${testOfWords} ? ${leaf} : ${leaf}`,
  text`${testOfWords} ? ${leaf} : ${testOfWords} ? ${leaf} : ${leaf}`,
  text`Number(${testOfWords})`,
  text`${testOfWords} ? x.length : Math.abs(x.length - 2 * y.length)`,
  oneOf("x === y ? 0 : outer.cost", "x === y ? -outer.cost : 1"),
);
const { number } = fc.letrec((tie) => ({
  number: fc.oneof(
    { maxDepth: 2 },
    oneOf("x", "y", "1.5", "Math.exp(x)", "(x - y)"),
    text`(${tie("number")} ${oneOf("+", "-", "*")} ${tie("number")})`,
    text`Math.${oneOf("min", "max")}(${tie("number")}, ${tie("number")})`,
    text`${oneOf("-", "Math.abs")}(${tie("number")})`,
    text`Math.sqrt((${tie("number")}) ** 2 + 1) / 4`,
    text`(${tie("number")} ${oneOf("<", ">=", "===")} y ? ${tie("number")} : 2)`,
  ),
}));
const cases = fc.oneof(
  fc.record({ source: ofWords, make: fc.constant(wordAt), filter: fc.option(testOfWords, { nil: undefined }) }),
  fc.record({
    source: text`${number} + (x - y)`,
    make: fc.constant(floatAt),
    filter: fc.option(oneOf("Math.abs(x - y) < 2"), { nil: undefined }),
  }),
);
const isSwap = (a1, b1, a2, b2) => a1 === b2 && a2 === b1;

describe("a weight that is translated", () => {
  test("gives what the function does", () => {
    const semirings = fc.constantFrom(minPlus, maxPlus, logProbability);
    fc.assert(
      fc.property(
        cases,
        semirings,
        fc.boolean(),
        fc.boolean(),
        fc.nat(9),
        ({ source, make, filter }, semiring, flipped, swaps, seed) => {
          const pair = functionOf(`(x, y) => ${source}`);
          const options = {
            flipped,
            swaps: swaps ? isSwap : undefined,
            filter: filter && functionOf(`(x, y) => ${filter}`),
          };
          // Too many kinds of token for any table.
          const inputs = [tokensOf(1100 + seed, seed, make), tokensOf(1060, seed + 1, make)];
          const problem = costOf(pair, options, semiring).on(...inputs);
          const ours = solve(problem);
          expect(ours.explanation.path, ours.explanation.reason).toBe("simd");
          const plain = solve(problem, { solver: loops });
          expectSame(ours.value, plain.value, { semiring, exact: false });
          if (semiring.idempotent)
            expectSame(best(ours).evaluate(problem.algebra), plain.value, { semiring, exact: false });
        },
      ),
      { ...runs(24), endOnFailure: true },
    );
  });

  test("serves a batch", () => {
    const options = fc.record({ flipped: fc.boolean(), swaps: fc.constantFrom(isSwap, undefined) });
    fc.assert(
      fc.property(cases, options, fc.boolean(), ({ source, make }, own, isShared) => {
        const cost = costOf(functionOf(`(x, y) => ${source}`), own);
        const query = tokensOf(9, 0, make);
        const problems = Array.from({ length: 120 }, (_, k) => {
          // A few long inputs leave room for refills in the other lanes.
          const [a, b] = [k % 13, k % 40 === 0 ? 100 : (k * 5) % 11].map((length, side) =>
            tokensOf(length, k + side, (place) => make(place + 9 * k)),
          );
          return cost.on(isShared ? query : a, b);
        });
        const expected = problems.map((problem) => solve(problem, { solver: loops }).value);
        expect(expectBatchLike(problems, expected, { semiring: minPlus })).toBeGreaterThan(100);
      }),
      { ...runs(25), endOnFailure: true },
    );
  });

  const words = [0, 1].map((seed) => tokensOf(1200, seed, wordAt));
  const expectLikeLoops = (problem, lanes) => {
    const ours = solve(problem);
    expect([ours.value, ours.explanation.lanes]).toEqual([solve(problem, { solver: loops }).value, lanes]);
  };

  test("takes literals, positions, NaN, -0 and objects as the function does", () => {
    const placed = grammar("A", {
      A: [
        rule("pair", "A", tapes(position, position), both),
        rule("free", "A", tapes(literal("w2"), any), both).where((_, y, x2, y2) => x2 !== y2 || y === x2),
        rule("gap", "A", first),
        rule("gap", "A", second),
        rule("nil", empty),
      ],
    });
    const pair = (i, j, x, y) => (x === y ? 0 : Math.abs(i - j) + 1);
    expectLikeLoops(weights(placed, minPlus, { pair, gap: () => 2 }).on(...words), "f64x2");
    const objects = Array.from({ length: 1100 }, () => ({}));
    const odd = [
      [NaN, 0, ...objects, {}],
      [NaN, -0, ...objects, {}],
    ];
    expectLikeLoops(costOf((x, y) => (x === y ? 0 : 1)).on(...odd), "i16x8");
  });

  test("tells apart more words than 16 bits can", () => {
    const many = Array.from({ length: 70_000 }, (_, k) => k);
    const shifted = many.map((k) => (k < 100 ? k + 65_536 : k >= 65_536 && k < 65_636 ? k - 65_536 : k));
    const ours = solve(costOf((x, y) => (x === y ? 0 : 1)).on(many, shifted));
    expect([ours.value, ours.explanation.lanes]).toEqual([200, "f32x4"]);
  });

  test.each([
    [(x, y) => x.localeCompare(y) ** 2, "a lookup, a call or a loop"],
    [(x, y) => (wordAt(x) === wordAt(y) ? 0 : 1), "from outside"],
    [(x, y) => x.length / (x.length - y.length + 0.5), "divide by 0"],
  ])("says what stands in the way of %s", (pair, reason) => {
    expect(explain(costOf(pair).on(...words))).toMatchObject({
      path: "javascript",
      reason: expect.stringContaining(reason),
    });
  });

  test("is not trusted if the function disagrees, and hides no error", () => {
    const misleading = new Function("Math", "return (x, y) => Math.abs(x.length - y.length)")({ abs: () => 1 });
    expect(explain(costOf(misleading).on(...words)).reason).toContain("disagreed");
    expectFailure(() => solve(costOf((x, y) => (x === y ? 0 : NaN)).on(...words)), "bad-value");
  });
});

test("a choice of constants stays in vectors under `over`, and a computed weight says why it does not", () => {
  const words = [0, 1].map((seed) => tokensOf(1300, seed, wordAt));
  const choice = costOf((x, y) => (x === y ? 0 : 3)).over(maxPlus, (cost) => 1 - cost * cost);
  const solution = solve(choice.on(...words));
  expect(solution.explanation.path).toBe("simd");
  expect(solution.value).toBe(solve(choice.on(...words), { solver: loops }).value);

  const computed = costOf((x, y) => Math.abs(x - y)).over(maxPlus, (cost) => -cost);
  const { path, reason } = explain(computed.on(...[0, 1].map((seed) => tokensOf(1300, seed, floatAt))));
  expect([path, reason]).toEqual(["javascript", expect.stringMatching(/`over` converts a number/)]);
});

test.each([
  ["on one token", "(x, y) => { outer(x); return x === y ? 0 : 1; }"],
  ["on both", "(x, y) => { outer(x, y); return x === y ? 0 : 1; }"],
  ["under a test of both", "(x, y) => { if (x === 'w77' && y === 'w79') outer(x); return x === y ? 0 : 1; }"],
  ["in a read that is not used", "(x, y) => { const z = x === 'w77' ? x.a.b : 0; return x === y ? 0 : 1; }"],
  ["in a method", "(x, y) => { x.repeat(x === 'w77' ? -1 : 1); return x === y ? 0 : 1; }"],
])("a weight that throws %s does so on large alphabets too", (_, source) => {
  const pair = new Function("outer", `return ${source}`)((x) => {
    if (x === "w77") throw new RangeError("bad token");
  });
  const words = Array.from({ length: 400 }, (_, k) => `w${k}`);
  expect(() => solve(costOf(pair).on(words, words.slice(3)))).toThrow(/bad token|reading 'b'|Invalid count/);
});
