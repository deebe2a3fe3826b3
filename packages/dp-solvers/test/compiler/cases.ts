// Random grammars of the kinds that each kernel takes, and the comparison of a fast path with the plain solver.
import {
  bottleneck,
  char,
  empty,
  grammar,
  literal,
  logProbability,
  maxPlus,
  minMax,
  minPlus,
  none,
  param,
  position,
  probability,
  region,
  rule,
  SubproblemError,
  tapes,
  viterbi,
  weights,
} from "@subproblem/dp-core";
import { best, bottomUp, explain, outside, posteriors, solve, solveAll } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { expect } from "vitest";
import { solveBatches } from "../../src/compiler/batches.ts";
import { compiledBy, ENGINES } from "../../src/compiler/compiled.ts";
import { Monitor } from "../../src/runtime/monitor.ts";

/** A solver with only the engines named, however small the problem. */
export const only = (...names) =>
  compiledBy(
    ENGINES.filter(({ name }) => names.includes(name)),
    0,
  );
export const vectors = only("tiles", "chain", "columns", "diagonals");
export const loops = only("loops");

/** Solves by one engine, and checks that it ran. A case that the engine declines beforehand is skipped. */
export function solveBy(engine, problem, options = {}) {
  const solver = only(engine);
  fc.pre(explain(problem, { ...options, solver }).path !== "interpreter");
  const solution = solve(problem, { ...options, solver });
  expect(solution.run.chart.engine).toBe(engine);
  return solution;
}

/** Checks the values that a batch gives against `expected`, and says how many it gave. */
export function expectBatchLike(problems, expected, reading) {
  const solved = new Set();
  solveBatches(ENGINES, problems, new Monitor({}, () => "The test"), (k, value) => {
    expect(solved.has(k), "reported twice").toBe(false);
    solved.add(k);
    expectSame(value, expected[k], reading);
  });
  for (const [k, value] of solveAll(problems).entries()) expectSame(value, expected[k], reading);
  return solved.size;
}

const LETTERS = "acgt";
const rarely = (arbitrary, otherwise) =>
  fc.oneof({ arbitrary: fc.constant(otherwise), weight: 7 }, { arbitrary, weight: 1 });
const letter = fc.constantFrom(...LETTERS);
const token = fc.oneof(
  { arbitrary: fc.constant(char), weight: 8 },
  { arbitrary: letter.map((x) => literal(x)), weight: 1 },
);
const small = (max) => fc.nat({ max });
const span = fc
  .tuple(small(4), fc.option(small(30)))
  .map(([min, more]) => (more === null ? { min } : { min, max: min + more }));

/** Lengths around every multiple of a vector's width, with some that cross a tile or a block. */
export const text = (longest) =>
  fc
    .oneof(small(Math.min(longest, 18)), small(longest))
    .chain((length) => fc.string({ unit: letter, minLength: length, maxLength: length }));

const extras = (tapeCount) =>
  fc.record({
    filtered: rarely(fc.constant(true), false),
    lengths: rarely(fc.array(span, { minLength: tapeCount, maxLength: tapeCount }), undefined),
    band: tapeCount === 2 ? rarely(fc.tuple(small(12), small(12)), undefined) : fc.constant(undefined),
    weight: fc.constantFrom("none", "constant", "constant", "letters", "letters"),
  });

function hash(...parts) {
  let state = 7;
  for (const code of JSON.stringify(parts)) state = Math.imul(state ^ code.charCodeAt(0), 0x9e3779b1) >>> 3;
  return state;
}

/** Unary rules only lead to later nonterminals, so there is no cycle; a chain of them makes each reachable. */
function assemble(count, drafts, startRules = []) {
  const rules = Object.fromEntries(
    Array.from({ length: count }, (_, k) => [`N${k}`, k + 1 < count ? [`N${k + 1}`] : [rule("nil", empty)]]),
  );
  const kinds = {};
  for (const [k, { head, symbols, filtered, lengths, band, weight }] of [...drafts, ...startRules].entries()) {
    let made = rule(`r${k}`, ...symbols);
    if (filtered) made = made.where((...terminals) => hash(k, terminals) % 5 > 0);
    if (lengths) made = made.spanning(...lengths);
    if (band) made = made.banded({ min: -band[0], max: band[1] });
    rules[head] = [...(rules[head] ?? []), made];
    kinds[`r${k}`] = weight;
  }
  return { grammar: grammar(startRules.length > 0 ? "Start" : "N0", rules), kinds };
}

