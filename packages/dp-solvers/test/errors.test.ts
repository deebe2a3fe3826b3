import {
  algebra,
  cellRecurrence,
  char,
  countAlgebra,
  counting,
  grammar,
  grid,
  indexedGrammar,
  intervals,
  keyed,
  maxPlus,
  minPlus,
  probability,
  product,
  recurrence,
  recurrences,
  rule,
  sub,
  treeAlgebra,
  weights,
} from "@subproblem/dp-core";
import {
  agenda,
  beam,
  best,
  bottomUp,
  marginals,
  memoizing,
  outside,
  posteriors,
  sample,
  solve,
} from "@subproblem/dp-solvers";
import { describe, expect, test } from "vitest";
import { edit, fib, nw, score, tossCells, tosses } from "./helpers/classics.ts";
import { expectFailure } from "./helpers/failure.ts";
import { words } from "./helpers/readings.ts";
import { solvers } from "./helpers/solvers.ts";

describe.each(Object.entries(solvers))("under %s", (_, solver) => {
  test.each([[[3, 7]], [[-1, 0]], [[0.5, 0]], [[NaN, 0]], [["1", 0]], [[1]], [[1, 1, 1]], [[2 ** 32, 0]]])(
    "reading %j names the index, its reader and the space",
    (index) => {
      const stray = recurrence(minPlus, grid(5, 5), ({ f, one }, i, j) =>
        i + j === 8 ? f(...(index as [number, number])) : one,
      );
      const error = expectFailure(
        () => solve(stray, { solver }),
        "outside-space",
        "grid(5, 5)",
        "solving (4, 4)",
        "base case",
      );
      expect(error.indices).toEqual([index, [4, 4]]);
    },
  );

  test("a reversed interval, an unknown table and a stray cell are outside their spaces", () => {
    const reversed = recurrence(minPlus, intervals(2), ({ f, one }, i, j) => (j - i === 2 ? f(j, i) : one));
    expectFailure(() => solve(reversed, { solver }), "outside-space", "f(2, 0)", "intervals(2)");
    const tables = recurrences(minPlus, { a: grid(1) }, { a: ({ f }) => f("b" as "a", 0) });
    expectFailure(() => solve(tables, { solver }), "outside-space", 'f("b", 0)');
    const cells = cellRecurrence(minPlus, grid(1), ({ getCell, item }, i) => getCell([i - 1], item));
    expectFailure(() => solve(cells, { solver }), "outside-space", "(-1)", "solving (0)");
  });

  test.each([
    [minPlus, NaN],
    [minPlus, undefined],
    [minPlus, -Infinity],
    [minPlus, "1"],
    [maxPlus, Infinity],
    [probability, -0.5],
    [counting, 1],
    [{ zero: Infinity, one: 0, plus: (a, b) => [a, b].sort((x, y) => x - y)[0], times: (a, b) => a + b }, NaN],
  ])("a weight that the semiring cannot hold is refused where it is written (%#)", (semiring, weight) => {
    const fine = () => semiring.one;
    const problem = tosses(semiring, 3, (i) => (i === 2 ? weight : semiring.one), fine);
    expect(expectFailure(() => solve(problem, { solver }), "bad-value", "at (2)").indices).toEqual([[2]]);
    expectFailure(() => solve(tossCells(semiring, 1, weight, semiring.one), { solver }), "bad-value", "at (1)");
    const weighed = weights(nw, semiring, { pair: (a) => (a === "N" ? weight : semiring.one) });
    expectFailure(() => solve(weighed.on("AN", "A"), { solver }), "bad-value", 'rule "pair" on ("N", "A")');
    expectFailure(
      () =>
        solve(
          problem.over(counting, () => 1n),
          { solver },
        ),
      "bad-value",
      "at (2)",
    );
    expectFailure(
      () =>
        solve(
          weighed.on("AN", "A").over(counting, () => 1n),
          { solver },
        ),
      "bad-value",
      'rule "pair"',
    );
  });

  test("a rule that returns nothing is named by its index", () => {
    for (const semiring of [minPlus, counting, words]) {
      const silent = recurrence(semiring as never, grid(3), ({ f, one }, i) =>
        i === 2 ? f(1) : i === 0 ? one : undefined,
      );
      expectFailure(() => solve(silent, { solver }), "bad-value", "(1)");
    }
    expectFailure(
      () =>
        solve(
          cellRecurrence(minPlus, grid(1), ({ one }) => one as never),
          { solver },
        ),
      "bad-value",
      "(0)",
      "item(",
    );
  });

  test("a sum with no end is refused", () => {
    const problem = recurrence(minPlus, grid(1), ({ sum, one }) => sum(0, Infinity, () => one));
    expectFailure(() => solve(problem, { solver }), "bad-argument", "sum(0, Infinity", "(0)");
  });
});

