import fc from "fast-check";
import { expect, test } from "vitest";
import { asKind, attempt, parseLocation, reverseComplement, sequenceRecord, splice } from "../src/index.ts";
import { codeOf } from "./helpers.ts";

const dna = "ATGgaaTGAC";

test.each([
  ["4", "g"],
  ["<1..>3", "ATG"],
  [" order( 7..9 ,\n group(1,2))", "TGAAT"],
  ["complement(join(1..2,complement(4..5)))", "gaAT"],
  ["3^4", ""],
  ["10^1", ""],
  ["(2.3)..(5.6)", "TGgaa"],
  ["one-of(3,2)..one-of(5,4)", "TGga"],
  ['join(1,"acg",replace(2..9,"t"))', "AACGT"],
])("%j gives %j, as text or parsed", (location, expected) => {
  expect([splice(dna, location), splice(dna, parseLocation(location))]).toEqual([expected, expected]);
});

test("partial ends are recorded", () => {
  expect(parseLocation("<1..>3")).toEqual({ kind: "span", first: 1, last: 3, partialStart: true, partialEnd: true });
});

test("the kind and qualities are kept", () => {
  const rna = sequenceRecord("AACU", { header: "r", kind: "rna", qualities: [1, 2, 3, 4] });
  expect(splice(rna, "join(4,complement(2..3))")).toEqual(
    sequenceRecord("UGU", { header: "r", kind: "rna", qualities: [4, 3, 2] }),
  );
});

test("on a protein, complement only reorders parts", () => {
  expect(splice(asKind("MKTAY", "protein"), "complement(join(1..2,4..5))").residues).toBe("AYMK");
});

test.each([
  ...["", "1..", "1-3", "join(1", "join()", "merge(1)", "1..2)", "complement(1,2)", '"ac'].map((text) => [
    text,
    "syntax",
  ]),
  ...["0..3", "5..11", "11", "10^11", "9".repeat(400)].map((text) => [text, "out-of-range"]),
  ["5..4", "reversed-span"],
  ["X1.1:5..9", "remote-reference"],
  [`${"complement(".repeat(100_000)}1`, "too-large"],
])("refusal %#", (location, code) => {
  expect(codeOf(() => splice(dna, location))).toBe(code);
});

test("a parsed location is held to the same depth", () => {
  const loop = { kind: "join", parts: [] };
  loop.parts.push(loop);
  expect(codeOf(() => splice(dna, loop))).toBe("too-large");
});

test("a lookup resolves remote references", () => {
  const lookup = (name) => (name === "X1.1" ? "CCCCGGT" : undefined);
  expect(splice(dna, "join(1,complement(X1.1:5..7))", { lookup })).toBe("AACC");
  expect(codeOf(() => splice(dna, "Y1:1", { lookup }))).toBe("remote-reference");
});

test("nested locations mean what their parts do", () => {
  const bound = fc.integer({ min: 1, max: dna.length });
  const { location } = fc.letrec((tie) => ({
    location: fc.oneof(
      { maxDepth: 4 },
      fc
        .tuple(bound, bound)
        .map((ends) => ends.sort((a, b) => a - b))
        .map(([a, b]) => [`${a}..${b}`, dna.slice(a - 1, b)]),
      tie("location").map(([text, value]) => [`complement(${text})`, reverseComplement(value)]),
      fc
        .array(tie("location"), { minLength: 1, maxLength: 3 })
        .map((parts) => [`join(${parts.map(([text]) => text)})`, parts.map(([, value]) => value).join("")]),
    ),
  }));
  fc.assert(fc.property(location, ([text, value]) => splice(dna, text) === value));
});

test("any text gives residues or a typed error", () => {
  const token = fc.constantFrom(...'join( complement( replace( one-of( ( ) , . .. ^ < > " a X1: 0 1 7 99 é'.split(" "));
  fc.assert(
    fc.property(fc.string({ unit: token }), (text) => {
      const result = attempt(() => splice(dna, text));
      expect(result.ok ? result.value : result.error.code).toMatch(/^[A-Za-z.-]*$/);
    }),
    { numRuns: 3000 },
  );
});

test("a choice of bases reads alike with and without its brackets", () => {
  for (const location of ["(4.6)", "(1.2)..(4.6)", "complement((4.6))"]) {
    expect(parseLocation(location.replace(/\((\d\.\d)\)/g, "$1"))).toEqual(parseLocation(location));
  }
  expect(splice("ATGGAATGA", "4.6")).toBe("GAA");
});

test("the layout of pasted text does not count as positions", () => {
  expect(splice("1 ATG\n4 GAATGA\n", "3..5")).toBe("GGA");
});
