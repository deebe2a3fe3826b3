import fc from "fast-check";
import { expect, test } from "vitest";
import { BaseSet, builtInEnzymes, digest, enzyme, reverseComplement } from "../src/index.ts";
import { codeOf, refusal, textOver } from "./helpers.ts";

const pieces = (...args) => digest(...args).fragments.map(({ residues }) => residues);

test("enzymes are found by name in any case, with near matches for a slip", () => {
  expect(enzyme("bsai")).toEqual({ name: "BsaI", site: "GGTCTC", topCut: 7, bottomCut: 11 });
  expect(builtInEnzymes().length).toBeGreaterThan(600);
  for (const [slip, meant] of [
    ["EcoR1", "EcoRI"],
    ["Hindlll", "HindIII"],
    ["BamH", "BamHI"],
  ]) {
    expect(refusal(() => enzyme(slip)).message).toContain(`Did you mean ${meant}`);
  }
  expect(codeOf(() => digest("A", { name: "x", site: "G.T", topCut: 1, bottomCut: 1 }))).toBe("invalid-character");
});

test("sites overlap and ignore case, and N in the sequence matches only N", () => {
  expect(pieces("aGCGCgca", "HhaI")).toEqual(["aGCG", "Cg", "ca"]);
  expect([pieces("AGANTCA", "HinfI"), pieces("AGNATCA", "HinfI"), pieces("AGA-TCA", "HinfI")]).toEqual([
    ["AG", "ANTCA"],
    ["AGNATCA"],
    ["AGA-TCA"],
  ]);
});

test("a site on the other strand cuts on its other side", () => {
  expect(pieces("GGTCTCAACGTTT", "BsaI")).toEqual(["GGTCTCA", "ACGTTT"]);
  expect(pieces("AAACGTTGAGACC", "BsaI")).toEqual(["AA", "ACGTTGAGACC"]);
});

test("both cuts must fall inside a linear molecule, and wrap on a circle", () => {
  expect(digest("GGTCTCAACGT", "BsaI")).toMatchObject({ uncut: true, fragments: [{ start: 0, length: 11 }] });
  expect(digest("ATTCCCGA", "EcoRI", { circular: true })).toMatchObject({
    uncut: false,
    fragments: [{ start: 7, residues: "AATTCCCG", left: { letters: "AATT" }, right: { letters: "AATT" } }],
  });
  expect(digest("", "EcoRI", { circular: true })).toMatchObject({ uncut: true, fragments: [{ length: 0 }] });
});

test("ends give their enzymes and overhangs, and equal cuts merge", () => {
  const { fragments } = digest("AGATCACTGCAGGATATCA", ["MboI", "Sau3AI", "PstI", "EcoRV"]);
  expect(fragments.map(({ right }) => right)).toEqual([
    { enzymes: ["MboI", "Sau3AI"], overhang: "5'", letters: "GATC" },
    { enzymes: ["PstI"], overhang: "3'", letters: "TGCA" },
    { enzymes: ["EcoRV"], overhang: "blunt", letters: "" },
    { enzymes: [], overhang: "blunt", letters: "" },
  ]);
  expect(fragments.slice(1).map(({ left }) => left)).toEqual(fragments.slice(0, -1).map(({ right }) => right));
});

test("cuts are those of a search at every index", () => {
  const cut = fc.integer({ min: -4, max: 7 });
  const custom = fc.record({
    name: fc.constant("x"),
    site: textOver("ACGTRYN", { minLength: 1, maxLength: 3 }),
    topCut: cut,
    bottomCut: cut,
  });
  const cases = [
    textOver("ACGTacgtRN", { minLength: 1, maxLength: 30 }),
    fc.array(custom, { maxLength: 3 }),
    fc.boolean(),
  ];
  fc.assert(
    fc.property(...cases, (text, enzymes, circular) => {
      const n = text.length;
      const tops = new Set();
      for (const { site, topCut, bottomCut } of enzymes) {
        const m = site.length;
        for (const [letters, top, bottom] of [
          [site, topCut, bottomCut],
          [reverseComplement(site), m - bottomCut, m - topCut],
        ]) {
          for (let i = 0; i < (circular ? n : n - m + 1); i++) {
            if ([...letters].some((letter, k) => BaseSet.parse(text[(i + k) % n]) & ~BaseSet.parse(letter))) continue;
            if (circular || [i + top, i + bottom].every((at) => at > 0 && at < n)) tops.add((i + top + 9 * n) % n);
          }
        }
      }
      if (!circular || tops.size === 0) tops.add(0);
      const starts = [...tops].sort((a, b) => a - b);
      expect(digest(text, enzymes, { circular }).fragments.map(({ start }) => start)).toEqual(starts);
      expect(pieces(text, enzymes, { circular }).join("")).toBe(text.slice(starts[0]) + text.slice(0, starts[0]));
    }),
    { numRuns: 500 },
  );
});

test("an enzyme that cuts twice cuts on both sides of a site on either strand", () => {
  const molecule = "ATTGATTGATTGATTGATTGACGATTACTCCTTAGTTAGTTAGTTAGTTAG";
  const starts = (...args) => digest(...args).fragments.map(({ start }) => start);
  expect(starts(molecule, "BsaXI")).toEqual([0, 11, 41]);
  expect(starts(reverseComplement(molecule), "BsaXI")).toEqual([0, 13, 43]);
  expect(starts(molecule.slice(10), "BsaXI")).toEqual([0, 31]);
  expect(digest(molecule, "BsaXI").fragments[1].left).toEqual({ enzymes: ["BsaXI"], overhang: "3'", letters: "ATT" });
});

test.each([
  ["G^AATTC", "EcoRI"],
  ["CTGCA^G", "PstI"],
  ["^GATC", "MboI"],
  ["CASTGNN^", "TspRI"],
  ["C_TGCA^G", "PstI"],
  ["GGTCTCN^NNNN_", "BsaI"],
  ["GGTCTC(1/5)", "BsaI"],
  ["CCTCAGC(-5/-2)", "BbvCI"],
  ["(9/12)ACNNNNNCTCC(10/7)", "BsaXI"],
  ["EcoRI-HF", "EcoRI"],
  ["bsai-HF®v2", "BsaI"],
  ["BsmBI-v2", "BsmBI"],
])("%s is %s", (written, name) => {
  expect({ ...enzyme(written), name }).toEqual(enzyme(name));
});

test.each(["G^AA^TTC", "GGTCTCN^", "GGTCTC(1/)", "^", "GGTCTC(1/5000)"])("%s is faulty notation", (written) => {
  expect(codeOf(() => enzyme(written))).toBe("bad-argument");
});

test("a site is found across a line break, and a header is refused", () => {
  expect(pieces("1 AAGAA\r\n6 TTCAA\n", "EcoRI")).toEqual(["AAG", "AATTCAA"]);
  expect(codeOf(() => digest(">a\nGAATTC", "EcoRI"))).toBe("invalid-character");
});
