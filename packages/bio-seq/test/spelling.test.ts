import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { afterAll, expect, test } from "vitest";
import * as seq from "../src/index.ts";
import * as node from "../src/node/index.ts";
import { refusal } from "./helpers.ts";

const folder = mkdtempSync(join(tmpdir(), "spelling-"));
afterAll(() => rmSync(folder, { recursive: true }));
const range = seq.StrandRange.of("a", 1, 2);
const strand = seq.doubleStrand({ primaryLeft: 0, primaryRight: 1 });
const fasta = ">a\nAC\n";

const calls: [wrong: string, right: string, call: (options: object) => unknown][] = [
  ["to_stop", "toStop", (options) => seq.translate("ATG", options)],
  ["frame", "offset", (options) => seq.translate("ATG", options)],
  ["tabel", "table", (options) => seq.translateSixFrames("ATG", options)],
  ["RNA", "rna", (options) => seq.complement("A", options)],
  ["ran", "rna", (options) => seq.reverseComplement("A", options)],
  ["fold-case", "foldCase", (options) => seq.composition("A", options)],
  ["mising", "missing", (options) => seq.total("A", {}, options)],
  ["lowercase", "lowerCase", (options) => seq.normalize("A", options)],
  ["chekc", "check", (options) => seq.asKind("A", "dna", options)],
  ["knid", "kind", (options) => seq.sequenceRecord("A", options)],
  ["seeed", "seed", (options) => seq.shuffle("A", options)],
  ["sed", "seed", (options) => [...seq.shuffledLetters("A", options)]],
  ["seperator", "separator", (options) => seq.toThreeLetter("A", options)],
  ["ircular", "circular", (options) => seq.digest("A", "EcoRI", options)],
  ["block_size", "blockSize", (options) => seq.formatBlocks("A", options)],
  ["colour", "color", (options) => seq.printBlocks("A", { ...options, output: { write() {} } })],
  ["lookUp", "lookup", (options) => seq.splice("A", "1", options)],
  ["from_low_end", "fromLowEnd", (options) => seq.StrandRange.inside(range, range, options)],
  ["compliment", "complement", (options) => seq.fragmentRows(seq.fragmentsOf(strand)[0], options)],
  ["complement_left", "complementLeft", (options) => seq.doubleStrand({ ...strand, ...options })],
  ["rihgt", "right", (options) => seq.addCuts(strand, { left: 0, ...options })],
  ["widht", "width", (options) => seq.formatSequences("A", options)],
  ["gZip", "gzip", (options) => seq.writeSequences(new PassThrough(), "A", options)],
  ["ifExist", "ifExists", (options) => node.writeSequenceFile(join(folder, "out"), "A", options)],
  ["search_path", "searchPath", (options) => node.findDataFile(folder, options)],
  ["searchPaths", "searchPath", (options) => node.requireDataFile(folder, options)],
  ["keep_lines", "keepLines", (options) => seq.parseSequences(fasta, options)],
  ["fromat", "format", (options) => seq.parseFirstSequence(fasta, options)],
  ["maxLenght", "maxLength", (options) => seq.collect(seq.readSequences(fasta, options))],
  ["Qual", "qual", (options) => seq.collect(node.readSequenceFile("samples/hba.fasta", options))],
  ["qualityEncodng", "qualityEncoding", (options) => seq.sequenceStats(fasta, options)],
  ["flie", "file", (options) => seq.collect(seq.readLines(fasta, options))],
  ["File", "file", (options) => seq.collect(seq.readQualities(">a\n1\n", options))],
];

const ownFields =
  "id name same speed send find king files fill equal dna stable label reader residues description tables created";
const record = Object.fromEntries(ownFields.split(" ").map((field) => [field, 1]));

test.each(calls)("%s is refused for %s, and a record's own fields are not", async (wrong, right, call) => {
  expect(await call(record)).toEqual(await call({}));
  for (const _ of ["first", "again"]) {
    expect(await refusal(() => call({ [wrong]: 1 }))).toMatchObject({
      code: "bad-argument",
      message: expect.stringMatching(`"${wrong}"\\. Write ${right}\\b`),
    });
  }
});

test("a frame beside an offset is the caller's own field", () => {
  expect(seq.translate("CATG", { frame: 2, offset: 1 })).toBe("M");
});
