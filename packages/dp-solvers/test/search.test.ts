import fc from "fast-check";
import {
  agenda,
  anytime,
  best,
  bestDerivation,
  bestFirst,
  boolean,
  bottleneck,
  counting,
  cross,
  deadEnds,
  derivations,
  explain,
  fromSimple,
  grid,
  keyed,
  lexicographic,
  maxPlus,
  membersOf,
  memoizing,
  minMax,
  minPlus,
  recurrence,
  recurrences,
  solve,
  viterbi,
} from "subproblem";
import { checkHints } from "subproblem/testing";
import { describe, expect, test } from "vitest";
import { hasher } from "../src/solvers/search/keys.ts";
import { expectFailure } from "./helpers/failure.ts";
import { runs } from "./helpers/solvers.ts";

const range = (n: number) => Array.from({ length: n }, (_, k) => k);

/** The steps out of each node. One to `NODES` ends the path. */
const NODES = 9;
const graphs = (weights) =>
  fc.array(fc.array(fc.tuple(fc.nat(NODES), weights), { maxLength: 4 }), { minLength: NODES, maxLength: NODES });
const acyclic = (steps) => steps.map((own, node) => own.filter(([to]) => to > node));
const paths = (semiring, steps) =>
  recurrence(
    semiring,
    grid(NODES),
    ({ f, sumOver, times, constant, label, one, data }, node) =>
      sumOver(data[node], ([to, weight], k) => times(label([node, k], constant(weight)), to === NODES ? one : f(to))),
    { goal: [0], data: steps },
  );

/** A walk on a plane with no edge, from a point to the origin. */
const plane = (goal, onCall = () => {}) =>
  recurrence(
    minPlus,
    cross(keyed<number>(), keyed<number>()),
    ({ f, plus, times, constant, one }, x, y) => {
      onCall();
      return x === 0 && y === 0 ? one : times(constant(1), plus(f(x + 1, y), f(x, y + 1), f(x - 1, y), f(x, y - 1)));
    },
    { goal },
  );
const distance = (x, y) => Math.abs(x) + Math.abs(y);

/** A knapsack, in which more room dominates. */
const packing = ([items, capacity]) => ({
  problem: recurrence(
    maxPlus,
    grid(items.length + 1, capacity + 1),
    ({ f, plus, times, constant, label, one }, i, room) =>
      i === items.length
        ? one
        : plus(
            items[i][0] <= room && label(i, times(constant(items[i][1]), f(i + 1, room - items[i][0]))),
            f(i + 1, room),
          ),
    { goal: [0, capacity] },
  ),
  hints: {
    bound: (i) => items.slice(i).reduce((all, [, worth]) => all + worth, 0),
    dominance: { key: (i) => i, resources: (_, room) => [-room] },
  },
});
const packings = fc.tuple(fc.array(fc.tuple(fc.nat(9), fc.nat(9)), { maxLength: 12, size: "max" }), fc.nat(30));

