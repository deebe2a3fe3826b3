import fc from "fast-check";
import {
  best,
  counting,
  cross,
  derivations,
  explain,
  grid,
  intervals,
  keyed,
  marginals,
  maxPlus,
  memoizing,
  minPlus,
  monge,
  ragged,
  recurrence,
  solve,
  valueRecurrence,
} from "subproblem";
import { checkMonge } from "subproblem/testing";
import { describe, expect, test } from "vitest";
import { expectFailure } from "./helpers/failure.ts";
import { runs } from "./helpers/solvers.ts";

const range = (n: number) => Array.from({ length: n }, (_, k) => k);
const prefixSums = (values: number[]) => {
  let total = 0;
  return [0, ...values.map((value) => (total += value))];
};

/** The cost of the piece from i to j: convex in its size, with many ties, and impossible if it is too short or long. */
const pieces = fc
  .record({
    sizes: fc.array(fc.nat(4), { maxLength: 24, size: "max" }),
    ideal: fc.nat(12),
    power: fc.constantFrom(1, 2),
    fees: fc.array(fc.oneof({ arbitrary: fc.nat(6), weight: 9 }, fc.constant(Infinity)), {
      minLength: 7,
      maxLength: 7,
    }),
    shortest: fc.constantFrom(0, 0, 3),
    longest: fc.constantFrom(Infinity, 9),
    semiring: fc.constantFrom(minPlus, maxPlus),
  })
  .map(({ sizes, ideal, power, fees, shortest, longest, semiring }) => {
    const at = prefixSums(sizes);
    function weight(i: number, j: number) {
      const size = at[j] - at[i];
      if (size < shortest || size > longest) return semiring.zero;
      return Math.sign(semiring.zero) * (Math.abs(size - ideal) ** power + fees[j % 7]) + 0;
    }
    return { n: sizes.length, weight, semiring };
  });

const COUNT = 4;
const piece = ({ times, label, constant }, rest, weight, i, j) => times(rest, label([i, j], constant(weight(i, j))));

/** The same kind of problem, in each way that one might write it. */
const forms = {
  "a row that reads the row before": ({ n, weight, semiring }) =>
    recurrence(semiring, grid(COUNT + 1, n + 1), (t, k, j) =>
      k === 0 ? (j === 0 ? t.one : t.zero) : t.sum(0, j, (i) => piece(t, t.f(k - 1, i), weight, i, j)),
    ),
  "a column that reads the column before": ({ n, weight, semiring }) =>
    recurrence(semiring, grid(n + 1, COUNT + 1), (t, j, k) =>
      k === 0 ? (j === 0 ? t.one : t.zero) : t.sum(k - 1, j, (i) => piece(t, t.f(i, k - 1), weight, i, j)),
    ),
  "rows of suffixes, by length": ({ n, weight, semiring }) =>
    recurrence(
      semiring,
      grid(COUNT + 1, n + 1),
      (t, k, i) =>
        k === COUNT
          ? i === n
            ? t.one
            : t.zero
          : t.sum(1, n - i + 1, (length) => piece(t, t.f(k + 1, i + length), weight, i, i + length)),
      { goal: [0, 0] },
    ),
  "rows with alternatives outside the sum": ({ n, weight, semiring }) =>
    recurrence(semiring, grid(COUNT + 1, n + 1), (t, k, j) =>
      k === 0 || j === 0
        ? j === 0
          ? t.one
          : t.zero
        : t.plus(
            t.times(t.f(k, j - 1), t.constant(Math.sign(semiring.zero) * 3)),
            t.sum(0, j, (i) => piece(t, t.f(k - 1, i), weight, i, j)),
            t.f(k - 1, j),
          ),
    ),
  "ragged rows, with an answer and data": ({ n, weight, semiring }) =>
    recurrence(
      semiring,
      ragged(COUNT + 1, (k) => [k, n + 1]),
      (t, k, j) =>
        k === 0 ? (j === 0 ? t.one : t.zero) : t.sum(k - 1, j, (i) => piece(t, t.f(k - 1, i), t.data.weight, i, j)),
      { data: { weight }, answer: ({ f, sum }) => sum(0, Math.min(COUNT, n) + 1, (k) => f(k, n)) },
    ),
  "three coordinates": ({ n, weight, semiring }) =>
    recurrence(semiring, cross(grid(COUNT + 1), grid(n + 1, 2)), (t, k, j, side) =>
      k === 0 ? (j === 0 ? t.one : t.zero) : t.sum(0, j, (i) => piece(t, t.f(k - 1, i, 1 - side), weight, i, j)),
    ),
  "a table that reads itself": ({ n, weight, semiring }) =>
    recurrence(semiring, grid(n + 1), (t, j) => (j === 0 ? t.one : t.sum(0, j, (i) => piece(t, t.f(i), weight, i, j)))),
  "the same by length, in a window": ({ n, weight, semiring }) =>
    recurrence(semiring, grid(n + 1), (t, j) =>
      j === 0 ? t.one : t.sum(1, Math.min(j, 6) + 1, (length) => piece(t, t.f(j - length), weight, j - length, j)),
    ),
  "the same by suffixes": ({ n, weight, semiring }) =>
    recurrence(
      semiring,
      grid(n + 1),
      (t, i) => (i === n ? t.one : t.sum(i + 1, n + 1, (j) => piece(t, t.f(j), weight, i, j))),
      { goal: [0] },
    ),
  "the same by last items, with a wide sum": ({ n, weight, semiring }) =>
    recurrence(semiring, grid(Math.max(1, n)), (t, last) =>
      t.sum(0, n, (i) => (i > last ? t.zero : piece(t, i === 0 ? t.one : t.f(i - 1), weight, i, last + 1))),
    ),
  "rows that each read themselves": ({ n, weight, semiring }) =>
    recurrence(semiring, grid(3, n + 1), (t, k, j) =>
      j === 0
        ? t.one
        : t.plus(
            k > 0 && t.times(t.f(k - 1, j - 1), t.constant(0)),
            t.sum(0, j, (i) => piece(t, t.f(k, i), weight, i, j)),
          ),
    ),
  "a problem read over another semiring": ({ n, weight, semiring }) =>
    recurrence(counting, grid(n + 1), (t, j) =>
      j === 0 ? t.one : t.sum(0, j, (i) => t.times(t.f(i), t.label(i, t.constant(BigInt(100 * i + j))))),
    ).over(semiring, (code) => weight(Number(code / 100n), Number(code % 100n))),
};

