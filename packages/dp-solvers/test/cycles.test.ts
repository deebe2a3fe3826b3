import {
  boolean,
  cellRecurrence,
  char,
  counting,
  empty,
  grammar,
  grid,
  keyed,
  logProbability,
  maxPlus,
  minPlus,
  probability,
  real,
  recurrence,
  rule,
  SubproblemError,
  treeAlgebra,
  viterbi,
  weights,
} from "@subproblem/dp-core";
import { agenda, best, deadEnds, derivations, marginals, outside, sample, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type Equations, enumerate, iterated, nodesIn, text } from "./helpers/brute-force.ts";
import { totalOf } from "./helpers/check-queries.ts";
import { expectFailure, failure } from "./helpers/failure.ts";
import { cellsOf, KEYS, randomCells, randomRecurrence, recurrenceOf } from "./helpers/random-recurrence.ts";
import { expectSame, readings, sum } from "./helpers/readings.ts";
import { cycleSolvers, runs } from "./helpers/solvers.ts";
import { take } from "./helpers/take.ts";

const arithmetic = ({ semiring, weight }) => ({ ...semiring, weight });

function expectCycleOf(equations: Equations, cycle): void {
  expect(cycle).not.toEqual([]);
  for (const [k, node] of cycle.entries()) {
    expect(equations(node).flatMap(nodesIn).map(text)).toContain(text(cycle[(k + 1) % cycle.length]));
  }
}

/** The walks to the last node from node 0. */
const walks = (semiring, count: number, edges: [from: number, to: number, weight: unknown][]) => {
  const into = Array.from({ length: count }, () => []);
  for (const edge of edges) into[edge[1]].push(edge);
  return recurrence(semiring, grid(count), ({ f, plus, times, constant, sumOver, label, one, zero }, node) =>
    plus(
      node === 0 ? one : zero,
      sumOver(into[node], (edge) => times(f(edge[0]), label(edge, constant(edge[2])))),
    ),
  );
};

const edgeLists = (weight: fc.Arbitrary<number>) =>
  fc.array(fc.tuple(fc.nat(5), fc.nat(5), weight), { maxLength: 16, size: "max" });