describe.each(Object.entries({ bestFirst, anytime }))("%s", (_name, search) => {
  function expectBest(semiring, steps, hints = {}) {
    const problem = paths(semiring, steps);
    const [expected, found] = [agenda(), search(hints)].map((solver) => solve(problem, { solver }));
    expect([found.value, found.optimal, found.bound]).toEqual([expected.value, true, expected.value]);
    for (const node of range(NODES)) expect(found.get(node)).toEqual(expected.get(node));
    if (expected.value === semiring.zero) {
      expect(deadEnds(found)).toEqual(deadEnds(expected));
      return;
    }
    const { labels, indices } = best(found);
    const taken = labels.map(([node, k]) => steps[node][k]);
    expect([...indices.flat(), NODES]).toEqual([0, ...taken.map(([to]) => to)]);
    expect(taken.reduceRight((value, [, weight]) => semiring.times(weight, value), semiring.one)).toEqual(
      expected.value,
    );
    const values = (solution) => Array.from(derivations(solution, { count: 3 }), ({ value }) => value);
    expect(values(found)).toEqual(values(expected));
  }

  test.each([
    [minPlus, fc.nat(5)],
    [maxPlus, fc.integer({ min: -5, max: 0 })],
    [minMax, fc.nat(5)],
    [bottleneck, fc.nat(5)],
    [viterbi, fc.constantFrom(0, 0.25, 0.5, 1)],
    [boolean, fc.boolean()],
  ])("agrees with agenda() on graphs with cycles, in $name", (semiring, weights) => {
    fc.assert(
      fc.property(graphs(weights), (steps) => expectBest(semiring, steps)),
      runs(30),
    );
  });

  test.each([minPlus, maxPlus])("needs no bound for weights that improve, in $name", (semiring) => {
    const weights = fc.integer({ min: -5, max: 5 });
    fc.assert(
      fc.property(graphs(weights), (steps) => expectBest(semiring, acyclic(steps))),
      runs(50),
    );
  });

  test("takes a bound that is not consistent", () => {
    fc.assert(
      fc.property(graphs(fc.nat(9)), fc.array(fc.nat(9), { minLength: NODES }), (steps, slack) => {
        const exact = solve(paths(minPlus, steps), { solver: agenda() });
        expectBest(minPlus, steps, { bound: (node) => exact.get(node) - slack[node] });
      }),
      runs(50),
    );
  });

  test("takes semirings of objects, and keeps the order of factors", () => {
    fc.assert(
      fc.property(graphs(fc.nat(5)), (steps) => {
        const problem = paths(minPlus, acyclic(steps)).over(lexicographic(minPlus, minPlus), (weight) => [weight, 1]);
        expect(solve(problem, { solver: search() }).value).toEqual(solve(problem, { solver: memoizing() }).value);
      }),
      runs(40),
    );
    const traced = bestDerivation(minPlus);
    const word = (rule) =>
      recurrence(minPlus, grid(4), (t, i) => (i === 0 ? t.one : rule(t, i))).over(traced, traced.lift);
    const before = word(({ f, label, times, constant }, i) => label(i, times(constant(1), f(i - 1))));
    const after = word(({ f, label, times, constant }, i) => times(f(i - 1), label(i, constant(1))));
    for (const problem of [before, after]) {
      const [found, expected] = [search(), memoizing()].map((solver) => solve(problem, { solver }));
      expect([found.value.labels, best(found).labels]).toEqual([expected.value.labels, best(expected).labels]);
    }
    const both = word(({ f, label, times, constant }, i) => label(i, times(constant(1), f(i - 1), constant(1))));
    expectFailure(() => solve(both, { solver: search() }), "unsupported", "commutative");
  });

  test("agrees with memoizing() under each choice of hints", () => {
    fc.assert(
      fc.property(packings, (model) => {
        const { problem, hints } = packing(model);
        const { value } = solve(problem, { solver: memoizing() });
        for (const some of [hints, { bound: hints.bound }, { dominance: hints.dominance }]) {
          expect(solve(problem, { solver: search(some) }).value).toBe(value);
        }
      }),
      runs(40),
    );
  });

  test("compares several resources", () => {
    const items = fc.array(fc.tuple(fc.nat(5), fc.nat(5), fc.nat(9)), { maxLength: 10, size: "max" });
    fc.assert(
      fc.property(items, (all) => {
        const problem = recurrence(
          minPlus,
          grid(all.length + 1, 13, 13),
          ({ f, plus, times, constant, one }, i, a, b) => {
            if (i === all.length) return one;
            const [u, v, fine] = all[i];
            return plus(a + u < 13 && b + v < 13 && f(i + 1, a + u, b + v), times(constant(fine), f(i + 1, a, b)));
          },
          { goal: [0, 0, 0] },
        );
        const dominance = { key: (i) => i, resources: (_, a, b) => [a, b] };
        expect(solve(problem, { solver: search({ dominance }) }).value).toBe(solve(problem).value);
      }),
      runs(30),
    );
  });

  test("keeps a state that is dominated by one which needs it", () => {
    const waiting = recurrence(minPlus, grid(6), ({ f, constant }, time) => (time === 5 ? constant(7) : f(time + 1)), {
      goal: [0],
    });
    const dominance = { key: () => 0, resources: (time) => [time] };
    expect(solve(waiting, { solver: search({ dominance }) }).value).toBe(7);
  });

  test("calls the rule on few states of a space with no end", () => {
    let calls = 0;
    const found = solve(
      plane([300, -200], () => calls++),
      { solver: search({ bound: distance }) },
    );
    expect([found.value, found.evaluated, best(found).indices.length]).toEqual([500, 501, 501]);
    expect(calls).toBeLessThan(600);
    expect(solve(plane([3, 2]), { solver: search() }).value).toBe(5);
  });

  test("starts from an answer, and takes several tables", () => {
    const problem = recurrences(
      maxPlus,
      { rest: grid(6), work: grid(6) },
      {
        rest: ({ f, plus, one }, day) => (day === 0 ? one : plus(f("rest", day - 1), f("work", day - 1))),
        work: ({ f, times, constant, label, zero }, day) =>
          day === 0 ? zero : times(f("rest", day - 1), label(day, constant(day))),
      },
      { answer: ({ f, plus }) => plus(f("rest", 5), f("work", 5)) },
    );
    const found = solve(problem, { solver: search({ bound: (_, day) => day * day }) });
    expect([found.value, best(found).labels]).toEqual([9, [1, 3, 5]]);
  });

  test("compares keys by value, even if the rule changes them afterwards", () => {
    const sorting = recurrence(
      minPlus,
      keyed<number[]>(),
      ({ f, sum, times, constant, one }, given) => {
        const row = [...given];
        const swap = (k) => row.splice(k, 2, row[k + 1], row[k]);
        if (row.every((item, k) => item === k)) return one;
        return sum(0, row.length - 1, (k) => {
          swap(k);
          const term = times(constant(1), f(row));
          swap(k);
          return term;
        });
      },
      { goal: [[4, 3, 2, 1, 0]] },
    );
    const { value, indices } = best(solve(sorting, { solver: search() }));
    expect([value, indices.at(-1)]).toEqual([10, [[0, 1, 2, 3, 4]]]);
  });

  test("names a cycle that improves, but not one that only rounding does", () => {
    const loop = (...weights) =>
      paths(minPlus, [
        [
          [1, weights[0]],
          [NODES, 5],
        ],
        [[2, weights[1]]],
        [[0, weights[2]]],
      ]);
    const { indices } = expectFailure(() => solve(loop(1, 1, -3), { solver: search() }), "diverges");
    expect(indices.flat().sort()).toEqual([0, 1, 2]);
    expect(solve(loop(0.3, -0.1, -0.2), { solver: search() }).value).toBe(5);
  });

  test("refuses by name what it cannot take", () => {
    const run = (problem, hints?) => () => solve(problem, { solver: search(hints) });
    const row = (semiring, rule) => recurrence(semiring, grid(5), (t, i) => (i < 2 ? t.one : rule(t, i)));
    const name = `${search.name}()`;
    expectFailure(
      run(row(minPlus, ({ f, times }, i) => times(f(i - 1), f(i - 2)))),
      "unsupported",
      name,
      "f(3) by f(2)",
    );
    expectFailure(run(row(counting, ({ f }, i) => f(i - 1))), "unsupported", name, "counting");
    expectFailure(run(fromSimple(plane([1, 1]))), "unsupported", name, "cellRecurrence");
    expectFailure(run(row(minPlus, ({ f }, i) => f(i + 1))), "outside-space", "f(5)");
    expectFailure(run(row(minPlus, ({ f }, i) => f(i - 1) + 1)), "bad-value", "arithmetic");
    expectFailure(run(row(boolean, ({ f, one }, i) => f(i - 1) || one)), "bad-value", "looked at");
  });

  test("refuses bad hints", () => {
    const run = (hints) => () => solve(plane([2, 2]), { solver: search(hints) });
    expectFailure(run({ bounds: distance }), "bad-argument", "Write bound");
    expectFailure(run({ heuristic: distance }), "bad-argument", "Write bound");
    expectFailure(run({ dominance: { key: distance } }), "bad-argument", "dominance.resources");
    expectFailure(run({ bound: () => NaN }), "bad-value", "bound gave NaN at (2, 2)");
    expectFailure(run({ bound: (x, y) => 2 * distance(x, y) }), "bad-value", "never be worse");
    expectFailure(run({ dominance: { key: () => {}, resources: () => [] } }), "bad-value", "dominance.key");
    expectFailure(run({ dominance: { key: () => 0, resources: (x) => x } }), "bad-value", "array of numbers");
    expectFailure(
      run({ dominance: { key: () => 0, resources: (x) => range(x).map(() => 0) } }),
      "bad-value",
      "same number",
    );
  });

  test("says what it assumes", () => {
    const solver = search();
    expect(explain(plane([1, 1]), { solver }).reason).toContain("assumes that no weight is better than one");
    expect(solve(paths(minPlus, [[[NODES, -1]]]), { solver }).explanation.reason).toContain("there is no bound");
  });
});

