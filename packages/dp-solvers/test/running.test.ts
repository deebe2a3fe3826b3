import {
  cellRecurrence,
  counting,
  fromSimple,
  grid,
  intervals,
  keyed,
  maxPlus,
  minPlus,
  recurrence,
  recurrences,
  type Solver,
} from "@subproblem/dp-core";
import {
  agenda,
  beam,
  best,
  bottomUp,
  derivations,
  marginals,
  memoizing,
  solve,
  solveAll,
} from "@subproblem/dp-solvers";
import { describe, expect, test, vi } from "vitest";
import { edit, fib, score, tossCells, tosses } from "./helpers/classics.ts";
import { expectFailure } from "./helpers/failure.ts";
import { solvers } from "./helpers/solvers.ts";

const { recursive, ...tabling } = solvers;
const [LONG_A, LONG_B] = ["kitten".repeat(15), "sitting".repeat(15)];

describe.each(Object.entries(tabling))("%s", (_, solver) => {
  const kinds = {
    recurrence: edit(LONG_A, LONG_B),
    cells: tossCells(minPlus, 3000, 1, 2),
    grammar: score.on(LONG_A, LONG_B),
  };

  test.each(Object.entries(kinds))("reports progress on a %s, and stops when told", (_, problem) => {
    const reports = [];
    const { evaluated } = solve(problem, { solver, onProgress: (report) => reports.push(report) });
    expect(reports.at(-1)).toEqual({ done: evaluated, total: evaluated });
    for (const [k, { done, total }] of reports.entries()) {
      expect(done).toBeLessThanOrEqual(total);
      expect(done).toBeGreaterThanOrEqual(reports[k - 1]?.done ?? 0);
    }
    const controller = new AbortController();
    const options = { solver, signal: controller.signal, onProgress: () => controller.abort("enough") };
    expect(expectFailure(() => solve(problem, options), "aborted").cause).toBe("enough");
    expectFailure(() => solve(problem, options), "aborted", "after 0");
  });

  test("hands on what a rule or a callback throws", () => {
    const mine = new Error("mine");
    const fail = () => {
      throw mine;
    };
    expect(() => solve(recurrence(minPlus, grid(3), fail), { solver })).toThrow(mine);
    expect(() => solve(kinds.recurrence, { solver, onProgress: fail })).toThrow(mine);
    expect(solve(edit("kitten", "sitting"), { solver }).value).toBe(3);
  });

  test("lets a rule solve other problems, its own kind too", () => {
    const nested = (depth: number, n: number) =>
      recurrence(maxPlus, grid(n + 1), ({ f, times, constant, one }, i) =>
        i === 0
          ? one
          : times(f(i - 1), constant(depth === 0 ? 1 : best(solve(nested(depth - 1, i), { solver })).value), one),
      );
    expect(best(solve(nested(2, 5), { solver })).value).toBe(35);
    expect(
      solve(
        nested(1, 5).over(counting, (weight) => BigInt(weight)),
        { solver },
      ).value,
    ).toBe(120n);
  });

  test("evaluates each subproblem once", () => {
    const seen = [];
    const solution = solve(fib, { solver, onEvaluate: ([i]) => seen.push(i) });
    expect(seen.sort((a, b) => a - b)).toEqual([...Array(91).keys()]);
    expect([solution.evaluated, solution.value, solution.has(3), solution.has(91)]).toEqual([
      91,
      4660046610375530309n,
      true,
      false,
    ]);
  });
});

test.each(["memoizing", "bottomUp", "agenda", "default"])("%s keeps to the memory limit", (name) => {
  const options = { solver: solvers[name], memoryLimit: 10_000, keepChart: true };
  expectFailure(() => solve(edit(LONG_A, LONG_B), options), "memory-limit", "grid(91, 106)", "Raise the memory limit");
  expectFailure(() => solve(tossCells(minPlus, 500, 1, 2), options), "memory-limit");
});

