// Ragged spaces, answers, products over lists, positions and minMax, against enumeration.
import {
  bottleneck,
  cellRecurrence,
  counting,
  fromSimple,
  grid,
  intervals,
  keyed,
  maxPlus,
  minMax,
  minPlus,
  probability,
  ragged,
  recurrence,
  recurrences,
} from "@subproblem/dp-core";
import { checkSemiring } from "@subproblem/dp-core/testing";
import { formatChart } from "@subproblem/dp-pictures";
import {
  beam,
  best,
  bottomUp,
  deadEnds,
  derivations,
  marginals,
  memoizing,
  outside,
  sample,
  solve,
} from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { enumerate, type Listed } from "./helpers/brute-force.ts";
import { expectFailure } from "./helpers/failure.ts";
import { cycleSolvers, runs, solvers } from "./helpers/solvers.ts";
import { raggedSpaces, spaces } from "./helpers/spaces.ts";

const total = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

/** Equations over the places of a list of indices. The place after the last is the answer. */
function equationsOver(count: number) {
  const alternatives = (place: number) => {
    const reads = place === 0 ? [] : [fc.integer({ min: Math.max(0, place - 3), max: place - 1 })];
    const factor = fc.oneof(fc.record({ weight: fc.nat(5) }), ...reads.map((read) => read.map((k) => ({ node: [k] }))));
    return fc.array(fc.array(factor, { maxLength: 3 }), { minLength: 1, maxLength: 2 });
  };
  return fc.tuple(...Array.from({ length: count + 1 }, (_, place) => alternatives(place)));
}

/** One table, two over one space, or two over different ones, with all their indices in the default order. */
const layouts = fc.oneof(
  spaces,
  raggedSpaces.map(({ space, indices }) => ({
    tables: { a: space, b: space },
    indices: indices.flatMap((index) => ["a", "b"].map((name) => [name, ...index])),
  })),
  fc.tuple(raggedSpaces, spaces).map(([a, b]) => ({
    tables: { a: a.space, b: b.space },
    indices: [...a.indices.map((index) => ["a", ...index]), ...b.indices.map((index) => ["b", ...index])],
  })),
);

function posed(semiring, { space, tables, indices }, equations, weigh = (weight) => weight) {
  const places = new Map(indices.map((index, place) => [String(index), place]));
  const termAt = ({ f, sumOver, timesOver, constant, label }, place) =>
    sumOver(equations[place], (factors, k) =>
      label(
        `${place}.${k}`,
        timesOver(factors.values(), (_, at) => {
          const { node, weight } = factors[at];
          return node ? f(...indices[node[0]]) : constant(weigh(weight));
        }),
      ),
    );
  const ruleOf =
    (...name) =>
    (terms, ...index) =>
      termAt(terms, places.get(String([...name, ...index])));
  const options = { answer: (terms) => termAt(terms, indices.length) };
  return tables
    ? recurrences(semiring, tables, { a: ruleOf("a"), b: ruleOf("b") }, options)
    : recurrence(semiring, space, ruleOf(), options);
}

