import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDefline } from "../src/index.ts";

test("a run of tags gives identifiers", () => {
  expect(parseDefline("gi|12|ref|NP_1.3|LOC a protein")).toEqual({
    firstWord: "gi|12|ref|NP_1.3|LOC",
    entryId: "gi|12",
    identifiers: [
      ["gi", "12"],
      ["ref", "NP_1.3", "LOC"],
    ],
    gi: "12",
    accession: "NP_1",
    accessions: ["NP_1"],
    accessionVersion: "NP_1.3",
    locus: "LOC",
    descriptions: ["a protein"],
  });
});

test.each([
  ["plain text", { entryId: "plain", identifiers: [], gi: null, accession: null, accessions: [], locus: null }],
  [
    "sp|P1.2|N one\x01gb|A2.1| two",
    { entryId: "sp|P1.2|N", accessions: ["P1", "A2"], accession: "A2", descriptions: ["one", "two"] },
  ],
  ["sp|P1.2|N", { accession: "P1", accessionVersion: null, locus: null }],
  ["pir||S1", { identifiers: [["pir", null, "S1"]], entryId: "pir||S1", accession: null }],
  [
    "gb|A1|gi|7|pat|US|1",
    {
      identifiers: [
        ["gb", "A1"],
        ["gi", "7"],
        ["pat", "US", "1"],
      ],
    },
  ],
  ["gi|7|odd|rest|more text", { identifiers: [["gi", "7"]], descriptions: ["rest|more text"] }],
  ["constructor|x text", { entryId: "constructor", identifiers: [], descriptions: ["x text"] }],
  ["gi| text", { entryId: "gi|", identifiers: [] }],
  ["emb:X1", { entryId: "emb:X1", identifiers: [["emb", "X1"]], accession: "X1" }],
  ["NZ_AB12345.2 text", { identifiers: [], accessionVersion: "NZ_AB12345.2", accessions: ["NZ_AB12345"] }],
  ["AB1234.2", { accession: null }],
])("%j", (header, expected) => {
  expect(parseDefline(header)).toMatchObject(expected);
});

test("parsing never fails", () => {
  const token = fc.constantFrom("gi", "gb", "pat", "__proto__", "|", ":", " ", "\x01", "1", ".", "é");
  fc.assert(
    fc.property(fc.string({ unit: token }), (header) => {
      expect(parseDefline(header).descriptions).toHaveLength(header.split("\x01").length);
    }),
    { numRuns: 1000 },
  );
});
