import { describe, expect, test } from "vitest";
import { collect, parseFirstSequence, parseSequences, readQualities, sequenceStats } from "../src/index.ts";
import { fault, outcome, pairs, read } from "./helpers.ts";

describe("FASTA", () => {
  test("headers are trimmed, and wrapping and blank lines do not matter", async () => {
    expect(await read("\n> a\tb >c \nAC\n \ngt\n")).toEqual([
      { kind: "unknown", header: "a\tb >c", id: "a", description: "b >c", residues: "ACgt" },
    ]);
  });

  test("options give the kind, the header and the record's type", async () => {
    const options = {
      kind: "dna",
      parseHeader: (header) => header.replace("|", " "),
      create: ({ kind, id }) => `${kind} ${id}`,
    };
    expect(await read(">a|b\nA", options)).toEqual(["dna a"]);
    expect(parseSequences(">a|b\nA", options)).toEqual(["dna a"]);
  });

  test("comments inside a record are kept with their place", async () => {
    const [{ residues, comments }] = await read("#file\n>a\n;one\nAC\n#  two\nG");
    expect([residues, comments]).toEqual([
      "ACG",
      [
        { offset: 0, text: "one" },
        { offset: 2, text: " two" },
      ],
    ]);
  });

  test("digits and spaces are dropped, and other characters refused", async () => {
    expect(await pairs(">a\n 1 ac\tg\xa0*-.?~ 60")).toEqual([["a", "acg*-.?~"]]);
    expect(await pairs(Buffer.from(">a\nA\xa0C", "latin1"))).toEqual([["a", "AC"]]);
    for (const bad of [..."@[`{>;é\0"]) {
      expect(await fault(`>a\nACGTACGTA\xa0${bad}CGTACGTACGT`)).toMatchObject({
        code: "invalid-character",
        line: 2,
        column: 11,
      });
      expect(await fault(`>a\nACGTA${bad}CGTACGTACGT`)).toMatchObject({ column: 6 });
    }
  });

  test("anyCharacter keeps all but blanks", async () => {
    expect(await pairs(">dice\n31 66\n(é)\n", { anyCharacter: true })).toEqual([["dice", "3166(é)"]]);
  });

  test("empty and repeated records are kept, but not a bare > at the end", async () => {
    expect(await pairs("")).toEqual([]);
    expect(await pairs(">a\n>\n>a\nC\n> \n\n")).toEqual([
      ["a", ""],
      ["", ""],
      ["a", "C"],
    ]);
    expect(await pairs(">\nA")).toEqual([["", "A"]]);
  });

  test("text with no header is one record, unless a header follows", async () => {
    expect(await pairs("AC\nGT")).toEqual([["", "ACGT"]]);
    expect(await pairs("gene 1\nGT\n>b\nA", { firstLineIsHeader: true })).toEqual([
      ["gene 1", "GT"],
      ["b", "A"],
    ]);
    for (const title of ["AC", "My genes:"])
      expect(await fault(`\n${title}\n>a\nC`)).toMatchObject({ code: "text-before-header", line: 2 });
    expect(await fault("AC:\nGT")).toMatchObject({ code: "invalid-character", line: 1 });
  });

  test.each([
    ["@r\nA", "FASTQ"],
    ["<html>", "HTML"],
    ["; x\nLOCUS  X", "GenBank"],
    ["ID   X", "EMBL"],
    [">a\n10 20", "QUAL"],
  ])("%j looks like %s", async (text, format) => {
    expect(await fault(text, { format: "fasta" })).toMatchObject({
      code: "wrong-format",
      message: expect.stringContaining(format),
    });
  });

  test("one record is parsed with the rest unread, or all from a list of lines", () => {
    expect(parseFirstSequence(">a\r\n1 AC\r\nG\r\n>b\r\n!!", { keepLines: true })).toMatchObject({
      record: { residues: "ACG", lines: ["1 AC", "G"] },
      rest: ">b\r\n!!",
    });
    expect(parseFirstSequence("@a\nA\n+\nI\n@b")).toMatchObject({ record: { id: "a" }, rest: "@b" });
    expect([parseFirstSequence(""), parseFirstSequence(">a").record.id]).toEqual([
      { record: undefined, rest: "" },
      "a",
    ]);
    expect(parseSequences([">a\n", "AC", "GT\r\n"])).toMatchObject([{ id: "a", residues: "ACGT" }]);
  });

  test("stats count and measure", async () => {
    expect(await sequenceStats(">a\nAAAA\n>b\nCCC\n>c\nGG\n>d\n>")).toEqual({
      format: "fasta",
      count: 4,
      totalLength: 9,
      minLength: 0,
      meanLength: 2.25,
      maxLength: 4,
      n50: 3,
    });
    expect(await sequenceStats("")).toMatchObject({ format: null, count: 0, meanLength: 0 });
  });
});

