import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSequenceFile } from "subproblem/node";
import { collect, digest } from "subproblem/seq";
import { atMost, command, compare, outputOf, peakMegabytes, randomText, time } from "../measure.ts";

const folder = mkdtempSync(join(tmpdir(), "subproblem-bench-"));
const file = join(folder, "input");
const bases = randomText(10_000_000, "ACGT");
const qualities = randomText(1_000_000, "#,5:<?@ABCDEFGHI");

/** Fills the file with 1 GB: a thousand copies of about 1 MB of records. */
function generate(record: (index: number) => string): void {
  let text = "";
  for (let index = 0; text.length < 1e6; index++) text += record(index);
  const bytes = Buffer.from(text);
  writeFileSync(file, "");
  for (let size = 0; size < 1e9; size += bytes.length) appendFileSync(file, bytes);
}

/** The count, total, least and greatest length, from a table of one row. */
function figures(tsv: string | undefined, columns: string[]): number[] | undefined {
  const [header, row] = tsv?.split("\n").map((line) => line.split("\t")) ?? [];
  return row && columns.map((column) => Number(row[header.indexOf(column)]));
}

function measureStats(work: string): void {
  const args = [command, "seq", "stats", "--format", "tsv", file];
  const ours = time(
    () => figures(outputOf(process.execPath, args), ["count", "totalLength", "minLength", "maxLength"]),
    3,
  );
  const peer = time(
    () => figures(outputOf("seqkit", ["stats", "-j", "1", "-T", file]), ["num_seqs", "sum_len", "min_len", "max_len"]),
    3,
  );
  compare({ work, ours, peerName: "seqkit stats -j 1", peer: peer.answer && peer, target: 0.5 });
  atMost(`${work}, peak memory`, peakMegabytes(args), 200, "MB");
}

try {
  generate((index) => {
    const residues = bases.slice(1000 * index, 1000 * index + 500 + ((index * 7919) % 9000));
    return `>contig${index} generated\n${residues.replace(/.{1,60}/g, "$&\n")}`;
  });
  measureStats("seq stats, 1 GB of FASTA");

  generate((index) => {
    const read = (text: string): string => text.slice(150 * index, 150 * index + 150);
    return `@run7:1:1101:${index}:2088 1:N:0:ACGTAC\n${read(bases)}\n+\n${read(qualities)}\n`;
  });
  measureStats("seq stats, 1 GB of FASTQ");

  writeFileSync(file, ">chromosome\n");
  for (let copy = 0; copy < 25; copy++) appendFileSync(file, bases);
  const start = performance.now();
  const [{ residues }] = await collect(readSequenceFile(file));
  console.log(`one record of 250 Mb on one line: read in ${Math.round(performance.now() - start)} ms`);
  if (residues !== bases.repeat(25)) throw new Error("The long record was misread.");
} finally {
  rmSync(folder, { recursive: true });
}

const digestSeconds = (length: number): number =>
  time(() => digest(bases.slice(0, length), ["EcoRI", "BsaI", "HinfI", "BglI"]).fragments.length).seconds;
const [small, large] = [1e6, 1e7].map(digestSeconds);
console.log(
  `digest with four enzymes: 1 Mb in ${Math.round(small * 1000)} ms, 10 Mb in ${Math.round(large * 1000)} ms`,
);
atMost("digest, time a base at 10 Mb over that at 1 Mb", large / small / 10, 1.5, "times");
