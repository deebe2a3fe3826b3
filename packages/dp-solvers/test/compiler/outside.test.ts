// The outside passes in vectors on one tape, against generated JavaScript. kernels.test.ts checks both against the plain pass.
import { char, empty, grammar, logProbability, region, rule, weights } from "@subproblem/dp-core";
import { outside, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as chains from "../../src/compiler/one-tape/chain-outside.ts";
import * as subwords from "../../src/compiler/one-tape/subword-outside.ts";
import { runs } from "../helpers/solvers.ts";
import { chainGrammar, contextFreeGrammar, longText, loops, solveBy, summing, weighted } from "./cases.ts";

const inLogarithms = fc.constantFrom(...summing.filter(({ semiring }) => semiring === logProbability));

test.each([
  ["chain", chainGrammar, 9000, vi.spyOn(chains, "chainOutside")],
  ["columns", contextFreeGrammar, 40, vi.spyOn(subwords, "withSubwordOutside")],
  ["diagonals", contextFreeGrammar, 40, vi.spyOn(subwords, "withSubwordOutside")],
])("the outside pass after %s agrees at every slot", (engine, grammars, length, pass) => {
  fc.assert(
    fc.property(grammars, inLogarithms, fc.nat(), (made, reading, seed) => {
      const problem = weighted(made, reading, seed).on(longText(length + (seed % 2), seed));
      const fast = solveBy(engine, problem);
      pass.mockClear();
      const [ours, expected] = [fast, solve(problem, { solver: loops })].map(({ run }) => run.chart.outside()?.values);
      fc.pre(ours !== undefined && pass.mock.calls.length > 0);
      // A logarithm is rounded in proportion to its size, once for each token.
      const isWrong = (value, slot) =>
        value !== expected[slot] && !(Math.abs(value - expected[slot]) <= 1e-10 * Math.max(1, Math.abs(value)));
      expect(ours.findIndex(isWrong)).toBe(-1);
      // A case that left the range of scaled numbers has been checked, but does not count.
      fc.pre(pass.mock.results[0].value);
    }),
    { ...runs(25), endOnFailure: true },
  );
});

test("a chain whose blocks do not fit the memory limit has its outside pass in loops", () => {
  const gapped = grammar("S", {
    S: [rule("letter", "S", char), rule("gap", "S", region({ min: 1 })), rule("nil", empty)],
  });
  const problem = weights(gapped, logProbability, { letter: (x) => (x === "a" ? -1 : -2), gap: () => -3 }).on(
    "abc".repeat(1700),
  );
  const [cramped, roomy] = [100_000, undefined].map((memoryLimit) =>
    outside(solve(problem, { memoryLimit })).get("S", 0, 7),
  );
  expect(cramped).toBeCloseTo(roomy, 8);
});
