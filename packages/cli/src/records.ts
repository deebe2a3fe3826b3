import type { InputOptions, SequenceRecord } from "@subproblem/bio-seq";
import { inFile } from "./errors.ts";
import { nameOf, sequencesIn } from "./input.ts";
import { type OnProgress, withProgress } from "./progress.ts";

/** Hands each record to `use` under a progress bar, and adds the file and the record to its refusals. */
export async function forEachSequence(
  path: string,
  options: InputOptions,
  use: (record: SequenceRecord, onProgress: OnProgress) => void,
): Promise<void> {
  let count = 0;
  for await (const record of sequencesIn(path, options)) {
    count++;
    try {
      await withProgress((onProgress) => use(record, onProgress));
    } catch (error) {
      throw inFile(`${nameOf(path)}, record ${count} (${record.id})`, error);
    }
  }
}
