import { close, open, read } from "node:fs";
import { promisify } from "node:util";
import { type ReadOptions, readSequences } from "../io/read.ts";
import type { SequenceKind, SequenceRecord } from "../record/record.ts";
import { fileError } from "./file-error.ts";

const FIRST_CHUNK = 2 ** 16;
const LARGEST_CHUNK = 2 ** 20;

/**
 * A file as a source for any reader. It is opened when reading starts, and closed when reading ends or is abandoned.
 * @throws SeqError `file-access`, with `systemCode` and `file`, once it is read.
 * @example readLines(fileSource("Rfam.cm.gz"))
 */
export function fileSource(path: string): AsyncIterable<Uint8Array> & { readonly name: string } {
  return { name: path, [Symbol.asyncIterator]: () => fileChunks(path) };
}

/** `readSequences` on the file at `path`. */
export function readSequenceFile<Kind extends SequenceKind = "unknown", Result = SequenceRecord<Kind>>(
  path: string,
  options?: ReadOptions<Kind, Result>,
): AsyncGenerator<Result, void> {
  return readSequences(fileSource(path), options);
}

// Bare descriptors, as loading Node's streams or fs/promises costs more than reading a small file.
async function* fileChunks(path: string): AsyncGenerator<Uint8Array, void> {
  const readInto = promisify(read);
  let descriptor: number | undefined;
  try {
    descriptor = await promisify(open)(path, "r");
    for (let size = FIRST_CHUNK; ; ) {
      const { bytesRead, buffer } = await readInto(descriptor, Buffer.allocUnsafeSlow(size), 0, size, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
      if (bytesRead === size) size = Math.min(2 * size, LARGEST_CHUNK);
    }
  } catch (error) {
    throw fileError(error, path);
  } finally {
    if (descriptor !== undefined) await promisify(close)(descriptor);
  }
}
