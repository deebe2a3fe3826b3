import type { Sequence } from "@subproblem/bio-seq";
import { ModelError } from "../../errors.ts";
import { residuesOf } from "../../residues.ts";
import { BASES } from "../model.ts";

/** IUPAC's codes. Infernal also reads X, a masked base, as N, and I, inosine, as A. */
// biome-ignore format: a table
const CODES: Readonly<Record<string, string>> = {
  A: "A", C: "C", G: "G", U: "U", T: "U", I: "A",
  R: "AG", Y: "CU", S: "CG", W: "AU", K: "GU", M: "AC",
  B: "CGU", D: "AGU", H: "ACU", V: "ACG", N: "ACGU", X: "ACGU",
};

function unknownLetter(letter: string, where = ""): ModelError {
  const advice = /[-._~]/.test(letter)
    ? "Remove the gaps."
    : "A covariance model scores RNA or DNA, with IUPAC's codes.";
  return new ModelError("unknown-letter", `${JSON.stringify(letter)}${where} is not a base. ${advice}`);
}

/** The places in `BASES` of the bases that a letter stands for. */
export function basesOf(letter: string): number[] {
  const code = /^[a-z]$/i.test(letter) && CODES[letter.toUpperCase()];
  if (!code) throw unknownLetter(letter);
  return Array.from(code, (base) => BASES.indexOf(base));
}

/** Checked, and in one spelling, so that there are few letters to tabulate scores for. */
export function rnaOf(sequence: Sequence): string {
  const residues = residuesOf(sequence);
  const at = residues.search(new RegExp(`[^${Object.keys(CODES).join("")}]`, "i"));
  if (at < 0) return residues.toUpperCase().replaceAll("T", "U");
  throw unknownLetter(String.fromCodePoint(residues.codePointAt(at) as number), ` at position ${at + 1}`);
}
