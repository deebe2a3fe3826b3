import { resolve } from "node:path";
import { requireOneOf } from "../checks.ts";
import { SeqError } from "../error.ts";
import { checkWritingSpelling, type TextOptions } from "../io/format.ts";
import { type Output, type SequenceEntries, writeAll } from "../io/write.ts";
import { fileError } from "./file-error.ts";
import type { PendingFile, WriteMode } from "./pending-file.ts";

/** The options of {@link writeSequenceFile}. */
export interface WriteFileOptions extends TextOptions {
  /** What to do when the file exists: `replace` it (default), `append` to it, or `fail`. */
  readonly ifExists?: WriteMode;
  /** Default: whether the path ends in `.gz`. */
  readonly gzip?: boolean;
  /** The path of a QUAL file to write in the same pass. */
  readonly qual?: string;
}

/**
 * Writes FASTA, FASTQ or QUAL to a path. If an entry or a write fails, the file is left as it was.
 * @throws SeqError as `formatSequences` does, or `file-access` with `systemCode` and `file`.
 */
export async function writeSequenceFile(
  path: string,
  entries: SequenceEntries,
  options: WriteFileOptions = {},
): Promise<void> {
  checkWritingSpelling(options);
  const { ifExists = "replace", qual } = options;
  requireOneOf("ifExists", ifExists, ["replace", "append", "fail"]);
  if (qual !== undefined && resolve(qual) === resolve(path)) {
    throw new SeqError("bad-argument", "The qualities need a file of their own.", { file: path });
  }
  const targets: [string, TextOptions][] = [[path, options]];
  if (qual !== undefined) targets.push([qual, { format: "qual" }]);
  const { openPending } = await import("./pending-file.ts");
  const files: [string, PendingFile][] = [];
  const outputs: Output[] = [];
  try {
    for (const [name, text] of targets) {
      const gzip = options.gzip ?? name.endsWith(".gz");
      const file = await naming(name, openPending(name, ifExists, gzip));
      files.push([name, file]);
      outputs.push({ ...text, gzip, put: (bytes) => naming(name, file.write(bytes)) });
    }
    await writeAll(entries, outputs);
    for (const [name, file] of files) await naming(name, file.commit());
  } catch (error) {
    await Promise.allSettled(files.map(([, file]) => file.undo()));
    throw error;
  }
}

function naming<T>(path: string, work: Promise<T>): Promise<T> {
  return work.catch((error) => Promise.reject(fileError(error, path)));
}
