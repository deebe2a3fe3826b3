import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { useCommand } from "./command.ts";

const { run, output, refusal, file, start } = useCommand();
const seq = (line, input?) => output(["seq", ...line.split(" ")], input);
const objects = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const fastq = "@r one\nAACG\n+\n!+5I\n";

test("view shows blocks, or JSON of gzipped Windows FASTQ", () => {
  expect(seq("view - --highlight 2..3 --color always", fastq)).toBe(">r one (length 4)\n1 A\x1b[7mAC\x1b[0mG\n");
  expect(objects(seq("view - --format json", gzipSync(fastq.replaceAll("\n", "\r\n"))))).toEqual([
    { id: "r", description: "one", length: 4, sequence: "AACG", qualities: [0, 10, 20, 40] },
  ]);
});

test("empty input is no fault", () => {
  expect(run(["seq", "view", "-"])).toEqual({ status: 0, stdout: "", stderr: expect.stringContaining("no sequences") });
});

test("stats gives a row a file", () => {
  expect(objects(seq("stats - samples/reads.fastq --format json", ">a\nACG\n>b\nA"))).toMatchObject([
    { file: "-", format: "fasta", count: 2, totalLength: 4, minLength: 1, meanLength: 2, maxLength: 3, n50: 3 },
    { format: "fastq", count: 2, totalLength: 26 },
  ]);
});

test("revcomp keeps the format and tells RNA from DNA", () => {
  expect(seq("revcomp -", fastq)).toBe("@r one\nCGTT\n+\nI5+!\n");
  expect(seq("revcomp -", ">a\nAAU\n>b\nARYKM")).toBe(">a\nAUU\n>b\nKMRYT\n");
});

test("translate names each of six frames", () => {
  expect(seq("translate - --table 2 --frame -1", ">a\nTCACAT")).toBe(">a\nMW\n");
  expect(seq("translate - --frame all", ">a b\nATGG")).toBe(
    ">a_frame+1 b\nM\n>a_frame+2 b\nW\n>a_frame+3 b\n>a_frame-1 b\nP\n>a_frame-2 b\nH\n>a_frame-3 b\n",
  );
});

test("splice follows remote references", () => {
  expect(
    output(["seq", "splice", "-", "join(complement(3..4),X.1:2)", "--lookup", file("x.fa", ">X.1\nGA")], fastq),
  ).toBe(">r one\nCGA\n");
});

test("digest takes names and definitions", () => {
  expect(objects(seq("digest - ecori,GGATCC:1:5 --format json", ">a\nAGAATTCGGATCCA"))).toMatchObject([
    { fragmentLengths: [2, 6, 6] },
  ]);
  expect(seq("digest - EcoRI --circular --format fasta", ">a\nAGAATTC")).toBe(">a:3-2\nAATTCAG\n");
});

test("digest takes REBASE's notation and product names", () => {
  const args = "digest - G^AATTC BamHI-HF (9/12)ACNNNNNCTCC(10/7) --format json";
  expect(objects(seq(args, ">a\nAGAATTCGGATCCA"))).toMatchObject([{ fragmentLengths: [2, 6, 6] }]);
});

test("translate reads an alternative start codon on request", () => {
  expect(seq("translate - --table 11 --alternative-start", ">a\nGTGGTG")).toBe(">a\nMV\n");
});

test("convert goes between FASTQ and FASTA with QUAL", () => {
  const qual = file("r.qual", seq("convert - --format qual", fastq));
  expect(output(["seq", "convert", "-", "--qual", qual, "--format", "fastq"], seq("convert - --width 2", fastq))).toBe(
    fastq,
  );
});

test.each([
  [1, "stats -", ">a\nA!", /^standard input, line 2, column 2, record 1: "!"/],
  [1, "view absent.fa", "", /^absent.fa: no such file/],
  [1, "revcomp -", ">p\nMKLPEF", /record 1: "p" looks like a protein/],
  [1, "convert - --format fastq", ">a\nA", /"a" has no qualities/],
  [1, "splice - 1..9", ">a\nA", /record 1: 1..9 is outside/],
  [2, "splice - join(1", "", /needs "\)"/],
  [2, "digest - EcoR1", "", /Did you mean EcoRI/],
  [2, "translate - --table 7", "", /no NCBI genetic code 7/],
  [2, "convert - --format json --width 5", "", /no effect/],
])("status %d for %s", (status, line, input, message) => {
  expect(refusal(status, ["seq", ...line.split(" ")], input)).toMatch(message);
});

test("a closed pipe ends the run quietly", async () => {
  const child = start(["seq", "revcomp", file("many.fa", ">a\nACGT\n".repeat(200_000))]);
  const complaints = [];
  child.stderr.on("data", (text) => complaints.push(text));
  child.stdout.once("data", () => child.stdout.destroy());
  expect([(await once(child, "close"))[0], complaints]).toEqual([0, []]);
});