test("a cycle is named in order, with the way out", () => {
  const ring = recurrence(minPlus, grid(4), ({ f }, i) => f((i + 1) % 3));
  for (const solver of [solvers.recursive, solvers.memoizing]) {
    expect(expectFailure(() => solve(ring, { solver }), "cycle", "(1) → (2) → (0) → (1)", "agenda()").indices).toEqual([
      [1],
      [2],
      [0],
    ]);
  }
  const error = expectFailure(
    () => solve(ring, { solver: bottomUp() }),
    "unfilled",
    "(1) was read while solving (0)",
    "order",
  );
  expect(error.indices).toEqual([[1], [0]]);
  expectFailure(
    () =>
      solve(
        recurrence(minPlus, grid(1), ({ f }) => f(0)),
        { solver: bottomUp() },
      ),
    "cycle",
    "(0) → (0)",
  );
  expectFailure(
    () =>
      solve(
        tosses(minPlus, 1000, () => 1),
        { solver: solvers.recursive },
      ),
    "too-deep",
    "memoizing()",
  );
});

test("a semiring that lacks something is named, with what it lacks", () => {
  const [costs, bags] = [solve(edit("a", "b")), solve(tosses(words, 1, () => ["a"]))];
  expectFailure(() => solve(fib, { solver: beam({ width: 2 }) }), "unsupported", "counting", "compare");
  expectFailure(() => solve(fib, { solver: agenda({ heuristic: () => 1n }) }), "unsupported", "counting", "ordered");
  expectFailure(() => best(solve(fib)), "unsupported", "counting", "compare");
  expectFailure(() => sample(costs), "unsupported", "minPlus", "share");
  expectFailure(() => marginals(costs).index(0, 0).probability, "unsupported", "minPlus", "share");
  expectFailure(() => marginals(bags), "unsupported", "words", "commutative");
  expectFailure(() => outside(bags), "unsupported", "words", "commutative");
  expectFailure(() => best(solve(treeAlgebra(nw).on("", "")) as never), "unsupported", "general algebra");
});

test.each([
  [() => solve(score as never), "on(…)"],
  [() => solve(fib, { solver: bottomUp as never }), "parentheses"],
  [() => solve(fib, { goal: 3 as never }), "an array"],
  [() => solve(recurrence(minPlus, keyed(), ({ one }) => one)), "goal"],
  [() => solve(fib, { memoryLimit: NaN }), "memoryLimit"],
  [() => solve(fib, { signal: new AbortController() as never }), "controller.signal"],
  [() => best(fib as never), "what solve gives"],
  [() => beam({}), "width"],
  [() => beam({ width: 0 }), "width"],
  [() => solve(tossCells(minPlus, 1, 1, 2), { solver: beam({ margin: -1 }) }), "margin"],
  [() => bottomUp({ window: 0 }), "window"],
  [() => bottomUp({ order: 3 as never }), "order"],
  [() => beam({ width: 1, inner: bottomUp as never }), "inner"],
  [() => memoizing({ storage: "sparse" as never }), "storage"],
  [() => sample(solve(fib), { seed: 0.5 }), "seed"],
  [() => posteriors(solve(fib) as never, {}), "marginals"],
])("a bad argument is refused by name (%#)", (work, part) => {
  expectFailure(work, "bad-argument", part);
});

test("a rule that changes its mind after solving is named by its index", () => {
  let weight = 1;
  const solution = solve(tosses(minPlus, 1, () => weight));
  weight = Infinity;
  expectFailure(() => best(solution), "bad-value", "(1)", "pure");
});

test("a first factor that is idempotent but does not pick is refused", () => {
  const two = grammar("S", { S: [rule("a", char), rule("b", char)] });
  const bits = { zero: 0, one: 3, plus: (a, b) => a | b, times: (a, b) => a & b, idempotent: true };
  const either = weights(two, bits, { a: () => 1, b: () => 2 });
  expectFailure(() => [...solve(product(either, countAlgebra(two)).on("x")).value], "bad-algebra", "no candidate");
});

test("faults in algebras name the rule or the index", () => {
  const two = grammar("S", { S: [rule("a", char), rule("b", char)] });
  const functions = { a: () => 1, b: () => 2 };
  expectFailure(
    () => solve(algebra(two, functions, (all) => all[0] as never).on("x")),
    "bad-algebra",
    '("S", 0, 1)',
    "array",
  );
  expectFailure(() => solve(algebra(two, functions, () => [NaN]).on("x")), "bad-value", '("S", 0, 1)');
  const summing = algebra(two, functions, (all) => [all[0] + all[1]]);
  expectFailure(() => [...solve(product(summing, treeAlgebra(two)).on("x")).value], "bad-algebra", "no candidate");
  expectFailure(
    () => best(solve(score.on("A", "A"))).evaluate(countAlgebra(two)),
    "bad-algebra",
    "grammar that was solved",
  );
  const careless = indexedGrammar(grid(2), { step: [sub] }, ({ rule }, k) => rule.step((k - 1) as never));
  expectFailure(() => solve(countAlgebra(careless).on()), "bad-grammar", '"step"', "(1)", "at(…)");
  expectFailure(
    () => solve(treeAlgebra(nw).on("A".repeat(30), "A".repeat(30)), { memoryLimit: 2 ** 20 }),
    "memory-limit",
  );
});