describe.each(Object.entries(cycleSolvers))("%s", (_, solver) => {
  test("finds the least cost in a hypergraph, or names a cycle if there is none", () => {
    fc.assert(
      fc.property(randomRecurrence(true), fc.constantFrom("minPlus", "distance", "viterbi"), (spec, name) => {
        const reading = readings[name];
        const { problem, equations, goal } = recurrenceOf(spec, reading);
        const [shallow, deep] = [10, 100].map((depth) => iterated(goal, equations, arithmetic(reading), depth));
        if (shallow !== deep) {
          expectCycleOf(
            equations,
            expectFailure(() => solve(problem, { solver }), "diverges", "negative cycle").indices,
          );
          return;
        }
        const solution = solve(problem, { solver });
        expect(solution.value).toBe(deep);
        if (name === "minPlus" || deep === reading.semiring.zero) return;
        for (const source of [solution, outside(solution)]) {
          const values = take(6, derivations(source)).map(({ value }) => value);
          expect(values[0]).toBe(deep);
          expect(values).toEqual(values.toSorted(reading.order));
        }
        expect(marginals(solution).index(...goal).weight).toBe(deep);
      }),
      runs(150),
    );
  });

  test("counts a finite number of derivations whatever cycles lie beside them, and refuses an endless one", () => {
    fc.assert(
      fc.property(randomRecurrence(true), (spec) => {
        const { problem, equations, goal } = recurrenceOf(spec, readings.counting);
        const listed = enumerate(goal, equations);
        fc.pre(listed !== "too many");
        if (listed === "endless")
          expectCycleOf(equations, expectFailure(() => solve(problem, { solver }), "diverges").indices);
        else expect(solve(problem, { solver }).value).toBe(totalOf(readings.counting, listed));
      }),
      runs(150),
    );
  });

  test("sums a hypergraph as iteration does", () => {
    const small = { ...readings.probability, weight: (code) => (code + 1) / 16 };
    fc.assert(
      fc.property(randomRecurrence(true), (spec) => {
        const { problem, equations, goal } = recurrenceOf(spec, small);
        const [shallow, deep] = [200, 400].map((depth) => iterated(goal, equations, arithmetic(small), depth));
        if (!(deep < 1e100)) return void expect(failure(() => solve(problem, { solver })).code).toBe("diverges");
        fc.pre(shallow === deep);
        expectSame(solve(problem, { solver }).value, deep);
        expectSame(solve(problem.over(logProbability, Math.log), { solver }).value, Math.log(deep));
      }),
      runs(100),
    );
  });

  test("solves cells that lie on cycles", () => {
    fc.assert(
      fc.property(randomCells, (cells) => {
        const { problem, equations } = cellsOf(cells, readings.distance, true);
        const solution = solve(problem, { solver });
        for (const i of cells.keys()) {
          const expected = KEYS.map((key) => iterated([i, key], equations, arithmetic(readings.distance), 15));
          expect(KEYS.map((key) => solution.get(i).get(key) ?? Infinity)).toEqual(expected);
        }
        if (solution.value.size > 0)
          expect(best(solution).value).toBe(Math.min(...(solution.value.values() as Iterable<number>)));
      }),
      runs(80),
    );
  });

  test("names a cycle whose weights are negative in all", () => {
    fc.assert(
      fc.property(edgeLists(fc.integer({ min: -4, max: 6 })), (edges) => {
        const error = (() => {
          try {
            solve(walks(minPlus, 6, edges), { solver });
          } catch (thrown) {
            return thrown;
          }
        })();
        fc.pre(error !== undefined);
        const cycle = error.indices.flat();
        const cheapest = (from, to) => Math.min(...edges.filter((e) => e[0] === from && e[1] === to).map((e) => e[2]));
        expect(sum(cycle.map((to, k) => cheapest(cycle[(k + 1) % cycle.length], to)))).toBeLessThan(0);
        expect(new Set(cycle).size).toBe(cycle.length);
      }),
      runs(60),
    );
  });

  test("lists the walks of a graph cheapest first, missing none", () => {
    fc.assert(
      fc.property(edgeLists(fc.integer({ min: 2, max: 4 })), (edges) => {
        const costs = (node, spent) =>
          spent > 8
            ? []
            : [
                ...(node === 5 ? [spent] : []),
                ...edges.flatMap((e) => (e[0] === node ? costs(e[1], spent + e[2]) : [])),
              ];
        const expected = costs(0, 0).sort((a, b) => a - b);
        const found = take(expected.length + 1, derivations(solve(walks(minPlus, 6, edges), { solver })));
        expect(found.map(({ value }) => value).filter((cost) => cost <= 8)).toEqual(expected);
        for (const { value, labels } of found) expect(sum(labels.map((edge) => edge[2]))).toBe(value);
      }),
      runs(60),
    );
  });

  test.each([0.5, 0.999999, 1 - 2 ** -40])("sums a loop of weight %d", (loop) => {
    const solution = solve(
      walks(probability, 2, [
        [0, 1, 1],
        [1, 0, loop],
      ]),
      { solver },
    );
    expectSame(solution.value * (1 - loop), 1);
    expectSame(marginals(solution).label([1, 0, loop]).probability, loop / (1 - loop));
    expectSame(outside(solution).value, solution.value);
  });

  test("refuses a loop of weight one, also where rounding hides it", () => {
    const tenths = Array.from({ length: 10 }, (): [number, number, number] => [0, 0, 0.1]);
    expectFailure(() => solve(walks(probability, 1, tenths), { solver }), "diverges", "(0) → (0)");
    expectFailure(() => solve(walks(real, 1, [[0, 0, -1]]), { solver }), "diverges");
    expectSame(solve(walks(real, 1, [[0, 0, -0.5]]), { solver }).value, 2 / 3);
  });

  const branching = (split: number, stop = 1 - split) =>
    recurrence(probability, grid(1), ({ f, plus, times, constant }) =>
      plus(constant(stop), times(constant(split), f(0), f(0))),
    );

  test.each([0.25, 0.4999, 0.5, 0.5001, 0.9])(
    "finds the least root of a branching process that splits with %d",
    (split) => {
      // At the critical point the root is double, so half the digits are all that the weights determine.
      expectSame(solve(branching(split), { solver }).value, Math.min(1, (1 - split) / split), 1e-7);
    },
  );

  test("refuses a non-linear sum with no root", () => {
    expectFailure(() => solve(branching(0.5, 0.500001), { solver }), "diverges", "(0)");
  });

  test("solves a critical process of several types", () => {
    const problem = recurrence(probability, grid(3), ({ f, plus, times, constant }, k) =>
      plus(constant(0.5), times(constant(0.5), f((k + 1) % 3), f((k + 2) % 3))),
    );
    expectSame(solve(problem, { solver }).value, 1, 1e-7);
  });

  test("sums a long random walk", () => {
    const n = 2000;
    const steps = Array.from({ length: n - 1 }, (_, k) => [
      [k, k + 1, 0.5],
      ...(k > 0 ? [[k, k - 1, 0.5]] : []),
    ]).flat();
    // The chance of reaching n from 1 before 0. The system's condition number is about n squared.
    expectSame(solve(walks(probability, n, steps as never), { solver }).value * n, 1, 1e-8);
  });

  test("takes a cycle that is zero but for rounding", () => {
    const solution = solve(
      walks(minPlus, 3, [
        [0, 1, 0.3],
        [1, 2, -0.1],
        [2, 0, -0.2],
      ]),
      { solver },
    );
    expectSame(solution.value, 0.2);
    expect(best(solution).indices).toEqual([[2], [1], [0]]);
  });

  test("samples through a cycle", () => {
    const drawn = sample(solve(walks(probability, 1, [[0, 0, 0.75]]), { solver }), { seed: 3, count: 4000 });
    // The mean of 4,000 geometric draws has a standard error of 0.055.
    expect(Math.abs(sum(drawn.map(({ labels }) => labels.length)) / 4000 - 3)).toBeLessThan(0.25);
  });

  test("answers queries beside a cycle that nothing feeds", () => {
    const solution = solve(
      walks(counting, 3, [
        [0, 2, 2n],
        [1, 1, 1n],
        [1, 2, 1n],
      ]),
      { solver },
    );
    expect([solution.value, outside(solution).value, outside(solution).get(0)]).toEqual([2n, 2n, 2n]);
    expect([0, 1].map((node) => marginals(solution).index(node).probability)).toEqual([1, 0]);
    expect([...marginals(solution).labels().keys()]).toEqual([[0, 2, 2n]]);
    expectFailure(() => outside(solution).get(1), "diverges", "(1)");
  });

  test("calls a negative cycle by its name even if it overflows within a few turns", () => {
    const doubling = recurrence(minPlus, grid(60), ({ f, plus, times, constant }, k) =>
      plus(constant(-1), times(f((k + 1) % 60), f((k + 1) % 60))),
    );
    expect(expectFailure(() => solve(doubling, { solver }), "diverges", "negative cycle").indices).toHaveLength(60);
    const growing = walks(viterbi, 3, [
      [0, 1, 1e100],
      [1, 2, 1e100],
      [2, 0, 1e100],
    ]);
    expectFailure(() => solve(growing, { solver }), "diverges");
  });

  test("keeps the order of factors round a cycle", () => {
    const matrices = {
      zero: [0, 0, 0, 0],
      one: [1, 0, 0, 1],
      plus: (x, y) => x.map((entry, k) => entry + y[k]),
      times: ([a, b, c, d], [e, f, g, h]) => [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h],
    };
    const star = ([a, b, c, d]) => [1 - d, b, c, 1 - a].map((entry) => entry / ((1 - a) * (1 - d) - b * c));
    const [there, back] = [
      [0.1, 0.5, 0, 0.2],
      [0.3, 0, 0.4, 0.1],
    ];
    const expected = matrices.times(star(matrices.times(there, back)), there);
    for (const semiring of [matrices, { ...matrices, star }]) {
      const { value } = solve(
        walks(semiring, 2, [
          [0, 1, there],
          [1, 0, back],
        ]),
        { solver },
      );
      for (const k of [0, 1, 2, 3]) expectSame(value[k], expected[k]);
    }
  });

  test("refuses a cell that never stops gaining keys", () => {
    const problem = cellRecurrence<boolean, [number], number>(boolean, grid(1), ({ item, cell, getCell, one }) =>
      cell([item(0, one), getCell([0], (key, value) => item(key + 1, value))]),
    );
    expectFailure(() => solve(problem, { solver, memoryLimit: 20_000 }), "memory-limit");
    expectFailure(() => solve(problem, { solver: agenda({ maxIterations: 50 }) }), "diverges", "(0)", "Bound the keys");
  });

  test("takes a unary cycle in weights, and refuses it in a general algebra", () => {
    const looping = grammar("S", { S: [rule("again", "S"), rule("more", "S", char), rule("nil", empty)] });
    const halves = weights(looping, probability, { again: () => 0.5 });
    expectSame(solve(halves.on("ab"), { solver }).value, 8);
    expectFailure(
      () => solve(weights(looping, maxPlus, { again: () => 1 }).on("ab"), { solver }),
      "diverges",
      '("S", 0, ',
    );
    expectFailure(() => solve(treeAlgebra(looping).on("ab"), { solver }), "cycle", '("S", 0, ', "weights");
  });
});

