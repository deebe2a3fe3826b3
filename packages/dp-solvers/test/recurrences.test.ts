import { counting, fromSimple } from "@subproblem/dp-core";
import { beam, best, bottomUp, derivations, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { enumerate, type Listed } from "./helpers/brute-force.ts";
import { checkQueries, totalOf } from "./helpers/check-queries.ts";
import { cellsOf, KEYS, randomCells, randomRecurrence, recurrenceOf } from "./helpers/random-recurrence.ts";
import { expectSame, type Reading, readingName, readings } from "./helpers/readings.ts";
import { runs, solvers } from "./helpers/solvers.ts";

function listOf(goal, equations): Listed[] {
  const listed = enumerate(goal, equations);
  fc.pre(Array.isArray(listed));
  return listed as Listed[];
}

describe.each(Object.entries(solvers))("%s agrees with brute force", (solverName, solver) => {
  test("on every entry and query of a recurrence", () => {
    fc.assert(
      fc.property(randomRecurrence(), readingName, (spec, name) => {
        const reading: Reading = readings[name];
        const { problem, equations, goal, indices, unordered } = recurrenceOf(spec, reading);
        const lists = indices.map((index) => listOf(index, equations));
        const ordered = unordered && solverName.startsWith("bottomUp") ? bottomUp({ order: indices }) : solver;
        const solution = solve(problem, { solver: ordered });
        expect(solution.goal).toEqual(goal);
        expectSame(solution.value, totalOf(reading, lists.at(-1)));
        checkQueries(solution, reading, lists.at(-1));
        const asCells = solve(fromSimple(problem), { solver: ordered });
        for (const [k, index] of indices.entries()) {
          expectSame(solution.get(...index), totalOf(reading, lists[k]));
          expectSame(asCells.get(...index).get("value") ?? reading.semiring.zero, totalOf(reading, lists[k]));
        }
        expect(
          solve(
            problem.over(counting, () => 1n),
            { solver: ordered },
          ).value,
        ).toBe(BigInt(lists.at(-1).length));
      }),
      runs(60),
    );
  });

  test("on every item and query of a chart-cell recurrence", () => {
    fc.assert(
      fc.property(randomCells, readingName, (cells, name) => {
        const reading: Reading = readings[name];
        const { problem, equations } = cellsOf(cells, reading);
        const lists = cells.map((_, i) => KEYS.map((key) => listOf([i, key], equations)));
        const solution = solve(problem, { solver });
        for (const [i, byKey] of lists.entries()) {
          for (const [k, listed] of byKey.entries()) {
            expectSame(
              solution.get(i).get(structuredClone(KEYS[k])) ?? reading.semiring.zero,
              totalOf(reading, listed),
            );
          }
          if (name !== "real") expect(solution.get(i).size).toBe(byKey.filter((listed) => listed.length > 0).length);
        }
        checkQueries(solution, reading, lists.at(-1).flat());
      }),
      runs(50),
    );
  });
});

test("over composes, and keeps zero", () => {
  fc.assert(
    fc.property(randomRecurrence(), readingName, (spec, name) => {
      const reading: Reading = readings[name];
      const { problem, equations, goal } = recurrenceOf(spec, readings.distance);
      const listed = listOf(goal, equations);
      const solution = solve(
        problem
          .over(counting, (code) => BigInt(code as number) + 1n)
          .over(reading.semiring, (n) => reading.weight(Number(n) - 1)),
      );
      expectSame(solution.value, totalOf(reading, listed));
      checkQueries(solution, reading, listed);
    }),
    runs(60),
  );
});

describe("beam", () => {
  const inner = fc.constantFrom(...Object.keys(solvers));
  const limits = fc.oneof(fc.record({ width: fc.integer({ min: 1, max: 3 }) }), fc.record({ margin: fc.nat(3) }));

  test("keeps the best items of what the kept items derive, and says whether it dropped any", () => {
    fc.assert(
      fc.property(randomCells, limits, inner, (cells, limit: { width?: number; margin?: number }, name) => {
        const { problem, equations } = cellsOf(cells, readings.distance);
        const solution = solve(problem, { solver: beam({ ...limit, inner: solvers[name] }) });
        const surviving = ([i, key]) => (solution.get(i).has(key) ? equations([i, key]) : []);
        let dropped = false;
        for (const i of cells.keys()) {
          const before = (node) => (node[0] === i ? equations(node) : surviving(node));
          const all = KEYS.map((key) => totalOf(readings.distance, listOf([i, key], before)) as number);
          const live = all.filter(Number.isFinite).sort((a, b) => a - b);
          const kept = live.filter((cost) => cost <= live[0] + (limit.margin ?? Infinity)).slice(0, limit.width);
          expect([...solution.get(i).values()].sort((a: number, b: number) => a - b)).toEqual(kept);
          dropped ||= kept.length < live.length;
        }
        expect(solution.pruned).toBe(dropped);
        checkQueries(
          solution,
          readings.distance,
          KEYS.flatMap((key) => listOf([cells.length - 1, key], surviving)),
        );
      }),
      runs(100),
    );
  });

  test("loses nothing of a simple recurrence", () => {
    fc.assert(
      fc.property(randomRecurrence(), (spec) => {
        const { problem, equations, goal } = recurrenceOf(spec, readings.minPlus);
        const solution = solve(problem, { solver: beam({ width: 1 }) });
        expectSame(solution.value, totalOf(readings.minPlus, listOf(goal, equations)));
        expect(solution.pruned).toBe(false);
      }),
      runs(30),
    );
  });
});

test("best is the first of the derivations", () => {
  fc.assert(
    fc.property(randomRecurrence(), (spec) => {
      const solution = solve(recurrenceOf(spec, readings.distance).problem);
      const [first] = derivations(solution);
      fc.pre(first !== undefined);
      expect([best(solution).labels, best(solution).indices]).toEqual([first.labels, first.indices]);
    }),
    runs(30),
  );
});
