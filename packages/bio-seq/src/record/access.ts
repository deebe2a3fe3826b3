import { quote } from "../checks.ts";
import { SeqError } from "../error.ts";
import { qualitiesIfAny, residuesOf, type Sequence, type SequenceRecord } from "./record.ts";

/** The residue at a 0-based index, with its quality if there is one. An index out of range is refused. */
export function residueAt(sequence: Sequence, index: number): { readonly residue: string; readonly quality?: number } {
  const residues = residuesOf(sequence);
  if (!Number.isInteger(index) || index < 0 || index >= residues.length) {
    throw new SeqError("out-of-range", `There is no index ${index} in a sequence of ${residues.length} residues.`);
  }
  const qualities = qualitiesIfAny(sequence);
  return qualities ? { residue: residues[index], quality: qualities[index] } : { residue: residues[index] };
}

/** `record.qualities`, but refused as `no-qualities` when absent. */
export function qualitiesOf(record: SequenceRecord): Readonly<Uint8Array> {
  if (record.qualities) return record.qualities;
  throw new SeqError("no-qualities", `${quote(record.id)} has no qualities. They come from FASTQ or QUAL input.`);
}

/** The records by id. A repeated id is refused as `duplicate-id`. */
export function indexById<R extends { readonly id: string }>(records: Iterable<R>): Map<string, R> {
  const index = new Map<string, R>();
  for (const record of records) {
    if (index.has(record.id)) {
      const first = [...index.keys()].indexOf(record.id) + 1;
      const problem = `The id ${quote(record.id)} is also that of record ${first}. Rename one of them.`;
      throw new SeqError("duplicate-id", problem, { record: index.size + 1 });
    }
    index.set(record.id, record);
  }
  return index;
}
