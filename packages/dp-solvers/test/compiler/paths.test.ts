import {
  algebra,
  bottleneck,
  char,
  countAlgebra,
  counting,
  data,
  empty,
  grammar,
  grid,
  indexedGrammar,
  keyed,
  literal,
  logProbability,
  maxPlus,
  minPlus,
  none,
  param,
  position,
  probability,
  product,
  recurrence,
  region,
  rule,
  sub,
  tapes,
  viterbi,
  weights,
} from "@subproblem/dp-core";
import { best, bottomUp, explain, marginals, memoizing, outside, solve, solveAll } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { sourceOf } from "../../src/compiler/javascript/source.ts";
import { normalFormOf } from "../../src/systems/grammar/normal-form.ts";
import { expectBatchLike, expectSame, longText, loops, readings, solveBy, vectors } from "./cases.ts";

const steps = (head) => [
  rule("pair", head, tapes(char, char)),
  rule("gap", head, tapes(char, none)),
  rule("gap", head, tapes(none, char)),
];
const nw = grammar("A", { A: [...steps("A"), rule("nil", empty)] });
const anywhere = tapes(region(), region());
const sw = grammar("S", { S: [rule("end", "A", anywhere)], A: [...steps("A"), rule("start", anywhere)] });
const scored = (made, match, gap, semiring = maxPlus) =>
  weights(made, semiring, { pair: (a, b) => (a === b ? match : gap), gap: () => gap });
const [a, b] = [longText(300, 1), longText(280, 2)];
const chain = grammar("S", { S: [rule("more", "S", char), rule("nil", empty)] });
const brackets = grammar("S", { S: [rule("skip", "S", char), rule("pair", "S", char, "S", char), rule("nil", empty)] });

describe("explain", () => {
  test.each([
    ["small whole weights", scored(nw, 2, -3).on(a, b), "simd", "i16x8"],
    ["halves", scored(nw, 2, -0.5).on(a, b), "simd", "i16x8"],
    ["large whole weights", scored(nw, 2000, -3000).on(a, b), "simd", "f32x4"],
    ["tenths", scored(nw, 2, -0.3).on(a, b), "simd", "f64x2"],
    ["a free start and end", scored(sw, 2, -3).on(a, b), "simd", "i16x8"],
    ["sums", scored(nw, -1, -3, logProbability).on(a, b), "simd", "f64x2"],
    ["the narrowest step", scored(nw, 2, -3, bottleneck).on(a, b), "simd", "f64x2"],
    ["a chain", weights(chain, minPlus).on(a.repeat(10)), "simd", "f64x2"],
    ["subwords", weights(brackets, maxPlus, { pair: (x, y) => Number(x === y) }).on(a), "simd", "i16x8"],
    ["a product", product(scored(nw, 2, -3), countAlgebra(nw)).on(a, b), "simd", "i16x8"],
    ["two words", scored(nw, 2, -3).on("cat", "act"), "javascript", undefined],
    ["counts", countAlgebra(nw).on(a, b), "javascript", undefined],
    ["a numeric recurrence", recurrence(minPlus, grid(9), ({ one }) => one), "javascript", undefined],
    ["keys", recurrence(minPlus, keyed(), ({ one }) => one, { goal: [1] }), "interpreter", undefined],
  ])("names the path for %s", (_, problem, path, lanes) => {
    const found = explain(problem);
    expect([found.path, found.lanes]).toEqual([path, lanes]);
    expect(solve(problem).explanation).toEqual(found);
  });

  test("says why vectors were not used", () => {
    const gapped = grammar("A", {
      A: [...steps("A"), rule("jump", "A", tapes(region({ min: 2 }), none)), rule("nil", empty)],
    });
    expect(explain(weights(gapped, maxPlus).on(a, b)).reason).toMatch(
      /not run in SIMD, because rule "jump" has a region.*a token at a time/,
    );
  });
});