test("a table too large for the default limit is refused before it is made", () => {
  const vast = recurrence(minPlus, grid(1e6, 1e6), ({ one }) => one);
  expectFailure(() => solve(vast, { solver: bottomUp() }), "memory-limit", "7.28 TiB", "1 GiB");
  expect(solve(vast).evaluated).toBe(1);
});

test.each(["memoizing", "agenda", "default"])("%s ends a descent with no base case at the memory limit", (name) => {
  const endless = recurrence(minPlus, keyed<number>(), ({ f }, n) => f(n + 1), { goal: [0] });
  expectFailure(() => solve(endless, { solver: solvers[name], memoryLimit: 2 ** 20 }), "memory-limit", "keyed()");
});

test.each(["memoizing", "agenda", "default"])("%s can be stopped before it has finished any subproblem", (name) => {
  const endless = recurrence(minPlus, keyed<number>(), ({ f }, n) => f(n + 1), { goal: [0] });
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort(), memoryLimit: 2 ** 24 };
  expectFailure(() => solve(endless, { solver: solvers[name], ...options }), "aborted");
});

test("memoizing counts what its waiting subproblems still need against the memory limit", () => {
  const wide = recurrence(minPlus, grid(2000), ({ f, sum, one }, i) =>
    i === 0 ? one : sum(0, i, (k) => f(i - 1 - k)),
  );
  expectFailure(() => solve(wide, { solver: memoizing(), memoryLimit: 2 ** 20 }), "memory-limit");
});

describe("memoizing", () => {
  const chain = (space, n) =>
    recurrence(
      minPlus,
      space,
      ({ f, times, constant, one }, i: number) => (i === 0 ? one : times(f(i - 1), constant(1))),
      { goal: [n] },
    );

  test("follows a chain a million deep", () => {
    const solution = solve(chain(grid(1e6 + 1), 1e6), { solver: memoizing() });
    expect([solution.value, solution.evaluated]).toEqual([1e6, 1e6 + 1]);
  });

  test("goes deeper than the call stack in keys, cells and queries", () => {
    const n = 30_000;
    expect(solve(fromSimple(chain(grid(n + 1), n)), { solver: memoizing() }).value.get("value")).toBe(n);
    const solution = solve(chain(keyed(), n), { solver: memoizing() });
    expect([...derivations(solution)].map(({ indices }) => indices.length)).toEqual([n + 1]);
    expect(marginals(solution).index(0).weight).toBe(n);
  });

  test("solves only what the goal needs, and the rest when asked", () => {
    const halving = recurrence(counting, grid(2 ** 40), ({ f, plus, one }, n) =>
      n === 0 ? one : plus(one, f(Math.floor(n / 2))),
    );
    const solution = solve(halving, { solver: memoizing() });
    expect([solution.value, solution.evaluated, solution.has(4)]).toEqual([41n, 41, false]);
    expect([solution.get(4), solution.has(4)]).toEqual([4n, true]);
  });

  test("names a cycle longer than its own stack, and recovers from it", () => {
    const ring = recurrence(minPlus, grid(1001), ({ f, one }, i) => (i === 1000 ? one : f((i + 1) % 1000)));
    const solution = solve(ring, { solver: memoizing() });
    expect(expectFailure(() => solution.get(5), "cycle", "988 more").indices).toHaveLength(1000);
    expect(solution.get(1000)).toBe(0);
  });

  test("is not misled by a key that the rule changes afterwards", () => {
    const shrinking = recurrence(counting, keyed<number[]>(), ({ f, plus, one }, list) => {
      if (list.length === 0) return one;
      const scratch = list.slice(1);
      const first = f(scratch);
      scratch.pop();
      return plus(first, f(scratch));
    });
    expect(solve(shrinking, { goal: [[1, 2, 3, 4, 5]] }).value).toBe(13n);
  });
});

