import {
  algebra,
  boolean,
  cellRecurrence,
  char,
  countAlgebra,
  counting,
  data,
  empty,
  grammar,
  grid,
  indexedGrammar,
  keyed,
  literal,
  logProbability,
  maxPlus,
  minPlus,
  probability,
  product,
  recurrence,
  region,
  rule,
  sub,
  token,
  treeAlgebra,
  viterbi,
  weights,
} from "@subproblem/dp-core";
import {
  agenda,
  beam,
  best,
  deadEnds,
  derivations,
  memoizing,
  outside,
  posteriors,
  sample,
  solve,
} from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { enumerate } from "./helpers/brute-force.ts";
import { checkQueries, totalOf } from "./helpers/check-queries.ts";
import { nw, score, tossCells, tosses } from "./helpers/classics.ts";
import { expectFailure } from "./helpers/failure.ts";
import { expectSame, type Reading, readingName, readings } from "./helpers/readings.ts";
import { runs, solvers } from "./helpers/solvers.ts";
import { take } from "./helpers/take.ts";

describe("derivations", () => {
  test("gives the first 1,000 of 2^60 in order, with little work", () => {
    const head = vi.fn(() => 0);
    const binary = tosses(minPlus, 60, head, (i) => 2 ** Math.min(i - 1, 20));
    expect(take(1000, derivations(solve(binary))).map(({ value }) => value)).toEqual([...Array(1000).keys()]);
    expect(head.mock.calls.length).toBeLessThan(1000);
    const all = solve(binary.over(counting, () => 1n));
    expect(all.value).toBe(2n ** 60n);
    expect(new Set(take(1000, derivations(all)).map(({ labels }) => labels.join(""))).size).toBe(1000);
  });

  test("takes the earliest alternatives among ties", () => {
    for (const solver of Object.values(solvers)) {
      expect(
        best(
          solve(
            tosses(minPlus, 3, () => 1),
            { solver },
          ),
        ).labels,
      ).toEqual(["H", "H", "H"]);
    }
  });

  test("does not multiply out a term that is shared", () => {
    const problem = recurrence(counting, grid(1), ({ plus, times, label, one }) => {
      let term = one;
      for (let k = 0; k < 60; k++) term = plus(times(term, label("a", one)), times(term, label("b", one)));
      return term;
    });
    expect(solve(problem, { solver: agenda() }).value).toBe(2n ** 60n);
    expect(take(3, derivations(solve(problem))).map(({ labels }) => labels.length)).toEqual([60, 60, 60]);
  });

  test("does not flatten a sum that is shared", () => {
    const problem = recurrence(counting, grid(1), ({ plus, one }) => {
      let term = one;
      for (let k = 0; k < 16; k++) term = plus(term, term);
      return term;
    });
    expect(solve(problem, { solver: agenda(), memoryLimit: 2 ** 20 }).value).toBe(2n ** 16n);
  });

  test("lists a long rule's name where its first terminal stands, however the rule is split", () => {
    const long = grammar("S", { S: [rule("all", "A", char, "A", "A")], A: [rule("run", region())] });
    const labels = best(solve(weights(long, maxPlus).on("abc"))).labels;
    expect(labels).toEqual(["run", "all", "run", "run"]);
  });

  test("lists the co-optimal results of a product lazily, and again when asked again", () => {
    const flat = weights(nw, maxPlus);
    const { value } = solve(product(flat, treeAlgebra(nw)).on("A".repeat(40), "C".repeat(40)));
    expect(new Set(take(50, value).map((each) => JSON.stringify(each))).size).toBe(50);
    expect(take(2, value)).toEqual(take(2, value));
  });
});

