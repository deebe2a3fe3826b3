// Ill-formed rules and extreme weights, through every solver and query. Each gives the right answer or a typed error.
import {
  char,
  counting,
  empty,
  grammar,
  grid,
  logProbability,
  maxPlus,
  minPlus,
  none,
  probability,
  real,
  recurrence,
  rule,
  SubproblemError,
  tapes,
  viterbi,
  weights,
} from "@subproblem/dp-core";
import { best, derivations, marginals, outside, sample, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { enumerate, type Listed } from "./helpers/brute-force.ts";
import { runs, solvers } from "./helpers/solvers.ts";

/** One of each kind, as storage makes no difference here. */
const { recursive, memoizing, bottomUp, agenda, "compiled, however small": compiled } = solvers;
const kindsOfSolver = { recursive, memoizing, bottomUp, agenda, compiled };

const NODES = 4;
const GOAL = NODES - 1;

/** For each node its alternatives, each a list of factors. Every node has a derivation, and the goal reads them all. */
function systemsOf(weight: fc.Arbitrary<number>) {
  const alternatives = (node: number) => {
    const read = node === 0 ? [] : [fc.nat(node - 1).map((below) => ({ node: [below] }))];
    const factors = fc.array(fc.oneof(fc.record({ weight }), ...read), { minLength: 1, maxLength: 3 });
    return fc
      .array(factors, { minLength: 1, maxLength: 2 })
      .map(([first, ...rest]) => [node === 0 ? first : [{ node: [node - 1] }, ...first], ...rest]);
  };
  return fc
    .tuple(...Array.from({ length: NODES }, (_, node) => alternatives(node)))
    .map((system) => system.map((own, node) => own.map((factors, k) => [{ label: `${node}.${k}` }, ...factors])))
    .map((system) => ({ system, all: enumerate([GOAL], ([node]) => system[node as number].map(asAlternative), 60) }))
    .filter(({ all }) => Array.isArray(all)) as fc.Arbitrary<{ system; all: Listed[] }>;
}
const asAlternative = (factors) => ({ factors });

/** `slip` replaces some of the terms with what a newcomer might write. */
function written(semiring, system, weigh, slip = (_terms) => ({})) {
  return recurrence(semiring, grid(NODES), (given, node) => {
    const { f, plus, times, constant, label } = { ...given, ...slip(given) };
    const factor = (each) => ("node" in each ? f(each.node[0]) : constant(weigh(each.weight)));
    return plus(...system[node].map(([mark, ...factors]) => label(mark.label, times(...factors.map(factor)))));
  });
}

/** Runs each query under each solver. A query asserts that its answer is right. Gives what became of each. */
function outcomesOf(problem, queries: Record<string, (solved) => void>): Record<string, string[]> {
  const outcomes = {};
  for (const [name, query] of Object.entries(queries)) {
    const seen = new Set<string>();
    for (const [solverName, solver] of Object.entries(kindsOfSolver)) {
      try {
        query((posed = problem) => solve(posed, { solver }));
        seen.add("right");
      } catch (error) {
        if (!(error instanceof SubproblemError)) throw new Error(`${name} under ${solverName}`, { cause: error });
        seen.add(error.code);
      }
    }
    outcomes[name] = [...seen].sort();
  }
  return outcomes;
}

const distinct = (outcomes: Record<string, string[]>) => [...new Set(Object.values(outcomes).flat())].sort();
const total = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
const usesOf = ({ nodes }: Listed, node: number) => nodes.filter(([own]) => own === node).length;
const withLabels = (all: Listed[], labels) => all.find((each) => String(each.labels) === String(labels));

/** The queries of a problem whose `times` adds, where each weight is `unit` times its code. */
function scoreQueries(problem, all: Listed[], unit: number) {
  const sign = problem.semiring === minPlus ? 1 : -1;
  const scoreOf = ({ weights }: Listed) => total(weights);
  const ranked = (some: Listed[]) => some.map(scoreOf).sort((a, b) => sign * (a - b));
  const [top] = ranked(all);
  const expectScore = (found: number, code: number) => expect(found / unit + 0).toBe(code + 0);
  function expectBest({ value, labels }) {
    expectScore(value, top);
    expect(scoreOf(withLabels(all, labels))).toBe(top);
  }
  return {
    value: (solved) => expectScore(solved().value, top),
    count: (solved) => expect(solved(problem.over(counting, () => 1n)).value).toBe(BigInt(all.length)),
    best: (solved) => expectBest(best(solved())),
    "best from outside": (solved) => expectBest(best(outside(solved()))),
    derivations(solved) {
      const found = [...derivations(solved())];
      expect(found.map(({ labels }) => scoreOf(withLabels(all, labels)))).toEqual(ranked(all));
      for (const [k, { value }] of found.entries()) expectScore(value, ranked(all)[k]);
    },
    marginals: (solved) =>
      expectScore(marginals(solved()).index(0).weight, ranked(all.filter((each) => usesOf(each, 0) > 0))[0]),
  };
}

describe("a rule that is ill formed", () => {
  const systems = systemsOf(fc.integer({ min: -3, max: 6 }));
  const outcomesWith = ({ system, all }, slip) => {
    const problem = written(maxPlus, system, (weight) => weight, slip);
    return outcomesOf(problem, scoreQueries(problem, all, 1));
  };

  test.each(
    Object.entries({
      "forgets constant": () => ({ constant: (weight) => weight }),
      "has false as an alternative": ({ plus }) => ({ plus: (...terms) => plus(false, ...terms) }),
      "has null in a sum": ({ sum }) => ({
        plus: (...terms) => sum(0, terms.length + 1, (k) => terms[k] ?? null),
      }),
      "wraps a term in constant": ({ f, constant }) => ({ f: (node) => constant(f(node)) }),
    }),
  )("is right everywhere if it %s", (_, slip) => {
    fc.assert(
      fc.property(systems, (each) => void expect(distinct(outcomesWith(each, slip))).toEqual(["right"])),
      runs(4),
    );
  });

  test.each(
    Object.entries({
      "has undefined as an alternative": ({ plus }) => ({ plus: (...terms) => plus(...terms, undefined) }),
      "has false as a factor": ({ times }) => ({ times: (...terms) => times(...terms, false) }),
      "has an array of terms for a term": ({ plus }) => ({ plus: (...terms) => plus(terms) }),
      "has a string for a weight": ({ constant }) => ({ constant: (weight) => constant(`${weight}`) }),
      "has a bare string": () => ({ constant: (weight) => `${weight}` }),
      "has a bare NaN": ({ plus }) => ({ plus: (...terms) => plus(...terms, Number.NaN) }),
      "returns nothing": () => ({ plus: () => undefined }),
    }),
  )("is refused everywhere if it %s", (_, slip) => {
    fc.assert(
      fc.property(systems, (each) => void expect(distinct(outcomesWith(each, slip))).toEqual(["bad-value"])),
      runs(4),
    );
  });

  // These work on plain values, and programs rely on that. Where terms are symbolic, they must be refused.
  test.each(
    Object.entries({
      "takes Math.max for plus": () => ({ plus: (...terms) => Math.max(...terms) }),
      "takes + for times": () => ({ times: (...terms) => terms.reduce((a, b) => a + b) }),
      "picks with >": () => ({ plus: (...terms) => terms.find((a) => !terms.some((b) => b > a)) }),
      "hides Math.max in a try": ({ zero }) => ({
        plus(...terms) {
          try {
            return Math.max(...terms);
          } catch {
            return zero;
          }
        },
      }),
      "leaves out factors that are === one": ({ times, one }) => ({
        times: (...terms) => times(...terms.filter((term) => term !== one)),
      }),
    }),
  )("keeps its value if it %s, and is otherwise right or refused", (_, slip) => {
    fc.assert(
      fc.property(systems, (each) => {
        expect(["right", "bad-value"]).toEqual(expect.arrayContaining(distinct(outcomesWith(each, slip))));
        const { value } = solve(written(maxPlus, each.system, (weight) => weight, slip));
        expect(value).toBe(Math.max(...each.all.map(({ weights }) => total(weights))));
      }),
      runs(4),
    );
  });
});

describe("extreme weights", () => {
  // Sums of these are exact, and the 16th is past the range of a double.
  const UNIT = 2 ** 1020;

  test.each([minPlus, maxPlus])("in $name are right, or refused as an overflow", (semiring) => {
    fc.assert(
      fc.property(systemsOf(fc.constantFrom(-9, -1, 0, 1, 2, 9, 15)), ({ system, all }) => {
        const problem = written(semiring, system, (code) => code * UNIT);
        const found = distinct(outcomesOf(problem, scoreQueries(problem, all, UNIT)));
        const isSafe = all.every(({ weights }) => total(weights.map(Math.abs)) < 16);
        expect(isSafe ? ["right"] : ["right", "overflow"]).toEqual(expect.arrayContaining(found));
      }),
      runs(30),
    );
  });

  /** The base-2 logarithm of a sum of powers of two. */
  function logOfSum(logs: number[]): number {
    const most = Math.max(...logs);
    return most + Math.log2(total(logs.map((log) => 2 ** (log - most))));
  }
  const logOf = ({ weights }: Listed) => total(weights);
  const expectLog = (found: number, log: number) => expect(Math.log2(found)).toBeCloseTo(log, 8);

  test.each([probability, viterbi])("in $name are right, or refused as out of range", (semiring) => {
    const sumOf = semiring === viterbi ? (logs: number[]) => Math.max(...logs) : logOfSum;
    fc.assert(
      fc.property(systemsOf(fc.constantFrom(-900, -600, -300, -1, 0, 2, 300, 600)), ({ system, all }) => {
        const problem = written(semiring, system, (code) => 2 ** code);
        const logs = all.map(logOf).sort((a, b) => b - a);
        const through = sumOf(all.flatMap((each) => Array(usesOf(each, 0)).fill(logOf(each))));
        const expectOwn = ({ value, labels }) => expectLog(value, logOf(withLabels(all, labels)));
        const summing = {
          share: (solved) =>
            expect(marginals(solved()).index(0).probability).toBeCloseTo(2 ** (through - sumOf(logs)), 8),
          sample: (solved) => sample(solved(), { seed: 1, count: 2 }).forEach(expectOwn),
        };
        const outcomes = outcomesOf(problem, {
          value: (solved) => expectLog(solved().value, sumOf(logs)),
          best: (solved) => expectLog(best(solved()).value, logs[0]),
          "best from outside": (solved) => expectLog(best(outside(solved())).value, logs[0]),
          order: (solved) =>
            expect(Array.from(derivations(solved()), ({ labels }) => logOf(withLabels(all, labels)))).toEqual(logs),
          derivations: (solved) => [...derivations(solved())].forEach(expectOwn),
          marginals: (solved) => expectLog(marginals(solved()).index(0).weight, through),
          outside(solved) {
            const solution = solved();
            expect(Math.log2(outside(solution).get(0)) + Math.log2(solution.get(0))).toBeCloseTo(through, 8);
          },
          ...(semiring === probability && summing),
        });
        const isSafe = all.every(({ weights }) => total(weights.map(Math.abs)) < 1000);
        expect(isSafe ? ["right"] : ["right", "overflow", "underflow"]).toEqual(
          expect.arrayContaining(distinct(outcomes)),
        );
      }),
      runs(30),
    );
  });
});

describe("extreme weights in a grammar", () => {
  const grammars = [
    grammar("S", { S: [rule("x", "S", char), rule("y", "S", char, char), rule("end", empty)] }),
    grammar("S", { S: [rule("end", "S", "S"), rule("x", char), rule("y", char, "S", char)] }),
    grammar("S", { S: [rule("x", "S", tapes(char, none)), rule("y", "S", tapes(none, char)), rule("end", empty)] }),
  ];
  const texts = fc.string({ unit: fc.constantFrom("0", "1"), minLength: 1, maxLength: 4 });

  test("of either sign sum exactly in vectors", () => {
    fc.assert(
      fc.property(fc.constantFrom(...grammars), texts, texts, (each, ...inputs) => {
        const signed = weights(each, real, { x: (bit) => [-2, 1][bit], y: (bit) => [3, -0.5][bit], end: () => -1 });
        const problem = signed.on(...inputs.slice(0, each.tapeCount));
        const { value, explanation } = solve(problem, { solver: compiled });
        expect([value, explanation.path]).toEqual([solve(problem, { solver: memoizing }).value, "simd"]);
      }),
      runs(15),
    );
  });

  /** The codes are read in `moderate` as they are, and in `semiring` through `weigh`, which `codeOf` undoes. */
  test.each([
    ["probability", probability, logProbability, [-600, -300, -1, 0, 300, 600], Math.exp, Math.log],
    ["viterbi", viterbi, maxPlus, [-600, -300, -1, 0, 300, 600], Math.exp, Math.log],
    ["minPlus", minPlus, minPlus, [-9, -1, 0, 1, 9], (code) => code * 2 ** 1020, (value) => value / 2 ** 1020],
  ])("in %s are right, or refused as out of range", (_, semiring, moderate, codes, weigh, codeOf) => {
    const tables = fc.array(fc.constantFrom(...codes), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(fc.constantFrom(...grammars), tables, texts, texts, (each, table, ...inputs) => {
        const functions = { x: (bit) => table[+bit], y: (bit) => table[2 + +bit], end: () => table[4] };
        const coded = weights(each, moderate, functions).on(...inputs.slice(0, each.tapeCount));
        const exact = solve(coded, { solver: solvers.memoizing });
        const valuesOf = (solution) => Array.from(derivations(solution, { count: 3 }), ({ value }) => value);
        const near = (code: number) => expect.closeTo(code, 7);
        const outcomes = outcomesOf(
          coded.over(semiring, (code) => weigh(code)),
          {
            value: (solved) => expect(codeOf(solved().value)).toEqual(near(exact.value)),
            best: (solved) => expect(codeOf(best(solved()).value)).toEqual(near(best(exact).value)),
            derivations: (solved) =>
              expect(valuesOf(solved()).map((value) => codeOf(value))).toEqual(valuesOf(exact).map(near)),
            marginals: (solved) =>
              expect(codeOf(marginals(solved()).label("x").weight)).toEqual(near(marginals(exact).label("x").weight)),
          },
        );
        expect(["right", "overflow", "underflow"]).toEqual(expect.arrayContaining(distinct(outcomes)));
      }),
      runs(15),
    );
  });
});
