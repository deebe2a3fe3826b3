import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as seq from "../src/index.ts";
import { codeOf, refusal, textOver } from "./helpers.ts";

const { sequenceRecord } = seq;
const read = sequenceRecord("ACgt", { header: "r1 \tfirst read ", kind: "dna", qualities: [10, 20, 30, 40] });
const contents = ({ residues, qualities }) => [residues, qualities && [...qualities]];

describe("records", () => {
  test("have an id, a description and one quality a residue", () => {
    expect(read).toMatchObject({ id: "r1", description: "first read" });
    expect(Object.isFrozen(read)).toBe(true);
    expect(codeOf(() => sequenceRecord("AC", { qualities: [1] }))).toBe("quality-length");
    expect(codeOf(() => sequenceRecord("A", { qualities: [256] }))).toBe("invalid-quality");
  });

  test("change kind, checked or not", () => {
    expect(seq.asKind("acgu-n", "rna")).toMatchObject({ kind: "rna", residues: "acgu-n" });
    expect(refusal(() => seq.asKind("ACEF", "dna")).message).toContain('"E" at index 2');
    expect(codeOf(() => seq.asKind("MK1", "protein"))).toBe("invalid-character");
    expect(seq.asKind("ACEF", "dna", { check: false }).kind).toBe("dna");
  });

  test.each([
    ["acgtacgtnR", "dna"],
    ["ACGTACGTRR", "dna"],
    ["GAUYCAGUMGCUGCAGGAA", "rna"],
    ["ACGTACGTRE", "protein"],
    ["ACGTRYKM", "protein"],
    ["ACGTACGTAE", "dna"],
    ["ACGU--", "rna"],
    ["ACGUT", "dna"],
    ["-*1", "unknown"],
    ["", "unknown"],
  ])("%j is guessed to be %s", (residues, kind) => {
    expect(seq.guessKind(residues)).toBe(kind);
  });

  test("give residues and qualities by index", () => {
    expect([seq.residueAt(read, 2), seq.residueAt("AC", 1)]).toEqual([{ residue: "g", quality: 30 }, { residue: "C" }]);
    for (const index of [-1, 4, 0.5]) expect(codeOf(() => seq.residueAt(read, index))).toBe("out-of-range");
    expect([...seq.qualitiesOf(read)]).toEqual([10, 20, 30, 40]);
    expect(codeOf(() => seq.qualitiesOf(sequenceRecord("A")))).toBe("no-qualities");
  });

  test("take header edits", () => {
    const replaced = seq.withDescription(read, "new");
    expect(replaced).toMatchObject({ header: "r1 new", id: "r1", qualities: read.qualities });
    expect(seq.appendToHeader(replaced, "text")).toMatchObject({ header: "r1 new text", description: "new text" });
  });

  test("map over residues and qualities", () => {
    const masked = seq.mapResidues(read, (residue, quality) => (quality < 25 ? ["N", 0] : residue));
    expect(contents(masked)).toEqual(["NNgt", [0, 0, 30, 40]]);
    const bare = seq.mapResidues(sequenceRecord("AC"), (_, quality) => [quality === undefined ? "u" : "d", 5]);
    expect(contents(bare)).toEqual(["uu", undefined]);
    expect(codeOf(() => seq.mapResidues(read, (residue) => [residue, 300]))).toBe("invalid-quality");
  });

  test("copy into storage of their own", () => {
    const view = { ...read, qualities: new Uint8Array(1000).subarray(0, 4) };
    expect(seq.copy(view)).toEqual(view);
    expect(seq.copy(view).qualities.buffer.byteLength).toBe(4);
    expect(seq.copy("text")).toBe("text");
  });

  test("concatenate", () => {
    const twice = seq.concat(read, seq.asKind(read, "unknown"));
    expect(twice).toMatchObject({ kind: "dna", id: "r1" });
    expect(contents(twice)).toEqual(["ACgtACgt", [10, 20, 30, 40, 10, 20, 30, 40]]);
    expect(contents(seq.concat(read, "N"))).toEqual(["ACgtN", undefined]);
    expect(codeOf(() => seq.concat(read, seq.asKind("A", "rna")))).toBe("kind-mismatch");
  });

  test("build in place, from themselves too", () => {
    const builder = new seq.SequenceBuilder(read);
    for (let i = 0; i < 6; i++) builder.append(builder);
    expect(builder.build()).toEqual(seq.concat(read, ...Array(63).fill(read)));
    for (let i = 0; i < 100_000; i++) builder.append(read);
    expect(builder.build().qualities).toHaveLength(400_256);
  });

  test("normalise", () => {
    expect(contents(seq.normalize(sequenceRecord("a c\n", { qualities: [1, 2, 3, 4] })))).toEqual(["AC", [1, 3]]);
    expect([seq.normalize("Mk ß", { lowerCase: true }), seq.normalize("mß")]).toEqual(["mkß", "Mß"]);
  });

  test("complement", () => {
    expect(seq.complement("ATUCGRYKMBVDHSWN-*x é🧬acgu")).toBe("TAAGCYRMKVBHDSWN-*x é🧬tgca");
    expect([seq.complement("Aa", { rna: true }), seq.complement(seq.asKind("A", "rna")).residues]).toEqual(["Uu", "U"]);
    expect(seq.reverseComplement(read).header).toBe(read.header);
    expect(contents(seq.reverseComplement(read))).toEqual(["acGT", [40, 30, 20, 10]]);
    expect(codeOf(() => seq.complement(seq.asKind("MK", "protein")))).toBe("kind-mismatch");
    fc.assert(
      fc.property(textOver("ACGTryKMbvDHN-é🧬"), (text) => seq.reverseComplement(seq.reverseComplement(text)) === text),
    );
    expect(seq.reverseComplement("AC".repeat(40_000))).toBe("GT".repeat(40_000));
  });

  test("index by id, refusing repeats", () => {
    expect(seq.indexById([read]).get("r1")).toBe(read);
    expect(refusal(() => seq.indexById([read, read]))).toMatchObject({ code: "duplicate-id", record: 2 });
  });
});