describe("sample", () => {
  const biased = tosses(
    probability,
    2,
    () => 3,
    () => 1,
  );

  test.each([
    ["probability", biased],
    ["logProbability", biased.over(logProbability, Math.log)],
    ["counting", biased.over(counting, BigInt)],
  ])("draws in proportion to the weights in %s", (_, problem) => {
    const drawn = sample(solve(problem), { seed: 11, count: 3200 }).map(({ labels }) => labels.join(""));
    const misfit = Object.entries({ HH: 1800, HT: 600, TH: 600, TT: 200 })
      .map(([word, expected]) => (drawn.filter((each) => each === word).length - expected) ** 2 / expected)
      .reduce((a, b) => a + b);
    // Chi-squared with three degrees of freedom passes 16.3 once in a thousand.
    expect(misfit).toBeLessThan(16.3);
  });

  test("repeats for a seed, and takes counts beyond a double", () => {
    const solution = solve(tosses(counting, 1200, () => 1n));
    const draw = (seed) => sample(solution, { seed })[0].labels.join("");
    expect(draw(5)).toBe(draw(5));
    expect(draw(5)).not.toBe(draw(6));
    expect(Math.abs(draw(5).replaceAll("T", "").length - 600)).toBeLessThan(70);
  });
});

describe("deadEnds", () => {
  test("names the subproblems with no alternative", () => {
    const change = recurrence(boolean, grid(8), ({ f, sumOver, one }, owed) =>
      owed === 0
        ? one
        : sumOver(
            [3, 5].filter((coin) => coin <= owed),
            (coin) => f(owed - coin),
          ),
    );
    expect(deadEnds(solve(change))).toEqual([[2], [1]]);
  });

  test("names the first empty cell", () => {
    const blocked = cellRecurrence(boolean, grid(6), ({ item, cell, getCell, one }, i) =>
      i === 0 ? item("s", one) : getCell([i - 1], (key, value) => (i === 3 ? cell([]) : item(key, value))),
    );
    expect(deadEnds(solve(blocked))).toEqual([[3]]);
  });

  test("names the span that no rule covers", () => {
    const letters = grammar("S", { S: [rule("a", "S", literal("a")), rule("nil", empty)] });
    expect(deadEnds(solve(countAlgebra(letters).on("aabaa")))).toEqual([["S", 0, 3]]);
  });
});

describe("numbers out of range", () => {
  test.each(["memoizing", "bottomUp", "agenda", "default"])("are errors under %s", (name) => {
    const solver = solvers[name];
    expectFailure(
      () =>
        solve(
          tosses(viterbi, 400, () => 0.1),
          { solver },
        ),
      "underflow",
      "(400)",
      "over(maxPlus, Math.log)",
    );
    expectFailure(
      () => solve(tossCells(probability, 500, 0.1, 0.1), { solver }),
      "underflow",
      "over(logProbability, Math.log)",
    );
    expectFailure(
      () =>
        solve(
          tosses(probability, 1100, () => 1),
          { solver },
        ),
      "overflow",
      "logProbability",
    );
    expect(
      solve(
        tosses(viterbi, 400, (i) => (i === 7 ? 0 : 0.1)),
        { solver },
      ).value,
    ).toBe(0);
  });

  test("are errors under a beam, which still tells them from no solution", () => {
    for (const solver of [beam({ width: 1 }), beam({ margin: 0.9 }), beam({ margin: 0.01 })]) {
      expectFailure(() => solve(tossCells(viterbi, 600, 0.2, 0.1), { solver }), "underflow", "(600)");
      expect(solve(tossCells(viterbi, 5, 0, 0), { solver }).value.size).toBe(0);
    }
  });

  test("do not pass for no solution when only the best derivation is too small", () => {
    const solution = solve(tosses(probability, 1200, () => 0.5));
    expect(solution.value).toBe(1);
    expectFailure(() => best(solution), "underflow", "Math.log");
  });

  test("are errors in the second factor of a product", () => {
    const twice = grammar("S", { S: [rule("a", "S", char), rule("b", "S", char), rule("nil", empty)] });
    const run = (weight, n) => [
      ...solve(
        product(weights(twice, maxPlus), weights(twice, probability, { a: () => weight, b: () => weight })).on(
          "x".repeat(n),
        ),
      ).value,
    ];
    expect(run(1, 10)).toEqual([[0, 1024]]);
    expectFailure(() => run(1, 1100), "overflow");
    expectFailure(() => run(0.1, 1100), "underflow");
  });
});