const treeForms = {
  "half-open intervals": (n, weight) =>
    recurrence(minPlus, intervals(n), ({ f, sum, times, constant, label, one }, i, j) =>
      i === j
        ? one
        : times(
            constant(weight(i, j)),
            sum(i, j, (k) => label(k, times(f(i, k), f(k + 1, j)))),
          ),
    ),
  "merges, by the length of the left part": (n, weight) =>
    recurrence(minPlus, intervals(n), ({ f, sum, times, constant, label, one }, i, j) =>
      j - i < 2 ? one : sum(1, j - i, (d) => times(f(i, i + d), f(i + d, j), label(d, constant(weight(i, j))))),
    ),
  "closed intervals in a grid, by the length of the right part": (n, weight) =>
    recurrence(
      minPlus,
      grid(n + 2, n + 1),
      ({ f, sum, times, constant, label, one }, i, j) =>
        i > j
          ? one
          : sum(0, j - i + 1, (d) => times(f(i, j - d - 1), f(j - d + 1, j), label(d, constant(weight(i - 1, j))))),
      { goal: [1, n] },
    ),
};

function expectSameAsMemoizing(problem) {
  const [expected, found] = [memoizing(), monge()].map((solver) => solve(problem, { solver }));
  expect(found.value).toBe(expected.value);
  if (expected.value === problem.semiring.zero) return;
  expect(best(found).labels).toEqual(best(expected).labels);
  const values = (solution) => Array.from(derivations(solution, { count: 3 }), ({ value }) => value);
  expect(values(found)).toEqual(values(expected));
  const [index] = best(expected).indices.slice(-2);
  expect(marginals(found).index(...index).weight).toBe(marginals(expected).index(...index).weight);
}

