import type { Sequence } from "@subproblem/bio-seq";
import { ModelError } from "../errors.ts";
import { residuesOf } from "../residues.ts";

/** At this length the tables take gigabytes, and their cubic time is far past what anyone means to ask for. */
const MOST_BASES = 20_000;

/** The letters of a sequence, which must be nucleotides or their IUPAC codes. */
export function basesOf(sequence: Sequence): string {
  const bases = residuesOf(sequence);
  if (bases.length > MOST_BASES) {
    const problem = `The sequence has ${bases.length} bases, and folding takes ${MOST_BASES} at most. Fold it in windows.`;
    throw new ModelError("too-large", problem);
  }
  const found = /[^ACGUTRYMKSWHBVDNXacgutrymkswhbvdnx]/u.exec(bases);
  if (!found) return bases;
  const advice = "-.~".includes(found[0]) ? "Remove the gaps" : "Give RNA or DNA";
  const problem = `${JSON.stringify(found[0])} at position ${found.index + 1} is not a nucleotide. ${advice}.`;
  throw new ModelError("unknown-letter", problem);
}