describe("an answer over any space, written with sumOver and timesOver", () => {
  const cases = layouts
    .filter(({ indices }) => indices.length <= 14)
    .chain((layout) => fc.tuple(fc.constant(layout), equationsOver(layout.indices.length)))
    .map(([layout, equations]) => {
      const alternatives = ([place]) =>
        equations[place].map((own, k) => ({ factors: [{ label: `${place}.${k}` }, ...own] }));
      return { layout, equations, all: enumerate([layout.indices.length], alternatives, 40) as Listed[] };
    })
    .filter(({ all }) => Array.isArray(all));

  test.each([
    ["minPlus", minPlus, total, 1],
    ["minMax", minMax, (weights) => Math.max(...weights), 1],
    ["bottleneck", bottleneck, (weights) => Math.min(...weights), -1],
  ])("has the derivations that enumeration finds, in %s", (_, semiring, productOf, sign) => {
    fc.assert(
      fc.property(cases, ({ layout, equations, all }) => {
        const problem = posed(semiring, layout, equations);
        const values = all.map(({ weights }) => productOf(weights)).sort((a, b) => sign * (a - b) || 0);
        function expectListed({ value, labels, indices }) {
          const { weights, nodes } = all.find((each) => String(each.labels) === String(labels));
          expect([value, indices]).toEqual([
            productOf(weights),
            nodes.slice(1).map(([k]) => layout.indices[k as number]),
          ]);
        }
        for (const [name, solver] of Object.entries(solvers)) {
          const solution = solve(problem, { solver });
          expect([solution.value, best(solution).value, solution.goal], name).toEqual([values[0], values[0], []]);
          expectListed(best(solution));
          expect(Array.from(derivations(solution), ({ value }) => value)).toEqual(values);
          expect(
            solve(
              problem.over(counting, () => 1n),
              { solver },
            ).value,
          ).toBe(BigInt(all.length));
        }
        [...derivations(outside(solve(problem)))].forEach(expectListed);
        expectListed(best(solve(fromSimple(problem))));
      }),
      runs(12),
    );
  });

  test("has the marginals that enumeration finds", () => {
    fc.assert(
      fc.property(cases, ({ layout, equations, all }) => {
        const problem = posed(probability, layout, equations, (weight) => 2 ** -weight);
        const weightOf = (uses: (each: Listed) => number) =>
          total(all.map((each) => uses(each) * 2 ** -total(each.weights)));
        for (const solver of Object.values(solvers)) {
          const solution = solve(problem, { solver });
          const found = marginals(solution);
          for (const [place, index] of layout.indices.entries()) {
            const expected = weightOf(({ nodes }) => nodes.filter(([own]) => own === place).length);
            expect(found.index(...index).weight).toBeCloseTo(expected, 10);
          }
          for (const [label, { weight }] of found.labels())
            expect(weight).toBeCloseTo(
              weightOf(({ labels }) => labels.filter((own) => own === label).length),
              10,
            );
          expect(all.map(({ labels }) => labels)).toContainEqual(sample(solution, { seed: 1 })[0].labels);
        }
      }),
      runs(12),
    );
  });
});

describe("answer", () => {
  const squares = (options) => recurrence(minPlus, grid(5), ({ constant }, i) => constant((i - 2) ** 2 + 1), options);
  const least = { answer: ({ f, sum }) => sum(0, 5, f) };

  test("gives way to the goal of solve, and cannot stand beside one of its own", () => {
    expect(solve(squares(least), { goal: [0] }).value).toBe(5);
    expectFailure(() => squares({ ...least, goal: [0] }), "bad-argument", "answer");
    expectFailure(() => solve(squares({ answer: ({ f }) => f(5) })), "outside-space", "f(5)", "the answer");
    expect(solve(squares(least)).has()).toBe(false);
  });

  test("works with an order, a window, keys, cycles, cells and pictures", () => {
    const order = [[4], [3], [2], [1], [0]];
    for (const solver of [bottomUp({ order }), bottomUp({ window: 5 }), bottomUp({ order, window: 5 })])
      expect(best(solve(squares(least), { solver })).indices).toEqual([[2]]);
    const ring = recurrence(
      minPlus,
      keyed<string>(),
      ({ f, plus, times, constant }, node) =>
        plus(constant(node === "a" ? 1 : 9), times(f(node === "a" ? "b" : "a"), constant(2))),
      { answer: ({ f, times }) => times(f("a"), f("b")) },
    );
    for (const solver of Object.values(cycleSolvers))
      expect(best(solve(ring, { solver })).indices.flat()).toEqual(["a", "b", "a"]);
    const cells = cellRecurrence(minPlus, grid(3), ({ item, constant }, i) => item(`${i}`, constant(3 - i)), {
      answer: ({ cell, getCell, item }) => cell([0, 1, 2].map((i) => getCell([i], item))),
    });
    expect([...solve(cells, { solver: beam({ width: 2 }) }).value.keys()]).toEqual(["2", "1"]);
    expect(formatChart(solve(squares(least)))).toMatch(/^The answer = 1 in minPlus.*\[1\]/s);
  });

  test("blames the subproblems when it has no solution", () => {
    const none = recurrence(minPlus, grid(3), ({ zero }) => zero, { answer: ({ f, plus }) => plus(f(0), f(2)) });
    expect(deadEnds(solve(none))).toEqual([[0], [2]]);
    expectFailure(() => best(solve(none)), "no-solution", "The answer");
  });
});

