import { readFileSync } from "node:fs";
import { profileAlgebras, profileAlignment, profileScore, profileScores, readProfiles } from "@subproblem/bio-grammars";
import { collect, parseSequences } from "@subproblem/bio-seq";
import { bottomUp, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { everySolver } from "../every-solver.ts";
import { allAlignments, bases, profiles } from "./brute-force.ts";

const sample = (name: string) => readFileSync(new URL(`../../../../samples/${name}`, import.meta.url), "utf8");
const [finger] = await collect(readProfiles(sample("finger.hmm")));
const [single, double, unrelated] = parseSequences(sample("fingers.fasta"));

test.each(everySolver)("Forward sums every alignment and Viterbi finds a best one, under $name", ({ solver }) => {
  const property = fc.property(profiles(4), bases(4), (profile, text) => {
    const all = allAlignments(profile, text);
    const odds = [...all.values()];
    const { forward, bitScore } = profileAlgebras(profile);
    const total = Math.log2(odds.reduce((a, b) => a + b, 0));
    expect(bitScore(solve(forward(text.length).on(text), { solver }).value, text.length)).toBeCloseTo(total, 9);

    const { bitScore: bits, hits } = profileAlignment(profile, text, { solver });
    expect(bits).toBeCloseTo(Math.log2(odds.reduce((a, b) => Math.max(a, b), 0)), 9);
    const name = hits.map(({ start, modelStart, states }) => `${start},${modelStart},${states}`).join(" ");
    expect(Math.log2(all.get(name) ?? 0)).toBeCloseTo(bits, 9);
    for (const { start, end, modelStart, modelEnd, alignedModel, alignedSequence } of hits) {
      expect(alignedSequence.replaceAll("-", "").toUpperCase()).toBe(text.slice(start, end));
      expect(alignedModel.replaceAll(".", "")).toHaveLength(modelEnd - modelStart);
    }
  });
  fc.assert(property, { numRuns: 40 });
});

test("a batch of mixed lengths agrees with a plain solver", () => {
  const property = fc.property(profiles(12), fc.array(bases(40), { maxLength: 19, size: "max" }), (profile, texts) => {
    const { forward, bitScore } = profileAlgebras(profile);
    const plain = (text: string) =>
      bitScore(solve(forward(text.length).on(text), { solver: bottomUp() }).value, text.length);
    expect(profileScores(profile, texts)).toEqual(texts.map((text) => expect.closeTo(plain(text), 8)));
  });
  fc.assert(property, { numRuns: 15 });
});

test("scores are those that hmmsearch --max --nonull2 prints", () => {
  const withStops = "MSDGTRYECPVCGKAFS*SSHLKRHMRTHAAEG*";
  const scores = profileScores(finger, [single, double, unrelated, withStops]);
  expect(scores.map((bits) => bits.toFixed(1))).toEqual(["58.5", "92.9", "-3.3", "43.7"]);
});

test("a score may be far beyond the range of a double's odds", () => {
  const text = single.residues.repeat(40);
  const { forward, bitScore } = profileAlgebras(finger);
  const plain = bitScore(solve(forward(text.length).on(text), { solver: bottomUp() }).value, text.length);
  expect(plain).toBeGreaterThan(1100);
  expect(profileScores(finger, ["A", text, "C", text])[3]).toBeCloseTo(plain, 8);
});

test("an alignment shows each hit, with insertions in lower case", () => {
  expect(profileAlignment(finger, double).hits).toMatchObject([
    { start: 3, end: 26, modelStart: 0, modelEnd: 23, alignedSequence: "FKCDECGKSFTQSGNLTKHQRIH" },
    { start: 31, end: 57, alignedSequence: expect.stringMatching(/^YVCSQCGK[A-Z]*[a-z]{3}[A-Z]*HLKLH$/) },
  ]);
});

test("case does not matter, U reads as T, and an empty sequence has no score", () => {
  expect(profileScore(finger, single.residues.toLowerCase())).toBeCloseTo(profileScore(finger, single), 10);
  expect(profileScore(finger, "")).toBe(-Infinity);
  expect(profileAlignment(finger, "")).toEqual({ bitScore: -Infinity, hits: [] });
  const property = fc.property(profiles(3), bases(8), (profile, text) => {
    expect(profileScore(profile, text.replaceAll("T", "u"))).toBeCloseTo(profileScore(profile, text), 10);
    expect(profileScore({ ...profile, alphabet: "rna" }, text)).toBeCloseTo(profileScore(profile, text), 10);
  });
  fc.assert(property, { numRuns: 10 });
});

test("letters outside the alphabet, and wrong arguments, are refused", () => {
  expect(() => profileScore(finger, "MK-L")).toThrow('"-" at position 3 is not an amino acid. Remove the gaps.');
  expect(() => profileScore(fc.sample(profiles(2), 1)[0], "ACE")).toThrow(/"E" at position 3 is not a nucleotide/);
  expect(() => profileScores(finger, "MKL")).toThrow(/sequences must be a list/);
  expect(() => profileScore([finger] as never, "MKL")).toThrow(/profile must be/);
});

test("a score runs on the solver that is named", () => {
  const solver = bottomUp();
  const used = vi.spyOn(solver, "solve");
  expect(profileScore(finger, single, { solver })).toBeCloseTo(profileScore(finger, single), 8);
  expect(used).toHaveBeenCalledOnce();
});
