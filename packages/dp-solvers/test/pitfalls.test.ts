// One example of each way in which a run or a query could be wrong without a word, with the right value.
import {
  algebra,
  boolean,
  cellRecurrence,
  countAlgebra,
  counting,
  countingModulo,
  empty,
  grammar,
  grid,
  keyed,
  literal,
  logProbability,
  maxPlus,
  minPlus,
  probability,
  product,
  real,
  recurrence,
  rule,
  token,
  viterbi,
  weights,
} from "@subproblem/dp-core";
import {
  agenda,
  beam,
  best,
  bottomUp,
  derivations,
  marginals,
  outside,
  posteriors,
  sample,
  solve,
} from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectFailure } from "./helpers/failure.ts";
import { cycleSolvers, runs, solvers } from "./helpers/solvers.ts";

const picks = grammar("S", { S: [rule("yes", "S", token()), rule("no", "S", token()), rule("start", empty)] });
const single = (semiring, term) => recurrence(semiring, grid(1), term);
const everySolver = Object.values(solvers);

describe("terms", () => {
  test("a bare number on a cycle is a weight", () => {
    const ring = recurrence(minPlus, grid(3), ({ f, plus, times }, i) =>
      i === 0 ? plus(1, times(f(2), 2)) : times(f(i - 1), 3),
    );
    for (const solver of Object.values(cycleSolvers)) expect(solve(ring, { solver }).value).toBe(7);
  });

  test("a comparison is refused wherever terms are not plain values, with what to do", () => {
    const retry = single(real, ({ f, times, constant }) =>
      f(0) > constant(2) ? times(f(0), constant(0.5)) : constant(2),
    );
    expectFailure(() => solve(retry), "bad-value", "compared", "constant()", "plus", "valueRecurrence");
    for (const loses of [(term, zero) => term === zero, (term) => !term]) {
      const game = recurrence(boolean, grid(8), ({ f, one, zero }, i) =>
        [1, 3].some((k) => k <= i && loses(f(i - k), zero)) ? one : zero,
      );
      expect(solve(game).value).toBe(true);
      expectFailure(() => solve(game, { solver: agenda() }), "bad-value", "looked at a term");
      expectFailure(() => best(solve(game)), "bad-value", "looked at a term");
    }
  });

  test("null is no index", () => {
    const problem = recurrence(minPlus, grid(2), ({ f, one }, i) => (i === 0 ? one : f(null)));
    for (const solver of everySolver) expectFailure(() => solve(problem, { solver }), "outside-space", "f(null)");
  });

  test("a lone weight is reduced by its modulus", () => {
    const modulo = countingModulo(9);
    const lone = grammar("S", { S: [rule("only", empty)] });
    const problems = [
      single(modulo, ({ constant }) => constant(50)),
      single(modulo, () => -4),
      weights(lone, modulo, { only: () => 50 }).on(""),
    ];
    for (const solver of everySolver) for (const problem of problems) expect(solve(problem, { solver }).value).toBe(5);
  });
});

