import {
  grid,
  intervals,
  keyed,
  minPlus,
  ragged,
  recurrence,
  type Solver,
  subsets,
  valueRecurrence,
} from "@subproblem/dp-core";
import { drawChart, formatChart } from "@subproblem/dp-pictures";
import {
  agenda,
  beam,
  best,
  bottomUp,
  choices,
  compiled,
  deadEnds,
  derivations,
  iterating,
  marginals,
  memoizing,
  outside,
  sample,
  solve,
  solveAll,
} from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectFailure } from "./helpers/failure.ts";
import { runs, solvers as semiringSolvers } from "./helpers/solvers.ts";
import { spaces } from "./helpers/spaces.ts";

const ownSolver: Solver = {
  name: "own",
  solve(task) {
    const known = new Map();
    const evaluate = task.evaluator(get);
    function get(slot: number) {
      if (!known.has(slot)) known.set(slot, evaluate(slot));
      return known.get(slot);
    }
    return { get };
  },
};
const solvers = { ...semiringSolvers, iterating: iterating({ initial: 0 }), own: ownSolver };
const range = (length: number) => Array.from({ length }, (_, k) => k);

const ODD = [undefined, null, false];
/** Ways to hold a small number. The last two give a value of another type only at some indices. */
const encodings = [
  [(n) => n, (n) => n],
  [BigInt, Number],
  [String, Number],
  [(n) => ({ n }), ({ n }) => n],
  [(n) => (n % 3 === 0 ? [n] : n), (v) => (Array.isArray(v) ? v[0] : v)],
  [(n) => (n < ODD.length ? ODD[n] : n), (value) => (typeof value === "number" ? value : ODD.indexOf(value))],
];

