// With --both-strands, A is aligned as it is and as its reverse complement. B always runs forward, as in SAM.
import type { Alignment } from "@subproblem/bio-grammars";
import { asKind, reverseComplement, type SequenceRecord } from "@subproblem/bio-seq";
import { FileError } from "../../errors.ts";
import { workingKind } from "../../kinds.ts";

export type Strand = "+" | "-";

/** An alignment with what the flags add to it. Its rows and positions are those of A's strand. */
export interface Found extends Alignment {
  /** Only with `--both-strands`. */
  readonly strand?: Strand;
  /** The probability of each column that holds a pair, and `null` for a gap. */
  readonly posterior?: readonly (number | null)[];
}

const reversed = new WeakMap<SequenceRecord, SequenceRecord>();

/** The record on a strand: the same object each time, so that a search can tell that its query has not changed. */
export function onStrand(record: SequenceRecord, strand: Strand | undefined): SequenceRecord {
  if (strand !== "-") return record;
  let other = reversed.get(record);
  if (!other) {
    const kind = workingKind(record.residues);
    if (kind === "protein") throw new FileError(`"${record.id}" looks like a protein, which has no other strand`);
    other = reverseComplement(asKind(record, kind, { check: false }));
    reversed.set(record, other);
  }
  return other;
}

/** The aligned part of A, counted on A as it was given. */
export const givenSpan = (
  { residues }: SequenceRecord,
  { strand, startA, endA }: Found,
): { startA: number; endA: number } =>
  strand === "-" && startA < endA
    ? { startA: residues.length - endA, endA: residues.length - startA }
    : { startA, endA };
