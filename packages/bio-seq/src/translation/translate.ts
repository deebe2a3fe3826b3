import { decodeUtf8 } from "../bytes.ts";
import { requireInteger } from "../checks.ts";
import { iupacSets } from "../codes/base-set.ts";
import { SeqError } from "../error.ts";
import { requireNucleotides, reverseComplement } from "../record/complement.ts";
import { residuesIn } from "../record/letters.ts";
import { assemble, type Nucleotides, type SequenceRecord } from "../record/record.ts";
import { spellingCheck } from "../spelling.ts";
import { codonTable, isStart } from "./genetic-codes.ts";

/** The options of {@link translate}. */
export interface TranslateOptions {
  /** The NCBI genetic code: 1 (default) to 6, 9 to 16, or 21 to 33. */
  readonly table?: number;
  /** Bases to skip, counted on the strand that is read. Default: 0. */
  readonly offset?: number;
  /** Read the reverse complement. */
  readonly reverse?: boolean;
  /** End before the first stop, instead of writing `*`. */
  readonly toStop?: boolean;
  /** Give M for the first codon if the genetic code allows it as a start, as table 11 does GTG. */
  readonly alternativeStart?: boolean;
}

const checkSpelling = /* @__PURE__ */ spellingCheck("table", "offset", "reverse", "toStop", "alternativeStart");

/** A string for a string, and a protein record for a record. */
export type Translation<S extends Nucleotides> = S extends string ? string : SequenceRecord<"protein">;

/**
 * Translates every whole codon, with no search for a start. An ambiguous codon gives its one outcome, B, Z, J or X.
 * White space and digits are dropped first, as when a file is read.
 * @throws SeqError `invalid-character` for other punctuation than `* - . ? ~`.
 * @example translate("ATGGCNTAR") // "MA*"
 */
export function translate<S extends Nucleotides>(sequence: S, options: TranslateOptions = {}): Translation<S> {
  checkSpelling(options);
  refuseFrame(options);
  const { table = 1, offset = 0, reverse = false, toStop = false } = options;
  const forward = residuesIn(requireNucleotides(sequence, "translate"));
  const bases: string = reverse ? reverseComplement(forward) : forward;
  const codons = codonTable(table);
  const sets = iupacSets();
  const setAt = (index: number): number => sets[bases.charCodeAt(index)] ?? 0;
  const codonAt = (at: number): number => (setAt(at) << 8) | (setAt(at + 1) << 4) | setAt(at + 2);
  const codes = new Uint8Array(Math.max(0, Math.floor((bases.length - requireInteger("offset", offset, 0)) / 3)));
  let length = 0;
  for (let at = offset; length < codes.length; at += 3) {
    const codon = codonAt(at);
    const code = codon === 0 && bases.startsWith("---", at) ? GAP : codons[codon];
    if (toStop && code === STOP) break;
    codes[length++] = code;
  }
  if (options.alternativeStart && length > 0 && isStart(codonAt(offset), table)) codes[0] = METHIONINE;
  const protein = decodeUtf8(codes.subarray(0, length));
  return (typeof sequence === "string" ? protein : assemble("protein", sequence.header, protein)) as Translation<S>;
}

/** The command and other tools take a frame. Beside an offset, it is a field of the caller's own. */
function refuseFrame({ frame, offset }: TranslateOptions & { readonly frame?: unknown }): void {
  if (frame === undefined || offset !== undefined) return;
  const advice = "Write offset, which is 0 for frame 1, and reverse for the other strand.";
  throw new SeqError("bad-argument", `There is no option "frame". ${advice}`);
}

const GAP = 0x2d;
const STOP = 0x2a;
const METHIONINE = 0x4d;

/** The translations from offsets 0, 1 and 2 of the given strand, then of its reverse complement. */
export function translateSixFrames<S extends Nucleotides>(
  sequence: S,
  options: Pick<TranslateOptions, "table" | "toStop"> = {},
): Translation<S>[] {
  return [false, true].flatMap((reverse) =>
    [0, 1, 2].map((offset) => translate(sequence, { ...options, offset, reverse })),
  );
}