describe("at the limits of narrow lanes", () => {
  const limits = [2 ** 14, 2 ** 15, 2 ** 16, 2 ** 24];
  const totals = fc.tuple(
    fc.constantFrom(...limits),
    fc.integer({ min: -2, max: 2 }),
    fc.constantFrom(7, 8, 9, 15, 16, 17, 63, 64, 65),
  );

  test("alignments that gain or lose just about that much are exact, alone and in a batch", () => {
    fc.assert(
      fc.property(totals, fc.constantFrom(nw, sw), fc.constantFrom(1, -1), ([limit, off, length], made, sign) => {
        const weight = sign * (Math.round(limit / length) + off);
        const score = scored(made, weight, -Math.abs(weight));
        const problems = [0, 1, 2, 3, 4].map((k) =>
          score.on("a".repeat(length), "c".repeat(k) + "a".repeat(length - k)),
        );
        const expected = problems.map((problem) => solve(problem, { solver: bottomUp() }).value);
        expect(problems.map((problem) => solveBy("tiles", problem).value)).toEqual(expected);
        // A goal that saturated is left to a run of its own, so only a case that stayed in the lanes counts.
        fc.pre(expectBatchLike(problems, expected, { exact: true, semiring: maxPlus }) > 0);
      }),
    );
  });

  test("so are parses", () => {
    fc.assert(
      fc.property(totals, fc.constantFrom(1, -1), ([limit, off, length], sign) => {
        const weight = sign * (Math.round(limit / length) + off);
        const score = weights(brackets, maxPlus, {
          skip: () => weight,
          pair: (x, y) => (x === y ? 2 * weight + 1 : -Infinity),
        });
        expect(solveBy("columns", score.on("a".repeat(length))).value).toBe(weight * length + (length >> 1));
      }),
    );
  });

  test.each([
    ["global", nw],
    ["local", sw],
  ])("a %s score far past 16 bits is exact", (_, made) => {
    const long = longText(9000, 3);
    const solution = solve(scored(made, 11, -7).on(long, long));
    expect(solution.value).toBe(99000);
    expect(best(solution).labels.filter((label) => label === "pair")).toHaveLength(9000);
  });
});

test("a state that falls out of a double's range and wins in the end is not lost", () => {
  const two = grammar("S", {
    S: ["Early", "Late"],
    Early: [rule("early", "Early", char), rule("nil", empty)],
    Late: [rule("late", "Late", char), rule("nil", empty)],
  });
  const sums = weights(two, logProbability, { early: (x) => (x === "a" ? 0 : -Infinity), late: () => -5 });
  const input = `${"a".repeat(2000)}b`;
  const { value, explanation } = solve(sums.on(input));
  expect(value).toBe(-10005);
  expect(explanation.reason).toMatch(/ran again in logarithms/);
  expect(solveAll(Array.from({ length: 16 }, () => sums.on(input)))).toEqual(new Array(16).fill(-10005));
});

test("a chain too large to unroll agrees with the plain solver", () => {
  const states = Array.from({ length: 30 }, (_, k) => k);
  const rules = states.map((k) => [
    `S${k}`,
    [rule("nil", empty), ...states.map((j) => rule("step", `S${j}`, param(j), param(k), char))],
  ]);
  const dense = grammar("S0", Object.fromEntries(rules));
  for (const semiring of [maxPlus, logProbability]) {
    const problem = weights(dense, semiring, { step: (j, k, x) => -5 - ((7 * j + 3 * k + x.charCodeAt(0)) % 11) }).on(
      a,
    );
    expectSame(solve(problem).value, solve(problem, { solver: bottomUp() }).value, { semiring });
  }
});

test("a table is traced back in a small part of its size", () => {
  const long = longText(6000, 4);
  const solution = solve(scored(nw, 1, -0.3).on(long, long.slice(5)), { memoryLimit: 2 ** 24 });
  expect(best(solution).labels.filter((label) => label === "pair")).toHaveLength(5995);
});

test("generated loops count in a ring of rows, and fill the chart again for a query", () => {
  const problem = countAlgebra(nw).on(a + a, b + b);
  const solution = solve(problem, { memoryLimit: 2 ** 20 });
  expect(solution.value).toBe(solve(problem, { solver: bottomUp() }).value);
  expect(() => solution.get("A", 0, 1, 0, 1)).toThrow(/memory limit/);
  expect(solve(problem).get("A", 0, 1, 0, 1)).toBe(3n);
});

