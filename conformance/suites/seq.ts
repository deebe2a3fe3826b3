import { deepStrictEqual, fail } from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileSource, readSequenceFile } from "subproblem/node";
import * as seq from "subproblem/seq";
import { type Case, readJsonLines } from "../suite.ts";

interface Row {
  readonly id: string;
  readonly error?: string | { cause: string; line?: number; record?: number };
}

type Check<Input> = (row: Input) => object | Promise<object>;

/** The fields that say where a row came from. */
const REMARKS = ["id", "source", "note"];

/** Each row is refused as it says, or else the answer is all that the row holds besides its `inputs`. */
function* cases<Input>(path: string, inputs: readonly (keyof Input & string)[], answer: Check<Input>): Generator<Case> {
  const given = new Set([...REMARKS, ...inputs]);
  for (const row of readJsonLines<Row & Input>(path)) {
    async function run(): Promise<void> {
      const result = await seq.attempt(async () => answer(row));
      if (result.ok) {
        if (row.error) fail(`expected the error ${JSON.stringify(row.error)}`);
        const expected = Object.keys(row).filter((key) => !given.has(key));
        deepStrictEqual(result.value, pick(row, expected));
        return;
      }
      if (!row.error) throw result.error;
      const expected = typeof row.error === "string" ? { cause: row.error } : row.error;
      deepStrictEqual(pick({ ...result.error, cause: result.error.code }, Object.keys(expected)), expected);
    }
    yield { name: row.id, run };
  }
}

const pick = (from: object, keys: string[]): object =>
  Object.fromEntries(keys.map((key) => [key, Reflect.get(from, key)]));

interface PositionRow {
  op: string;
  args: Record<"range" | "inner" | "outer", seq.StrandRange> & {
    position: seq.StrandPosition;
    by: number;
    size: number;
    sequence: string;
  };
}

const position: Check<PositionRow> = ({ op, args }) => {
  const { StrandRange } = seq;
  const operations: Record<string, () => unknown> = {
    isReverse: () => StrandRange.isReverse(args.position),
    shiftPosition: () => StrandRange.shift(args.position, args.by),
    shift: () => StrandRange.shift(args.range, args.by),
    extend: () => StrandRange.extend(args.range, args.by),
    reverse: () => StrandRange.reverse(args.range),
    inside: () => StrandRange.inside(args.inner, args.outer),
    insideFromLowEnd: () => StrandRange.inside(args.inner, args.outer, { fromLowEnd: true }),
    wrap: () => StrandRange.wrap(args.range, args.size),
    letters: () => StrandRange.letters(args.range, args.sequence),
  };
  return { expected: operations[op]() };
};

const revcomp: Check<{ type: "dna" | "rna"; sequence: string }> = ({ type, sequence }) => {
  const record = seq.sequenceRecord(sequence, { kind: type });
  return { complement: seq.complement(record).residues, reverseComplement: seq.reverseComplement(record).residues };
};

const translate: Check<seq.TranslateOptions & { sequence: string }> = (row) => ({
  protein: seq.translate(row.sequence, row),
});

const splice: Check<{ type: seq.SequenceKind; sequence: string; location: string }> = (row) => ({
  expected: seq.splice(seq.sequenceRecord(row.sequence, { kind: row.type }), row.location).residues,
});

const cuts: Check<{ range: seq.StrandIndexes; cuts: seq.CutInput[] }> = (row) => {
  const strand = seq.addCuts(seq.doubleStrand(row.range), row.cuts);
  const fragments = seq.fragmentsOf(strand);
  return {
    ...pick(strand, ["left", "right", "size"]),
    fragments: fragments.map(({ primary, complement }) => ({ primary, complement })),
    display: fragments.map((fragment) => seq.fragmentRows(fragment)),
  };
};

const digest: Check<{ sequence: string; enzymes: string[]; circular: boolean }> = (row) => ({
  fragmentLengths: seq.digest(row.sequence, row.enzymes, row).fragments.map(({ length }) => length),
});

interface FileRow {
  file: string;
  format: "fasta" | "fastq" | "fasta+qual";
  encoding?: seq.QualityEncoding;
  fastaFile: string;
}

async function readFile(folder: string, { file, format, encoding, fastaFile }: FileRow): Promise<object> {
  const records =
    format === "fasta+qual"
      ? readSequenceFile(join(folder, fastaFile), { qual: fileSource(join(folder, file)) })
      : readSequenceFile(join(folder, file), { format, qualityEncoding: encoding, onWarning() {} });
  const summary = ({ id, description, residues, qualities }: seq.SequenceRecord): object => ({
    id,
    description,
    length: residues.length,
    ...(residues.length > 200 ? { md5: createHash("md5").update(residues).digest("hex") } : { sequence: residues }),
    ...(qualities && { qualities: [...qualities] }),
  });
  return { records: (await seq.collect(records)).map(summary) };
}

function* enzymes(path: string): Generator<Case> {
  for (const line of readFileSync(path, "utf8").trim().split("\n").slice(1)) {
    const [name, site, top, bottom] = line.split("\t");
    const expected = { name, site, topCut: Number(top), bottomCut: Number(bottom) };
    yield { name, run: () => deepStrictEqual(seq.enzyme(name), expected) };
  }
}

export default function* suite(referenceDir: string): Generator<Case> {
  const at = (file: string): string => join(referenceDir, "seq", file);
  yield* cases(at("positions.jsonl"), ["op", "args"], position);
  yield* cases(at("revcomp.jsonl"), ["type", "sequence"], revcomp);
  yield* cases(at("translate.jsonl"), ["sequence", "table", "offset", "reverse", "toStop"], translate);
  yield* cases(at("splice.jsonl"), ["type", "sequence", "location"], splice);
  yield* cases<{ header: string }>(at("deflines.jsonl"), ["header"], (row) => ({ ...seq.parseDefline(row.header) }));
  yield* cases(at("cut-fragments.jsonl"), ["range", "cuts"], cuts);
  yield* cases(at("digest.jsonl"), ["sequence", "enzymes", "circular"], digest);
  yield* cases<FileRow>(at("files.jsonl"), ["file", "format", "encoding", "fastaFile"], (row) =>
    readFile(at("files"), row),
  );
  yield* enzymes(at("enzymes.tsv"));
}