describe("ragged", () => {
  test("holds just its cells, and ends on the last", () => {
    fc.assert(
      fc.property(raggedSpaces, ({ space, indices }) => {
        const seen = [];
        const problem = recurrence(minPlus, space, ({ one }) => one);
        const solution = solve(problem, {
          solver: bottomUp(),
          goal: indices[0],
          onEvaluate: (index) => seen.push(index),
        });
        expect(seen).toEqual(indices);
        for (let i = -1; i <= 4; i++) {
          for (let j = -3; j <= 6; j += 0.5) {
            const isInside = indices.some((index) => index[0] === i && index[1] === j);
            expect(solution.has(i, j)).toBe(isInside);
            const reader = recurrence(minPlus, space, ({ one }) => one, { answer: ({ f }) => f(i, j) });
            if (!isInside && j % 2 < 1) expectFailure(() => solve(reader), "outside-space");
          }
        }
      }),
      runs(15),
    );
    const triangle = recurrence(
      counting,
      ragged(5, (i) => [0, i + 1]),
      ({ one }) => one,
    );
    expect(solve(triangle).goal).toEqual([4, 4]);
  });

  test("costs only the cells that it holds", () => {
    const [n, w] = [20_000, 2];
    const band = ragged(n + 1, (i) => [Math.max(0, i - w), Math.min(n, i + w) + 1]);
    const walks = recurrence(maxPlus, band, ({ f, plus, times, constant, zero, one }, i, j) =>
      i + j === 0
        ? one
        : plus(i > 0 && j - i < w ? f(i - 1, j) : zero, j > 0 && i - j < w ? times(f(i, j - 1), constant(1)) : zero),
    );
    for (const solver of [solvers.default, bottomUp()]) {
      const { value, evaluated } = solve(walks, { solver, memoryLimit: 2 ** 20 });
      expect([value, evaluated]).toEqual([n, (n + 1) * (2 * w + 1) - w * (w + 1)]);
    }
  });

  test("refuses rows that are no ranges, and asks for a goal if its last row is empty", () => {
    for (const columns of [[0, 1.5], [0], 3, [0, Infinity]])
      expectFailure(() => ragged(2, () => columns), "bad-argument", "row 0");
    for (const columnsOf of [(i) => [0, 1 - i], () => [0, 0]])
      expectFailure(() => solve(recurrence(minPlus, ragged(2, columnsOf), ({ one }) => one)), "bad-argument", "goal");
    const nothing = recurrence(
      minPlus,
      ragged(2, () => [0, 0]),
      ({ one }) => one,
      { answer: ({ one }) => one },
    );
    for (const solver of Object.values(solvers)) expect(solve(nothing, { solver }).value).toBe(0);
  });
});

describe("sumOver and timesOver", () => {
  test("take a list longer than a call can", () => {
    const leaves = Array.from({ length: 150_000 }, (_, k) => k % 2);
    const star = recurrence(minPlus, grid(3), ({ f, timesOver, constant }, i) =>
      i < 2 ? constant(i) : timesOver(leaves, f),
    );
    const solution = solve(star);
    expect([solution.value, best(solution).indices.length]).toEqual([75_000, 150_001]);
    expect(marginals(solve(star.over(counting, () => 1n))).index(1).probability).toBe(75_000);
  });

  test("take a long list under agenda, and in derivations", () => {
    const leaves = Array.from({ length: 5000 }, (_, k) => k % 2);
    const star = recurrence(minPlus, grid(3), ({ f, plus, timesOver, constant }, i) =>
      i < 2 ? plus(constant(i), constant(7)) : timesOver(leaves, f),
    );
    const [first, second] = derivations(solve(star, { solver: solvers.agenda }));
    expect([first.value, second.value]).toEqual([2500, 2506]);
  });

  test("keep the order of factors, and give the position only to a function that names it", () => {
    const texts = {
      zero: null,
      one: "",
      plus: (a, b) => a ?? b,
      times: (a, b) => (a === null || b === null ? null : a + b),
    };
    const spelt = recurrence(texts, intervals(0), ({ timesOver, constant }) =>
      timesOver("abc", (letter, k) => constant(letter + k)),
    );
    const parents = recurrence(minPlus, grid(3), ({ f, sumOver, constant }, i) =>
      i < 2 ? constant(5 - i) : sumOver(new Set([0, 1]), f),
    );
    for (const solver of [...Object.values(solvers), memoizing({ storage: () => new Map() })]) {
      expect(solve(spelt, { solver }).value).toBe("a0b1c2");
      expect(solve(parents, { solver }).value).toBe(4);
    }
  });
});

test("minMax obeys the laws, and solves cycles", () => {
  checkSemiring(minMax, [-2, 0, 0.5, 7], { seed: 1 });
  const pass = [
    [[1, 4]],
    [
      [0, 4],
      [2, 1],
    ],
    [
      [0, 9],
      [1, 6],
    ],
  ];
  const height = recurrence(minMax, grid(3), ({ f, one, sumOver, times, constant }, i) =>
    i === 0 ? one : sumOver(pass[i], ([from, climb]) => times(f(from), constant(climb))),
  );
  expect(best(solve(height))).toMatchObject({ value: 6, indices: [[2], [1], [0]] });
});
