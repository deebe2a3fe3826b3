// The language as a user first meets it. This file runs, and types.test.ts also compiles it strictly.
import {
  algebra,
  boolean,
  cellRecurrence,
  char,
  classified,
  countAlgebra,
  counting,
  cross,
  data,
  empty,
  fromSimple,
  type Grammar,
  grammar,
  grid,
  indexedGrammar,
  intervals,
  keyed,
  type ListAlgebra,
  literal,
  maxPlus,
  minPlus,
  none,
  param,
  pareto,
  position,
  product,
  type RuleOf,
  ragged,
  recurrence,
  recurrences,
  region,
  rule,
  type Span,
  type Sub,
  sub,
  subsets,
  tapes,
  token,
  typed,
  valueRecurrence,
  viterbi,
  type Weights,
  weights,
} from "@subproblem/dp-core";
import {
  best,
  bottomUp,
  choices,
  compiled,
  marginals,
  outside,
  posteriors,
  solve,
  solveAll,
} from "@subproblem/dp-solvers";
import { expect, expectTypeOf, test } from "vitest";

const fib = recurrence(counting, grid(91), ({ f, plus, one }, i) => (i < 2 ? one : plus(f(i - 1), f(i - 2))));

const edit = (a: string, b: string) =>
  recurrence(minPlus, grid(a.length + 1, b.length + 1), ({ f, plus, times, constant }, i, j) =>
    i === 0 || j === 0
      ? constant(i + j)
      : plus(
          times(f(i - 1, j - 1), constant(a[i - 1] === b[j - 1] ? 0 : 1)),
          times(f(i - 1, j), constant(1)),
          times(f(i, j - 1), constant(1)),
        ),
  );

const nw = grammar("A", {
  A: [
    rule("pair", "A", tapes(char, char)),
    rule("delete", "A", tapes(char, none)),
    rule("insert", "A", tapes(none, char)),
    rule("nil", empty),
  ],
});

const score = weights(nw, maxPlus, { pair: (a, b) => (a === b ? 1 : -2), delete: () => -1, insert: () => -1 });

const pretty = algebra<typeof nw, [string, string]>(nw, {
  pair: ([x, y], a, b) => [x + a, y + b],
  delete: ([x, y], a) => [x + a, `${y}-`],
  insert: ([x, y], b) => [`${x}-`, y + b],
  nil: () => ["", ""],
});

test("simple recurrences", () => {
  expect(solve(fib).value).toBe(4660046610375530309n);
  expect(solve(fib, { goal: [10], solver: bottomUp() }).get(7)).toBe(21n);
  expect(best(solve(edit("kitten", "sitting"))).value).toBe(3);
  expect(solve(edit("ab", "cd").over(counting, () => 1n)).value).toBe(13n);

  expectTypeOf(solve(fib).value).toEqualTypeOf<bigint>();
  expectTypeOf(solve(edit("", "")).goal).toEqualTypeOf<[number, number]>();
  expectTypeOf(best(solve(edit("", ""))).value).toEqualTypeOf<number>();
  expectTypeOf(solve(edit("", "").over(boolean, () => true)).value).toEqualTypeOf<boolean>();
  expectTypeOf(marginals(solve(fib)).index(3).weight).toEqualTypeOf<bigint>();
  expectTypeOf(outside(solve(fib)).get(3)).toEqualTypeOf<bigint>();
  expectTypeOf(solve(fromSimple(fib)).value).toEqualTypeOf<ReadonlyMap<"value", bigint>>();
  expectTypeOf(solve(recurrence(minPlus, grid(2, 2), ({ constant }, i) => constant(i))).goal).toEqualTypeOf<
    [number, number]
  >();
  expectTypeOf(solve(recurrence(minPlus, grid(2), ({ one }) => one)).goal).toEqualTypeOf<[number]>();
  recurrence(minPlus, cross(subsets(3), keyed<string>(), intervals(2)), ({ one }, ...index) => {
    expectTypeOf(index).toEqualTypeOf<[number, string, number, number]>();
    return one;
  });
});

test("chart-cell recurrences", () => {
  const n = 2;
  const next = (state: string): [string, number][] => [
    ["noun", state === "noun" ? 0.25 : 0.75],
    ["verb", state === "noun" ? 0.75 : 0.25],
  ];
  const tagger = cellRecurrence(viterbi, grid(n + 1), ({ item, cell, getCell, times, constant, one }, i) =>
    i === 0
      ? cell([item("start", one)])
      : getCell([i - 1], (state, score) => cell(next(state).map(([to, p]) => item(to, times(score, constant(p)))))),
  );
  expect(Object.fromEntries(solve(tagger).value)).toEqual({ noun: 0.1875, verb: 0.5625 });
  expect(best(solve(tagger)).keys).toEqual(["verb", "noun", "start"]);
  const ignoring = cellRecurrence<number, [number], number>(minPlus, grid(1), ({ item, one }) => item(0, one));
  expectTypeOf(solve(ignoring).value).toEqualTypeOf<ReadonlyMap<number, number>>();
  expectTypeOf(solve(tagger).value).toEqualTypeOf<ReadonlyMap<string, number>>();
  expectTypeOf(best(solve(tagger)).value).toEqualTypeOf<number>();
});