export const twoTapeGrammar = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.boolean(), fc.boolean())
  .chain(([count, flipA, flipB]) => {
    const onTape = (tape, terminal) => (tape === 0 ? tapes(terminal, none) : tapes(none, terminal));
    const around = (child, a, b) => {
      const [first, second] = [a.map((each) => onTape(0, each)), b.map((each) => onTape(1, each))];
      return [
        ...(flipA ? first : []),
        ...(flipB ? second : []),
        ...child,
        ...(flipA ? [] : first),
        ...(flipB ? [] : second),
      ];
    };
    const run = fc.array(fc.oneof({ arbitrary: token, weight: 30 }, { arbitrary: fc.constant(position), weight: 1 }), {
      maxLength: 3,
      size: "xsmall",
    });
    const step = fc
      .tuple(small(count - 1), rarely(fc.constant(-1), 0), small(count - 1), run, run, extras(2))
      .map(([head, seed, child, a, b, more]) => {
        const moves = [...a, ...b].some((each) => each !== position);
        const children = seed < 0 || (!moves && child <= head) ? [] : [`N${child}`];
        return { head: `N${head}`, symbols: [param(1), ...around(children, a, b)], ...more };
      });
    const plain = { filtered: false, weight: "constant" };
    const basics = [
      [[char], [char]],
      [[char], []],
      [[], [char]],
    ].map(([a, b], k) => ({
      head: "N0",
      symbols: around(["N0"], a, b),
      ...plain,
      weight: k === 0 ? "letters" : "constant",
    }));
    const regions = fc.option(span.map((range) => [region(range)])).map((each) => each ?? []);
    const free = (head, child) =>
      fc
        .tuple(regions, regions, extras(2))
        .map(([a, b, more]) => ({ head, symbols: around(child, a, b), ...more, ...plain }));
    return fc
      .tuple(
        fc.array(step, { maxLength: 8 }),
        fc.subarray(basics),
        fc.array(free(`N${count - 1}`, []), { maxLength: 2 }),
        fc.array(free("Start", ["N0"]), { maxLength: 2 }),
      )
      .map(([steps, some, starts, ends]) =>
        assemble(
          count,
          [...steps, ...some, ...starts, { head: "N0", symbols: [tapes(none, none)], ...plain, lengths: undefined }],
          ends,
        ),
      );
  });

export const chainGrammar = fc.tuple(fc.integer({ min: 1, max: 7 }), fc.boolean()).chain(([count, flipped]) => {
  const run = fc.array(fc.oneof({ arbitrary: token, weight: 30 }, { arbitrary: fc.constant(position), weight: 1 }), {
    maxLength: 3,
    size: "xsmall",
  });
  const step = fc
    .tuple(small(count - 1), rarely(fc.constant(-1), 0), small(count - 1), run, extras(1))
    .map(([head, seed, child, terminals, more]) => {
      const children = seed < 0 || (terminals.every((each) => each === position) && child <= head) ? [] : [`N${child}`];
      return {
        head: `N${head}`,
        symbols: flipped ? [...terminals, ...children] : [...children, ...terminals],
        ...more,
      };
    });
  const loop = { head: `N${count - 1}`, symbols: flipped ? [char, "N0"] : ["N0", char], weight: "letters" };
  const free = (head, symbols) => ({ head, symbols: flipped ? symbols.toReversed() : symbols, weight: "constant" });
  const starts = fc.tuple(small(count - 1), span).map(([head, range]) => [free(`N${head}`, [region(range), char])]);
  const ends = small(3).map((min) => [free("Start", ["N0", region({ min })])]);
  const sometimes = (rules) => fc.oneof({ arbitrary: fc.constant([]), weight: 3 }, { arbitrary: rules, weight: 1 });
  return fc
    .tuple(fc.array(step, { maxLength: 14 }), sometimes(starts), sometimes(ends))
    .map(([steps, start, end]) => assemble(count, [...steps, ...start, loop], end));
});

export const contextFreeGrammar = fc.integer({ min: 1, max: 3 }).chain((count) => {
  const name = small(count - 1).map((k) => `N${k}`);
  const symbol = fc.oneof(
    { arbitrary: name, weight: 6 },
    { arbitrary: token, weight: 6 },
    { arbitrary: span.map((range) => region(range)), weight: 1 },
  );
  const step = fc
    .tuple(name, fc.array(symbol, { maxLength: 4 }), token, small(4), extras(1))
    .map(([head, symbols, solid, place, more]) => ({
      head,
      symbols: symbols.toSpliced(place, 0, solid),
      ...more,
    }));
  // Rules that all end in a token can be filled by columns, as can their mirror images; a mix goes by diagonals.
  const basics = [
    { head: "N0", symbols: ["N0", char], weight: "constant" },
    { head: "N0", symbols: ["N0", char, "N0", char], weight: "letters" },
  ];
  return fc.tuple(fc.array(step, { maxLength: 4 }), fc.boolean(), fc.boolean()).map(([steps, closed, mirrored]) => {
    const drafts = [...steps.map((each) => (closed ? { ...each, symbols: [...each.symbols, char] } : each)), ...basics];
    return assemble(count, mirrored ? drafts.map((each) => ({ ...each, symbols: each.symbols.toReversed() })) : drafts);
  });
});

