import fc from "fast-check";
import {
  agenda,
  allDerivations,
  bestDerivation,
  boolean,
  bottleneck,
  bottomUp,
  char,
  compiled,
  counting,
  countingModulo,
  derivations,
  empty,
  entropy,
  expectation,
  grammar,
  grid,
  kBest,
  kBestDerivations,
  type LiftingSemiring,
  lexicographic,
  logProbability,
  maxPlus,
  memoizing,
  minPlus,
  pair,
  probability,
  type Recurrence,
  real,
  recurrence,
  rule,
  type Semiring,
  sample,
  solve,
  type Traced,
  viterbi,
  weights,
} from "subproblem";
import { checkSemiring } from "subproblem/testing";
import { describe, expect, test } from "vitest";

const costs = fc.integer({ min: -2, max: 6 });
const tenths = fc.integer({ min: -30, max: 30 }).map((n) => n / 10);
const chances = fc.integer({ min: 0, max: 12 }).map((n) => n / 10);
const counts = fc.bigInt({ min: 1n, max: 10n ** 200n });
const withCode = (code: string) => expect.objectContaining({ code });

const passes = <V>(semiring: Semiring<V>, values: fc.Arbitrary<V>) =>
  test(`${semiring.name}`, () => checkSemiring(semiring, values));
const passesLifted = <V, W extends unknown[]>(semiring: LiftingSemiring<V, W>, weights: fc.Arbitrary<NoInfer<W>>) =>
  passes(
    semiring,
    fc
      .tuple(weights, fc.constantFrom("a", "b"))
      .map(([weight, name]) => semiring.label?.(name, semiring.lift(...weight)) ?? semiring.lift(...weight)),
  );

describe("obeys the laws:", () => {
  passes(boolean, fc.boolean());
  passes(counting, counts);
  for (const semiring of [minPlus, maxPlus, logProbability, real, bottleneck]) passes(semiring, tenths);
  for (const semiring of [probability, viterbi]) passes(semiring, chances);
  for (const m of [2, 12, 1_000_000_007, 2 ** 32, 2 ** 52]) passesLifted(countingModulo(m), fc.tuple(counts));
  passesLifted(countingModulo(2n ** 89n - 1n), fc.tuple(counts));
  passesLifted(expectation, fc.tuple(chances, tenths));
  passesLifted(entropy, fc.tuple(chances));
  passesLifted(pair(minPlus, probability), fc.tuple(tenths, chances));
  passesLifted(pair(bottleneck, maxPlus), fc.tuple(costs, costs));
  passesLifted(lexicographic(minPlus, counting), fc.tuple(costs, counts));
  passesLifted(lexicographic(viterbi, probability), fc.tuple(chances, fc.constantFrom(0.5, 2)));
  passesLifted(lexicographic(maxPlus, minPlus), fc.tuple(costs, tenths));
  passesLifted(lexicographic(minPlus, pair(minPlus, maxPlus)), fc.tuple(costs, fc.tuple(costs, costs)));
  passesLifted(lexicographic(minPlus, allDerivations(boolean)), fc.tuple(costs));
  for (const k of [1, 4]) {
    for (const base of [minPlus, bottleneck]) passesLifted(kBest(base, k), fc.tuple(tenths));
    passesLifted(kBestDerivations(viterbi, k), fc.tuple(chances));
  }
  passesLifted(bestDerivation(maxPlus), fc.tuple(tenths));
  passesLifted(allDerivations(minPlus), fc.tuple(costs));
});

type Edge = [from: number, to: number, weight: number];
const NODES = 5;
const graphs = (weights: fc.Arbitrary<number>) =>
  fc.array(fc.tuple(fc.nat(NODES - 1), fc.nat(NODES - 1), weights), { maxLength: 10, size: "max" });
const acyclic = (weights: fc.Arbitrary<number>) =>
  graphs(weights).map((edges) =>
    edges.filter(([a, b]) => a !== b).map(([a, b, w]): Edge => [Math.min(a, b), Math.max(a, b), w]),
  );

