import { LineCursor } from "./cursor.ts";
import { LengthDraft } from "./draft.ts";
import type { InputOptions, SequenceFormat } from "./options.ts";
import { parseInBatches, SequenceParser } from "./parser.ts";
import { nameOf, type Source } from "./source.ts";

/** A summary of a file's records. With none, every number is 0. */
export interface SequenceStats {
  /** `null` for empty input, unless the options name a format. */
  readonly format: SequenceFormat | null;
  readonly count: number;
  readonly totalLength: number;
  readonly minLength: number;
  readonly meanLength: number;
  readonly maxLength: number;
  /** Records at least this long hold half of the residues or more. */
  readonly n50: number;
}

/** Counts and measures the records that `readSequences` would give, with the same checks, but builds none. */
export async function sequenceStats(source: Source, options: InputOptions = {}): Promise<SequenceStats> {
  const cursor = new LineCursor(options.file ?? nameOf(source), options.onWarning);
  const draft = new LengthDraft();
  const parser = new SequenceParser(cursor, draft, options);
  const tally = new Map<number, number>();
  for await (const lengths of parseInBatches(source, cursor, parser, draft.done)) addTo(tally, lengths);

  const longestFirst = [...tally].sort(([a], [b]) => b - a);
  const count = longestFirst.reduce((sum, [, records]) => sum + records, 0);
  const totalLength = longestFirst.reduce((sum, [length, records]) => sum + length * records, 0);
  let covered = 0;
  const halfway = longestFirst.find(([length, records]) => {
    covered += length * records;
    return 2 * covered >= totalLength;
  });
  return {
    format: parser.format ?? null,
    count,
    totalLength,
    minLength: longestFirst.at(-1)?.[0] ?? 0,
    meanLength: totalLength / (count || 1),
    maxLength: longestFirst[0]?.[0] ?? 0,
    n50: halfway?.[0] ?? 0,
  };
}

function addTo(tally: Map<number, number>, lengths: readonly number[]): void {
  for (const length of lengths) tally.set(length, (tally.get(length) ?? 0) + 1);
}