describe("ranges", () => {
  test.each([1, -1])("outside values that leave the range in direction %i still give marginals", (sign) => {
    const chain = recurrence(probability, grid(4), ({ f, times, constant }, i) =>
      i === 0 ? constant(2 ** (sign * 900)) : times(f(i - 1), constant(2 ** (sign * -600))),
    );
    for (const solver of everySolver) {
      const solution = solve(chain, { solver });
      expect(marginals(solution).index(0).probability).toBeCloseTo(1, 9);
      expectFailure(() => outside(solution).get(0), sign > 0 ? "underflow" : "overflow", "logProbability");
    }
  });

  test("expected counts are right where the outside values of a compiled grammar underflow", () => {
    const input = [...Array(1500).fill(0.75), ...Array(600).fill(0.125)];
    const solution = solve(weights(picks, probability, { yes: (p) => p / 2, no: (p) => (3 * p) / 2 }).on(input));
    expect(solution.explanation.path).toBe("simd");
    expect(marginals(solution).label("yes").probability).toBeCloseTo(2100 / 4, 6);
    let uses = 0;
    posteriors(solution, { yes: (p) => (uses += p) });
    expect(uses).toBeCloseTo(2100 / 4, 6);
    expect(outside(solution).value).toBe(solution.value);
  });

  test("a sample or an entry that is too small is refused, and the sample keeps its labels", () => {
    const tosses = (p) => weights(picks, probability, { yes: () => p, no: () => p }).on(Array(1200).fill(0));
    const [drawn] = sample(solve(tosses(0.5)), { seed: 3 });
    expect(drawn.labels).toHaveLength(1201);
    expectFailure(() => drawn.value, "underflow");
    expectFailure(() => solve(tosses(0.2), { goal: ["S", 0, 5] }).get("S", 0, 1200), "underflow");
  });

  test("queries are right where only their own grouping of the factors leaves the range", () => {
    const [large, small] = [2 ** 1000, 2 ** -600];
    const term = ({ plus, times, constant, label }, start) =>
      plus(label("rare", constant(2 ** -300)), label("likely", times(start, constant(small), constant(small))));
    const simple = (semiring) =>
      recurrence(semiring, grid(2), (terms, i) => (i ? term(terms, terms.f(0)) : terms.constant(large)));
    const cells = (semiring) =>
      cellRecurrence(semiring, grid(2), (terms, i) =>
        i
          ? terms.getCell([0], (key, start) => terms.item(key, term(terms, start)))
          : terms.item("x", terms.constant(large)),
      );
    for (const pose of [simple, cells]) {
      expect(best(solve(pose(viterbi))).labels).toEqual(["likely"]);
      expect(Array.from(derivations(solve(pose(viterbi))), ({ labels }) => labels[0])).toEqual(["likely", "rare"]);
      expect(sample(solve(pose(probability)), { seed: 1 })[0].labels).toEqual(["likely"]);
      expect(marginals(solve(pose(probability))).label("likely").probability).toBeCloseTo(1, 9);
    }
  });

  test("a later derivation has its steps, though a product below it leaves the range", () => {
    const problem = recurrence(viterbi, grid(3), ({ f, plus, times, constant, one }, i) =>
      [() => constant(2 ** 300), () => times(f(0), constant(2 ** -900), constant(2 ** -300)), () => plus(f(1), one)][
        i
      ](),
    );
    expect(Array.from(derivations(solve(problem)), ({ indices }) => indices.flat())).toEqual([[2], [2, 1, 0]]);
  });

  test("a ranking that meets the end of the range midway lists each derivation once", () => {
    const tiers = recurrence(minPlus, grid(2), ({ f, sum, times, constant, label }, i) =>
      i ? times(f(0), f(0)) : sum(0, 3, (k) => label(k, constant(k < 2 ? 1 : Number.MAX_VALUE))),
    );
    const found = [...derivations(solve(tiers))];
    expect(found.map(({ labels }) => labels.join("")).sort()).toEqual([
      "00",
      "01",
      "02",
      "10",
      "11",
      "12",
      "20",
      "21",
      "22",
    ]);
    expect(found.slice(0, 8).map(({ value }) => value)).toEqual([2, 2, 2, 2, ...Array(4).fill(Number.MAX_VALUE)]);
    expectFailure(() => found[8].value, "overflow");
  });

  test("a cost that overflows is refused if it counts, and passed over if it does not", () => {
    for (const [semiring, huge] of [
      [minPlus, 1e308],
      [maxPlus, -1e308],
      [logProbability, -1e308],
    ]) {
      for (const solver of everySolver) {
        const lost = ({ times, constant }) => times(constant(huge), constant(huge));
        expectFailure(() => solve(single(semiring, lost), { solver }), "overflow");
        expect(
          solve(
            single(semiring, (terms) => terms.plus(lost(terms), terms.constant(4))),
            { solver },
          ).value,
        ).toBe(4);
        const both = weights(picks, semiring, { yes: () => huge, no: () => huge });
        expectFailure(() => solve(both.on("ab"), { solver }), "overflow");
      }
    }
  });

  test("best is not misled where the rule overflows on its way to a value that agenda found", () => {
    const unit = 2 ** 1020;
    const problem = recurrence(minPlus, grid(2), ({ f, plus, times, constant, label }, i) =>
      i === 0
        ? constant(3 * unit)
        : plus(
            label("far", times(f(0), constant(14 * unit), constant(-9 * unit))),
            label("near", times(f(0), constant(9 * unit))),
          ),
    );
    expect(best(solve(problem, { solver: agenda() }))).toMatchObject({ value: 8 * unit, labels: ["far"] });
  });

  test("costs that overflow both ways are an overflow, and no fault of the rule's", () => {
    const both = single(minPlus, ({ times, constant }) =>
      times(...[1e308, -1e308].map((x) => times(constant(x), constant(x)))),
    );
    for (const solver of everySolver) expectFailure(() => solve(both, { solver }), "overflow");
  });

  test("the second factor of a product is checked in the same way", () => {
    const second = (semiring, yes, no) => {
      const problem = product(weights(picks, minPlus), weights(picks, semiring, { yes: () => yes, no: () => no })).on(
        "abc",
      );
      return [...solve(problem).value];
    };
    expect(second(minPlus, Number.MAX_VALUE, 2)).toEqual([[0, 6]]);
    expect(second(logProbability, -Number.MAX_VALUE, -2)).toEqual([[0, -6]]);
    expect(second(probability, 1e-200, 0.5)).toEqual([[0, 0.125]]);
    expectFailure(() => second(minPlus, 1e308, 1e308), "overflow");
    expectFailure(() => second(viterbi, 1e-200, 1e-200), "underflow");
  });
});