describe("QUAL", () => {
  const fasta = ">a\nAC\n>b\nG\n";

  test("is read alone or in step", async () => {
    const qual = ">a x\n0\n 255\n>b\n7\n";
    const expected = [
      { id: "a", qualities: Uint8Array.of(0, 255) },
      { id: "b", qualities: Uint8Array.of(7) },
    ];
    expect(await collect(readQualities(qual))).toMatchObject(expected);
    expect(await read(fasta, { qual })).toMatchObject(expected);
  });

  test.each(["256", "-1", "1.5", "x"])("%s is no score", async (word) => {
    expect((await outcome(readQualities(`>a\n1 ${word}`))).error).toMatchObject({
      code: "invalid-quality",
      line: 2,
      column: 3,
    });
  });

  test.each([
    [">b\n1\n>a\n1 2", "header-mismatch", 1],
    [">a\n1 2", "header-mismatch", 2],
    [">a\n1 2\n>b\n3\n>c\n4", "header-mismatch", 3],
    [">a\n1 2\n>b\n3 4", "quality-length", 2],
  ])("%j is %s", async (qual, code, record) => {
    expect(await fault(fasta, { qual })).toMatchObject({ code, record });
  });
});

describe("FASTQ", () => {
  const scores = async (text, options?) => (await read(text, options)).map(({ qualities }) => [...qualities]);

  test("may wrap, repeat its header, and hold empty reads and blank lines", async () => {
    const text = "@a b\nAC\nG\n+a b\n@\n+!\n\n@empty\n\n+\n\n@c\nT\n+\n~";
    expect(await pairs(text)).toEqual([
      ["a b", "ACG"],
      ["empty", ""],
      ["c", "T"],
    ]);
    expect(await scores(text)).toEqual([[31, 10, 0], [], [93]]);
  });

  test("has other encodings on request", async () => {
    expect(await scores("@a\nAC\n+\n@h", { qualityEncoding: "phred64" })).toEqual([[0, 40]]);
    expect(await scores("@a\nACG\n+\n;@h", { qualityEncoding: "solexa" })).toEqual([[1, 3, 40]]);
    expect((await fault("@a\nA\n+\n?", { qualityEncoding: "phred64" })).code).toBe("invalid-quality");
    expect((await fault("@a\nA\n+\n:", { qualityEncoding: "solexa" })).code).toBe("invalid-quality");
  });

  test.each([
    [">a\nA", "wrong-format", 1],
    ["@a\nA\n+\nI\nI", "wrong-format", 5],
    ["@a\nA 1\n+\nI", "invalid-character", 2],
    ["@a\nA\n+ab\nI", "header-mismatch", 3],
    ["@a\nA\n+\nII", "quality-length", 4],
    ["@a\nAC\n+\nI\n@b c\n", "quality-length", 5],
    ["@a\nAC\n+\nI\x7f", "invalid-quality", 4],
    ["@a\nAC\n+\nI", "truncated", 4],
    ["@a\nAC", "truncated", 2],
  ])("%j is %s", async (text, code, line) => {
    expect(await fault(text, { format: "fastq" })).toMatchObject({ code, line });
  });
});
