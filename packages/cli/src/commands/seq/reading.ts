import {
  asKind,
  type ReadOptions,
  readSequences,
  SeqError,
  type SequenceKind,
  type SequenceRecord,
} from "@subproblem/bio-seq";
import { inFile, UsageError } from "../../errors.ts";
import { nameOf, sourceOf } from "../../input.ts";
import { type InputFlags, inputOptions } from "../../input-flags.ts";
import { warnIfProtein, workingKind } from "../../kinds.ts";
import { warn } from "../../messages.ts";

export interface ReadingFlags extends InputFlags {
  readonly qual?: string;
}

export interface KindFlag<Kind extends SequenceKind> {
  readonly kind: Kind | "auto";
}

function optionsWithQual(flags: ReadingFlags): ReadOptions {
  const { qual, inputFormat, qualityEncoding } = flags;
  if (qual === undefined) return inputOptions(flags);
  if (inputFormat !== "auto" && inputFormat !== "fasta") {
    throw new UsageError(`--qual goes with FASTA input, not ${inputFormat.toUpperCase()}`);
  }
  if (qualityEncoding) throw new UsageError("--quality-encoding has no effect on FASTA or QUAL input");
  return { ...inputOptions(flags), qual: sourceOf(qual) };
}

/** For a file that has proved not to be FASTQ. */
export function warnOfUnusedEncoding(path: string, { qualityEncoding }: ReadingFlags): void {
  if (qualityEncoding) warn(`--quality-encoding has no effect on ${nameOf(path)}, which is not FASTQ`);
}

/** Hands each record to `use`, and adds the file and record to its refusals. Empty input is no fault in a pipeline. */
export async function forEachRecord(
  path: string,
  flags: ReadingFlags,
  use: (record: SequenceRecord) => void,
): Promise<void> {
  let count = 0;
  for await (const record of readSequences(sourceOf(path), optionsWithQual(flags))) {
    if (++count === 1 && !record.qualities) warnOfUnusedEncoding(path, flags);
    try {
      use(record);
    } catch (error) {
      throw inFile(`${nameOf(path)}, record ${count}`, error);
    }
  }
  if (count === 0) warn(`${nameOf(path)} holds no sequences`);
}

export function asNucleotides(record: SequenceRecord, flags: KindFlag<"dna" | "rna">): SequenceRecord<"dna" | "rna"> {
  const kind = flags.kind === "auto" ? workingKind(record.residues) : flags.kind;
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
