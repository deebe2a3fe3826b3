import { readSequenceFile } from "subproblem/node";
import { collect, digest } from "subproblem/seq";
import { generatedFile } from "../harness/files.ts";
import { installed } from "../harness/programs.ts";
import { type Row, row } from "../harness/row.ts";
import { answering, call, command, type Side, wholeProcess } from "../harness/sides.ts";
import { randomText } from "../inputs/text.ts";
import { benchmark } from "../measure.ts";

const [MEGA, GIGA] = [1e6, 1e9];
const CHROMOSOME_PIECES = 25;

const bases = (length: number = 10 * MEGA): string => randomText(length, "ACGT");

/** Gives the text of a file's record, by its number. */
type Records = (index: number) => string;

function contigs(): Records {
  const all = bases();
  return (index) => {
    const residues = all.slice(1000 * index, 1000 * index + 500 + ((index * 7919) % 9000));
    return `>contig${index} generated\n${residues.replace(/.{1,60}/g, "$&\n")}`;
  };
}

function reads(): Records {
  const [all, qualities] = [bases(), randomText(MEGA, "#,5:<?@ABCDEFGHI")];
  return (index) => {
    const read = (text: string): string => text.slice(150 * index, 150 * index + 150);
    return `@run7:1:1101:${index}:2088 1:N:0:ACGTAC\n${read(all)}\n+\n${read(qualities)}\n`;
  };
}

/** A thousand copies of about 1 MB of records. */
function* gigabyteOf(record: Records): Iterable<Uint8Array> {
  let text = "";
  for (let index = 0; text.length < MEGA; index++) text += record(index);
  const bytes = Buffer.from(text);
  for (let size = 0; size < GIGA; size += bytes.length) yield bytes;
}

/** The count, total, least and greatest length, from a table of one row. */
function figures(side: Side<string>, columns: readonly string[]): Side<number[]> {
  return answering(side, (tsv) => {
    const [header, values] = tsv.split("\n").map((line) => line.split("\t"));
    return columns.map((column) => Number(values[header.indexOf(column)]));
  });
}

function stats(format: string, records: () => Records): Row {
  const file = (): string => generatedFile(`large.${format}`, () => gigabyteOf(records()));
  const ours = command(() => ["seq", "stats", "--format", "tsv", file()]);
  const seqkit = wholeProcess(() => ({
    program: installed("seqkit", "seqkit"),
    args: ["stats", "-j", "1", "-T", file()],
  }));
  return row({
    name: `stats-${format}`,
    work: `seq stats, 1 GB of ${format.toUpperCase()}, whole process`,
    ours: figures(ours, ["count", "totalLength", "minLength", "maxLength"]),
    peers: [
      { name: "seqkit stats -j 1", side: figures(seqkit, ["num_seqs", "sum_len", "min_len", "max_len"]), target: 0.5 },
    ],
    maxMegabytes: 200,
  });
}

const chromosome = (): string =>
  generatedFile("chromosome.fasta", () => [">chromosome\n", ...Array<string>(CHROMOSOME_PIECES).fill(bases())]);

const digestOf = (length: number): Side<number> =>
  call(
    () => bases(length),
    (text) => digest(text, ["EcoRI", "BsaI", "HinfI", "BglI"]).fragments.length,
  );

await benchmark([
  stats("fasta", contigs),
  stats("fastq", reads),
  row<boolean>({
    name: "chromosome",
    work: "reading one record of 250 Mb on one line",
    ours: answering(
      call(chromosome, (file) => collect(readSequenceFile(file))),
      ([{ residues }]) => residues === bases().repeat(CHROMOSOME_PIECES),
    ),
    isRight: (isSame) => isSame,
  }),
  row({
    name: "digest",
    work: "digest of 10 Mb with four enzymes",
    ours: digestOf(10 * MEGA),
    peers: [
      {
        name: "ours on a tenth, compared by the base",
        side: digestOf(MEGA),
        scale: 10,
        target: 1 / 1.5,
        incomparable: "the input differs",
      },
    ],
  }),
]);
