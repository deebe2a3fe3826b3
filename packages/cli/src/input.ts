// How commands read files. `-` is standard input, and every fault becomes one line that starts with the file's name.
import { type InputOptions, readSequences, type SequenceRecord } from "@subproblem/bio-seq";
import { FileError, inFile } from "./errors.ts";
import { type InputFlags, modelInput, warnOfInput } from "./input-flags.ts";
import { bytesOf } from "./sources.ts";

/** A path as messages give it. */
export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** A file's raw bytes, as a source for any of the library's readers. */
export type NamedSource = AsyncIterable<Uint8Array> & { readonly name: string };

export function sourceOf(path: string): NamedSource {
  const name = nameOf(path);
  async function* bytes(): AsyncGenerator<Uint8Array> {
    try {
      yield* bytesOf(path);
    } catch (error) {
      throw inFile(name, error);
    }
  }
  return { name, [Symbol.asyncIterator]: bytes };
}

/**
 * What `read` finds in a file, lazily. A file with none of `what` is refused.
 * @example itemsIn(path, "models", (source) => readModels(source))
 */
export async function* itemsIn<Item>(
  path: string,
  what: string,
  read: (source: NamedSource) => AsyncIterable<Item>,
): AsyncGenerator<Item, void> {
  let isEmpty = true;
  try {
    for await (const item of read(sourceOf(path))) {
      isEmpty = false;
      yield item;
    }
  } catch (error) {
    throw inFile(nameOf(path), error);
  }
  if (isEmpty) throw new FileError(`${nameOf(path)}: is empty: it holds no ${what}`);
}

/** The records of a sequence file, of which there must be one at least. */
export const sequencesIn = (path: string, options?: InputOptions): AsyncGenerator<SequenceRecord, void> =>
  itemsIn(path, "sequences", (source) => readSequences(source, { onWarning: warnOfInput, ...options }));

/** What a model needs of a record, which is all that is sent to other threads. */
export type Target = Pick<SequenceRecord, "id" | "residues">;

export async function* targetsIn(path: string, flags: InputFlags): AsyncGenerator<Target> {
  for await (const { id, residues } of sequencesIn(path, modelInput(flags))) yield { id, residues };
}
