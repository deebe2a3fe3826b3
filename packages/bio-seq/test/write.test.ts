import { Writable } from "node:stream";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatSequences, pairHeaders, searchWith, sequenceRecord, writeSequences } from "../src/index.ts";
import { codeOf, read, textOver } from "./helpers.ts";

const record = sequenceRecord("ACG", { header: "a b", qualities: [0, 40, 200] });

function capture() {
  const chunks = [];
  const web = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  const node = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
  return { web, node, bytes: () => Buffer.concat(chunks) };
}

test("FASTA wraps at 60, at any width or not at all", () => {
  expect(formatSequences("A".repeat(61))).toBe(`>\n${"A".repeat(60)}\nA\n`);
  expect(formatSequences(record, { width: 2 })).toBe(">a b\nAC\nG\n");
  for (const width of [0, Infinity]) expect(formatSequences("A".repeat(99), { width })).toBe(`>\n${"A".repeat(99)}\n`);
  expect(formatSequences([["empty", ""]])).toBe(">empty\n");
});

test("entries come as records, pairs, a flat list or parallel lists", () => {
  for (const entries of [
    [
      ["x", "A"],
      ["y", record],
    ],
    pairHeaders(["x", "A", "y", "ACG"]),
    pairHeaders(["x", "y"], ["A", record]),
    new Map([
      ["x", "A"],
      ["y", "ACG"],
    ]),
  ]) {
    expect(formatSequences(entries)).toBe(">x\nA\n>y\nACG\n");
  }
  for (const bad of [() => pairHeaders(["x"]), () => pairHeaders(["x"], []), () => formatSequences([7])])
    expect(codeOf(bad)).toBe("bad-argument");
  for (const pair of [
    ["x\ny", "A"],
    ["x\r", "A"],
    ["x", "A\n>y"],
  ])
    expect(codeOf(() => formatSequences([pair]))).toBe("invalid-character");
});

test("QUAL has 20 scores a line, and FASTQ caps them at 93", () => {
  const long = sequenceRecord("A".repeat(21), { header: "a", qualities: Array(21).fill(7) });
  expect(formatSequences(long, { format: "qual" })).toBe(`>a\n${"7 ".repeat(19)}7\n7\n`);
  expect(formatSequences(record, { format: "fastq" })).toBe("@a b\nACG\n+\n!I~\n");
  for (const format of ["qual", "fastq"]) expect(codeOf(() => formatSequences("A", { format }))).toBe("no-qualities");
});

test.each(["web", "node"])("a %s stream takes an async iterable, gzipped", async (kind) => {
  async function* many() {
    for (let i = 0; i < 10_000; i++) yield record;
  }
  const output = capture();
  await writeSequences(output[kind], many(), { gzip: true });
  expect(gunzipSync(output.bytes()).toString()).toBe(">a b\nACG\n".repeat(10_000));
});

test("a stream's failure rejects the write", async () => {
  const broken = new Writable({ write: (_chunk, _, done) => done(new Error("full")) });
  await expect(writeSequences(broken, record)).rejects.toThrow("full");
});

test("what is written reads back equal", async () => {
  const header = textOver("ab >@+é").map((text) => `r${text}`.trim());
  const records = fc.array(
    fc
      .tuple(header, fc.array(fc.tuple(fc.constantFrom(..."ACgt*-"), fc.nat(93)), { maxLength: 70, size: "max" }))
      .map(([header, cells]) =>
        sequenceRecord(cells.map(([residue]) => residue).join(""), { header, qualities: cells.map(([, q]) => q) }),
      ),
    { maxLength: 4 },
  );
  await fc.assert(
    fc.asyncProperty(records, async (all) => {
      const [fasta, qual] = [capture(), capture()];
      await writeSequences(fasta.web, all.values(), { qual: qual.node });
      expect(await read(fasta.bytes(), { qual: qual.bytes() })).toEqual(all);
      expect(await read(formatSequences(all, { format: "fastq" }))).toEqual(all);
    }),
  );
});

test("a search function gets FASTA text", () => {
  expect(searchWith(record, (fasta) => ({ fasta }))).toEqual({ fasta: ">a b\nACG\n" });
});
