import { formatSequences, type SequenceRecord } from "@subproblem/bio-seq";
import { UsageError } from "../../errors.ts";
import { jsonLine } from "../../formats.ts";
import { warn } from "../../messages.ts";
import { print } from "../../output.ts";

export interface WritingFlags {
  readonly format: "auto" | "fasta" | "fastq" | "qual" | "json";
  readonly width?: number;
}

/** The function that prints each record. `more` holds further fields for JSON. */
export function recordPrinter({ format, width }: WritingFlags): (record: SequenceRecord, more?: object) => void {
  if (width !== undefined && (format === "json" || format === "fastq")) {
    throw new UsageError(`--width has no effect with --format ${format}`);
  }
  return (record, more) => {
    const { id, description, residues, qualities } = record;
    if (format === "json") {
      const fields = { id, description, ...more, length: residues.length, sequence: residues };
      return print(jsonLine({ ...fields, qualities: qualities && Array.from(qualities) }));
    }
    const chosen = format !== "auto" ? format : qualities ? "fastq" : "fasta";
    if (chosen === "fastq" && width !== undefined) warn("--width has no effect on FASTQ; add --format fasta");
    print(formatSequences(record, { format: chosen, width }));
  };
}