/** Each turns a number in [0, 1) into a weight. The whole ones reach, and pass, the limits of 16 and of 24 bits. */
const whole = (size) => (u) => Math.round((u - 0.6) * size);
export const picking = [
  ...[6, 40, 400, 3000, 30000, 70000, 3e6, 1e9].map((size) => ({
    semiring: maxPlus,
    weight: whole(size),
    exact: true,
  })),
  { semiring: maxPlus, weight: (u) => (u < 0.1 ? -Infinity : whole(200)(u) / 4), exact: true },
  { semiring: minPlus, weight: whole(-20), exact: true },
  { semiring: minPlus, weight: (u) => 3 * u },
  { semiring: minMax, weight: (u) => (u < 0.1 ? Infinity : u > 0.9 ? -Infinity : 7 * u - 3), exact: true },
  { semiring: bottleneck, weight: (u) => (u < 0.1 ? -Infinity : u > 0.9 ? Infinity : 7 * u - 3), exact: true },
  { semiring: viterbi, weight: (u) => (u < 0.05 ? 0 : 0.6 + u / 2) },
];
export const summing = [
  { semiring: probability, weight: (u) => (u < 0.05 ? 0 : 0.2 + u / 2) },
  ...[2, 25, 130, 2000].map((size) => ({
    semiring: logProbability,
    weight: (u) => (u < 0.05 ? -Infinity : (u - 0.7) * size),
  })),
];
export const readings = fc.constantFrom(...picking, ...summing);

export function weighted({ grammar: made, kinds }, { semiring, weight }, seed) {
  const uniform = (...parts) => (hash(seed, ...parts) % 1000) / 1000;
  const functions = Object.entries(kinds).flatMap(([name, kind]) => {
    if (kind === "none") return [];
    const constant = weight(uniform(name));
    const known = new Map();
    const byLetters = (...terminals) => {
      const key = terminals.join();
      if (!known.has(key)) known.set(key, weight(uniform(name, terminals)));
      return known.get(key);
    };
    return [[name, kind === "constant" ? () => constant : byLetters]];
  });
  return weights(made, semiring, Object.fromEntries(functions));
}

/** Whole weights add exactly. Otherwise the order of additions differs, and each may round by 1e-16 of the total. */
export function expectSame(actual, expected, { exact, semiring }, what = "value") {
  const scale = semiring.one === 0 ? Math.max(1000, Math.abs(expected)) : Math.max(expected, 1e-290);
  if (exact || !Number.isFinite(expected) || !(Math.abs(actual - expected) <= 1e-11 * scale))
    expect(actual + 0, what).toBe(expected + 0);
}

/** Products of many probabilities leave the range of a double, and such a case has no value to compare. */
export function unlessOutOfRange(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SubproblemError && /flow$/.test(error.code))) throw error;
    fc.pre(false);
  }
}

export const longText = (length, seed) => Array.from({ length }, (_, k) => LETTERS[hash(seed, k) % 4]).join("");

/** The goal, a sample of the chart, and the best derivation's weight. */
export function expectLikePlain(problem, reading, engine, options = {}, reference = bottomUp()) {
  const plain = unlessOutOfRange(() => solve(problem, { solver: reference, keepChart: true }));
  const fast = solveBy(engine, problem, options);
  expectSame(fast.value, plain.value, reading);
  const { task } = plain.run;
  const stride = 1 + Math.floor(task.size / 300);
  let count = 0;
  for (const slot of task.order()) {
    if (count++ % stride === 0)
      expectSame(fast.run.chart.get(slot), plain.run.chart.get(slot), reading, `${task.indexAt(slot)}`);
  }
  if (!problem.semiring.idempotent || plain.value === problem.semiring.zero) return;
  expectSame(best(fast).evaluate(problem.algebra) + 0, plain.value, reading, "the best derivation");
}

/** Outside values, and the posteriors of every rule summed by span and terminals. */
export function expectOutsideLikePlain(problem, reading, engine) {
  const plain = unlessOutOfRange(() => solve(problem, { solver: bottomUp() }));
  const fast = solveBy(engine, problem);
  fc.pre(fast.run.chart.outside() !== undefined);
  for (const slot of plain.run.task.order()) {
    const index = plain.run.task.indexAt(slot);
    if (plain.has(...index)) expectSame(outside(fast).get(...index), outside(plain).get(...index), reading, `${index}`);
  }
  if (!problem.semiring.share || plain.value === problem.semiring.zero) return;
  const [expected, actual] = [plain, fast].map((solution) => {
    const sums = new Map();
    const visitor =
      (name) =>
      (p, ...place) =>
        sums.set(`${name} ${place}`, p + (sums.get(`${name} ${place}`) ?? 0));
    posteriors(solution, Object.fromEntries(problem.algebra.grammar.ruleNames.map((name) => [name, visitor(name)])));
    return sums;
  });
  expect([...actual.keys()].sort()).toEqual([...expected.keys()].sort());
  // A logarithm near 10^5 is rounded by 10^-11, and a probability is the exponential of a difference of two.
  for (const [place, p] of expected) expect(actual.get(place), place).toBeCloseTo(p, 8);
}
