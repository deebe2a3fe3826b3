import type { Sequence } from "@subproblem/bio-seq";
import { ModelError } from "./errors.ts";

/** The twenty standard amino acids, in alphabetical order. */
export const AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY";

export function residuesOf(sequence: Sequence): string {
  const residues = typeof sequence === "string" ? sequence : sequence?.residues;
  if (typeof residues === "string") return residues;
  throw new ModelError("bad-argument", `A sequence must be a string or a record, not ${String(sequence)}.`);
}
