import { expect, test } from "vitest";
import { sequenceRecord, toOneLetter, toThreeLetter, translate, translateSixFrames } from "../src/index.ts";
import { codeOf, refusal } from "./helpers.ts";

test("amino acids convert between one letter and three", () => {
  expect(toThreeLetter("mKbzjxuo*")).toBe("MetLysAsxGlxXleXaaSecPylTer");
  const all = "ABCDEFGHIJKLMNOPQRSTUVWXYZ*";
  expect(toOneLetter(toThreeLetter(all, { separator: "-" }).toUpperCase())).toBe(all);
  expect(toOneLetter("trp tyrGln")).toBe("WYQ");
  for (const bad of [() => toThreeLetter("M1"), () => toOneLetter("MetLy"), () => toOneLetter("Abc")]) {
    expect(codeOf(bad)).toBe("invalid-character");
  }
});

test("any offset of either strand is translated", () => {
  expect(translateSixFrames("ATGTAAGCC")).toEqual(["M*A", "CK", "VS", "GLH", "AY", "LT"]);
  expect(translate("ATGTAAGCC", { toStop: true })).toBe("M");
  expect([6, 9, 99].map((offset) => translate("ATGTAAGCC", { offset }))).toEqual(["A", "", ""]);
  expect(codeOf(() => translate("ATG", { offset: -1 }))).toBe("out-of-range");
  expect(translate(sequenceRecord("ATG", { header: "a b", qualities: [1, 2, 3] }))).toEqual(
    sequenceRecord("M", { header: "a b", kind: "protein" }),
  );
});

test("the table decides the code", () => {
  expect([1, 2, 6, 27, 28, 31].map((table) => translate("ugaAGAtaa", { table }))).toEqual([
    "*R*",
    "W**",
    "*RQ",
    "WRQ",
    "WRQ",
    "WRE",
  ]);
  for (const table of [0, 7, 8, 17, 20, 34, 1.5]) expect(codeOf(() => translate("", { table }))).toBe("bad-argument");
});

test("an ambiguous codon is expanded", () => {
  expect(
    ["GCN", "TAR", "RAT", "SAA", "MTT", "NNN", "---", "A--", "...", "GCX", "GCé"]
      .map((codon) => translate(codon))
      .join(""),
  ).toBe("A*BZJX-XXXX");
});

test("pasted text is read as a file is", () => {
  for (const text of ["ATG\nGCCAAA", "   1 atggc caaa\r\n", sequenceRecord("ATG GCC AAA")]) {
    expect(translate(text).residues ?? translate(text)).toBe("MAK");
  }
  expect(translate("TTTGG\nCCAT", { reverse: true })).toBe("MAK");
  expect(refusal(() => translate("ATG,GCC")).message).toContain('"," at index 3');
  expect(refusal(() => translate("T0123012")).message).toContain("colour space");
});

test("on request, a first codon that may start a protein gives M", () => {
  const first = (bases, options) => translate(bases, { alternativeStart: true, ...options });
  expect([1, 11].map((table) => first("GTGGTG", { table }))).toEqual(["VV", "MV"]);
  expect(["NTG", "GTN", "GT"].map((bases) => first(bases, { table: 11 }))).toEqual(["M", "V", ""]);
  expect([first("CAAC", { offset: 1, reverse: true }), translate("TTG")]).toEqual(["M", "L"]);
});
