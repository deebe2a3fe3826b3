// From a user's letters to the ones that a scoring knows.

import type { Sequence } from "@subproblem/bio-seq";
import { guessKind } from "@subproblem/bio-seq";
import { ModelError } from "../errors.ts";
import { residuesOf } from "../residues.ts";
import { isForNucleotides, type SubstitutionMatrix } from "./matrix.ts";

export interface Alphabet {
  /** Finds a letter that cannot be scored as it stands. Most sequences have none, and are used without a copy. */
  readonly irregular: RegExp;
  /** What to score in a letter's place; `undefined` if there is nothing. */
  standIn(letter: string): string | undefined;
  /** Whether the stand-in is only a wildcard. */
  lacks(letter: string): boolean;
  /** What is scored, for messages. */
  readonly name: string;
}

/** Under match and mismatch: printable ASCII, but for `-`, which would read as a gap. */
export const anyLetters: Alphabet = {
  irregular: /[^ -,.-`{-~]/,
  standIn: (letter) => (/[ -,.-~]/.test(letter) ? letter.toUpperCase() : undefined),
  lacks: () => false,
  name: "match and mismatch",
};

export function alphabetOf(matrix: SubstitutionMatrix): Alphabet {
  const letters = matrix.letters.replace("-", "");
  const isNucleotide = isForNucleotides(matrix);
  const firstKnown = (candidates: string): string | undefined => [...candidates].find((each) => letters.includes(each));
  const wildcard = firstKnown(isNucleotide ? "NX" : "X");
  const own = (letter: string): string | undefined =>
    letter > "~" ? undefined : firstKnown(letter.toUpperCase() + (isNucleotide && /[TU]/i.test(letter) ? "TU" : ""));
  return {
    irregular: new RegExp(`[^${letters.replace(/\W/g, "\\$&")}]`),
    standIn: (letter) => own(letter) ?? (/[A-Za-z*]/.test(letter) ? wildcard : undefined),
    lacks: (letter) => own(letter) === undefined,
    name: matrix.name,
  };
}

function placeOf(sequence: Sequence, role: string, letter: string): string {
  const name = typeof sequence === "string" || !sequence.id ? role : sequence.id;
  return `${JSON.stringify(letter)} at position ${residuesOf(sequence).indexOf(letter) + 1} of ${name}`;
}

/** The sequence in the alphabet's own letters. `role` names it in messages if it has no id. */
export function spelled(alphabet: Alphabet, sequence: Sequence, role: string, warn: (message: string) => void): string {
  const residues = residuesOf(sequence);
  if (!alphabet.irregular.test(residues)) return residues;
  let result = /[^ -~]/.test(residues) ? residues : residues.toUpperCase();
  if (!alphabet.irregular.test(result)) return result;

  const lacked: string[] = [];
  for (const letter of new Set(residues)) {
    const standIn = alphabet.standIn(letter);
    if (standIn === undefined) {
      const advice = /[-.]/.test(letter) ? "Remove the gaps first." : "Remove it, or use a matrix that has it.";
      throw new ModelError(
        "unknown-letter",
        `${placeOf(sequence, role, letter)} has no score in ${alphabet.name}. ${advice}`,
      );
    }
    if (alphabet.lacks(letter)) lacked.push(letter);
    if (standIn !== letter.toUpperCase()) result = result.replaceAll(letter.toUpperCase(), standIn);
  }
  if (lacked.length > 0) {
    const place = placeOf(sequence, role, lacked[0]);
    warn(`${alphabet.name} lacks ${place}. Every letter that it lacks is scored as ${alphabet.standIn(lacked[0])}.`);
  }
  return result;
}

/** By a record's own kind if it has one, else by its letters. */
export function isProtein(sequence: Sequence): boolean {
  const residues = residuesOf(sequence);
  if (typeof sequence !== "string" && sequence.kind && sequence.kind !== "unknown") return sequence.kind === "protein";
  return /[^ACGT]/.test(residues) && guessKind(residues) === "protein";
}

/** Enough to judge by, and far short of the longest string. */
const MOST_POOLED = 2 ** 26;

/** Whether a record says so, or else by all the letters together, as one short sequence can pass for either kind. */
export function areProteins(sequences: readonly Sequence[]): boolean {
  const share = Math.ceil(MOST_POOLED / sequences.length);
  let pooled = "";
  for (const sequence of new Set(sequences)) {
    const residues = residuesOf(sequence);
    const kind = typeof sequence === "string" ? undefined : sequence.kind;
    if (kind === "protein") return true;
    if (!kind || kind === "unknown") pooled += residues.slice(0, share);
  }
  return isProtein(pooled);
}

/** Whether a U in this sequence may be uracil, where no matrix tells. */
export function mayBeNucleotides(sequence: Sequence): boolean {
  const isDeclared = typeof sequence !== "string" && sequence.kind === "protein";
  return !isDeclared && (/^[ACGTURYSWKMBDHVN]*$/i.test(residuesOf(sequence)) || !isProtein(sequence));
}