test("a short negative cycle in a large graph is found in a few rounds", () => {
  const n = 3000;
  const edges = Array.from({ length: n }, (_, k): [number, number, number] => [k, (k + 1) % n, 1]);
  let looks = 0;
  const watched = {
    ...minPlus,
    compare(a, b) {
      looks++;
      return minPlus.compare(a, b);
    },
  };
  const error = expectFailure(() => solve(walks(watched, n, [...edges, [8, 7, -2]]), { solver: agenda() }), "diverges");
  expect(error.indices.flat().sort()).toEqual([7, 8]);
  expect(looks).toBeLessThan(50 * n);
});

test("negative edges along a long two-way road cost a few rounds", () => {
  const n = 3000;
  const road = Array.from({ length: n - 1 }, (_, k) => [
    [k, k + 1, 2],
    [k + 1, k, -1],
  ]).flat();
  let looks = 0;
  const watched = {
    ...minPlus,
    compare(a, b) {
      looks++;
      return minPlus.compare(a, b);
    },
  };
  for (const goal of [1, n - 1]) {
    looks = 0;
    expect(solve(walks(watched, n, road as never), { solver: agenda(), goal: [goal] }).value).toBe(2 * goal);
    expect(looks).toBeLessThan(50 * n);
  }
});

describe("a heuristic", () => {
  test("never changes an answer, however wild", () => {
    const guess = fc.oneof(fc.integer({ min: -9, max: 30 }), fc.constantFrom(Infinity, 1e300, -1e300, -1e17));
    fc.assert(
      fc.property(randomRecurrence(true), fc.func(guess), (spec, heuristic) => {
        const { problem, equations, indices } = recurrenceOf(spec, readings.distance);
        const solution = solve(problem, { solver: agenda({ heuristic: (index) => heuristic(text(index)) }) });
        for (const index of indices.toReversed()) {
          expect(solution.get(...index)).toBe(iterated(index, equations, arithmetic(readings.distance), 10));
        }
      }),
      runs(100),
    );
  });

  test("cannot drown the costs in rounding", () => {
    const problem = walks(minPlus, 4, [
      [0, 1, 1],
      [0, 2, 9],
      [1, 2, 1],
      [2, 3, 1],
    ]);
    expect(solve(problem, { solver: agenda({ heuristic: () => -1e18 }) }).value).toBe(3);
  });

  test("settles fewer subproblems when it is good", () => {
    const n = 30;
    const moves = [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ];
    const field = recurrence(minPlus, grid(n, n), ({ f, times, constant, sumOver, one }, i, j) =>
      i + j === 0
        ? one
        : sumOver(
            moves.filter(([a, b]) => Math.min(i + a, j + b) >= 0 && Math.max(i + a, j + b) < n),
            ([a, b]) => times(f(i + a, j + b), constant(1)),
          ),
    );
    const guided = solve(field, { solver: agenda({ heuristic: ([i, j]: number[]) => 2 * (n - 1) - i - j }) });
    const blind = solve(field, { solver: agenda() });
    expect([guided.value, blind.value]).toEqual([58, 58]);
    expect(guided.evaluated).toBeLessThan(blind.evaluated / 5);
  });
});

test("a cycle is named when the semiring itself stops a runaway value", () => {
  function plus(a, b) {
    if (a + b > 100) throw new SubproblemError("overflow", "Too many.");
    return a + b;
  }
  const capped = { zero: 0, one: 1, plus, times: (a, b) => a * b };
  expectFailure(() => solve(walks(capped, 1, [[0, 0, 1]])), "diverges", "(0) → (0)", "Too many.");
});

test("deadEnds names a cycle when the blame goes nowhere else", () => {
  const problem = recurrence(boolean, keyed<string>(), ({ f }, name) => f(name === "hen" ? "egg" : "hen"));
  expect(deadEnds(solve(problem, { goal: ["hen"] }))).toEqual([["hen"], ["egg"]]);
});
