import { readFileSync } from "node:fs";
import { formatHmm, hiddenMarkovModel, hmmLogLikelihood, ModelError, readHmm } from "@subproblem/bio-grammars";
import { SeqError } from "@subproblem/bio-seq";
import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged, inChunks, savedForms } from "../saved-forms.ts";
import { coin, models } from "./brute-force.ts";

// Users have files like this one. Never change it: add another for the next version.
const versionOne = readFileSync(new URL("version-1.json", import.meta.url), "utf8");

test("a version 1 file keeps opening", async () => {
  const model = await readHmm(versionOne);
  expect(model.states).toEqual(["fair", "loaded"]);
  expect(hmmLogLikelihood(model, "6")).toBeCloseTo(Math.log(0.5 / 6 + 0.25), 9);
});

test("a model with no version is version 1, and notes in it are passed over", async () => {
  expect(await readHmm(JSON.stringify({ ...coin, comment: "mine" }))).toEqual(coin);
});

test("a written model has a version, and reads back exactly", () =>
  fc.assert(
    fc.asyncProperty(models(4), fc.string({ unit: "binary", minLength: 3 }), async (plain, name) => {
      const model = { ...plain, states: [name, ...plain.states.slice(1)] };
      expect(JSON.parse(formatHmm(model)).formatVersion).toBe(1);
      expect(await readHmm(formatHmm(model))).toEqual(model);
    }),
  ));

test.each(Object.keys(savedForms))("a file with %s reads the same", async (form) => {
  expect(await readHmm(savedForms[form](versionOne))).toEqual(await readHmm(versionOne));
});

test.each([
  [
    {
      transitions: [
        [0.7, 0.3],
        [0.4, 0.5],
      ],
    },
    'The "transitions" row of state "bent" sums to 0.9.',
  ],
  [
    {
      emissions: [
        [0.5, 0.6],
        [0.9, 0.1],
      ],
    },
    'The "emissions" row of state "fair" sums to 1.1.',
  ],
  [{ start: [0.5, 0.499] }, '"start" sums to 0.999.'],
  [{ start: [1.5, -0.5] }, '"start" has 1.5 for state "fair"'],
  [{ start: ["0.5", 0.5] }, '"start" has "0.5" for state "fair"'],
  [{ start: [1, NaN] }, '"start" has NaN for state "bent"'],
  [{ start: [1] }, '"start" has length 1. It must be a list of 2'],
  [{ transitions: { fair: {} } }, '"transitions" is an object'],
  [{ emissions: undefined }, 'no "emissions"'],
  [{ states: ["a", "a"] }, '"states" holds "a" twice'],
  [{ symbols: [1, 2] }, '"symbols" holds 1. Write a name in quotes'],
  [{ states: [] }, "one name or more"],
  [{ states: Array.from({ length: 10_001 }, (_, k) => `${k}`) }, "The limit is 10000"],
  [{ end: [0.5, 0.5] }, "may end in any state"],
  [{ formatVersion: 2 }, "reads version 1. Upgrade"],
])("a bad model is refused by name: %#", (change, message) => {
  expect(() => hiddenMarkovModel({ ...coin, ...change })).toThrow(message);
});

test.each([
  [" \n", "truncated", /^m.json: The file is empty/],
  [versionOne.slice(0, 90), "truncated", /cut off/],
  [versionOne.replace("0.5],", "0.5]"), "wrong-format", /^m.json, line 6: This is not valid JSON/],
  [">rolls\n316\n", "wrong-format", /not a model in JSON/],
  ["HMMER3/f\n", "wrong-format", /profile HMM/],
  [versionOne.replace("0.95", "0.9"), "bad-model", /^m.json: .*"fair" sums to 0.95/],
])("a bad file is refused with its cause: %#", async (text, code, message) => {
  await expect(readHmm(text, { file: "m.json" })).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("any bytes give a model or a typed error, however they are cut into chunks", () =>
  fc.assert(
    fc.asyncProperty(damaged(versionOne), fc.integer({ min: 1, max: 40 }), async (bytes, size) => {
      const [whole, chunked] = await Promise.all(
        [bytes, inChunks(bytes, size)].map((each) => readHmm(each).catch((e) => e)),
      );
      expect(chunked).toEqual(whole);
      if (whole instanceof Error) expect([ModelError, SeqError]).toContain(whole.constructor);
      else expect(hmmLogLikelihood(whole, [whole.symbols[0]])).toBeLessThanOrEqual(0);
    }),
    { numRuns: 300 },
  ));