describe("agrees with memoizing(), ties included", () => {
  test.each(Object.keys(forms))("%s", (name) => {
    fc.assert(
      fc.property(pieces, (each) => expectSameAsMemoizing(forms[name](each))),
      runs(40),
    );
  });

  test.each(Object.keys(treeForms))("%s", (name) => {
    fc.assert(
      fc.property(fc.array(fc.nat(5), { maxLength: 14, size: "max" }), (counts) => {
        const at = prefixSums(counts);
        expectSameAsMemoizing(treeForms[name](counts.length, (i, j) => at[j] - at[i]));
      }),
      runs(30),
    );
  });

  test("where weights tie but for rounding", () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom(0, 0.1, 0.3), { maxLength: 60, size: "max" }), (sizes) => {
        const at = prefixSums(sizes);
        const each = { n: sizes.length, weight: (i, j) => Math.abs(at[j] - at[i] - 0.7), semiring: minPlus };
        const tree = treeForms["half-open intervals"](Math.min(20, each.n), (i, j) => at[j] - at[i]);
        for (const problem of [forms["a table that reads itself"](each), tree]) {
          expect(solve(problem, { solver: monge() }).value).toBeCloseTo(solve(problem).value, 10);
        }
      }),
      runs(30),
    );
  });
});

describe("evaluates few weights, and best adds next to none", () => {
  function weightsOf(make) {
    let count = 0;
    const problem = make((i, j) => {
      count++;
      return (j - i - 40) ** 2;
    });
    const solution = solve(problem, { solver: monge() });
    const solving = count;
    const { indices } = best(solution);
    expect(count - solving).toBeLessThanOrEqual(indices.length);
    return solving;
  }

  const n = 4096;
  test.each([
    ["a row that reads the row before", COUNT],
    ["a column that reads the column before", COUNT],
    ["rows of suffixes, by length", COUNT],
    ["rows with alternatives outside the sum", COUNT],
    ["a table that reads itself", 1],
    ["the same by suffixes", 1],
    ["rows that each read themselves", 3],
  ])("%s", (name, rows) => {
    const count = weightsOf((weight) => forms[name]({ n, weight, semiring: minPlus }));
    expect(count).toBeLessThan(2 * rows * n * Math.log2(n));
  });

  test("intervals", () => {
    const count = weightsOf((counted) =>
      treeForms["merges, by the length of the left part"](300, (i, j) => 0 * counted(i, j) + j - i),
    );
    expect(count).toBeLessThan(2 * 300 ** 2);
  });
});

test("takes more rows than the stack is deep", () => {
  const steps = recurrence(minPlus, grid(20_000, 5), ({ f, sum, times, constant }, k, j) =>
    k === 0 ? constant(j) : sum(0, 5, (i) => times(f(k - 1, i), constant((i - j) ** 2))),
  );
  expect(solve(steps, { solver: monge() }).value).toBe(solve(steps).value);
});

test("lets a rule solve another problem, and catch errors", () => {
  const squares = (n) =>
    forms["a table that reads itself"]({ n, weight: (i, j) => (j - i) ** 2 + 9, semiring: minPlus });
  const outer = recurrence(minPlus, grid(4, 12), ({ f, sum, times, constant, zero }, k, j) => {
    try {
      return k === 0
        ? constant(solve(squares(j), { solver: monge() }).value)
        : sum(0, j, (i) => times(f(k - 1, i), constant((j - i) ** 2)));
    } catch {
      return zero;
    }
  });
  expect(solve(outer, { solver: monge() }).value).toBe(solve(outer).value);
});

describe("a violation", () => {
  const concave = (n) =>
    forms["a table that reads itself"]({ n, weight: (i, j) => Math.sqrt(j - i), semiring: minPlus });
  const chain = (sizes) =>
    recurrence(minPlus, intervals(sizes.length - 1), ({ f, sum, times, constant, one }, i, j) =>
      j - i < 2 ? one : sum(i + 1, j, (k) => times(f(i, k), f(k, j), constant(sizes[i] * sizes[k] * sizes[j]))),
    );

  test("is an error with four indices that do break the inequality", () => {
    const { indices } = expectFailure(() => solve(concave(500), { solver: monge() }), "not-monge", "quadrangle");
    const [c, d, a, b] = indices.flat() as number[];
    expect(a < b && b < c && c < d).toBe(true);
    expect(Math.sqrt(c - a) + Math.sqrt(d - b)).toBeGreaterThan(Math.sqrt(d - a) + Math.sqrt(c - b));
    expectFailure(() => solve(chain([30, 35, 15, 5, 10, 20, 25, 3, 40]), { solver: monge() }), "not-monge");
  });

  test("is forgiven within the tolerance", () => {
    expect(solve(concave(50), { solver: monge({ tolerance: 10 }) }).optimal).toBe(true);
  });

  test("is found by checkMonge, however rare", () => {
    const dented = (dent) =>
      forms["a row that reads the row before"]({
        n: 20,
        weight: (i, j) => (j - i) ** 2 - (i === 3 && j === 17 ? dent : 0),
        semiring: minPlus,
      });
    checkMonge(dented(2));
    expect(() => checkMonge(dented(3))).toThrow(/quadrangle inequality.*k = 3 at \(2, 17\)/s);
    expect(() => checkMonge(dented, fc.nat(9))).toThrow(
      expect.objectContaining({ code: "law-broken", counterexample: 3 }),
    );
    expect(() => checkMonge(chain([30, 35, 15, 5, 10, 20, 25]))).toThrow(/quadrangle/);
  });

  test("is not found where there is none, and no test is no pass", () => {
    for (const form of Object.values(forms)) checkMonge(form, pieces, { numRuns: 15 });
    for (const form of Object.values(treeForms)) checkMonge(form(9, (i, j) => j - i));
    expect(() => checkMonge(concave(2))).toThrow(expect.objectContaining({ code: "nothing-checked" }));
  });
});