/** The cheapest order of 40 jobs, which no search proves soon. */
const ordering = recurrence(
  minPlus,
  cross(keyed<bigint>(), grid(40)),
  ({ f, sumOver, times, constant, label, one }, left, last) =>
    left === 0n
      ? one
      : sumOver(membersOf(left), (job) =>
          times(label(job, constant(1 + (((last + 3) * (job + 7) * 7919) % 101))), f(left ^ (1n << BigInt(job)), job)),
        ),
  { goal: [2n ** 40n - 1n, 0] },
);
const jobsLeft = (left) => membersOf(left).length;

test("bestFirst stops at the memory limit and the signal", () => {
  expectFailure(() => solve(ordering, { solver: bestFirst(), memoryLimit: 1e6 }), "memory-limit");
  const controller = new AbortController();
  const options = { solver: bestFirst(), signal: controller.signal, onProgress: () => controller.abort() };
  expectFailure(() => solve(ordering, options), "aborted");
});

describe("anytime", () => {
  function expectUnproved(found) {
    expect([found.optimal, found.pruned, best(found).value]).toEqual([false, true, found.value]);
    expect(best(found).labels.toSorted((a, b) => a - b)).toEqual(range(40));
    expect(found.bound).toBeGreaterThanOrEqual(40);
    expect(found.bound).toBeLessThan(found.value);
    expectFailure(() => found.get(1n, 0), "unfinished");
  }

  test("reports each better solution, with a bound that holds", () => {
    fc.assert(
      fc.property(packings, (model) => {
        const { problem, hints } = packing(model);
        const reports = [];
        const found = solve(problem, { solver: anytime({ ...hints, onImprove: (report) => reports.push(report) }) });
        expect(reports.at(-1)).toMatchObject({ value: found.value, labels: best(found).labels });
        for (const [k, { value, bound }] of reports.entries()) {
          expect(value).toBeGreaterThan(reports[k - 1]?.value ?? -1);
          expect(bound).toBeGreaterThanOrEqual(found.value);
        }
      }),
      runs(40),
    );
  });

  test("stops with the best so far at the deadline, the memory limit or the signal", () => {
    expectUnproved(solve(ordering, { solver: anytime({ bound: jobsLeft, seconds: 0.5 }) }));
    expectUnproved(solve(ordering, { solver: anytime({ bound: jobsLeft }), memoryLimit: 1e6 }));
    const controller = new AbortController();
    const solver = anytime({ bound: jobsLeft, onImprove: () => controller.abort() });
    const found = solve(ordering, { solver, signal: controller.signal });
    expectUnproved(found);
    expect(found.evaluated).toBeLessThanOrEqual(41);
  });

  test("tells having found nothing from there being nothing", () => {
    const early = solve(ordering, { solver: anytime({ bound: jobsLeft, seconds: 0 }) });
    expect([early.value, early.optimal, early.bound]).toEqual([Infinity, false, 40]);
    for (const query of [best, derivations, deadEnds])
      expectFailure(() => query(early), "unfinished", "may still be one");
    const none = solve(paths(minPlus, [[[1, 1]], []]), { solver: anytime() });
    expect([none.value, none.optimal]).toEqual([Infinity, true]);
    expectFailure(() => best(none), "no-solution");
  });

  test("has no bound where weights improve and none is given", () => {
    const { problem } = packing([[[1, 1]], 1]);
    expect(solve(problem, { solver: anytime({ seconds: 0 }) }).bound).toBeUndefined();
  });

  test("copes with a cycle that only a wide beam meets", () => {
    const late = recurrence(
      minPlus,
      grid(102),
      ({ f, sum, plus, times, constant }, node) => {
        if (node === 0) return sum(1, 101, (to) => times(constant(to), f(to)));
        if (node === 101) return plus(f(100), constant(1));
        return node === 100 ? f(101) : constant(1000);
      },
      { goal: [0] },
    );
    expect(best(solve(late, { solver: anytime() })).indices.flat()).toEqual([0, 100, 101]);
  });

  test("refuses bad options", () => {
    expectFailure(() => anytime({ second: 2 } as never), "bad-argument", "Write seconds");
    expectFailure(() => anytime({ seconds: NaN }), "bad-argument", "seconds");
    expectFailure(() => anytime({ onImprove: 1 } as never), "bad-argument", "onImprove");
  });
});