test("grammars and algebras", () => {
  expect(solve(score.on("GATTACA", "GCATGC"), { solver: compiled() }).value).toBe(-1);
  const results = solve(product(score, pretty).on("GATTACA", "GCATGC")).value;
  expect([...results]).toContainEqual([-1, ["G-ATTACA", "GCAT-GC-"]]);

  expectTypeOf(results).toEqualTypeOf<Iterable<[number, [string, string]]>>();
  expectTypeOf(solve(pretty.on("", "")).value).toEqualTypeOf<readonly [string, string][]>();
  expectTypeOf(solve(pareto(score, score).on("", "")).value).toEqualTypeOf<readonly [number, number][]>();
  expectTypeOf(solve(classified(score, countAlgebra(nw)).on("", "")).value).toEqualTypeOf<
    readonly [number, bigint][]
  >();
  expectTypeOf(solve(product(product(score, score), pretty).on("", "")).value).toEqualTypeOf<
    Iterable<[[number, number], [string, string]]>
  >();
  expectTypeOf(best(solve(score.on("", ""))).evaluate(pretty)).toEqualTypeOf<[string, string]>();
  posteriors(solve(countAlgebra(nw).on("A", "C")), {
    pair: (...args) => expectTypeOf(args).toEqualTypeOf<[number, [string, ...number[]], string, string]>(),
  });

  const steps = algebra<typeof nw, number>(nw, {
    pair: (n) => n + 1,
    delete: (n, _a) => n,
    insert: () => 0,
    nil: () => 0,
  });
  expect(solve(steps.on("A", "")).value).toEqual([0]);

  const mixed = grammar("S", {
    S: [rule("all", position, token<Date>(), "T", literal(7), region(), param(true))],
    T: [rule("nil", empty)],
  });
  weights(mixed, minPlus, {
    all(...terminals) {
      expectTypeOf(terminals).toEqualTypeOf<[number, Date, number, string, boolean]>();
      return 0;
    },
  });
});

test("one annotation types an algebra's results, wherever it stands", () => {
  const text = grammar("S", { S: [rule("more", "S", char), rule("nil", empty)] });
  const byResult = algebra(text, { more: (before, letter) => [...before, letter], nil: (): string[] => [] });
  const byChoice = algebra(text, { more: (length) => length + 1, nil: () => 0 }, (all: number[]) => all);
  const byVariable: ListAlgebra<typeof text, bigint> = algebra(text, { more: (n) => 2n * n, nil: () => 1n });
  expectTypeOf(solve(byResult.on("ab")).value).toEqualTypeOf<readonly string[][]>();
  expectTypeOf(solve(byChoice.on("ab")).value).toEqualTypeOf<readonly number[]>();
  const tuples = algebra(text, {
    more: ([n, all], letter) => [n + 1, all + letter],
    nil: (): [number, string] => [0, ""],
  });
  expectTypeOf(solve(tuples.on("ab")).value).toEqualTypeOf<readonly [number, string][]>();
  const untyped = algebra(text, { more: (before, letter) => [before, letter], nil: () => 0 });
  expectTypeOf(solve(untyped.on("ab")).value).toEqualTypeOf<readonly unknown[]>();
  expect(solve(byVariable.on("ab")).value).toEqual([4n]);
});

test("labels, keys, data and values are typed", () => {
  type Move = { readonly by: number };
  const hops = recurrence(
    minPlus,
    ragged(3, (i) => [i, 3]),
    ({ f, label, one, data: { stride } }, i, j) => (i === 0 ? one : label({ by: stride }, f(i - stride, j))),
    { labels: typed<Move>(), data: { stride: 1 }, answer: ({ f, data: { stride } }) => f(2 * stride, 2) },
  );
  expectTypeOf(best(solve(hops)).labels).toEqualTypeOf<readonly Move[]>();
  expectTypeOf(best(solve(hops.over(maxPlus, (cost) => -cost))).labels).toEqualTypeOf<readonly Move[]>();
  expectTypeOf([...marginals(solve(hops)).labels().keys()]).toEqualTypeOf<Move[]>();
  expect(best(solve(hops)).labels.map(({ by }) => by)).toEqual([1, 1]);

  const heights = cellRecurrence(
    counting,
    grid(3),
    ({ item, getCell, one }, i) => (i === 0 ? item(0, one) : getCell([i - 1], (key, ways) => item(key + 1, ways))),
    { keys: typed<number>() },
  );
  expectTypeOf(solve(heights).value).toEqualTypeOf<ReadonlyMap<number, bigint>>();

  const isOdd = valueRecurrence(grid(4), ({ f }, i): boolean => i > 0 && !f(i - 1));
  expectTypeOf(solve(isOdd).value).toEqualTypeOf<boolean>();
  const longest = valueRecurrence(keyed<string>(), ({ max }, word) => max(0, word.length, (k) => k));
  expectTypeOf(choices(solve(longest, { goal: ["ab"] }), "abc")).toEqualTypeOf<number[]>();
});

