import { once, quote, refuseCharacters } from "../checks.ts";
import { SeqError } from "../error.ts";
import { changeCase } from "../record/edit.ts";
import { residuesOf, type Sequence } from "../record/record.ts";
import { spellingCheck } from "../spelling.ts";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ*";
const NAMES =
  "Ala Asx Cys Asp Glu Phe Gly His Ile Xle Lys Leu Met Asn Pyl Pro Gln Arg Ser Thr Sec Val Trp Xaa Tyr Glx Ter";

const names = /* @__PURE__ */ once(() => NAMES.split(" "));
const letters = /* @__PURE__ */ once(() => new Map(names().map((name, i) => [name.toUpperCase(), LETTERS[i]])));

const checkSpelling = /* @__PURE__ */ spellingCheck("separator");

/**
 * Three-letter codes for one amino acid or a sequence of them, given in either case.
 * @example toThreeLetter("mk*", { separator: "-" }) // "Met-Lys-Ter"
 */
export function toThreeLetter(protein: Sequence, options: { readonly separator?: string } = {}): string {
  checkSpelling(options);
  const { separator = "" } = options;
  const residues = residuesOf(protein);
  refuseCharacters(residues, /[^A-Za-z*]/u, "an amino acid");
  return Array.from(residues.toUpperCase(), (letter) => names()[LETTERS.indexOf(letter)]).join(separator);
}

/** One-letter codes for three-letter ones in either case, which may be parted by whitespace or hyphens. */
export function toOneLetter(codes: string): string {
  return codes.replace(/[\s-]*([^\s-]{1,3})[\s-]*|[\s-]+/g, (whole: string, code: string | undefined, at: number) => {
    const letter = code && letters().get(changeCase(code));
    if (letter) return letter;
    throw new SeqError("invalid-character", `${quote(code ?? whole)} at index ${at} is not a three-letter amino acid.`);
  });
}