/** The walks from the first node to the last, each step labelled with its edge's number. */
const walks = (semiring: Semiring<number>, edges: Edge[]) =>
  recurrence(semiring, grid(NODES), ({ f, plus, times, sumOver, label, constant, zero, one }, node) =>
    plus(
      node === 0 ? one : zero,
      sumOver(edges.entries(), ([k, [from, to, weight]]) =>
        to === node ? times(f(from), label(k, constant(weight))) : zero,
      ),
    ),
  );

function paths(edges: Edge[], node = NODES - 1): number[][] {
  if (node === 0) return [[]];
  return edges.flatMap(([from, to], k) => (to === node ? paths(edges, from).map((path) => [...path, k]) : []));
}

const total = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
const ascending = (numbers: number[]) => numbers.toSorted((a, b) => a - b);
const read = <V, W>(problem: Recurrence<W, [number]>, semiring: LiftingSemiring<V, [W]>, solver = agenda()) =>
  solve(problem.over(semiring, semiring.lift), { solver }).value;

function expectWalks(found: readonly Traced<number>[], edges: Edge[], values: number[]) {
  expect(found.map(({ value }) => value)).toEqual(values);
  expect(new Set(found.map(({ labels }) => labels.join())).size).toBe(found.length);
  for (const { value, labels } of found) {
    const steps = labels.map((k) => edges[k as number]);
    expect([0, ...steps.map(([, to]) => to)]).toEqual([...steps.map(([from]) => from), NODES - 1]);
    expect(total(steps.map(([, , weight]) => weight))).toBe(value);
  }
}

describe.each([bottomUp(), memoizing(), agenda()])("agrees with a list of all paths under $name", (solver) => {
  test("costs", () => {
    fc.assert(
      fc.property(acyclic(costs), (edges) => {
        const problem = walks(minPlus, edges);
        const factors = paths(edges).map((path) => path.map((k) => edges[k][2]));
        const lengths = ascending(factors.map(total));
        const least = Math.min(...lengths);
        expect(solve(walks(bottleneck, edges), { solver }).value).toBe(
          Math.max(...factors.map((each) => Math.min(...each))),
        );
        expect(read(problem, pair(minPlus, counting), solver)).toEqual([least, BigInt(lengths.length)]);
        expect(read(problem, lexicographic(minPlus, counting), solver)).toEqual([
          least,
          BigInt(lengths.filter((n) => n === least).length),
        ]);
        expect(read(problem, kBest(minPlus, 3), solver)).toEqual(lengths.slice(0, 3));
        expectWalks(read(problem, kBestDerivations(minPlus, 3), solver), edges, lengths.slice(0, 3));
        expectWalks(
          [...read(problem, allDerivations(minPlus), solver)].sort((a, b) => a.value - b.value),
          edges,
          lengths,
        );
        if (least < Infinity) expectWalks([read(problem, bestDerivation(minPlus), solver)], edges, [least]);
      }),
    );
  });

  test("expectation and entropy", () => {
    fc.assert(
      fc.property(acyclic(chances.filter((p) => p > 0)), (edges) => {
        const factors = paths(edges).map((path) => path.reduce((p, k) => p * edges[k][2], 1));
        const shares = factors.map((weight) => weight / total(factors));
        const steps = solve(
          walks(probability, edges).over(expectation, (p) => expectation.lift(p, 1)),
          { solver },
        ).value;
        expect(Math.exp(steps.logWeight)).toBeCloseTo(total(factors), 12);
        expect(steps.mean).toBeCloseTo(total(paths(edges).map((path, k) => path.length * shares[k])), 12);
        expect(read(walks(probability, edges), entropy, solver).entropy).toBeCloseTo(
          total(shares.map((p) => -p * Math.log(p))),
          12,
        );
      }),
    );
  });
});

/** x = stop + go · x, or x = stop + go · x · x, or x = stop + go · x · go. */
const loop = (semiring: Semiring<number>, shape: "chain" | "tree" | "nest", stop: number, go: number) =>
  recurrence(semiring, grid(1), ({ f, plus, times, constant, label, one }) => {
    const last = { chain: one, tree: f(0), nest: label(")", constant(go)) }[shape];
    return plus(times(label("(", constant(go)), f(0), last), label(".", constant(stop)));
  });
