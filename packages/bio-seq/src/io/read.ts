import type { SequenceKind, SequenceRecord } from "../record/record.ts";
import { LineCursor } from "./cursor.ts";
import { RecordDraft } from "./draft.ts";
import type { ParseOptions } from "./options.ts";
import { parseInBatches, SequenceParser } from "./parser.ts";
import { withQualities } from "./qual.ts";
import { nameOf, type Source } from "./source.ts";

/** The options of {@link readSequences}. */
export interface ReadOptions<Kind extends SequenceKind = "unknown", Result = SequenceRecord<Kind>>
  extends ParseOptions<Kind, Result> {
  /** A QUAL file to read in step with the FASTA source. */
  readonly qual?: Source;
}

/**
 * Reads sequences lazily, in memory bounded by the largest record or alignment. It detects the format, gzip, the text
 * encoding and line ends. The records before a fault are yielded, and leaving the loop releases the source.
 * @throws SeqError with the file, line and record.
 * @example for await (const { id, residues } of readSequences(">a\nGATTACA\n")) console.log(id, residues.length);
 */
export async function* readSequences<Kind extends SequenceKind = "unknown", Result = SequenceRecord<Kind>>(
  source: Source,
  options: ReadOptions<Kind, Result> = {},
): AsyncGenerator<Result, void> {
  const { qual, create = (record) => record as Result } = options;
  if (qual !== undefined) {
    const records = readSequences<Kind>(source, { ...options, format: "fasta", qual: undefined, create: undefined });
    for await (const record of withQualities(records, qual, options.parseHeader)) {
      yield create(record as SequenceRecord<Kind>);
    }
    return;
  }
  const cursor = new LineCursor(options.file ?? nameOf(source), options.onWarning);
  const draft = new RecordDraft(cursor, options);
  for await (const batch of parseInBatches(source, cursor, new SequenceParser(cursor, draft, options), draft.done)) {
    for (const record of batch) yield create(record as SequenceRecord<Kind>);
  }
}
