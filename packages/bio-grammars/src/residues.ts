import type { SequenceRecord } from "@subproblem/bio-seq";
import { ModelError } from "./errors.ts";

/** What every model takes: letters, or a record from `subproblem/seq`. */
export type SequenceInput = string | SequenceRecord;

export function residuesOf(sequence: SequenceInput): string {
  const residues = typeof sequence === "string" ? sequence : sequence?.residues;
  if (typeof residues === "string") return residues;
  throw new ModelError("bad-argument", `A sequence must be a string or a record, not ${String(sequence)}.`);
}
