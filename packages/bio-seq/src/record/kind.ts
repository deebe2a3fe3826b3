import { refuseCharacters } from "../checks.ts";
import { spellingCheck } from "../spelling.ts";
import { requireKind, residuesOf, type Sequence, type SequenceKind, type SequenceRecord, toRecord } from "./record.ts";

/**
 * Nucleotide if at least 90% of the letters are ACGTUN, or if all are IUPAC codes and most are ACGTUN, as in a
 * degenerate primer; RNA if there is U and no T. Otherwise protein. Only A to Z count as letters, in either case.
 * With none, the guess is `unknown`.
 */
export function guessKind(sequence: Sequence): SequenceKind {
  const residues = residuesOf(sequence);
  const counts = new Uint32Array(26);
  let letters = 0;
  for (let i = 0; i < residues.length; i++) {
    const letter = (residues.charCodeAt(i) | 32) - 97;
    if (letter < 0 || letter >= 26) continue;
    counts[letter]++;
    letters++;
  }
  const count = (some: string): number => [...some].reduce((sum, letter) => sum + counts[letter.charCodeAt(0) - 65], 0);
  if (letters === 0) return "unknown";
  const bases = count("ACGTUN");
  const isDegenerate = 2 * bases > letters && bases + count("RYSWKMBDHV") === letters;
  if (10 * bases < 9 * letters && !isDegenerate) return "protein";
  return count("U") > 0 && count("T") === 0 ? "rna" : "dna";
}

const checkSpelling = /* @__PURE__ */ spellingCheck("check");

/**
 * The same sequence as a record of another kind. No letter changes.
 * DNA allows the IUPAC letters but U, RNA those but T, protein A to Z and `*`; all allow `- . ? ~`.
 * @throws SeqError `invalid-character`, naming the first foreign letter and its index, unless `check` is false.
 */
export function asKind<Kind extends SequenceKind>(
  sequence: Sequence,
  kind: Kind,
  options: { readonly check?: boolean } = {},
): SequenceRecord<Kind> {
  checkSpelling(options);
  const { check = true } = options;
  const record = toRecord(sequence);
  requireKind(kind);
  if (check && kind === "dna") refuseCharacters(record.residues, /[^ACGTRYSWKMBDHVN.?~-]/i, "a DNA letter");
  if (check && kind === "rna") refuseCharacters(record.residues, /[^ACGURYSWKMBDHVN.?~-]/i, "an RNA letter");
  if (check && kind === "protein") refuseCharacters(record.residues, /[^A-Z*.?~-]/i, "a protein letter");
  return Object.freeze({ ...record, kind });
}