describe("a value recurrence", () => {
  test("gives what plain recursion does, in every space, with values of any type, under every solver", () => {
    const cases = fc.tuple(spaces, fc.constantFrom(...encodings), fc.nat(), fc.boolean(), fc.boolean());
    fc.assert(
      fc.property(cases, ([{ space, indices }, [encode, decode], salt, hasAnswer, catches]) => {
        const places = new Map(indices.map((index, place) => [String(index), place]));
        // Which subproblem is read second depends on the value of the first.
        function step(place: number, read: (place: number) => number): number {
          if (place === 0) return salt % 7;
          const first = read((salt + place) % place);
          return (3 * first + (first % 2 ? read(first % place) : place)) % 7;
        }
        const plain = (place: number): number => step(place, plain);
        const reading = (f) => (place: number) => {
          try {
            return decode(f(...indices[place]));
          } catch (error) {
            if (catches) return 5;
            throw error;
          }
        };
        const problem = valueRecurrence(
          space,
          ({ f }, ...index) => encode(step(places.get(String(index)), reading(f))),
          hasAnswer ? { answer: ({ f }) => encode(step(indices.length, reading(f))) } : { goal: indices.at(-1) },
        );
        for (const [name, solver] of Object.entries(solvers)) {
          const solution = solve(problem, { solver });
          expect(solution.value, name).toEqual(encode(plain(indices.length - (hasAnswer ? 0 : 1))));
          expect(indices.map((index) => decode(solution.get(...index)))).toEqual(range(indices.length).map(plain));
        }
      }),
      runs(100),
    );
  });

  test("takes keys, and tables that are read backwards", () => {
    const steps = valueRecurrence(keyed<number>(), ({ f }, n) => (n === 1 ? 0 : 1 + f(n % 2 ? 3 * n + 1 : n / 2)));
    const toEnd = valueRecurrence(grid(900, 400), ({ f }, i, j) => (i === 899 ? j : f(i + 1, (j + 1) % 400) + 1));
    for (const solver of [compiled(), memoizing(), agenda(), solvers.iterating]) {
      expect(solve(steps, { goal: [27], solver }).value).toBe(111);
      expect(solve(toEnd, { goal: [0, 0], solver }).value).toBe(899 + (899 % 400));
    }
  });

  test("never sees a made-up value, at any depth", () => {
    const DEPTH = 12_000;
    const chain = valueRecurrence<{ length: number }>(keyed(), ({ f }, n) => ({
      length: n === 0 ? 0 : f(n - 1).length + 1,
    }));
    for (const solver of [compiled(), memoizing(), solvers.iterating])
      expect(solve(chain, { goal: [DEPTH], solver }).value).toEqual({ length: DEPTH });
  });

  test("has ranges that may be empty, and that refuse what is no number", () => {
    const once = (rule) => valueRecurrence(grid(1), rule);
    for (const solver of Object.values(solvers)) {
      const empty = once(({ min, max, sum }) => [min, max, sum].map((over) => over(2, 2, () => 1)));
      expect(solve(empty, { solver }).value).toEqual([Infinity, -Infinity, 0]);
      for (const name of ["min", "max", "sum"]) {
        for (const bad of [undefined, Number.NaN, "1", 1n]) {
          const problem = once((terms) => terms[name](0, 3, (k) => (k === 1 ? bad : k)));
          expectFailure(() => solve(problem, { solver }), "bad-value", name, "k = 1");
        }
        for (const end of [Infinity, undefined]) {
          const problem = once((terms) => terms[name](0, end, () => 1));
          expectFailure(() => solve(problem, { solver }), "bad-argument", name);
        }
      }
      expectFailure(
        () =>
          solve(
            valueRecurrence(grid(3), ({ f }, i) => (i ? f(i - 1) / 0 : 0)),
            { solver },
          ),
        "bad-value",
        "(1)",
      );
      expectFailure(
        () =>
          solve(
            valueRecurrence(grid(3), ({ f }, i) => f(i - 1)),
            { solver },
          ),
        "outside-space",
        "f(-1)",
      );
    }
  });

  test("names a cycle, and points to iterating", () => {
    const ring = valueRecurrence(grid(3), ({ f }, i) => f((i + 1) % 3) / 2);
    for (const solver of [solvers.recursive, memoizing(), agenda(), compiled()]) {
      const { indices } = expectFailure(() => solve(ring, { solver }), "cycle", "iterating({ initial, tolerance })");
      expect(indices.flat().sort()).toEqual([0, 1, 2]);
    }
    expectFailure(() => solve(ring, { solver: bottomUp() }), "unfilled", "iterating");
  });

  test("is refused by what needs a semiring", () => {
    const problem = valueRecurrence(grid(2), (_, i) => i);
    for (const query of [best, derivations, sample, marginals, outside, deadEnds])
      expectFailure(() => query(solve(problem)), "unsupported", "needs a semiring", "choices");
    expectFailure(() => solve(problem, { solver: beam({ width: 1 }) }), "unsupported", "no semiring");
    expect(solveAll([problem, problem])).toEqual([1, 1]);
  });

  describe.each(["default", "bottomUp", "memoizing", "iterating"])("under %s", (name) => {
    const solver = solvers[name];
    const large = (encode = (n) => n) =>
      valueRecurrence(intervals(200), ({ f }, i, j) => {
        try {
          return encode(i === j ? 0 : [f(i + 1, j), f(i, j - 1)].length);
        } catch {
          return -1;
        }
      });

    test("reports progress, and stops at the signal whatever the rule catches", () => {
      const reports = [];
      const { evaluated } = solve(large(), { solver, onProgress: ({ done }) => reports.push(done) });
      expect(evaluated).toBe((201 * 202) / 2);
      expect(reports.length).toBeGreaterThan(2);
      expect(reports).toEqual(reports.toSorted((a, b) => a - b));
      const controller = new AbortController();
      const options = { solver, signal: controller.signal, onProgress: () => controller.abort() };
      expectFailure(() => solve(large(), options), "aborted");
    });

    test("keeps to the memory limit, and counts what its values hold", () => {
      expectFailure(() => solve(large(), { solver, memoryLimit: 50_000 }), "memory-limit");
      expect(solve(large(), { solver, memoryLimit: 4e6 }).value).toBe(2);
      for (const encode of [
        (n) => Array(100).fill(n),
        (n) => new Float64Array(100).fill(n),
        (n) => new Set(range(10 * n)),
      ])
        expectFailure(() => solve(large(encode), { solver, memoryLimit: 4e6 }), "memory-limit");
    });

    test("is drawn, with its own values", () => {
      const band = ragged(3, (i) => [i - 1, i + 1]);
      const solution = solve(
        valueRecurrence(band, ({ f }, i, j) => (i ? f(i - 1, i - 1) + f(i - 1, i - 2) + j : 10)),
        { solver },
      );
      expect(formatChart(solution)).toMatch(/^f\(2, 2\) = 43\n/);
      expect(drawChart(solution)).toContain(">43<");
      for (const values of [
        [true, false],
        ["a", undefined],
        [{ n: 1 }, null],
      ]) {
        const other = solve(
          valueRecurrence(subsets(1), (_, i) => values[i], { answer: ({ f }) => [f(0), f(1)] }),
          { solver },
        );
        expect(formatChart(other)).toContain(typeof values[0] === "object" ? "n" : `${values[0]}`);
        expect(drawChart(other)).toContain("<svg");
      }
    });
  });
});

