import { ModelError } from "../errors.ts";
import { residuesOf, type SequenceInput } from "../residues.ts";

/** The letters of a sequence, which must be nucleotides or their IUPAC codes. */
export function basesOf(sequence: SequenceInput): string {
  const bases = residuesOf(sequence);
  const found = /[^ACGUTRYMKSWHBVDNXacgutrymkswhbvdnx]/u.exec(bases);
  if (!found) return bases;
  const advice = "-.~".includes(found[0]) ? "Remove the gaps" : "Give RNA or DNA";
  const problem = `${JSON.stringify(found[0])} at position ${found.index + 1} is not a nucleotide. ${advice}.`;
  throw new ModelError("unknown-letter", problem);
}