describe("tables", () => {
  const sizeOf = (problem) => {
    let size = 0;
    function measure(task) {
      size = task.size;
      return { get: () => task.zero };
    }
    solve(problem, { solver: { name: "measuring", solve: measure } });
    return size;
  };
  const rest = [rule("nil", empty)];

  test.each([
    ["left-linear", { S: [rule("more", "S", char), ...rest] }],
    ["right-linear", { S: [rule("more", char, "S"), ...rest] }],
    [
      "left-linear over short words",
      { S: [rule("more", "S", "W"), ...rest], W: [rule("word", region({ min: 1, max: 2 }))] },
    ],
    [
      "a prefix and a suffix",
      { S: [rule("both", "L", "R")], L: [rule("l", "L", char), ...rest], R: [rule("r", char, "R"), ...rest] },
    ],
    ["linear between fixed ends", { S: [rule("in", char, "L", char)], L: [rule("l", "L", char), ...rest] }],
  ])("are linear for a grammar that is %s", (_, rules) => {
    expect(sizeOf(countAlgebra(grammar("S", rules)).on("a".repeat(1000)))).toBeLessThan(3100);
  });

  test("have one dimension a tape for alignment", () => {
    expect(sizeOf(score.on("a".repeat(99), "b".repeat(49)))).toBeLessThanOrEqual(100 * 50 + 1);
  });

  test.each([
    ["nonterminals", ["A", "A", "A", "A", "A", "A"]],
    ["nonterminals and literals", ["A", literal("a"), "A", literal("a"), "A", literal("a"), "A", "A"]],
    ["nonterminals, letters and regions", ["A", char, region(), "A", char, "A", region()]],
  ])("keep a long rule of %s cubic", (_, symbols) => {
    const long = grammar("A", { A: [rule("long", literal("a"), ...symbols), rule("leaf", region({ min: 1 }))] });
    function work(n: number): number {
      let steps = 0;
      function plus(a, b) {
        steps++;
        return Math.min(a, b);
      }
      const watched = { ...minPlus, plus };
      solve(weights(long, watched, { long: () => 1 }).on("a".repeat(n)), { solver: memoizing() });
      return steps;
    }
    // Each of at most seven binary steps tries under n³/6 cuts.
    expect(work(60)).toBeLessThan((7 * 60 ** 3) / 6);
  });

  test("take thousands of nonterminals, and a long input", () => {
    const states = Array.from({ length: 5000 }, (_, k) => [`S${k}`, k === 4999 ? [rule("one", char)] : [`S${k + 1}`]]);
    expect(solve(countAlgebra(grammar("S0", Object.fromEntries(states))).on("a")).value).toBe(1n);
    const text = grammar("S", { S: [rule("more", "S", char), ...rest] });
    const length = algebra(text, { more: (n: number) => n + 1, nil: () => 0 });
    expect([...solve(product(weights(text, maxPlus), length).on("a".repeat(30_000))).value]).toEqual([[0, 30_000]]);
  });
});

describe("inputs", () => {
  const pieces = grammar("S", { S: [rule("cut", token(), region(), token())] });
  const parse = (input) => solve(treeAlgebra(pieces).on(input)).value;

  test("are read by code point, or by token", () => {
    expect(parse("😀é😀b")).toEqual([["cut", "😀", "é😀", "b"]]);
    expect(parse([{ a: 1 }, 2, null])).toEqual([["cut", { a: 1 }, [2], null]]);
    expect(parse(Uint8Array.of(1, 2, 3))).toEqual([["cut", 1, Uint8Array.of(2), 3]]);
    expect(parse("")).toEqual([]);
  });

  test("match a literal by value", () => {
    const one = countAlgebra(grammar("S", { S: [rule("it", literal({ kind: "plus" }), literal(1))] }));
    expect([solve(one.on([{ kind: "plus" }, 1])).value, solve(one.on([{ kind: "plus" }, "1"])).value]).toEqual([
      1n,
      0n,
    ]);
  });

  test("and rules may have any name", () => {
    const odd = grammar("constructor", { constructor: [rule("toString", char), rule("valueOf", char)] });
    expect(solve(weights(odd, minPlus, { valueOf: () => -1 }).on("a")).value).toBe(-1);
  });
});