describe("refuses", () => {
  const refused = (problem, ...parts) =>
    expectFailure(() => solve(problem, { solver: monge() }), "unsupported", "monge()", ...parts);
  const row = (rule) => recurrence(minPlus, grid(30), (t, j) => (j < 2 ? t.one : rule(t, j)));

  test("problems of other kinds", () => {
    refused(
      recurrence(counting, grid(3), ({ one }) => one),
      "counting",
    );
    refused(
      recurrence(minPlus, keyed(), ({ one }) => one, { goal: [1] }),
      "keyed()",
    );
    refused(valueRecurrence(grid(3), () => 0));
  });

  test("rules of other shapes", () => {
    refused(
      row(({ f, sumOver }, j) => sumOver(range(j), f)),
      "never calls sum",
    );
    refused(
      row(({ f, sum, plus }, j) => plus(sum(0, j, f), sum(0, j, f))),
      "twice",
    );
    refused(
      row(({ f, sum }, j) => sum(0, j / 2, (k) => f(2 * k))),
      "one place",
    );
    refused(
      row(({ f, sum }, j) => sum(0.5, j, (k) => f(k - 0.5))),
      "whole numbers",
    );
    refused(
      row(({ f, sum, times }, j) => times(f(j), sum(0, j, f))),
      "waits for itself",
    );
  });

  test("bad weights, indices and options", () => {
    const run = (rule) => () => solve(row(rule), { solver: monge() });
    expectFailure(
      run(({ f, sum, times, constant }, j) => sum(0, j, (i) => times(f(i), constant(j === 9 ? NaN : 1)))),
      "bad-value",
    );
    expectFailure(
      run(({ f, sum }, j) => sum(j === 9 ? -1 : 0, j, f)),
      "outside-space",
      "f(-1)",
    );
    expectFailure(
      run(({ f, sum, times, constant }, j) => sum(0, j, (i) => (i < j - 5 ? Infinity : times(f(i), constant(1e308))))),
      "overflow",
    );
    expectFailure(
      run(({ f, sum }, j) => (j === 9 ? NaN : sum(0, j, f))),
      "bad-value",
      "(9)",
    );
    expectFailure(() => monge({ tolerence: 1 } as never), "bad-argument", "tolerance");
    expectFailure(() => monge({ tolerance: -1 }), "bad-argument");
  });
});

test("honours the options of a run, and explains itself", () => {
  const problem = forms["a table that reads itself"]({
    n: 5000,
    weight: (i, j) => (j - i - 9) ** 2,
    semiring: minPlus,
  });
  const solver = monge();
  expectFailure(() => solve(problem, { solver, memoryLimit: 50_000 }), "memory-limit");
  const controller = new AbortController();
  expectFailure(
    () => solve(problem, { solver, signal: controller.signal, onProgress: () => controller.abort() }),
    "aborted",
  );
  const seen = [];
  const solution = solve(problem, { solver, goal: [4000], onEvaluate: ([j]) => seen.push(j) });
  expect([seen, solution.evaluated, solution.get(18)]).toEqual([range(5001), 5001, 0]);
  expect(solution.explanation).toEqual(explain(problem, { solver }));
  expect(solution.explanation.reason).toContain("reads itself");
});
