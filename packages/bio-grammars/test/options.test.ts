import { createReadStream } from "node:fs";
import { sequenceRecord } from "@subproblem/bio-seq";
import { describe, expect, test } from "vitest";
import * as bio from "../src/index.ts";
import { stage } from "../src/run-options.ts";

const coin = { states: ["a"], symbols: ["H"], start: [1], transitions: [[1]], emissions: [[1]] };
const cm = await bio.readCovarianceModel(createReadStream("samples/gnra.cm"));
const profile = (await bio.readProfiles(createReadStream("samples/finger.hmm")).next()).value as bio.ProfileHmm;
const refusal = (code: string, words: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });

describe("a misspelt option is refused by name, and other keys are ignored", () => {
  const calls: [string, string, (options: object) => unknown][] = [
    ["gapopen", "gapOpen", (options) => bio.alignmentScore("ACGT", "AGT", options)],
    ["gap_open", "gapOpen", (options) => bio.align("ACGT", "AGT", options)],
    ["Gap-Extend", "gapExtend", (options) => bio.alignmentScores("ACGT", ["AGT"], options)],
    ["Temperature", "temperature", (options) => bio.matchProbabilities("ACGT", "AGT", options)],
    ["min_loop", "minLoop", (options) => bio.foldRna("GGGAAACCC", options)],
    ["minprobability", "minProbability", (options) => bio.pairProbabilities("GGGAAACCC", options)],
    ["memorylimit", "memoryLimit", (options) => bio.viterbiPath(coin, "HH", options)],
    ["Seed", "seed", (options) => bio.simulateHmm(coin, 2, options)],
    ["pseudoCount", "pseudocount", (options) => bio.trainHmm(coin, ["HH"], options)],
    ["on_progress", "onProgress", (options) => bio.profileScore(profile, "ACD", options)],
    ["memory_limit", "memoryLimit", (options) => bio.cmCyk(cm, "GAAA", options)],
    ["fastins", "fastIns", (options) => bio.linkModels(cm, cm, options)],
    ["mdoe", "mode", (options) => bio.align("ACGT", "AGT", options)],
    ["gapOpne", "gapOpen", (options) => bio.checkAlignable("ACGT", options)],
    ["matrx", "matrix", (options) => bio.resolveScoring("ACGT", "AGT", options)],
    ["woble", "wobble", (options) => bio.countRnaStructures("GGGAAACCC", options)],
    ["iteration", "iterations", (options) => bio.trainHmm(coin, ["HH"], options)],
    ["memoryLimot", "memoryLimit", (options) => bio.cmInside(cm, "GAAA", options)],
    ["endMarker", "endmarker", (options) => bio.linkModels(cm, cm, options)],
  ];
  const words = "name same model node gaps batch bank speed amount counts begin end";
  const ownFields = Object.fromEntries(words.split(" ").map((word) => [word, 1]));
  test.each(calls)("%s", (wrong, right, call) => {
    expect(call({ id: "case 1", expected_score: 3, ...ownFields })).toEqual(call({}));
    for (const _ of ["first", "again"]) expect(() => call({ [wrong]: 1 })).toThrow(refusal("bad-argument", right));
  });
});

test("one default matrix serves a whole call", () => {
  const targets = ["ACGT", "ACGTL"];
  expect(bio.alignmentScores("ACGT", targets, { mode: "local" })).toEqual([24, 24]);
  const pairs = targets.map((target) => [target, "ACGT"] as const);
  expect(bio.alignmentScoresOfPairs(pairs, { mode: "local" })).toEqual([24, 24]);
  // One ambiguous read does not make proteins of the rest, but a record's own word does.
  expect(bio.alignmentScores("ACGT", ["ACGT".repeat(9), "ACGTR"], { mode: "local" })).toEqual([20, 20]);
  const declared = sequenceRecord("ACGT", { kind: "protein" });
  expect(bio.alignmentScores("ACGT", ["ACGT", declared])).toEqual([24, 24]);
  expect(bio.alignmentScores("ACGT", [])).toEqual([]);
});

test("a model whose grammar would pass 500,000 rules is refused", async () => {
  const uniform = (states: number, symbols: number) => {
    const names = (length: number) => Array.from({ length }, (_, k) => `n${k}`);
    const row = (length: number) => Array(length).fill(1 / length);
    const [transitions, emissions] = [states, symbols].map((length) => Array(states).fill(row(length)));
    return { states: names(states), symbols: names(symbols), start: row(states), transitions, emissions };
  };
  expect(bio.hiddenMarkovModel(uniform(632, 1)).states).toHaveLength(632);
  expect(() => bio.hiddenMarkovModel(uniform(633, 1))).toThrow(refusal("too-large", "400689 transitions"));
  expect(() => bio.simulateHmm(uniform(100, 5000), 1)).toThrow(refusal("too-large", "500000"));
  const rows = <Row>(like: readonly Row[]) => Array(like.length - profile.length + 40_001).fill(like[0]);
  const long = { length: 40_001, matchEmissions: rows(profile.matchEmissions), transitions: rows(profile.transitions) };
  expect(() => bio.profileScore({ ...profile, ...long }, "A")).toThrow(refusal("too-large", "40000"));
  const text = "HMMER3/f\nNAME x\nLENG 40001\n";
  await expect(bio.readProfiles(text).next()).rejects.toEqual(refusal("too-large", "40000"));
  const states = Array(70_001).fill(cm.states[0]);
  expect(() => bio.cmCyk({ ...cm, states }, "A")).toThrow(refusal("too-large", "70000"));
});

test("a formatVersion in quotes is told to be a number", () => {
  expect(() => bio.hiddenMarkovModel({ ...coin, formatVersion: "1" })).toThrow(refusal("wrong-format", "a number"));
});

test("a share of the bar does not fall back when a query makes another pass", () => {
  const shares: number[] = [];
  const { onProgress } = stage({ onProgress: ({ done }) => shares.push(done) }, 0.5, 1);
  for (const [done, total] of [
    [5, 10],
    [10, 10],
    [11, 20],
  ])
    onProgress({ done, total });
  expect(shares).toEqual([0.75, 1, 1]);
});

test("the two passes of counting structures share one bar", () => {
  const shares: number[] = [];
  bio.countRnaStructures("GGGAAAUCC".repeat(8), { onProgress: ({ done, total }) => shares.push(done / total) });
  expect(shares).toContain(0.5);
  expect(shares.at(-1)).toBe(1);
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
});
