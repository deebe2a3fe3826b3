// What the commands make of `guessKind`. Most amino acids are ambiguity codes too, so a command that needs nucleotides
// refuses a guessed protein only if some letter is no such code, and otherwise goes on with a warning.
import { guessKind, type SequenceKind, type SequenceRecord } from "@subproblem/bio-seq";
import { warn } from "./messages.ts";

/** How much of a record tells its kind. */
export const SAMPLED_LETTERS = 10_000;

export const sampledKind = (residues: string): SequenceKind => guessKind(residues.slice(0, SAMPLED_LETTERS));

/** The kind to treat a sequence as, when it is taken for nucleotides wherever it can be. */
export function workingKind(residues: string): "dna" | "rna" | "protein" {
  if (/[EFIJLOPQZ]/i.test(residues) && guessKind(residues) === "protein") return "protein";
  return /T/i.test(residues) || !/U/i.test(residues) ? "dna" : "rna";
}

let hasWarned = false;

/** For a record that is taken as nucleotides, in which X is a masked base. Only the first is named. */
export function warnIfProtein({ id, residues }: SequenceRecord): void {
  if (hasWarned || !/[^ACGTUNX]/i.test(residues)) return;
  if (guessKind(residues.slice(0, SAMPLED_LETTERS).replace(/X/gi, "N")) !== "protein") return;
  hasWarned = true;
  warn(`"${id}" looks like a protein, but its letters are taken as nucleotides and their ambiguity codes`);
}
