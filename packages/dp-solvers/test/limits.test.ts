import {
  char,
  empty,
  fromSimple,
  grammar,
  grid,
  literal,
  maxPlus,
  probability,
  recurrence,
  region,
  rule,
  tapes,
  viterbi,
  weights,
} from "@subproblem/dp-core";
import { derivations, memoizing, solve, solveAll } from "@subproblem/dp-solvers";
import { describe, expect, test } from "vitest";
import { solvers } from "./helpers/solvers.ts";

const withCode = (code: string) => expect.objectContaining({ code });

describe.each([probability, viterbi])("in $name, a part that underflows and grows again", (semiring) => {
  const two = grammar("Z", {
    Z: ["S", "T"],
    S: [rule("s", "S", char), rule("nil", empty)],
    T: [rule("t", "T", char), rule("nil", empty)],
  });
  const odds = weights(two, semiring, { s: (x) => (x === "a" ? 0.5 : 2.1) });
  const dip = (depth: number) => "a".repeat(depth) + "b".repeat(depth);
  const { recursive, agenda, ...tabling } = solvers;

  test.each(Object.entries(tabling))("is refused under %s", (_, solver) => {
    expect(() => solve(odds.on(dip(1200)), { solver })).toThrow(withCode("underflow"));
    expect(solve(odds.on(dip(900)), { solver }).value / 1.05 ** 900).toBeCloseTo(1, 10);
  });

  test("is refused under the agenda, in a batch, a recurrence and cells", () => {
    const steps = [1e-160, 1e-160, 1e160, 1e160];
    const product = recurrence(semiring, grid(5), ({ f, one, times, constant }, i) =>
      i === 0 ? one : times(f(i - 1), constant(steps[i - 1])),
    );
    expect(() => solve(product)).toThrow(withCode("underflow"));
    expect(() => solve(product, { solver: agenda })).toThrow(withCode("underflow"));
    expect(() => solve(fromSimple(product))).toThrow(withCode("underflow"));
    expect(() => solveAll(new Array(16).fill(odds.on(dip(1200))))).toThrow(withCode("underflow"));
  });
});

test("the alternatives of one subproblem are ranked without holding them all", () => {
  const anywhere = tapes(region(), region());
  const local = grammar("S", {
    S: [rule("end", "A", anywhere)],
    A: [rule("pair", "A", tapes(char, char)), rule("start", anywhere)],
  });
  const score = weights(local, maxPlus, { pair: (x, y) => (x === y ? 1 : -1) });
  const wide = solve(score.on("a".repeat(400), "a".repeat(400)), { memoryLimit: 2 ** 24 });
  expect(Array.from(derivations(wide, { count: 5 }), ({ value }) => value)).toEqual([400, 399, 399, 399, 399]);

  // A common substring of length k has (41 - k)² places, and the empty one 41².
  const all = Array.from(
    derivations(solve(score.on("a".repeat(40), "a".repeat(40)), { solver: memoizing() })),
    ({ value }) => value,
  );
  expect(all).toEqual(Array.from({ length: 41 }, (_, k) => new Array((k + 1) ** 2).fill(40 - k)).flat());
});

test("a literal that no letter can equal is refused on a string", () => {
  const keyword = weights(grammar("S", { S: [rule("if", literal("if"))] }), maxPlus);
  expect(() => keyword.on("if")).toThrow(/literal\("if"\) in rule "if" can never match/);
  expect(solve(keyword.on(["if"])).value).toBe(0);
});

test("a grammar with too many alternatives is refused", () => {
  expect(() => grammar("S", { S: new Array(500_001).fill(rule("nil", empty)) })).toThrow(withCode("bad-grammar"));
});