describe("ties", () => {
  const EPOCH = 2 ** 41;

  test("do not add up along a path", () => {
    const STEPS = 300;
    const tour = recurrence(minPlus, grid(STEPS + 1), ({ f, plus, times, constant }, i) =>
      i === 0
        ? plus(constant(EPOCH + 0.5), times(f(STEPS), constant(-2)))
        : plus(times(f(i - 1), constant(1)), times(f(i - 1), constant(0.125))),
    );
    expect(solve(tour).value - EPOCH).toBe(0.5 + STEPS / 8);
    const time = weights(picks, minPlus, { yes: () => 1, no: () => 0.125, start: () => EPOCH + 0.5 });
    expect([...solve(product(time, countAlgebra(picks)).on("x".repeat(STEPS))).value]).toEqual([
      [EPOCH + 0.5 + STEPS / 8, 1n],
    ]);
  });

  test("do not hide the way out of a cycle of probabilities whose product is one but for rounding", () => {
    const [there, back] = [Math.exp(-27.9), Math.exp(27.9)];
    const detour = recurrence(viterbi, grid(3), ({ f, plus, times, constant }, i) =>
      i === 0
        ? plus(times(f(1), constant(back)), constant(1))
        : times(f(i - 1), constant(i === 1 ? there : Math.exp(36.1))),
    );
    const solution = solve(detour);
    for (const found of [best(outside(solution)), ...derivations(solution, { count: 1 })])
      expect(found.indices.flat()).toEqual([2, 1, 0]);
  });

  test.each([-0.25, -1e-9])("do not hide a cycle of weight %d", (gain) => {
    const loop = single(minPlus, ({ f, plus, times, constant }) => plus(constant(EPOCH), times(f(0), constant(gain))));
    expectFailure(() => solve(loop), "diverges", "negative cycle");
  });

  // Each weight is a whole cost plus a difference of heights in tenths, so a cycle with no costs is free but for rounding.
  test.each([minPlus, viterbi])("leave a cycle free in $name when only rounding makes it gain", (semiring) => {
    const COUNT = 5;
    const edge = fc.tuple(fc.nat(COUNT - 1), fc.nat(COUNT - 1), fc.constantFrom(0, 0, 0, 1, 2));
    const heights = fc.array(fc.integer({ min: -300, max: 300 }), { minLength: COUNT, maxLength: COUNT });
    const starts = fc.constantFrom(0, 0.7, semiring === minPlus ? 1e6 + 0.1 : 100.1);
    const [weigh, costOf] = semiring === minPlus ? [(x) => x, (x) => x] : [(x) => Math.exp(-x), (x) => -Math.log(x)];
    fc.assert(
      fc.property(
        fc.array(edge, { minLength: 6, maxLength: 16 }),
        heights,
        starts,
        fc.nat(COUNT - 1),
        (edges, height, start, goal) => {
          const weightOf = ([from, to, cost]) => (10 * cost + height[to] - height[from]) / 10;
          const problem = recurrence(
            semiring,
            grid(COUNT),
            ({ f, plus, sumOver, times, constant, label, zero }, node) =>
              plus(
                sumOver(
                  edges.filter(([, to]) => to === node),
                  (each) => label(each, times(f(each[0]), constant(weigh(weightOf(each))))),
                ),
                node === 0 ? constant(weigh(start)) : zero,
              ),
          );
          const costs = [0, ...Array(COUNT - 1).fill(Infinity)];
          for (const _ of costs)
            for (const [from, to, cost] of edges) costs[to] = Math.min(costs[to], costs[from] + cost);
          const cost = costs[goal];
          const solution = solve(problem, { goal: [goal], solver: agenda() });
          const exact = start + cost + (height[goal] - height[0]) / 10;
          expect(costOf(solution.value)).toBeCloseTo(exact, 7);
          if (cost === Infinity) return;
          for (const found of [best(solution), best(outside(solution)), ...derivations(solution, { count: 1 })])
            expect(found.labels.reduce((all, each) => all + each[2], 0)).toBe(cost);
          expect(costOf(marginals(solution).index(goal).weight)).toBeCloseTo(exact, 7);
        },
      ),
      runs(100),
    );
  });
});

