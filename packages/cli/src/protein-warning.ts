import type { SequenceRecord } from "@subproblem/bio-seq";
import { warn } from "./messages.ts";

let hasWarned = false;

/** Most amino acids are ambiguity codes too, so a protein can pass for nucleotides. Only the first is named. */
export function warnIfProtein({ id, residues }: SequenceRecord): void {
  if (hasWarned) return;
  const letters = residues.slice(0, 1000).replace(/[^A-Z]/gi, "");
  if (2 * letters.replace(/[ACGTUNX]/gi, "").length <= letters.length) return;
  hasWarned = true;
  warn(`"${id}" looks like a protein, but its letters are taken as nucleotides and their ambiguity codes`);
}
