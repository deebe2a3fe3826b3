import { hmmLogLikelihood, trainHmm } from "@subproblem/bio-grammars";
import { sequenceRecord } from "@subproblem/bio-seq";
import fc from "fast-check";
import { expect, test } from "vitest";
import { everySolver } from "../every-solver.ts";
import { allPaths, coin, models, sum, texts } from "./brute-force.ts";

const trainable = (mostStates: number, maxLength: number) =>
  fc
    .tuple(models(mostStates), fc.array(texts(maxLength), { minLength: 1, maxLength: 3 }))
    .map(([model, all]) => ({ model, sequences: all.filter((text) => hmmLogLikelihood(model, text) > -Infinity) }))
    .filter(({ sequences }) => sequences.join("") !== "");

test.each(everySolver)("one step is the counts expected over every path, under $name", ({ solver }) => {
  const property = fc.property(trainable(3, 4), fc.constantFrom(0, 0.5), ({ model, sequences }, pseudocount) => {
    const before = [model.start, ...model.transitions, ...model.emissions];
    const counts = before.map((row) => row.map((p) => (p > 0 ? pseudocount : 0)));
    for (const text of sequences) {
      const paths = allPaths(model, text);
      for (const { states, p } of paths) {
        const share = p / sum(paths.map((path) => path.p));
        for (const [i, k] of states.entries()) {
          counts[i === 0 ? 0 : 1 + states[i - 1]][k] += share;
          counts[1 + model.states.length + k][model.symbols.indexOf(text[i])] += share;
        }
      }
    }
    const expected = counts.map((row, k) => (sum(row) > 0 ? row.map((count) => count / sum(row)) : before[k]));
    const { start, transitions, emissions } = trainHmm(model, sequences, { iterations: 1, pseudocount, solver }).model;
    expect([start, transitions, emissions].flat(2)).toEqual(expected.flat().map((p) => expect.closeTo(p, 11)));
  });
  fc.assert(property, { numRuns: 25 });
});

test("no iteration lowers the likelihood", () => {
  const property = fc.property(trainable(4, 25), ({ model, sequences }) => {
    const { model: trained, logLikelihoods } = trainHmm(model, sequences, { iterations: 6 });
    expect(logLikelihoods).toHaveLength(7);
    // At an optimum, rounding may move the last digits either way.
    for (let k = 1; k <= 6; k++) expect(logLikelihoods[k]).toBeGreaterThan(logLikelihoods[k - 1] - 1e-10);
    expect(logLikelihoods[6]).toBeCloseTo(sum(sequences.map((text) => hmmLogLikelihood(trained, text))), 10);
  });
  fc.assert(property, { numRuns: 25 });
});

test("says whether the tolerance was met, and reports progress to the end", () => {
  const text = "HHHHHHTHTTHTHHHHHHHTTHT";
  const settled = trainHmm(coin, [text], { tolerance: 0.01 });
  expect(settled.converged).toBe(true);
  expect(settled.logLikelihoods.length).toBeLessThan(100);
  const shares: number[] = [];
  const cut = trainHmm(coin, [text], {
    iterations: 1,
    tolerance: 1e-12,
    onProgress: (p) => shares.push(p.done / p.total),
  });
  expect([cut.converged, shares]).toEqual([false, [0.5, 1]]);
  expect(trainHmm(coin, [text], { iterations: 0 }).model).toEqual(coin);
});

test("names the sequence or the option at fault", () => {
  const heads = {
    ...coin,
    emissions: [
      [1, 0],
      [1, 0],
    ],
  };
  expect(() => trainHmm(heads, ["HH", sequenceRecord("HT", { header: "odd" })])).toThrow(
    /^Sequence 2 \("odd"\): .*cannot emit/,
  );
  expect(() => trainHmm(coin, ["HX"])).toThrow(/^Sequence 1: "X" at position 2/);
  expect(() => trainHmm(coin, [""])).toThrow(/no symbols/);
  expect(() => trainHmm(coin, "HTH")).toThrow(/sequences must be a list/);
  expect(() => trainHmm(coin, ["H"], { iterations: 1.5 })).toThrow(/iterations must be/);
  expect(() => trainHmm(coin, ["H"], { pseudocount: -1 })).toThrow(/pseudocount must be/);
});