describe("identity and state", () => {
  test("a rule gets the very key that it was given", () => {
    const [root, leaf] = [{ id: 1 }, { id: 2 }];
    const depths = new Map([[leaf, 4]]);
    const problem = recurrence(minPlus, keyed(), ({ f, constant }, node) =>
      node === root ? f(leaf) : constant(depths.get(node)),
    );
    for (const solver of [solvers.recursive, solvers.memoizing, agenda(), solvers.default]) {
      const { value, indices } = best(solve(problem, { goal: [root], solver }));
      expect(value).toBe(4);
      expect(indices[1][0]).toBe(leaf);
    }
  });

  test("objects without fields are keys of their own, and NaN is a token", () => {
    const cells = cellRecurrence(counting, grid(1), ({ cell, item, one }) =>
      cell([{}, {}, {}].map((key) => item(key, one))),
    );
    expect(solve(cells).value.size).toBe(3);
    const gaps = grammar("S", { S: [rule("gap", "S", literal(Number.NaN)), rule("start", empty)] });
    for (const length of [1, 3000])
      expect(solve(weights(gaps, maxPlus, { gap: () => 1 }).on(Array(length).fill(Number.NaN))).value).toBe(length);
  });

  test("a rule's own try does not see a miss of the window", () => {
    const problem = recurrence(maxPlus, grid(801, 400), ({ f, plus, times, constant, one, zero }, i, j) => {
      let leap = zero;
      try {
        if (i >= 200 || j === 0) leap = f(i - 200, j);
      } catch {}
      return i === 0 ? one : plus(f(i - 1, j), times(leap, constant(1)));
    });
    expect(solve(problem).value).toBe(4);
  });

  test.each([Array, Float64Array, Buffer])("a query does not see later changes to an input of $name", (kind) => {
    const input = kind.from(Array(2500).fill(3));
    const solution = solve(weights(picks, maxPlus, { yes: (x) => x }).on(input));
    input.fill(9);
    expect(
      best(solution).evaluate(algebra(picks, { yes: (sum, x) => sum + x, no: (sum) => sum, start: () => 0 })),
    ).toBe(7500);
  });

  test("a beam answers for a cycle that its goal did not reach", () => {
    const problem = cellRecurrence(minPlus, grid(2), ({ item, cell, getCell, constant }, i) =>
      i === 0 ? item("x", constant(1)) : cell([item("x", constant(2)), getCell([1], item)]),
    );
    expect(
      solve(problem, { solver: beam({ width: 1 }), goal: [0] })
        .get(1)
        .get("x"),
    ).toBe(2);
  });

  test("a term that is used again and again is spread along edges instead", () => {
    const DOUBLINGS = 20;
    const power = recurrence(probability, grid(3), ({ f, plus, times, constant, label }, i) => {
      if (i === 0) return plus(label("a", constant(0.25)), constant(0.75));
      let term = f(i - 1);
      for (let k = 0; i === 1 && k < DOUBLINGS; k++) term = times(term, term);
      return times(term, f(0));
    });
    for (const solver of [solvers.default, bottomUp(), agenda()]) {
      const found = marginals(solve(power, { solver }));
      expect([found.index(0).probability, found.label("a").probability]).toEqual([
        2 ** DOUBLINGS + 2,
        (2 ** DOUBLINGS + 2) / 4,
      ]);
    }
  });
});
