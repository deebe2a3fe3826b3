import { char, empty, grammar, rule } from "@subproblem/dp-core";
import { explain, posteriors, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs as effort } from "../helpers/solvers.ts";
import {
  chainGrammar,
  contextFreeGrammar,
  expectBatchLike,
  expectLikePlain,
  expectOutsideLikePlain,
  longText,
  loops,
  only,
  readings,
  solveBy,
  summing,
  text,
  twoTapeGrammar,
  unlessOutOfRange,
  weighted,
} from "./cases.ts";

const runs = (count) => ({ ...effort(count), endOnFailure: true });

const pair = fc.tuple(text(70), text(70));

describe.each([
  ["tiles", "two tapes", twoTapeGrammar, pair, 300],
  ["chain", "a chain", chainGrammar, fc.tuple(text(400)), 300],
  ["columns", "subwords", contextFreeGrammar, fc.tuple(text(24)), 150],
  ["diagonals", "subwords", contextFreeGrammar, fc.tuple(text(24)), 150],
  ["loops", "two tapes", twoTapeGrammar, pair, 60],
  ["loops", "a chain", chainGrammar, fc.tuple(text(400)), 60],
  ["loops", "subwords", contextFreeGrammar, fc.tuple(text(24)), 60],
])("the engine %s on %s", (engine, _, grammars, inputs, count) => {
  test("agrees with the plain solver", () => {
    fc.assert(
      fc.property(grammars, readings, fc.nat(), inputs, fc.boolean(), (made, reading, seed, input, keepChart) =>
        expectLikePlain(weighted(made, reading, seed).on(...input), reading, engine, { keepChart }),
      ),
      runs(count),
    );
  });

  test("has a generated outside pass that agrees with the plain one", () => {
    fc.assert(
      fc.property(grammars, readings, fc.nat(), inputs, (made, reading, seed, input) => {
        const problem = weighted(made, reading, seed).on(...input.map((each) => each.slice(0, 12)));
        expectOutsideLikePlain(problem, reading, engine);
      }),
      runs(count / 5),
    );
  });
});

test.each([
  ["two tapes", twoTapeGrammar, pair],
  ["a chain", chainGrammar, fc.tuple(text(400))],
])("a batch on %s agrees with its problems solved alone", (_, grammars, inputs) => {
  const lists = fc.array(inputs, { minLength: 4, maxLength: 20, size: "max" });
  fc.assert(
    fc.property(grammars, readings, lists, fc.nat(2), (made, reading, all, variant) => {
      const shared = weighted(made, reading, 0);
      const problems = all.map((input, k) => {
        const own = variant === 1 ? weighted(made, reading, k % 3) : shared;
        return own.on(...(variant === 2 && input.length > 1 ? input.with(0, all[0][0]) : input));
      });
      const expected = unlessOutOfRange(() => problems.map((problem) => solve(problem, { solver: loops }).value));
      // Only a case that reached the lanes counts.
      fc.pre(expectBatchLike(problems, expected, reading) > 0);
    }),
    runs(50),
  );
});

test.each([
  ["tiles and checkpoints", "tiles", twoTapeGrammar, [700, 1300], 12],
  ["blocks of a chain", "chain", chainGrammar, [60000], 12],
  ["strips of columns", "columns", contextFreeGrammar, [270], 6],
  ["patches of subwords", "diagonals", contextFreeGrammar, [270], 6],
])("inputs that span several %s agree with generated JavaScript", (_, engine, grammars, lengths, count) => {
  fc.assert(
    fc.property(grammars, readings, fc.nat(), fc.boolean(), (made, reading, seed, cramped) => {
      const problem = weighted(made, reading, seed).on(
        ...lengths.map((length, k) => longText(length + (seed % 9), seed + k)),
      );
      fc.pre(explain(problem, { solver: only(engine) }).path === "simd");
      const memoryLimit = cramped && lengths.length === 2 ? 2 ** 25 : undefined;
      expectLikePlain(problem, reading, engine, { memoryLimit }, loops);
    }),
    runs(count),
  );
});

test("a batch whose states sum their transitions and then emit agrees with its problems solved alone", () => {
  const state = fc.record({
    from: fc.array(fc.nat(3), { maxLength: 8 }),
    emits: fc.constantFrom(1, 1, 2),
    byLetters: fc.boolean(),
  });
  const inputs = fc.array(text(60), { minLength: 4, maxLength: 20 });
  fc.assert(
    fc.property(fc.tuple(state, state, state, state), readings, fc.nat(), inputs, (states, reading, seed, all) => {
      const kinds = {};
      function named(name, kind, ...symbols) {
        kinds[name] = kind;
        return rule(name, ...symbols);
      }
      const rules = states.flatMap(({ from, emits, byLetters }, k) => [
        [`S${k}`, [named(`emit${k}`, byLetters ? "letters" : "none", `In${k}`, ...new Array(emits).fill(char))]],
        [`In${k}`, [...from.map((j, place) => named(`move${k}${place}`, "constant", `S${j}`)), "Begin"]],
      ]);
      const ends = { End: states.map((_, k) => `S${k}`), Begin: [rule("nil", empty)] };
      const score = weighted(
        { grammar: grammar("End", { ...ends, ...Object.fromEntries(rules) }), kinds },
        reading,
        seed,
      );
      const problems = all.map((input) => score.on(input));
      const expected = unlessOutOfRange(() => problems.map((problem) => solve(problem, { solver: loops }).value));
      fc.pre(expectBatchLike(problems, expected, reading) > 0);
    }),
    runs(60),
  );
});

test("posteriors that span many tiles agree with generated JavaScript, and come from the tiles", () => {
  const inLogarithms = fc.constantFrom(...summing.slice(1));
  fc.assert(
    fc.property(twoTapeGrammar, inLogarithms, fc.nat(), fc.boolean(), (made, reading, seed, isLong) => {
      const lengths = isLong ? [110, 150] : [seed % 7, seed % 11];
      const problem = weighted(made, reading, seed).on(...lengths.map((length, k) => longText(length, seed + k)));
      const [ours, plain] = [
        solveBy("tiles", problem, { keepChart: seed % 2 === 0 }),
        solve(problem, { solver: loops }),
      ];
      fc.pre(plain.value > -Infinity);
      // A fingerprint of each rule's uses, which any wrong place or terminal would change.
      const totalsBy = (visit) => {
        const totals = {};
        const visitor =
          (name) =>
          (p, span, ...terminals) => {
            const [count, sum] = totals[name] ?? [0, 0];
            totals[name] = [
              count + 1,
              sum +
                p * (1 + ((span[1] + 3 * span[2] + 5 * span[3] + 7 * span[4] + `${span[0]}${terminals}`.length) % 11)),
            ];
          };
        return visit(new Map(problem.algebra.grammar.ruleNames.map((name) => [name, visitor(name)]))) === false
          ? undefined
          : totals;
      };
      const actual = totalsBy(ours.run.chart.posteriors);
      fc.pre(actual !== undefined);
      const expected = totalsBy((visitors) => posteriors(plain, Object.fromEntries(visitors)));
      expect(Object.keys(actual).sort()).toEqual(Object.keys(expected).sort());
      // A logarithm near 10^5 is rounded by 10^-11, and a few hundred probabilities are added up.
      for (const [name, [count, sum]] of Object.entries(expected))
        expect(actual[name], name).toEqual([count, expect.closeTo(sum, 5)]);
    }),
    runs(60),
  );
});
