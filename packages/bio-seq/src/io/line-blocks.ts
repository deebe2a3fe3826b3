import { ByteBuffer } from "../bytes.ts";
import { SeqError } from "../error.ts";
import { MAX_LENGTH } from "../record/record.ts";

export const LF = 10;
const CR = 13;
/** From this length on, a line may be read in parts. */
export const LONG_LINE = 2 ** 15;

/**
 * Regroups text into blocks of whole lines, each ended by one LF, so that no parser sees a chunk boundary or a CR.
 * A block is valid until the next is asked for. `linesRead` serves error messages. `readStart` is offered
 * the start of a long line, and returns how many bytes it took: so a chromosome on one line is never held whole.
 */
export async function* lineBlocks(
  text: AsyncIterable<Uint8Array>,
  file: string | undefined,
  linesRead: () => number,
  readStart?: (start: Uint8Array) => number,
): AsyncGenerator<Uint8Array, void> {
  const unfinished = new ByteBuffer();
  const hold = (part: Uint8Array): void => {
    if (unfinished.length + part.length > MAX_LENGTH + 1) {
      const problem = `The line is longer than the limit of ${MAX_LENGTH} bytes. Split the sequence.`;
      throw new SeqError("too-large", problem, { file, line: linesRead() + 1 });
    }
    unfinished.append(part);
  };
  let afterCr = false;
  for await (let chunk of text) {
    if (chunk.length === 0) continue;
    if (afterCr && chunk[0] === LF) chunk = chunk.subarray(1);
    afterCr = chunk.at(-1) === CR;
    if (indexOf(chunk, CR) >= 0) chunk = withoutCr(chunk);
    const firstEnd = indexOf(chunk, LF) + 1;
    const end = firstEnd && chunk.lastIndexOf(LF) + 1;
    let start = 0;
    if (end > 0 && unfinished.length > 0) {
      start = firstEnd;
      hold(chunk.subarray(0, start));
      yield unfinished.take();
    }
    // A plain view, as Node's Buffer is slow to slice.
    if (end > start) yield new Uint8Array(chunk.buffer, chunk.byteOffset + start, end - start);
    hold(chunk.subarray(end));
    if (readStart && unfinished.length >= LONG_LINE) unfinished.dropFirst(readStart(unfinished.view()));
  }
  if (unfinished.length > 0) {
    hold(Uint8Array.of(LF));
    yield unfinished.take();
  }
}

/** Node's search is memchr, and many times faster than that of typed arrays. */
const indexOf = (bytes: Uint8Array, byte: number): number =>
  (globalThis.Buffer ?? Uint8Array).prototype.indexOf.call(bytes, byte);

function withoutCr(chunk: Uint8Array): Uint8Array {
  const size = chunk.length;
  const result = new Uint8Array(size);
  const from = new DataView(chunk.buffer, chunk.byteOffset, size);
  const to = new DataView(result.buffer);
  let length = 0;
  for (let at = 0; at < size; at++) {
    // Copies four bytes at a time while none is below 16.
    for (; at + 4 < size; at += 4, length += 4) {
      const word = from.getInt32(at, true);
      if ((word - 0x10101010) & ~word & 0x80808080) break;
      to.setInt32(length, word, true);
    }
    const byte = chunk[at];
    if (byte === CR && at + 1 < size && chunk[at + 1] === LF) at++;
    result[length++] = byte === CR ? LF : byte;
  }
  return result.subarray(0, length);
}
