import fc from "fast-check";
import {
  algebra,
  char,
  classified,
  countAlgebra,
  data,
  empty,
  grammar,
  grid,
  indexedGrammar,
  literal,
  maxPlus,
  minPlus,
  pareto,
  probability,
  product,
  rule,
  sub,
  token,
  treeAlgebra,
  weights,
} from "subproblem";
import { CheckError, checkBellman, checkUnambiguous } from "subproblem/testing";
import { describe, expect, test } from "vitest";
import { nw, score } from "./helpers/classics.ts";

function failure(check: () => void): CheckError {
  try {
    check();
  } catch (error) {
    if (error instanceof CheckError) return error;
    throw error;
  }
  throw new Error("The check passed.");
}

const canPair = (a: string, b: string) => ["GC", "CG"].includes(a + b);
const textbook = grammar("S", {
  S: [
    rule("left", char, "S"),
    rule("right", "S", char),
    rule("pair", char, "S", char).where(canPair),
    rule("split", "T", "T"),
    rule("nil", empty),
  ],
  T: [rule("part", "S").spanning({ min: 1 })],
});
const fold = grammar("S", {
  S: [rule("dot", "S", char), rule("pair", "S", char, "S", char).where(canPair), rule("nil", empty)],
});
const dotBracket = algebra<typeof fold, string>(fold, {
  dot: (s) => `${s}.`,
  pair: (s, _a, inner) => `${s}(${inner})`,
  nil: () => "",
});
const pairs = weights(fold, maxPlus, { pair: () => 1 });

const gaps = weights(nw, minPlus, { delete: () => 1, insert: () => 1 });

const change = (coins: number[], ordered: boolean) =>
  indexedGrammar(grid(coins.length + 1, 7), { coin: [sub, data<number>()], done: [] }, ({ rule, at }, kinds, owed) => {
    if (owed === 0) rule.done();
    for (const [k, coin] of coins.slice(0, kinds).entries()) {
      if (coin <= owed) rule.coin(at(ordered ? k + 1 : kinds, owed - coin), coin);
    }
  });
const purses = fc.uniqueArray(fc.integer({ min: 1, max: 6 }), { maxLength: 3 });

describe("checkBellman", () => {
  test("passes weights and every kind of product", () => {
    const boltzmann = weights(fold, probability, { pair: () => 0.7, dot: () => 0.1 });
    for (const each of [pairs, boltzmann, product(pairs, dotBracket), product(pairs, countAlgebra(fold))]) {
      checkBellman(each, "GC", { maxLength: 6, numRuns: 10 });
    }
    for (const each of [pareto(score, gaps), classified(gaps, score), product(product(score, gaps), treeAlgebra(nw))]) {
      checkBellman(each, "AB", { maxLength: 3, numRuns: 10 });
    }
  });

  test("finds the shortest input on which subtraction breaks a maximum", () => {
    const sums = grammar("E", {
      E: [rule("minus", "E", literal("-"), "E"), rule("digit", char).where((c) => c !== "-")],
    });
    const greatest = algebra<typeof sums, number>(sums, { minus: (a, _, b) => a - b, digit: Number }, (all) => [
      Math.max(...all),
    ]);
    const error = failure(() => checkBellman(greatest, "1-"));
    expect(error).toMatchObject({ code: "law-broken", law: "Bellman's principle", counterexample: ["1-1-1-1"] });
    expect(error.message).toContain("gives [2], but choosing at each subproblem gives [0]");
  });

  test("catches a product whose first factor forgets differences", () => {
    const capped = algebra<typeof fold, number>(
      fold,
      { dot: (n) => n, pair: (n, _a, m) => Math.min(1, n + m + 1), nil: () => 0 },
      (all) => [Math.max(...all)],
    );
    checkBellman(capped, "GC", { maxLength: 5 });
    expect(failure(() => checkBellman(product(capped, dotBracket), "GC")).counterexample).toEqual([
      expect.stringMatching(/^.{4}$/),
    ]);
  });

  test("shrinks the model of an indexed grammar", () => {
    checkBellman((coins) => weights(change(coins, true), minPlus, { coin: () => 1 }), purses);
    const parity = (coins: number[]) => {
      const g = change(coins, true);
      return algebra<typeof g, number>(g, { coin: (n) => 1 - n, done: () => 0 }, (all) => [Math.max(...all)]);
    };
    expect(failure(() => checkBellman(parity, purses)).counterexample).toHaveLength(2);
  });

  test("takes token arrays, and arbitraries of inputs", () => {
    const list = grammar("L", {
      L: [rule("take", "L", token<number>()), rule("skip", "L", token<number>()), rule("nil", empty)],
    });
    const greatestProduct = algebra<typeof list, number>(
      list,
      { take: (p, x) => p * x, skip: (p) => p, nil: () => 1 },
      (all) => [Math.max(...all)],
    );
    checkBellman(greatestProduct, fc.tuple(fc.array(fc.nat(5), { maxLength: 6 })));
    expect(failure(() => checkBellman(greatestProduct, [2, -2])).counterexample).toEqual([[-2, -2]]);
  });

  test("does not pass when no input parses", () => {
    const onlyX = grammar("S", { S: [rule("x", literal("x"))] });
    expect(failure(() => checkBellman(countAlgebra(onlyX), "ab")).code).toBe("nothing-checked");
    expect(() => checkBellman(pairs, "")).toThrow(expect.objectContaining({ code: "bad-argument" }));
  });
});

describe("checkUnambiguous", () => {
  test("fails the textbook Nussinov grammar, and shows both trees", () => {
    const printer = algebra<typeof textbook, string>(textbook, {
      left: (_a, s) => `.${s}`,
      right: (s) => `${s}.`,
      pair: (_a, s) => `(${s})`,
      split: (s, t) => s + t,
      part: (s) => s,
      nil: () => "",
    });
    const error = failure(() => checkUnambiguous(printer, "GC"));
    expect(error.counterexample).toEqual(["G"]);
    expect(error.message).toContain('["left","G",["nil"]]');
    expect(error.message).toContain('["right",["nil"],"G"]');
  });

  test("passes a grammar with one derivation a structure", () => {
    checkUnambiguous(dotBracket, "GCA", { numRuns: 20 });
    checkUnambiguous(product(pairs, dotBracket), "GC", { maxLength: 5 });
  });

  test("tells coins in order from coins in any order", () => {
    const handful = (ordered: boolean) => (coins: number[]) => {
      const g = change(coins, ordered);
      return algebra<typeof g, number[]>(g, { coin: (rest, coin) => [...rest, coin].sort(), done: () => [] });
    };
    checkUnambiguous(handful(true), purses);
    expect(failure(() => checkUnambiguous(handful(false), purses)).counterexample).toHaveLength(2);
  });

  test("sees a cycle of rules, unless weights rule it out", () => {
    const loop = grammar("S", { S: [rule("again", "S"), rule("letter", char)] });
    const text = algebra<typeof loop, string>(loop, { again: (s) => s, letter: (c) => c });
    expect(failure(() => checkUnambiguous(text, "a")).counterexample).toEqual(["a"]);
    checkUnambiguous(product(weights(loop, minPlus, { again: () => Infinity }), text), "a", { maxDerivations: 20 });
  });
});
