import { decodeUtf8, temporaryBytes } from "../bytes.ts";
import { quote, requireInteger, requireOneOf } from "../checks.ts";
import { SeqError } from "../error.ts";
import { qualitiesOf } from "../record/access.ts";
import { assemble, isSequence, type Sequence, type SequenceRecord, toRecord } from "../record/record.ts";
import { spellingCheck } from "../spelling.ts";

/** A record, bare residues, or a header with its sequence. */
export type SequenceEntry = Sequence | readonly [header: string, sequence: Sequence];

/** How sequences are spelled as text. */
export interface TextOptions {
  /** Default: `fasta`. FASTQ has four lines a record, in Phred+33 capped at 93. */
  readonly format?: "fasta" | "fastq" | "qual";
  /** Residues (default 60) or QUAL scores (default 20) a line. 0 or `Infinity` puts them all on one. */
  readonly width?: number;
}

export const checkWritingSpelling: (options: object) => void = /* @__PURE__ */ spellingCheck(
  "format",
  "width",
  "gzip",
  "qual",
  "ifExists",
);

/**
 * The FASTA, FASTQ or QUAL text of one sequence or of many, with LF line ends and a final newline.
 * @throws SeqError `no-qualities`, or `invalid-character` for text that would change the file's structure.
 * @example formatSequences([["a first", "GATTACA"], record], { width: 80 })
 */
export function formatSequences(entries: Sequence | Iterable<SequenceEntry>, options: TextOptions = {}): string {
  checkWritingSpelling(options);
  const format = formatter(options);
  return isSequence(entries) ? format(entries) : Array.from(entries, format).join("");
}

/** Checks the options once, and gives the function that formats each entry. */
export function formatter({
  format = "fasta",
  width = format === "qual" ? 20 : 60,
}: TextOptions): (entry: SequenceEntry) => string {
  requireOneOf("format", format, ["fasta", "fastq", "qual"]);
  const step = width === 0 || width === Infinity ? Infinity : requireInteger("width", width, 0);
  const wrap = (length: number, line: (from: number, to: number) => string): string => {
    let text = "";
    for (let at = 0; at < length; at += step) text += `${line(at, at + step)}\n`;
    return text;
  };
  return (entry) => {
    const record = writable(entry);
    const { header, residues } = record;
    if (format === "fasta") return `>${header}\n${wrap(residues.length, (from, to) => residues.slice(from, to))}`;
    const qualities = qualitiesOf(record);
    if (format === "fastq") return `@${header}\n${residues}\n+\n${phred33(qualities)}\n`;
    return `>${header}\n${wrap(qualities.length, (from, to) => qualities.subarray(from, to).join(" "))}`;
  };
}

function writable(entry: SequenceEntry): SequenceRecord {
  const record = isSequence(entry) ? toRecord(entry) : fromPair(entry);
  if (/[\r\n]/.test(record.header)) {
    throw new SeqError("invalid-character", `The header ${quote(record.header)} has a line break. Remove it.`);
  }
  const found = /[\r\n>;#]|^\+/.exec(record.residues);
  if (found) {
    const problem = `${quote(found[0])} at index ${found.index} of ${quote(record.id)} would not read back as a residue.`;
    throw new SeqError("invalid-character", problem);
  }
  return record;
}

function fromPair(pair: readonly [string, Sequence]): SequenceRecord {
  if (!Array.isArray(pair) || pair.length !== 2 || typeof pair[0] !== "string" || !isSequence(pair[1])) {
    throw new SeqError("bad-argument", "Each entry must be a record, a string or a [header, sequence] pair.");
  }
  const { kind, residues, qualities } = toRecord(pair[1]);
  return assemble(kind, pair[0], residues, qualities);
}

function phred33(qualities: Readonly<Uint8Array>): string {
  const codes = temporaryBytes(qualities.length);
  for (let i = 0; i < codes.length; i++) codes[i] = 33 + Math.min(qualities[i], 93);
  return decodeUtf8(codes);
}

/**
 * Makes [header, sequence] pairs from parallel lists, or from one flat list in which they alternate.
 * @throws SeqError `bad-argument` if a header or sequence is left over.
 */
export function pairHeaders(flat: readonly Sequence[]): [string, Sequence][];
/** The same for a list of headers and a list of sequences. */
export function pairHeaders(headers: readonly string[], sequences: readonly Sequence[]): [string, Sequence][];
export function pairHeaders(list: readonly Sequence[], others?: readonly Sequence[]): [string, Sequence][] {
  const headers = others ? list : list.filter((_, index) => index % 2 === 0);
  const sequences = others ?? list.filter((_, index) => index % 2 === 1);
  if (headers.length !== sequences.length) {
    throw new SeqError("bad-argument", `There are ${headers.length} headers for ${sequences.length} sequences.`);
  }
  return headers.map((header, index) => [header as string, sequences[index]]);
}

/** Hands a sequence, as FASTA text, to your own search function (a BLAST wrapper, say) and returns its result. */
export function searchWith<Result>(sequence: Sequence, search: (fasta: string) => Result): Result {
  return search(formatSequences(sequence));
}
