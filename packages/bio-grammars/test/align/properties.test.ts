import {
  affineGapModel,
  align,
  alignmentScore,
  alignmentScores,
  alignmentScoresOfPairs,
  countBestAlignments,
  linearGapModel,
  matchProbabilities,
  rankedAlignments,
} from "@subproblem/bio-grammars";
import { product } from "@subproblem/dp-core";
import { bottomUp, memoizing, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allAlignments, keyOf, pointsOf, rescore } from "./brute-force.ts";

const letters = "ACG";
const sequence = (maxLength: number) => fc.string({ unit: fc.constantFrom(...letters), maxLength, size: "max" });
const cost = fc.constantFrom(0, 1, 2, 3, 5, 10, 20, 97);
const row = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 3, maxLength: 3 });

/** Brute force adds whole numbers, and the library gets the same ones divided by `unit`. */
const scorings = fc
  .record({
    mode: fc.constantFrom("global", "local", "semiglobal", "infix"),
    scores: fc.array(row, { minLength: 3, maxLength: 3 }),
    gapOpen: cost,
    gapExtend: cost,
    band: fc.option(fc.nat(2), { nil: undefined, freq: 2 }),
    unit: fc.constantFrom(1, 2, 3, 10),
  })
  .map(({ scores, unit, ...rest }) => ({
    unit,
    rules: { ...rest, pair: (a: string, b: string) => scores[letters.indexOf(a)][letters.indexOf(b)] },
    options: {
      ...rest,
      matrix: { name: "random", letters, scores: scores.map((each) => each.map((score) => score / unit)) },
      gapOpen: rest.gapOpen / unit,
      gapExtend: rest.gapExtend / unit,
    },
  }));

describe.each([
  ["the default solver", undefined],
  ["bottomUp", bottomUp()],
  ["memoizing", memoizing()],
])("under %s, brute force agrees with", (_, solver) => {
  const cases = fc.tuple(sequence(4), sequence(4), scorings).map(([a, b, { options, rules, unit }]) => ({
    a,
    b,
    unit,
    options: { ...options, solver },
    all: allAlignments(a, b, rules),
  }));

  test("the best score, a best alignment and their count", () => {
    const property = fc.property(cases, ({ a, b, unit, options, all }) => {
      const optimal = all.filter(({ score }) => score === all[0].score);
      const found = align(a, b, options);
      expect(alignmentScore(a, b, options)).toBe(all[0].score / unit);
      expect(found.score).toBe(all[0].score / unit);
      expect(optimal.map(keyOf)).toContain(keyOf(found));
      expect(found.alignedA.replaceAll("-", "")).toBe(a.slice(found.startA, found.endA));
      expect(found.alignedB.replaceAll("-", "")).toBe(b.slice(found.startB, found.endB));
      expect(countBestAlignments(a, b, options)).toBe(BigInt(optimal.length));
    });
    fc.assert(property, { numRuns: 250 });
  });

  test("the ranking: each alignment once, best first", () => {
    const property = fc.property(cases, ({ a, b, unit, options, all }) => {
      const ranked = [...rankedAlignments(a, b, options)];
      expect(ranked.map(({ score }) => score)).toEqual(all.map(({ score }) => score / unit));
      expect(ranked.map((each) => `${keyOf(each)} ${each.score}`).sort()).toEqual(
        all.map((each) => `${keyOf(each)} ${each.score / unit}`).sort(),
      );
    });
    fc.assert(property, { numRuns: 100 });
  });

  test("the match probabilities", () => {
    const property = fc.property(cases, fc.constantFrom(0.5, 1, 4), ({ a, b, unit, options, all }, temperature) => {
      const weightOf = (score: number) => Math.exp((score - all[0].score) / unit / temperature);
      const total = all.reduce((sum, { score }) => sum + weightOf(score), 0);
      const expected = [...a].map(() => [...b].map(() => 0));
      for (const each of all) {
        for (const [k, [i, j]] of pointsOf(each).slice(0, -1).entries()) {
          if (each.alignedA[k] !== "-" && each.alignedB[k] !== "-") expected[i][j] += weightOf(each.score) / total;
        }
      }
      const found = matchProbabilities(a, b, { ...options, temperature });
      expect(found.map((each) => [...each])).toEqual(expected.map((each) => each.map((p) => expect.closeTo(p, 9))));
    });
    fc.assert(property, { numRuns: 100 });
  });
});

test("on longer sequences, every call agrees with the plain solver and every alignment rescores", () => {
  const targets = fc.array(sequence(40), { maxLength: 10 });
  const property = fc.property(sequence(40), targets, scorings, (a, others, { options, rules, unit }) => {
    const expected = others.map((b) => alignmentScore(a, b, { ...options, solver: bottomUp() }));
    expect(alignmentScores(a, others, options)).toEqual(expected);
    expect(
      alignmentScoresOfPairs(
        others.map((b) => [a, b] as const),
        options,
      ),
    ).toEqual(expected);
    for (const [k, b] of others.slice(0, 2).entries()) {
      const [first] = rankedAlignments(a, b, options);
      for (const found of [first, align(a, b, options)]) {
        expect([found.score, rescore(found, rules) / unit]).toEqual([expected[k], expected[k]]);
      }
    }
  });
  fc.assert(property, { numRuns: 60 });
});

test("a model's algebras give the best rows and count all alignments", () => {
  const property = fc.property(
    sequence(3),
    sequence(3),
    scorings,
    fc.boolean(),
    (a, b, { options, rules, unit }, isLinear) => {
      const linear = { mode: "global", gapExtend: rules.gapOpen } as const;
      const all = allAlignments(a, b, { ...rules, ...(isLinear && linear), band: undefined });
      const { score, rows, count } = isLinear
        ? (linearGapModel({ matrix: options.matrix, gap: options.gapOpen }) as never)
        : affineGapModel(options);
      expect(solve(count.on(a, b)).value).toBe(BigInt(all.length));
      expect(solve(score.on(a, b)).value).toBeCloseTo(all[0].score / unit, 9);
      if (unit > 2) return;
      expect([...solve(product(score, rows).on(a, b)).value].map(([, both]) => both.join(" ")).sort()).toEqual(
        all
          .filter((each) => each.score === all[0].score)
          .map((each) => `${each.alignedA} ${each.alignedB}`)
          .sort(),
      );
    },
  );
  fc.assert(property);
});