test("a run inside another's progress callback leaves it undisturbed", () => {
  const problem = scored(nw, 2, -3).on(longText(3000, 5), longText(3000, 6));
  const onProgress = vi.fn(() => solve(scored(sw, 5, -1).on(a, b)));
  expect(solve(problem, { onProgress }).value).toBe(solve(problem).value);
  expect(onProgress.mock.calls.length).toBeGreaterThan(1);
});

test("names and tokens never become code", () => {
  const hostile = "`); globalThis.hacked = 1; */\n\"';";
  const made = grammar(hostile, {
    [hostile]: [rule(hostile, hostile, literal(hostile), param(hostile), position), rule("nil", empty)],
  });
  const form = normalFormOf(made.definition, 1, () => 4);
  expect(sourceOf(form, { pass: "algebra" })).not.toContain("hacked");
  expect(solve(weights(made, counting).on([hostile, hostile])).value).toBe(1n);
});

describe("indexed grammars", () => {
  const signature = { leaf: [data()], step: [sub, data(), data()], fork: [sub, sub, data()] };
  const built = (seed) =>
    indexedGrammar(grid(5, 6), signature, ({ rule: add, at, pass }, i, j) => {
      const dice = (k) => (seed + 31 * i + 17 * j + 7 * k * (i + j + 1)) % 5;
      if (dice(0) === 0 || i + j === 0) add.leaf(i + j);
      if (i > 0 && dice(1) > 0) add.step(at(i - 1, j), i, j);
      if (j > 0 && dice(2) > 1) pass(at(i, j - 1));
      if (i > 1 && j > 1 && dice(3) > 1) add.fork(at(i - 2, 1), at(1, j - 2), i);
    });

  test("have the inside and outside values of the plain solver", () => {
    fc.assert(
      fc.property(fc.nat(99), readings, (seed, reading) => {
        const weigh = (...args) => reading.weight(((seed + 37 * args.reduce((x, y) => 3 * x + y)) % 100) / 100);
        const problem = weights(built(seed), reading.semiring, { step: weigh, fork: weigh }).on();
        const [fast, plain] = [solveBy("indexed", problem), solve(problem, { solver: memoizing() })];
        for (let k = 0; k < 30; k++) {
          const index = [k % 5, k % 6];
          expectSame(fast.get(...index), plain.get(...index), reading);
          expectSame(outside(fast).get(...index), outside(plain).get(...index) + 0, reading);
        }
        expectSame(marginals(fast).label("fork").weight, marginals(plain).label("fork").weight, reading);
      }),
    );
  });

  test("have its results under a general algebra", () => {
    fc.assert(
      fc.property(fc.nat(99), (seed) => {
        const functions = { leaf: (k) => `${k}`, step: (x, i, j) => `${x}${i}${j}`, fork: (x, y) => `(${x} ${y})` };
        const problem = algebra(built(seed), functions, (all, [i]) => all.sort().slice(0, 1 + i)).on();
        expect(solveBy("indexed", problem).value).toEqual(solve(problem, { solver: memoizing() }).value);
      }),
    );
  });
});

describe("where generating code is forbidden", () => {
  afterEach(() => vi.unstubAllGlobals());

  test("the plain solvers give the same answers", async () => {
    const expected = solve(scored(nw, 2, -3).on(a, b)).value;
    function forbidden() {
      throw new EvalError("Refused by the content security policy");
    }
    vi.resetModules();
    const [core, solvers] = await Promise.all([import("@subproblem/dp-core"), import("@subproblem/dp-solvers")]);
    vi.stubGlobal("Function", Object.assign(forbidden, { prototype: Function.prototype }));
    vi.stubGlobal("WebAssembly", { Module: forbidden });
    const made = core.grammar("A", {
      A: steps("A")
        .map(({ name, symbols }) => core.rule(name, ...symbols))
        .concat(core.rule("nil", empty)),
    });
    const problem = core.weights(made, core.maxPlus, { pair: (x, y) => (x === y ? 2 : -3), gap: () => -3 }).on(a, b);
    expect(solvers.explain(problem).path).toBe("interpreter");
    expect(solvers.solve(problem).value).toBe(expected);
    expect(solvers.solve(core.recurrence(core.minPlus, core.grid(9), ({ constant }, i) => constant(i))).value).toBe(8);
  });
});