describe("choices", () => {
  test("gives the first winner of each outermost min and max", () => {
    const row = fc.array(fc.constantFrom(-Infinity, 0, 1, 2, Infinity), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), (rows) => {
        const game = valueRecurrence(grid(rows.length + 1), ({ f, min, max }, i) => {
          if (i < rows.length) return min(0, rows[i].length, (k) => rows[i][k]);
          const nested = max(0, i, (k) => min(0, rows[k].length, (j) => rows[k][j]));
          return Math.min(
            nested,
            min(5, 5 + i, (k) => f(k - 5)),
          );
        });
        const least = rows.map((each) => Math.min(...each));
        for (const solver of Object.values(solvers)) {
          const solution = solve(game, { solver });
          expect(choices(solution)).toEqual([least.indexOf(Math.max(...least)), 5 + least.indexOf(Math.min(...least))]);
          expect(rows.map((_, i) => choices(solution, i))).toEqual(rows.map((each, i) => [each.indexOf(least[i])]));
        }
      }),
      runs(20),
    );
  });

  test("keeps the place of an empty range, and reads the answer", () => {
    const problem = valueRecurrence(
      grid(3),
      ({ min, max }, i) =>
        Math.min(
          min(0, i, (k) => k),
          max(0, 2, (k) => k + i),
          min(0, i, (k) => -k),
        ),
      { answer: ({ f, max }) => max(0, 3, f) },
    );
    const solution = solve(problem);
    expect([...choices(solution, 0)]).toEqual([undefined, 1, undefined]);
    expect(choices(solution, 2)).toEqual([0, 1, 1]);
    expect(choices(solution)).toEqual([0]);
    expectFailure(() => choices(solution, 3), "outside-space");
    expectFailure(() => choices(solve(recurrence(minPlus, grid(1), ({ one }) => one))), "unsupported", "best");
  });
});