type Counter = Grammar<{ step: [before: Sub, state: number, letter: string]; nil: [] }, Span>;

test("a grammar that is built in a loop has typed rules", () => {
  const rules: Record<string, (RuleOf<Counter> | string)[]> = { s0: [rule("nil", empty)] };
  for (const state of [1, 2]) rules[`s${state}`] = [rule("step", `s${state - 1}`, param(state), char)];
  const counter: Counter = grammar("s2", rules);
  const cost = weights(grammar("s2", rules), minPlus, { step: (state, letter) => state * letter.length });
  expect([solve(cost.on("ab")).value, counter.ruleNames]).toEqual([3, ["nil", "step"]]);
});

test("weights are read over another semiring, where a rule with no function has no weight to convert", () => {
  const steps = score.over(minPlus, () => 1);
  expectTypeOf(steps).toEqualTypeOf<Weights<typeof nw, number>>();
  expect(solveAll([steps.on("ab", "abc"), score.on("ab", "abc").over(minPlus, () => 1)])).toEqual([3, 3]);
  const withNil = weights(nw, maxPlus, { pair: () => -Infinity, delete: () => 0, nil: () => 0 });
  expect(solve(withNil.over(minPlus, () => 1).on("ab", "abc")).value).toBe(3);
  expect([
    ...solve(
      product(
        score,
        score.over(counting, () => 1n),
      ).on("ab", "b"),
    ).value,
  ]).toEqual([[0, 1n]]);
});

export function rejected() {
  // @ts-expect-error: the label is of another type
  recurrence(minPlus, grid(1), ({ label, one }) => label("up", one), { labels: typed<number>() });
  // @ts-expect-error: so is the key
  cellRecurrence(minPlus, grid(1), ({ item, one }) => item("up", one), { keys: typed<number>() });
  // @ts-expect-error: the data has no such field
  valueRecurrence(grid(1), ({ data: { size } }) => size, { data: { length: 1 } });
  // @ts-expect-error: a value recurrence has no best derivation
  best(solve(valueRecurrence(grid(1), () => 0)));
  // @ts-expect-error: the rule lacks its state
  rule("step", "s0", char) satisfies RuleOf<Counter>;
  // @ts-expect-error: the grammar has no such rule
  rule("stop", empty) satisfies RuleOf<Counter>;
  // @ts-expect-error: a number is not a term
  recurrence(minPlus, grid(3), () => 0);
  // @ts-expect-error: a term is not a number
  recurrence(minPlus, grid(3), ({ f, one, zero }) => (f(0) > 1 ? one : zero));
  // @ts-expect-error: one coordinate too few
  recurrence(minPlus, grid(3, 3), ({ f }, i) => f(i));
  // @ts-expect-error: counting takes bigints
  recurrence(counting, grid(3), ({ constant }) => constant(1));
  // @ts-expect-error: no such table
  recurrences(minPlus, { a: grid(2) }, { a: ({ f }, i) => f("b", i) });
  // @ts-expect-error: a table has no rule
  recurrences(minPlus, { a: grid(2), b: grid(2) }, { a: ({ one }) => one });
  // @ts-expect-error: a term is not a cell
  cellRecurrence(minPlus, grid(3), ({ one }) => one);
  // @ts-expect-error: one coordinate too many
  solve(fib, { goal: [1, 2] });
  // @ts-expect-error: the lift must give the new semiring's values
  fib.over(minPlus, (weight) => weight);
  // @ts-expect-error: no such rule
  weights(nw, maxPlus, { match: () => 1 });
  // @ts-expect-error: a deletion has one letter
  weights(nw, maxPlus, { delete: (a: string, b: string) => (a === b ? 1 : 0) });
  // @ts-expect-error: a function is missing
  algebra<typeof nw, number>(nw, { nil: () => 0 });
  // @ts-expect-error: a general algebra has no best derivation
  best(solve(pretty.on("", "")));
  // @ts-expect-error: weights are no problem until they have inputs
  solve(score);
  // @ts-expect-error: region needs its parentheses
  rule("r", region);
  // @ts-expect-error: a number is not a nonterminal
  indexedGrammar(grid(3), { step: [sub, data<number>()] }, ({ rule }, k) => rule.step(k - 1, 1));
}
