import {
  asKind,
  guessKind,
  type InputOptions,
  type QualityEncoding,
  readSequences,
  SeqError,
  type SequenceKind,
  type SequenceRecord,
} from "@subproblem/bio-seq";
import { inFile, UsageError } from "../../errors.ts";
import { nameOf, sourceOf } from "../../input.ts";
import { warn } from "../../messages.ts";
import { warnIfProtein } from "../../protein-warning.ts";

export interface ReadingFlags {
  readonly inputFormat: "auto" | "fasta" | "fastq";
  readonly qualityEncoding?: QualityEncoding;
  readonly firstLineIsHeader?: boolean;
  readonly qual?: string;
}

export interface KindFlag<Kind extends SequenceKind> {
  readonly kind: Kind | "auto";
}

export function formatOptions({ inputFormat, qualityEncoding, firstLineIsHeader, qual }: ReadingFlags): InputOptions {
  if (qual !== undefined && inputFormat === "fastq") throw new UsageError("--qual goes with FASTA input, not FASTQ");
  if (qualityEncoding && (qual !== undefined || inputFormat === "fasta")) {
    throw new UsageError("--quality-encoding has no effect on FASTA or QUAL input");
  }
  return { format: inputFormat === "auto" ? undefined : inputFormat, qualityEncoding, firstLineIsHeader };
}

/** For a file that has proved to be FASTA. */
export function warnOfUnusedEncoding(path: string, { qualityEncoding }: ReadingFlags): void {
  if (qualityEncoding) warn(`--quality-encoding has no effect on ${nameOf(path)}, which is FASTA`);
}

/** Hands each record to `use`, and adds the file and record to its refusals. Empty input is no fault in a pipeline. */
export async function forEachRecord(
  path: string,
  flags: ReadingFlags,
  use: (record: SequenceRecord) => void,
): Promise<void> {
  const qual = flags.qual === undefined ? undefined : sourceOf(flags.qual);
  let count = 0;
  for await (const record of readSequences(sourceOf(path), { ...formatOptions(flags), qual })) {
    if (++count === 1 && !record.qualities) warnOfUnusedEncoding(path, flags);
    try {
      use(record);
    } catch (error) {
      throw inFile(`${nameOf(path)}, record ${count}`, error);
    }
  }
  if (count === 0) warn(`${nameOf(path)} holds no sequences`);
}

/** Unlike `guessKind`, this takes a sequence that is rich in ambiguity codes for the nucleotides that it is. */
export function kindOf({ residues }: SequenceRecord): "dna" | "rna" | "protein" {
  if (/[EFIJLOPQZ]/i.test(residues) && guessKind(residues) === "protein") return "protein";
  return /T/i.test(residues) || !/U/i.test(residues) ? "dna" : "rna";
}

export function asNucleotides(record: SequenceRecord, flags: KindFlag<"dna" | "rna">): SequenceRecord<"dna" | "rna"> {
  const kind = flags.kind === "auto" ? kindOf(record) : flags.kind;
  if (kind === "protein") {
    throw new SeqError("kind-mismatch", `"${record.id}" looks like a protein. If it is not, give --kind dna.`);
  }
  if (flags.kind === "auto") warnIfProtein(record);
  return asKind(record, kind, { check: false });
}

/** Runs a check of the command line's own values, whose refusal is bad usage. */
export function asUsage<Value>(check: () => Value): Value {
  try {
    return check();
  } catch (error) {
    throw error instanceof SeqError ? new UsageError(error.message) : error;
  }
}