test("a batch of local alignments is exact on both sides of what eight bits hold", () => {
  const small = fc.integer({ min: 1, max: 60 });
  fc.assert(
    fc.property(small, small, fc.integer({ min: -30, max: 0 }), fc.nat(), (match, penalty, toll, seed) => {
      const functions = { pair: (x, y) => (x === y ? match : -penalty), gap: () => -2 * penalty };
      const score = weights(sw, maxPlus, { ...functions, start: () => toll, end: () => toll });
      const query = longText(40, seed);
      const problems = Array.from({ length: 40 }, (_, k) =>
        score.on(query, longText(40 - k, seed + 1) + query.slice(0, k)),
      );
      const expected = problems.map((problem) => solve(problem, { solver: loops }).value);
      expect(expectBatchLike(problems, expected, { exact: true, semiring: maxPlus })).toBeGreaterThan(0);
    }),
  );
});

test("a narrow band costs its own cells, not the table's", () => {
  const band = { min: -20, max: 20 };
  const banded = grammar("A", { A: [...steps("A").map((each) => each.banded(band)), rule("nil", empty)] });
  const long = longText(1000, 7).repeat(400);
  expect(solve(scored(banded, 1, -2).on(long, long.slice(7))).value).toBe(long.length - 7 - 14);
});

test("a chart read after other runs have had the memory is filled again", () => {
  const score = weights(brackets, maxPlus, { pair: (x, y) => Number(x === y) });
  const [first, second] = [a, b].map((input) => solve(score.on(input)));
  expect(explain(first.problem).reason).toMatch(/columns/);
  expect([best(first).evaluate(score), best(second).evaluate(score)]).toEqual([first.value, second.value]);
});

test("a context-free problem far past the memory limit is refused before any work", () => {
  const pair = vi.fn((_x, _y) => 1);
  expect(() => solve(weights(brackets, maxPlus, { pair }).on("ac".repeat(500_000)))).toThrow(/memory limit/);
  expect(pair).not.toHaveBeenCalled();
});

test("subwords are right at every length around the width of a row", () => {
  const both = grammar("S", {
    S: [rule("skip", char, "S"), rule("skip", "S", char), rule("join", "S", "P"), rule("nil", empty)],
    P: [rule("pair", char, "S", char)],
  });
  for (const skip of [1, 1000, 0.3]) {
    const score = weights(both, maxPlus, { skip: () => skip, pair: () => -1 });
    for (let n = 1; n <= 70; n++) {
      const { value } = solve(score.on("a".repeat(n)), { solver: vectors });
      expect(value).toBeCloseTo(n * skip, 9);
    }
  }
});

test.each([probability, viterbi])("an overflow that meets a zero weight is still an overflow in $name", (semiring) => {
  const growing = weights(nw, semiring, { pair: (x, y) => (x === y ? 1e9 : 0) });
  expect(() => solve(growing.on(a, a))).toThrow(expect.objectContaining({ code: "overflow" }));
});

describe("a large recurrence", () => {
  const paths = (far) =>
    recurrence(minPlus, grid(900, 700), ({ f, plus, times, constant, zero, one }, i, j) =>
      i === 0
        ? one
        : plus(
            times(f(i - 1, (j * 7) % 700), constant((i * j) % 11)),
            i >= far ? times(f(i - far, j), constant(far)) : zero,
          ),
    );

  test.each([2, 23, 24, 800])("that looks %d rows back has the same chart in a window as in a table", (far) => {
    const [fast, plain] = [undefined, memoizing({ storage: "hashed" })].map((solver) => solve(paths(far), { solver }));
    expect([fast.value, fast.evaluated, fast.get(450, 3)]).toEqual([plain.value, 630_000, plain.get(450, 3)]);
  });

  test("gives its value past the memory limit, and names that limit to a query", () => {
    const solution = solve(paths(2), { memoryLimit: 1e6 });
    expect(solution.value).toBe(solve(paths(2)).value);
    expect(() => best(solution)).toThrow(expect.objectContaining({ code: "memory-limit" }));
  });
});

test("memoizing gets through a rule that is itself deep", () => {
  const nested = (depth, work) => (depth === 0 ? work() : [nested(depth - 1, work)][0]);
  const problem = recurrence(counting, grid(2000), ({ f, one }, i) => (i === 0 ? one : nested(200, () => f(i - 1))));
  expect(solve(problem, { solver: memoizing() }).value).toBe(1n);
});