describe("bottomUp", () => {
  const suffixes = recurrence(counting, grid(5), ({ f, plus, one }, i) => (i === 4 ? one : plus(f(i + 1), one)), {
    goal: [0],
  });
  function* downwards() {
    for (let i = 4; i >= 0; i--) yield [i];
  }

  test.each([
    ["an array", [...downwards()]],
    ["a function", downwards],
    ["an iterator", downwards()],
  ])("follows an order given as %s, each time it is used", (_, order) => {
    const solution = solve(suffixes, { solver: bottomUp({ order }) });
    expect(solution.value).toBe(5n);
    expect([...derivations(solution)]).toHaveLength(5);
  });

  test("keeps only a window of rows", () => {
    const solution = solve(edit(LONG_A, LONG_B), { solver: bottomUp({ window: 2 }), memoryLimit: 2000 });
    expect(solution.value).toBe(45);
    expect([solution.has(89, 0), solution.has(88, 0), solution.get(89, 0)]).toEqual([true, false, 89]);
    expectFailure(() => solution.get(88, 0), "not-kept", "(88, 0)", "Widen the window");
    expectFailure(() => best(solution), "not-kept");
    expect(solve(fib, { solver: bottomUp({ window: 3 }), goal: [10] }).value).toBe(89n);
    expect(solve(tossCells(minPlus, 50, 1, 2), { solver: bottomUp({ window: 2 }) }).value.get("T")).toBe(51);
    expect(solve(suffixes, { solver: bottomUp({ window: 2, order: downwards }) }).value).toBe(5n);
  });

  test("never takes a stale row for a current one", () => {
    expectFailure(() => solve(fib, { solver: bottomUp({ window: 1 }) }), "not-kept", "(0) was read while solving (2)");
    expectFailure(() => solve(edit("abc", "abd"), { solver: bottomUp({ window: 1 }) }), "not-kept");
    expectFailure(
      () =>
        solve(
          recurrence(minPlus, intervals(3), ({ one }) => one),
          { solver: bottomUp({ window: 2 }) },
        ),
      "unsupported",
      "intervals(3)",
    );
  });

  test("says that keys have no order, in one table or several", () => {
    const one = ({ one }) => one;
    const solver = bottomUp();
    expectFailure(
      () => solve(recurrence(minPlus, keyed(), one), { solver, goal: [1] }),
      "unsupported",
      "no order",
      "memoizing()",
    );
    const tables = recurrences(minPlus, { a: keyed(), b: grid(2) }, { a: one, b: one });
    expectFailure(() => solve(tables, { solver }), "unsupported", "no order", "memoizing()");
  });
});

test("a storage and a solver from outside work with beams and queries", () => {
  const store = new Map();
  solve(fib, { solver: memoizing({ storage: () => store }), goal: [10] });
  expect(store.size).toBe(11);
  const own: Solver = {
    name: "own",
    solve(task) {
      const entries = new Map();
      const evaluate = task.evaluator((slot) => entries.get(slot));
      for (const slot of task.order()) entries.set(slot, evaluate(slot));
      return { get: (slot) => entries.get(slot) };
    },
  };
  expect(best(solve(score.on("GATTACA", "GCATGC"), { solver: own })).value).toBe(-1);
  expect(best(solve(tossCells(minPlus, 2, 2, 1), { solver: beam({ width: 1, inner: own }) })).keys).toEqual([
    "T",
    "T",
    "start",
  ]);
});

test("a cell costs the items that exist", () => {
  const step = vi.fn((key: number) => (key * 7) % 1_000_003);
  const sparse = cellRecurrence<number, [number], number>(minPlus, grid(101), ({ item, getCell, one }, i) =>
    i === 0 ? item(1, one) : getCell([i - 1], (key, value) => item(step(key), value)),
  );
  expect(solve(sparse).value.size).toBe(1);
  expect(step).toHaveBeenCalledTimes(100);
});

test("solveAll gives each problem's value in order", () => {
  expect(solveAll([score.on("A", "A"), score.on("A", ""), score.on("", "")])).toEqual([1, -1, 0]);
  expect(solveAll([tosses(minPlus, 3, () => 2)])).toEqual([6]);
  expect(solve(fib, { solver: agenda(), goal: [1] }).evaluated).toBe(1);
});