const shapes = ["chain", "tree", "nest"] as const;

describe("on cycles", () => {
  test("the k best walks are those that derivations lists", () => {
    fc.assert(
      fc.property(graphs(fc.nat(3)), (edges) => {
        const problem = walks(minPlus, edges);
        const lengths: number[] = [];
        for (const { value } of derivations(solve(problem))) if (lengths.push(value) === 5) break;
        expect(read(problem, kBest(minPlus, 5))).toEqual(lengths);
        expectWalks(read(problem, kBestDerivations(minPlus, 5)), edges, lengths);
        if (lengths.length > 0) expectWalks([read(problem, bestDerivation(minPlus))], edges, [lengths[0]]);
      }),
    );
  });

  test.each(shapes)("the k best of a %s, free or not", (shape) => {
    const expected = { chain: [0, 1, 2, 3], tree: [0, 1, 2, 2], nest: [0, 2, 4, 6] }[shape];
    for (const go of [0, 1]) {
      const found = read(loop(minPlus, shape, 0, go), kBestDerivations(minPlus, 4));
      expect(found.map(({ value }) => value)).toEqual(expected.map((n) => n * go));
      expect(new Set(found.map(({ labels }) => labels.join(""))).size).toBe(4);
      expect(read(loop(minPlus, shape, 0, go), kBest(minPlus, 4))).toEqual(expected.map((n) => n * go));
    }
    expect(read(loop(minPlus, shape, 2, 1), lexicographic(minPlus, counting))).toEqual([2, 1n]);
  });

  test("means and entropies have their closed forms", () => {
    const steps = (shape: "chain" | "tree") =>
      solve(loop(probability, shape, 0.75, 0.25).over(expectation, (p) => expectation.lift(p, 1))).value.mean;
    const perStep = -0.75 * Math.log(0.75) - 0.25 * Math.log(0.25);
    expect(steps("chain")).toBeCloseTo(4 / 3, 12);
    expect(steps("tree")).toBeCloseTo(2, 12);
    expect(read(loop(probability, "chain", 0.75, 0.25), entropy).entropy).toBeCloseTo((4 / 3) * perStep, 12);
    expect(read(loop(probability, "tree", 0.75, 0.25), entropy).entropy).toBeCloseTo(2 * perStep, 12);
  });

  test.each(shapes)("an endless %s is refused", (shape) => {
    const [free, negative] = [loop(minPlus, shape, 0, 0), loop(minPlus, shape, 0, -1)];
    const endless = [
      () => read(free, allDerivations(minPlus)),
      () => read(free, lexicographic(minPlus, counting)),
      () => read(free, pair(minPlus, counting)),
      () => read(negative, kBest(minPlus, 2)),
      () => read(negative, bestDerivation(minPlus)),
      () => read(negative, kBestDerivations(minPlus, 2)),
      () => read(loop(probability, shape, 1, 1), entropy),
      () => read(loop(probability, shape, 1, 1), countingModulo(7)),
    ];
    for (const attempt of endless) expect(attempt).toThrow(withCode("diverges"));
  });
});

test.each([compiled(), bottomUp()])("a grammar's derivations are those that the query lists, under $name", (solver) => {
  const nested = grammar("S", { S: [rule("dot", "S", char), rule("pair", "S", char, "S", char), rule("nil", empty)] });
  const problem = weights(nested, minPlus, { dot: () => 2, pair: (a, b) => (a === b ? 1 : 3) }).on("abbaab");
  const over = <V>(semiring: LiftingSemiring<V, [number]>) =>
    solve(problem.over(semiring, semiring.lift), { solver }).value;
  const lines = (found: Iterable<Traced<number>>) =>
    Array.from(found, ({ value, labels }) => `${value}: ${labels}`).sort();
  const expected = [...derivations(solve(problem))];
  expect(lines(over(allDerivations(minPlus)))).toEqual(lines(expected));
  expect(lines(over(kBestDerivations(minPlus, 100)))).toEqual(lines(expected));
  expect(lines(expected.filter(({ value }) => value === expected[0].value))).toContain(
    lines([over(bestDerivation(minPlus))])[0],
  );
  expect(
    solve(
      problem.over(countingModulo(7), () => 1),
      { solver },
    ).value,
  ).toBe(expected.length % 7);
});