test("a weight may fail on tokens that no derivation gives it", () => {
  const codons = grammar("S", { S: [rule("codon", "S", char, char, char), rule("nil", empty)] });
  const score = weights(codons, maxPlus, { codon: (x, y, z) => ({ ATG: 1, GCC: 2 })[x + y + z] });
  expect([1, 1000].map((copies) => solve(score.on("ATGGCC".repeat(copies))).value)).toEqual([3, 3000]);
  expect(() => solve(score.on("ATGTTT"))).toThrow(/undefined of rule "codon" on \("T", "T", "T"\)/);
});

test("ties among free ends go as under the plain solver, in either direction", () => {
  const mirrored = grammar("S", {
    S: [rule("end", anywhere, "A")],
    A: [...steps("A").map(({ name, symbols }) => rule(name, ...symbols.toReversed())), rule("start", anywhere)],
  });
  fc.assert(
    fc.property(fc.constantFrom(sw, mirrored), fc.nat(), fc.nat(9), (made, seed, more) => {
      const problem = scored(made, 1, -9).on(longText(20 + more, seed), longText(24, seed + 1));
      const [fast, plain] = [solveBy("tiles", problem), solve(problem, { solver: memoizing() })].map(
        (each) => best(each).indices,
      );
      expect(fast).toEqual(plain);
    }),
    { numRuns: 30 },
  );
});

test("tokens that differ only in the sign of zero stay apart", () => {
  const signs = weights(chain, maxPlus, { more: (x) => Math.sign(1 / x) });
  expect(solve(signs.on([0, -0, -0]), { solver: vectors }).value).toBe(-1);
});

test("a chain with a free start and a free end stays on SIMD", () => {
  const motif = grammar("Hit", {
    Hit: [rule("end", "Run", region())],
    Run: [rule("start", region()), rule("more", "Run", char)],
  });
  const input = `${"ac".repeat(3000)}ggagg${"ca".repeat(3000)}`;
  const solution = solve(weights(motif, maxPlus, { more: (x) => (x === "g" ? 2 : -1) }).on(input));
  expect([solution.value, solution.explanation.path]).toEqual([7, "simd"]);
  expect(best(solution).indices.at(-1)).toEqual(["Run", 0, 6000]);
});

test.each([3, 3000])("a batch settles the pairs that have no solution, with gaps of %i", (gap) => {
  const band = { min: -2, max: 2 };
  const banded = grammar("A", { A: [...steps("A").map((each) => each.banded(band)), rule("nil", empty)] });
  const score = scored(banded, 1, -gap);
  const problems = Array.from({ length: 64 }, (_, k) => score.on(a.slice(0, 20), longText(14 + (k % 12), k)));
  const expected = problems.map((problem) => solve(problem, { solver: bottomUp() }).value);
  expect(expected).toContain(-Infinity);
  expect(expectBatchLike(problems, expected, { exact: true, semiring: maxPlus })).toBe(64);
});

test("a gain within a cell does not lift an impossible or saturated value off the floor of 16 bits", () => {
  const gapped = grammar("A", {
    A: [rule("pair", "A", tapes(char, char)), rule("open", "D"), rule("nil", empty)],
    D: [rule("gap", "A", tapes(char, none)), rule("gap", "D", tapes(char, none))],
  });
  const lengths = fc.constantFrom([300, 400], [500, 1], [90, 60]);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 4 }), fc.constantFrom(-4, -240), lengths, (open, gap, [n, m]) => {
      const score = weights(gapped, maxPlus, { open: () => open, gap: () => gap });
      const problems = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => score.on("a".repeat(n + k), "a".repeat(m)));
      // Opening gains, so each letter that is left over is a gap of its own.
      const expected = problems.map((_, k) => (n + k < m ? -Infinity : (n + k - m) * (open + gap)));
      expect(problems.map((problem) => solveBy("tiles", problem).value)).toEqual(expected);
      expect(expectBatchLike(problems, expected, { exact: true, semiring: maxPlus })).toBe(8);
    }),
    { numRuns: 24 },
  );
});
