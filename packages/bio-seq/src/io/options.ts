import type { SequenceKind, SequenceRecord } from "../record/record.ts";
import { spellingCheck } from "../spelling.ts";
import type { SourceOptions } from "./lines.ts";

/** How FASTQ spells qualities. Solexa scores are converted to Phred. */
export type QualityEncoding = "phred33" | "phred64" | "solexa";

/** The options that decide what a file holds. */
export interface InputOptions extends SourceOptions {
  /** Default: detected from the first line that is not blank or a comment. */
  readonly format?: "fasta" | "fastq";
  /** Default: `phred33`. It is never guessed. */
  readonly qualityEncoding?: QualityEncoding;
  /** Keep every non-blank character of FASTA sequence lines, digits too, and refuse none. */
  readonly anyCharacter?: boolean;
  /** When FASTA text does not start with `>`, take its first line as the header. */
  readonly firstLineIsHeader?: boolean;
}

/** The options that also shape the records. */
export interface ParseOptions<Kind extends SequenceKind = "unknown", Result = SequenceRecord<Kind>>
  extends InputOptions {
  /** The kind to give records, unchecked. Default: `unknown`. */
  readonly kind?: Kind;
  /** Rewrites each header before its id and description are taken. */
  readonly parseHeader?: (header: string) => string;
  /** Turns each record into a value of your own type. */
  readonly create?: (record: SequenceRecord<Kind>) => Result;
  /** Keep each record's sequence lines as they were written. */
  readonly keepLines?: boolean;
  /** Refuse a record with more residues than this. The default and the highest limit is 500,000,000. */
  readonly maxLength?: number;
}

export type ParserOptions = InputOptions & Pick<ParseOptions, "keepLines">;

export const checkReadingSpelling: (options: object) => void = /* @__PURE__ */ spellingCheck(
  "file",
  "format",
  "qualityEncoding",
  "anyCharacter",
  "firstLineIsHeader",
  "kind",
  "parseHeader",
  "create",
  "keepLines",
  "maxLength",
  "qual",
);