test("weights may be the methods of a class", () => {
  class Scoring {
    #match = 5;
    pair(a: string, b: string) {
      return a === b ? this.#match : -1;
    }
  }
  expect(solve(weights(nw, maxPlus, new Scoring()).on("AC", "AC")).value).toBe(10);
});

test("a span that a grammar cannot cover is zero, and one that it never reaches is explained", () => {
  const two = solve(countAlgebra(grammar("S", { S: [rule("two", char, char)] })).on("ab"), { goal: ["S", 0, 1] });
  expect([two.goal, two.value]).toEqual([["S", 0, 1], 0n]);
  expectFailure(() => solve(score.on("AC", "AC")).get("A", 1, 2, 0, 2), "outside-space", "that the start can reach");
});

test("indexed grammars agree with brute force", () => {
  const way = fc.record({ reads: fc.array(fc.nat(9), { maxLength: 2 }), code: fc.nat(3), passes: fc.boolean() });
  const table = fc.array(fc.array(way, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 5 });
  const names = ["leaf", "unary", "binary"];
  fc.assert(
    fc.property(
      table,
      readingName,
      fc.constantFrom(...Object.keys(solvers)),
      fc.boolean(),
      (ways, name, solver, byKey) => {
        const reading: Reading = readings[name];
        const at = (k: number) =>
          ways[k].map(({ reads, code, passes }) => {
            const below = k === 0 ? [] : reads.map((pick) => pick % k);
            return { below, code, passes: passes && below.length === 1 };
          });
        const goal: [number] = [ways.length - 1];
        const signature = { leaf: [data()], unary: [sub, data()], binary: [sub, sub, data()] };
        const space = byKey && !solver.startsWith("bottomUp") ? keyed<number>() : grid(ways.length);
        const built = indexedGrammar(
          space,
          signature,
          (add, k) => {
            for (const { below, code, passes } of at(k)) {
              if (passes) add.pass(add.at(below[0]));
              else add.rule[names[below.length]](...below.map((each) => add.at(each)), code);
            }
          },
          { goal },
        );
        const listed = enumerate(goal, ([k]) =>
          at(k as number).map(({ below, code, passes }) => ({
            factors: [
              ...below.map((each) => ({ node: [each] })),
              ...(passes ? [] : [{ label: names[below.length] }, { weight: code }]),
            ],
            build: (trees) => (passes ? trees[0] : [names[below.length], ...trees, code]),
          })),
        );
        if (!Array.isArray(listed)) return fc.pre(false);
        const options = { solver: solvers[solver] };
        const weighed = weights(
          built,
          reading.semiring,
          Object.fromEntries(names.map((each) => [each, reading.weight])),
        );
        const solution = solve(weighed.on(), options);
        expectSame(solution.value, totalOf(reading, listed));
        checkQueries(solution, reading, listed);
        expect(solve(treeAlgebra(built).on(), options).value).toEqual(listed.map(({ tree }) => tree));
      },
    ),
    runs(100),
  );
});

test("outside values are an alignment's backward values, and posteriors cover each letter once", () => {
  const sums = weights(nw, logProbability, { pair: (a, b) => (a === b ? 1 : -2), delete: () => -1, insert: () => -1 });
  const solution = solve(sums.on("GATTACA", "GCATGC"));
  expectSame(outside(solution).get("A", 0, 3, 0, 2), solve(sums.on("TACA", "ATGC")).value);
  const covered = Array(7).fill(0);
  const add = (share, [, , to]) => {
    covered[to - 1] += share;
  };
  posteriors(solution, { pair: add, delete: add });
  for (const share of covered) expectSame(share, 1);
});