describe("checkHints", () => {
  const { problem, hints } = packing([
    [
      [2, 3],
      [2, 4],
    ],
    3,
  ]);
  const broken = (counterexample) => expect.objectContaining({ code: "law-broken", counterexample });

  test("passes right hints", () => {
    checkHints(problem, hints);
    checkHints(packing, packings, { numRuns: 20 });
  });

  test("gives the states that show a hint wrong", () => {
    expect(() => checkHints(problem, { bound: (i) => (i === 1 ? 3 : 9) })).toThrow(broken([[1, 3]]));
    const dominance = { key: (i) => i, resources: (_, room) => [room] };
    expect(() => checkHints(problem, { dominance })).toThrow(
      broken([
        [1, 1],
        [1, 3],
      ]),
    );
  });

  test("shrinks a model", () => {
    const capped = (worth) => ({ ...packing([[[1, worth]], 1]), hints: { bound: () => 5 } });
    expect(() => checkHints(capped, fc.nat(20))).toThrow(broken(6));
  });

  test("finds an improving weight that a search with no bound would miss", () => {
    const far = recurrence(
      minPlus,
      grid(400),
      ({ f, plus, times, constant, one }, i) => (i === 399 ? constant(-1000) : plus(one, times(constant(1), f(i + 1)))),
      { goal: [0] },
    );
    expect(() => checkHints(far, {})).toThrow(/Give a bound/);
  });

  test("does not pass what it could not test", () => {
    expect(() => checkHints(paths(minPlus, [[]]), {})).toThrow(expect.objectContaining({ code: "nothing-checked" }));
  });
});

describe("masks", () => {
  test("membersOf lists the bits that are set", () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(200)), (members) => {
        const mask = members.reduce((all, member) => all | (1n << BigInt(member)), 0n);
        expect(membersOf(mask)).toEqual(members.toSorted((a, b) => a - b));
      }),
    );
    expectFailure(() => membersOf(-1n), "bad-argument");
  });

  test("every bit counts in a hash", () => {
    const hashOf = hasher();
    const pairs = range(200).flatMap((a) => range(a).map((b) => (1n << BigInt(a)) | (1n << BigInt(b))));
    const buckets = new Set(pairs.map((mask) => hashOf([mask, 0]) & 0xfffff));
    expect(buckets.size).toBeGreaterThan(0.95 * pairs.length);
  });
});
