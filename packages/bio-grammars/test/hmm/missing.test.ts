import fc from "fast-check";
import { expect, test } from "vitest";
import { forwardBackward, hmmLogLikelihood, trainHmm, viterbiPath } from "../../src/index.ts";

const islands = {
  states: ["island", "sea"],
  symbols: ["A", "C", "G", "T"],
  start: [0.3, 0.7],
  transitions: [
    [0.8, 0.2],
    [0.1, 0.9],
  ],
  emissions: [
    [0.125, 0.375, 0.375, 0.125],
    [0.5, 0.125, 0.125, 0.25],
  ],
};
const coin = { states: ["only"], symbols: ["H", "T"], start: [1], transitions: [[1]], emissions: [[0.25, 0.75]] };
const meanings: Record<string, string> = { A: "A", c: "C", N: "ACGT", n: "ACGT", R: "AG", b: "CGT", "?": "ACGT" };

const completions = ([first, ...rest]: string[]): string[] =>
  first === undefined ? [""] : completions(rest).flatMap((tail) => [...meanings[first]].map((base) => base + tail));

test("the likelihood is the sum over all that the sequence may have been", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...Object.keys(meanings)), { maxLength: 4 }), (letters) => {
      const sum = completions(letters).reduce((total, each) => total + Math.exp(hmmLogLikelihood(islands, each)), 0);
      for (const observed of [letters, letters.join("")]) {
        expect(hmmLogLikelihood(islands, observed, { missing: "?" })).toBeCloseTo(Math.log(sum), 10);
      }
    }),
    { numRuns: 30 },
  );
});

test("a path goes on through a gap in an assembly", () => {
  expect(viterbiPath(islands, "CGCGCGNNCGCGAAAAAANNAA")?.states.join("")).toBe("0000000000001111111111");
  expect(forwardBackward(islands, "NN").posterior(1)[0]).toBeCloseTo(0.3 * 0.8 + 0.7 * 0.1, 12);
});

test("other alphabets have no codes, and N that is a symbol stays one", () => {
  expect(() => hmmLogLikelihood(coin, "HN")).toThrow(/"N" at position 2.*missing/);
  expect(hmmLogLikelihood(coin, "HNn", { missing: "N" })).toBeCloseTo(Math.log(0.25), 12);
  expect(hmmLogLikelihood(coin, ["H", "NA"], { missing: ["NA"] })).toBeCloseTo(Math.log(0.25), 12);
  const withN = { ...coin, symbols: [..."ACGTN"], emissions: [[0.25, 0.25, 0.25, 0.125, 0.125]] };
  expect(hmmLogLikelihood(withN, "N")).toBeCloseTo(Math.log(0.125), 12);
  const protein = { ...coin, symbols: [..."ARNDCQEGHILKMFPSTWYV"], emissions: [Array(20).fill(0.05)] };
  expect(hmmLogLikelihood(protein, "NXB")).toBeCloseTo(Math.log(0.05 * 0.1), 12);
  expect(() => hmmLogLikelihood(coin, "H", { missing: 1 as never })).toThrow(/missing must be/);
});

test("training counts nothing for what is missing, and shares out what is ambiguous", () => {
  const emissionsOf = (...args: Parameters<typeof trainHmm>) => trainHmm(...args).model.emissions[0];
  const near = (row: number[]) => row.map((each) => expect.closeTo(each, 12));
  expect(emissionsOf(coin, ["HH??HT"], { missing: "?", iterations: 1 })).toEqual(near([0.75, 0.25]));
  const bases = { ...coin, symbols: [..."ACGT"], emissions: [[0.375, 0.25, 0.125, 0.25]] };
  expect(emissionsOf(bases, ["RNC"], { iterations: 1 })).toEqual(near([0.375, 0.5, 0.125, 0]));
});
