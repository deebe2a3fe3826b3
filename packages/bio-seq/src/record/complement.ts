import { decodeUtf8, fromCodeUnits, temporaryAscii } from "../bytes.ts";
import { once, quote } from "../checks.ts";
import { SeqError } from "../error.ts";
import { spellingCheck } from "../spelling.ts";
import { type Nucleotides, qualitiesIfAny, residuesOf, type SameKind, type Sequence, withResidues } from "./record.ts";

/** The options of {@link complement} and {@link reverseComplement}. */
export interface ComplementOptions {
  /** Whether A gives U. Default: whether the sequence is a record of kind `rna`. */
  readonly rna?: boolean;
}

const checkSpelling = /* @__PURE__ */ spellingCheck("rna");

function table(ofA: string): Uint8Array {
  const bothCases = (letters: string): string => letters + letters.toLowerCase();
  const from = bothCases("ATUCGRYKMBVDH");
  const to = bothCases(`${ofA}AAGCYRMKVBHD`);
  return new Uint8Array(128).map((_, code) => to.charCodeAt(from.indexOf(String.fromCharCode(code))) || code);
}

const dnaTable = /* @__PURE__ */ once(() => table("T"));
const rnaTable = /* @__PURE__ */ once(() => table("U"));

/** Complements IUPAC letters and keeps their case. Every other character stays as it is. */
export function complement<S extends Nucleotides>(sequence: S, options: ComplementOptions = {}): SameKind<S> {
  return withResidues(sequence, convert(sequence, options, false), qualitiesIfAny(sequence));
}

/** The other strand, read 5' to 3'. Qualities are reversed and the header is kept. */
export function reverseComplement<S extends Nucleotides>(sequence: S, options: ComplementOptions = {}): SameKind<S> {
  return withResidues(sequence, convert(sequence, options, true), qualitiesIfAny(sequence)?.slice().reverse());
}

export function requireNucleotides(sequence: Sequence, action: string): string {
  if (typeof sequence === "string" || sequence.kind !== "protein") return residuesOf(sequence);
  throw new SeqError("kind-mismatch", `Cannot ${action} ${quote(sequence.id)}, which is a protein.`);
}

function convert(sequence: Sequence, options: ComplementOptions, reversed: boolean): string {
  checkSpelling(options);
  const residues = requireNucleotides(sequence, "complement");
  const { rna = typeof sequence !== "string" && sequence.kind === "rna" } = options;
  const partner = rna ? rnaTable() : dnaTable();
  const bytes = temporaryAscii(residues);
  if (bytes) {
    for (let i = 0; i < bytes.length; i++) bytes[i] = partner[bytes[i]];
    return decodeUtf8(reversed ? bytes.reverse() : bytes);
  }
  const text = reversed ? Array.from(residues).reverse().join("") : residues;
  return fromCodeUnits(new Uint16Array(text.length).map((_, i) => partner[text.charCodeAt(i)] ?? text.charCodeAt(i)));
}