describe("iterating", () => {
  const graphs = (most: number) =>
    fc.integer({ min: 1, max: most }).chain((count) => {
      const step = fc.record({ reward: fc.nat(9), to: fc.tuple(fc.nat(count - 1), fc.nat(count - 1)) });
      return fc.array(fc.array(step, { maxLength: 2 }), { minLength: count, maxLength: count });
    });

  /** Rounds over all states at once, far more than are needed. */
  function fixedPoint(count: number, initial: number, rule: (s: number, read: (s: number) => number) => number) {
    let values = Array(count).fill(initial);
    for (let round = 0; round < 120; round++) values = values.map((_, s) => rule(s, (other) => values[other]));
    return values;
  }

  test("comes within the bound that a discount gives, from any state", () => {
    const TOLERANCE = 1e-6;
    fc.assert(
      fc.property(graphs(7), fc.nat(), (states, goal) => {
        const worth = (s, f) => Math.max(0, ...states[s].map(({ reward, to }) => reward + (f(to[0]) + f(to[1])) / 4));
        const solution = solve(
          valueRecurrence(grid(states.length), ({ f }, s) => worth(s, f)),
          {
            goal: [goal % states.length],
            solver: iterating({ initial: 0, tolerance: TOLERANCE }),
          },
        );
        // With a discount of a half, each component adds the tolerance to at most the error of those below it.
        for (const [s, exact] of fixedPoint(states.length, 0, worth).entries())
          expect(Math.abs(solution.get(s) - exact)).toBeLessThanOrEqual(states.length * TOLERANCE);
      }),
      runs(100),
    );
  });

  test("ends on a solution of all the equations, though what a rule reads depends on values", () => {
    fc.assert(
      fc.property(graphs(9), (states) => {
        // This is monotone, so iteration from 0 must reach the least solution.
        const level = (s, f) =>
          Math.max(
            0,
            ...states[s].map(({ reward, to }) => (f(to[0]) < reward - 4 ? 1 : Math.min(reward + 1, 1 + f(to[1])))),
          );
        const solution = solve(
          valueRecurrence(grid(states.length), ({ f }, s) => level(s, f)),
          { solver: iterating({ initial: 0 }) },
        );
        expect(states.map((_, s) => solution.get(s))).toEqual(fixedPoint(states.length, 0, level));
      }),
      runs(300),
    );
  });

  test("takes cycles longer than the call stack, and evaluates what is on none once", () => {
    const COUNT = 20_000;
    const ring = valueRecurrence(grid(COUNT), ({ f }, i) =>
      Math.min(i === 0 ? 0 : Infinity, 1 + f((i + COUNT - 1) % COUNT)),
    );
    expect(solve(ring, { solver: iterating({ initial: Infinity }) }).value).toBe(COUNT - 1);
    const calls = [0, 0, 0];
    const mixed = valueRecurrence(grid(3), ({ f }, i) => {
      calls[i]++;
      return i === 0 ? 1 : i === 1 ? f(0) + f(1) / 2 : f(1);
    });
    expect(solve(mixed, { solver: iterating({ initial: 0 }) }).value).toBe(2);
    expect([calls[0], calls[2]]).toEqual([1, 1]);
  });

  test("asks for an initial value only on a cycle, and compares numbers inside values", () => {
    const starts = [undefined, { mean: [9] }];
    const problem = valueRecurrence(grid(2), ({ f }, i) => ({ mean: [i ? (f(0).mean[0] + f(1).mean[0]) / 2 : 3] }), {
      answer: ({ f }) => f(1),
    });
    const solver = iterating({ initial: (i) => ({ ...starts[i], mean: starts[i].mean }), tolerance: 1e-9 });
    expect(solve(problem, { solver }).value.mean[0]).toBeCloseTo(3, 8);
  });

  test.each(
    Object.entries({
      grows: (x) => x + 1,
      swings: (x) => 1 - x,
      "doubles until it overflows": (x) => 2 * x + 1,
      "squares until it overflows": (x) => x * x + 1,
      "falls until it overflows": (x) => 3 * x - 1,
    }),
  )("refuses a value that %s", (_, next) => {
    for (const [wrap, unwrap] of encodings.slice(0, 4).filter((_, k) => k % 3 === 0)) {
      const problem = valueRecurrence(grid(2), ({ f }, i) => (i ? f(0) : wrap(next(unwrap(f(0))))));
      const solver = iterating({ initial: wrap(0), tolerance: 1e-9, maxIterations: 2000 });
      expect(expectFailure(() => solve(problem, { solver }), "diverges", "(0)").indices).toEqual([[0]]);
    }
  });

  test("lets a value be infinite where the rule says so", () => {
    const trapped = valueRecurrence(grid(2), ({ f }, i) => (i ? 1 + (f(0) + f(1)) / 2 : f(1) > 1.5 ? Infinity : 0));
    expect(solve(trapped, { solver: iterating({ initial: 0 }) }).value).toBe(Infinity);
  });

  test("checks its options and its problem", () => {
    expectFailure(() => iterating({ tolerance: 1 }), "bad-argument", "initial");
    expectFailure(() => iterating({ initial: 0, tolerence: 1 }), "bad-argument", "Write tolerance");
    expectFailure(() => iterating({ initial: 0, tolerance: -1 }), "bad-argument", "tolerance");
    const problem = recurrence(minPlus, grid(1), ({ one }) => one);
    expectFailure(() => solve(problem, { solver: solvers.iterating }), "unsupported", "agenda()");
  });
});
