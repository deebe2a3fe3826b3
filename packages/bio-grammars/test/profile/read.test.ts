import { readFileSync } from "node:fs";
import { ModelError, profileAlignment, profilePValue, profileScore, readProfiles } from "@subproblem/bio-grammars";
import { collect, SeqError, type Source } from "@subproblem/bio-seq";
import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged, inChunks, savedForms } from "../saved-forms.ts";

const finger = readFileSync(new URL("../../../../samples/finger.hmm", import.meta.url), "utf8");
const read = (source: Source) => collect(readProfiles(source, { file: "p.hmm" }));

const small = `HMMER3/e [3.0]
NAME  small
ACC   X01.2
DESC  Two nodes
LENG  2
ALPH  DNA
HMM   T  G  C  A
      m->m  m->i  m->d  i->m  i->i  d->m  d->d
      1.38629  1.38629  1.38629  1.38629
      0.1  3  3.1  0.7  0.7  0.00000  *
  1   0.2  2.5  2.6  *  1 t -
      1.38629  1.38629  1.38629  1.38629
      0.2  2.3  2.6  0.5  1  0.4  1.2
  2   3  3.1  3.2  0.15  2 a -
      1.38629  1.38629  1.38629  1.38629
      0.1  2.4  *  0.7  0.7  0.00000  *
//
`;

test("reads the numbers as logarithms, in alphabetical order, with or without COMPO", async () => {
  const [first, second, third] = await read(small + finger + small);
  expect(first).toMatchObject({ name: "small", accession: "X01.2", description: "Two nodes", alphabet: "dna" });
  expect(first.matchEmissions[0]).toEqual([-Infinity, -2.6, -2.5, -0.2]);
  expect(first.transitions[1]).toEqual({ MM: -0.2, MI: -2.3, MD: -2.6, IM: -0.5, II: -1, DM: -0.4, DD: -1.2 });
  expect([second.name, second.length, third]).toEqual(["finger", 23, first]);
});

test("gives a profile before it reads the next", async () => {
  const profiles = readProfiles(`${small}junk\n`);
  expect((await profiles.next()).value?.name).toBe("small");
  await expect(profiles.next()).rejects.toMatchObject({ code: "wrong-format", line: 18 });
});

test.each(Object.keys(savedForms))("a file with %s reads the same", async (form) => {
  expect(await read(savedForms[form](finger))).toEqual(await read(finger));
});

test("letter case matters only in names", async () => {
  const [{ matchEmissions, transitions }] = await read(finger);
  for (const text of [finger.toLowerCase(), finger.toUpperCase()]) {
    expect(await read(text)).toMatchObject([{ matchEmissions, transitions }]);
  }
});

test.each([
  ["HMMER3/e", "HMMER2.0", "wrong-format", 1, "hmmconvert"],
  ["HMMER3/e", "INFERNAL1/a", "wrong-format", 1, "covariance model"],
  ["HMMER3/e", "\xba\xed\0\0", "wrong-format", 1, "binary"],
  ["LENG  2", "LENG  3", "truncated", 17, "ends after node 2, but LENG is 3"],
  ["LENG  2", "LENG  1", "bad-model", 14, "Expected //"],
  ["LENG  2", "LENG  two", "bad-model", 5, "whole number"],
  ["LENG  2", "LENG  9999999999", "too-large", 5, "limit"],
  ["LENG  2", "", "bad-model", 7, "no LENG"],
  ["DNA", "dice", "bad-model", 6, "amino, DNA or RNA"],
  ["DNA", "amino", "bad-model", 7, "must list the letters"],
  ["2.5", "2,5", "bad-model", 11, '"2,5" is among the match emissions of node 1'],
  ["2.5", "-2.5", "bad-model", 11, "-ln of a probability"],
  ["2.5", "0.5", "bad-model", 11, "over 1"],
  ["  0.4  1.2", "", "bad-model", 13, "Expected 7 transitions of node 1, but found 5"],
  ["  2   3", "  3   3", "bad-model", 14, "Expected node 2"],
  ["//\n", "", "truncated", 16, "cut off"],
])("%j as %j is refused with its line", async (from, to, code, line, cause) => {
  const message = expect.stringContaining(cause);
  await expect(read(small.replace(from, to))).rejects.toMatchObject({ code, line, file: "p.hmm", message });
});

test("a file cut off anywhere is refused", async () => {
  for (let end = 1; end < small.length - 1; end++) await expect(read(small.slice(0, end))).rejects.toThrow(ModelError);
});

test("any bytes give profiles that score, or a typed error, however they are cut into chunks", () =>
  fc.assert(
    fc.asyncProperty(damaged(small), fc.integer({ min: 1, max: 40 }), async (bytes, size) => {
      const [whole, chunked] = await Promise.all(
        [bytes, inChunks(bytes, size)].map((each) => read(each).catch((e) => e)),
      );
      expect(chunked).toEqual(whole);
      if (whole instanceof Error) expect([ModelError, SeqError]).toContain(whole.constructor);
      else for (const profile of whole) expect(profileScore(profile, "GATN")).toBeLessThan(Infinity);
    }),
    { numRuns: 300 },
  ));

test("keeps the file's consensus and its calibration, if it has them", async () => {
  const header = "ALPH  DNA\nCONS  yes\nSTATS LOCAL MSV -6 1.2\nSTATS LOCAL FORWARD -1.5 0.7";
  const [bare, full] = await read(small + small.replace("ALPH  DNA", header).replace("1 t -", "1 G -"));
  expect([bare.consensus, profilePValue(bare, 3)]).toEqual([undefined, undefined]);
  expect(full).toMatchObject({ consensus: "Ga", forwardCalibration: { tau: -1.5, lambda: 0.7 } });
  expect([bare, full].map((each) => profileAlignment(each, "TA").hits[0].alignedModel)).toEqual(["ta", "Ga"]);
  expect([8.5, -2, -Infinity].map((bits) => profilePValue(full, bits))).toEqual([Math.exp(-7), 1, 1]);
});

test("inosine scores as adenosine", async () => {
  const [profile] = await read(small);
  expect(profileScore(profile, "TIi")).toBe(profileScore(profile, "TAA"));
});

test.each([
  [small.trimEnd() + small, /line 17: The next profile starts on the same line/],
  ["# STOCKHOLM 1.0\na AC\n//\n", /line 1: .*Stockholm.*hmmbuild/],
])("a joined file or an alignment is told apart, %#", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
