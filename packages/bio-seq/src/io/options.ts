import type { SequenceKind, SequenceRecord } from "../record/record.ts";
import { spellingCheck } from "../spelling.ts";
import type { SourceOptions } from "./lines.ts";

/** How FASTQ spells qualities. Solexa scores are converted to Phred. */
export type QualityEncoding = "phred33" | "phred64" | "solexa";

/** The formats that are read. `swiss` is Swiss-Prot's, and `table` has two columns: name and sequence. */
export type SequenceFormat =
  | "fasta"
  | "fastq"
  | "genbank"
  | "embl"
  | "swiss"
  | "stockholm"
  | "clustal"
  | "phylip"
  | "pir"
  | "dot-bracket"
  | "table";

/** The stable causes of a reader's warning. */
export type ReadWarningCode = "joined-lines" | "latin-1" | "phred64" | "stated-length";

/** The options that decide what a file holds. */
export interface InputOptions extends SourceOptions {
  /** Default: detected from the first lines. */
  readonly format?: SequenceFormat;
  /** Default: `phred33`, with a warning if the qualities look like Phred+64. It is never guessed. */
  readonly qualityEncoding?: QualityEncoding;
  /** Keep every non-blank character of the sequence lines of FASTA or an alignment, digits too, and refuse none. */
  readonly anyCharacter?: boolean;
  /** When FASTA text does not start with `>`, take its first line as the header. */
  readonly firstLineIsHeader?: boolean;
  /** When text has no headers, take each line as a record, with an id such as `line7`. */
  readonly onePerLine?: boolean;
  /** Remove the gaps from the rows of a Stockholm, Clustal or PHYLIP alignment. */
  readonly unalign?: boolean;
  /** Told of what may have been misread, once a file for each cause. Default: `console.warn`. */
  readonly onWarning?: (message: string, code: ReadWarningCode) => void;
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
  /** Keep each FASTA or FASTQ record's sequence lines as they were written. */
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
  "onePerLine",
  "unalign",
  "onWarning",
  "kind",
  "parseHeader",
  "create",
  "keepLines",
  "maxLength",
  "qual",
);