describe("composition, shuffling and slicing", () => {
  test("composition counts what occurs", () => {
    expect(seq.composition("AaA-🧬")).toEqual({ A: 2, a: 1, "-": 1, "🧬": 1 });
    expect([seq.composition("AaA", { foldCase: true }), seq.composition("")]).toEqual([{ A: 3 }, {}]);
  });

  test("total sums a table", () => {
    const table = { A: 0.1, T: 0.2, G: 0.3, C: 0.4 };
    expect(seq.total("ATGC", table)).toBe(1);
    expect([seq.total("NN", table), seq.total("NN", table, { missing: 2 })]).toEqual([0, 4]);
  });

  test.each([
    ["shuffle", (seed) => seq.shuffle("ABC", { seed })],
    ["shuffledLetters", (seed) => [...seq.shuffledLetters("ABC", { seed })].join("")],
  ])("%s is uniform and reproducible", (_, draw) => {
    const draws = Array.from({ length: 6000 }, (_, seed) => draw(seed));
    const counts = [...new Set(draws)].map((order) => draws.filter((each) => each === order).length);
    expect(counts).toHaveLength(6);
    // Four standard deviations of a binomial count.
    for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(116);
    expect([0, 1, 2, 3].map(draw)).toEqual(draws.slice(0, 4));
  });

  test("shuffle moves qualities, and takes counts or a random source", () => {
    const { residues, qualities } = seq.shuffle(read, { random: () => 0 });
    expect(residues).not.toBe(read.residues);
    expect([...qualities]).toEqual([...residues].map((letter) => read.qualities[read.residues.indexOf(letter)]));
    expect(seq.composition(seq.shuffle({ A: 2, T: 2 }))).toEqual({ A: 2, T: 2 });
    expect(seq.shuffledLetters({ A: 1e12, T: 0 }).next().value).toBe("A");
    expect(codeOf(() => seq.shuffle({ A: 1e12 }))).toBe("too-large");
  });

  test("subsequence is 1-based and inclusive, and slice is 0-based", () => {
    expect([[1, 3], [], [7], [8, 99], [5, 4]].map((bounds) => seq.subsequence("ATGGAATGA", ...bounds))).toEqual([
      "ATG",
      "ATGGAATGA",
      "TGA",
      "GA",
      "",
    ]);
    for (const bounds of [[0], [1, 0], [1.5]])
      expect(codeOf(() => seq.subsequence("ATG", ...bounds))).toBe("out-of-range");
    expect(contents(seq.subsequence(read, 2, 3))).toEqual(["Cg", [20, 30]]);
    expect(seq.slice(read, 1, 3)).toEqual(seq.subsequence(read, 2, 3));
  });
});