describe("at the limits", () => {
  const coins = (n: number) =>
    recurrence(probability, grid(n + 1), ({ f, plus, times, constant, label, one }, i) =>
      i === 0 ? one : times(f(i - 1), plus(label("H", constant(0.25)), label("T", constant(0.25)))),
    );

  test("a long chain neither underflows nor overflows the stack", () => {
    const n = 20_000;
    const logs = coins(n).over(maxPlus, Math.log);
    expect(read(coins(n), entropy, bottomUp()).entropy / n).toBeCloseTo(Math.LN2, 10);
    expect(read(logs, bestDerivation(maxPlus), bottomUp()).labels).toEqual(Array(n).fill("H"));
    const all = read(coins(2000).over(maxPlus, Math.log), allDerivations(maxPlus), bottomUp());
    const [, second] = all;
    expect(all.count).toBe(2n ** 2000n);
    expect(second.labels.join("")).toBe(`${"H".repeat(1999)}T`);
  });

  test("numbers inside a value are guarded as a solver would", () => {
    expect(() => read(coins(600), kBest(viterbi, 2))).toThrow(withCode("underflow"));
    expect(() => read(coins(600), bestDerivation(viterbi))).toThrow(withCode("underflow"));
    expect(() =>
      read(
        coins(600).over(real, () => 9),
        pair(real, counting),
      ),
    ).toThrow(withCode("overflow"));
    expect(() => kBest(minPlus, 2).lift(NaN)).toThrow(withCode("bad-value"));
    expect(() => entropy.lift(-1)).toThrow(withCode("bad-value"));
    expect(() => countingModulo(7).plus(0.5, 1)).toThrow(withCode("bad-argument"));
  });

  test("modular products are exact", () => {
    const moduli = fc.oneof(fc.integer({ min: 2 ** 26, max: 2 ** 33 }), fc.integer({ min: 2, max: 2 ** 52 }));
    fc.assert(
      fc.property(moduli, fc.maxSafeInteger(), fc.maxSafeInteger(), (m, a, b) => {
        const modulo = (n: bigint) => Number(((n % BigInt(m)) + BigInt(m)) % BigInt(m));
        expect(countingModulo(m).times(a, b)).toBe(modulo(BigInt(a) * BigInt(b)));
        expect(countingModulo(m).plus(a, b)).toBe(modulo(BigInt(a) + BigInt(b)));
      }),
      { numRuns: 1000 },
    );
  });

  test("a lexicographic count samples the optimal solutions only", () => {
    const ways = lexicographic(minPlus, counting);
    const problem = walks(minPlus, [
      [0, 4, 1],
      [0, 4, 2],
      [0, 4, 1],
    ]).over(ways, ways.lift);
    expect(new Set(sample(solve(problem), { seed: 1, count: 40 }).map(({ labels }) => labels[0]))).toEqual(
      new Set([0, 2]),
    );
  });

  test("constructors refuse what would not be a semiring", () => {
    expect(() => lexicographic(counting, minPlus)).toThrow(withCode("unsupported"));
    expect(() => lexicographic(bottleneck, minPlus)).toThrow(withCode("unsupported"));
    expect(() => kBest(counting, 2)).toThrow(withCode("unsupported"));
    expect(() => bestDerivation(real)).toThrow(withCode("unsupported"));
    expect(() => kBest(minPlus, 0)).toThrow(withCode("bad-argument"));
    for (const m of [1, 2.5, 2 ** 53]) expect(() => countingModulo(m)).toThrow(withCode("bad-argument"));
  });
});
