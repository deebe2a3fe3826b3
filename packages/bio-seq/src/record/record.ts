import { requireInteger, requireOneOf } from "../checks.ts";
import { SeqError } from "../error.ts";
import { spellingCheck } from "../spelling.ts";

/** The most residues in one record, and bytes in one line: just under the longest string that V8 can hold. */
export const MAX_LENGTH = 500_000_000;

/** What a record's letters stand for. */
export type SequenceKind = "dna" | "rna" | "protein" | "unknown";

/** An immutable sequence with its header. `SequenceRecord` with no argument is a record of any kind. */
export interface SequenceRecord<Kind extends SequenceKind = SequenceKind> {
  readonly kind: Kind;
  readonly header: string;
  /** The header up to its first tab or space, which may be a no-break one. */
  readonly id: string;
  /** The rest of the header, trimmed. */
  readonly description: string;
  readonly residues: string;
  /** One Phred quality a residue. */
  readonly qualities?: Readonly<Uint8Array>;
  /** The `;` and `#` lines inside a FASTA record, each with the number of residues before it. */
  readonly comments?: readonly { readonly offset: number; readonly text: string }[];
  /** The sequence lines as they were written, when read with `keepLines`. */
  readonly lines?: readonly string[];
}

/** A record or bare residues. */
export type Sequence = string | SequenceRecord;

/** A sequence that may be DNA or RNA, which is anything not known to be protein. */
export type Nucleotides = string | SequenceRecord<"dna" | "rna" | "unknown">;

/** A string for a string, and a record of the same kind for a record. */
export type SameKind<S extends Sequence> = S extends SequenceRecord<infer Kind> ? SequenceRecord<Kind> : string;

/** What {@link sequenceRecord} takes besides the residues. */
export interface RecordOptions<Kind extends SequenceKind> {
  /** Default: empty. */
  readonly header?: string;
  /** Not checked against the letters; see `asKind`. Default: `unknown`. */
  readonly kind?: Kind;
  /** One integer from 0 to 255 a residue. They are copied. */
  readonly qualities?: ArrayLike<number>;
}

const checkSpelling = /* @__PURE__ */ spellingCheck("header", "kind", "qualities");

/**
 * Makes a record.
 * @example sequenceRecord("GATTACA", { header: "read1 a test", kind: "dna" })
 */
export function sequenceRecord<Kind extends SequenceKind = "unknown">(
  residues: string,
  options: RecordOptions<Kind> = {},
): SequenceRecord<NoInfer<Kind>> {
  checkSpelling(options);
  const { header = "", kind = "unknown" as Kind, qualities } = options;
  if (qualities && qualities.length !== residues.length) {
    throw new SeqError("quality-length", `There are ${qualities.length} qualities for ${residues.length} residues.`);
  }
  const checked = (quality: number, index: number): number =>
    (quality & 255) === quality
      ? quality
      : requireInteger(`The quality at index ${index}`, quality, 0, 255, "invalid-quality");
  return assemble(requireKind(kind), header, residues, qualities && Uint8Array.from(qualities, checked));
}

export function requireKind<Kind extends SequenceKind>(kind: Kind): Kind {
  return requireOneOf("kind", kind, ["dna", "rna", "protein", "unknown"]) as Kind;
}

/** A record from parts that are known to be sound. It takes over `qualities`. */
export function assemble<Kind extends SequenceKind>(
  kind: Kind,
  header: string,
  residues: string,
  qualities?: Readonly<Uint8Array>,
  layout?: Pick<SequenceRecord, "comments" | "lines">,
): SequenceRecord<Kind> {
  const { id, description } = splitHeader(header);
  const record = qualities
    ? { kind, header, id, description, residues, qualities }
    : { kind, header, id, description, residues };
  return Object.freeze(Object.assign(record, layout));
}

export function splitHeader(header: string): { id: string; description: string } {
  const text = header.trimStart();
  const end = text.search(/[\t\p{Zs}]/u);
  return end < 0 ? { id: text, description: "" } : { id: text.slice(0, end), description: text.slice(end).trim() };
}

export const isSequence = (value: unknown): value is Sequence =>
  typeof value === "string" || typeof (value as SequenceRecord | undefined)?.residues === "string";

export const residuesOf = (sequence: Sequence): string => (typeof sequence === "string" ? sequence : sequence.residues);

export const toRecord = (sequence: Sequence): SequenceRecord =>
  typeof sequence === "string" ? assemble("unknown", "", sequence) : sequence;

/** `original` with other residues and qualities. */
export function withResidues<S extends Sequence>(
  original: S,
  residues: string,
  qualities?: Readonly<Uint8Array>,
): SameKind<S> {
  return (
    typeof original === "string" ? residues : assemble(original.kind, original.header, residues, qualities)
  ) as SameKind<S>;
}

export const qualitiesIfAny = (sequence: Sequence): Readonly<Uint8Array> | undefined =>
  typeof sequence === "string" ? undefined : sequence.qualities;
