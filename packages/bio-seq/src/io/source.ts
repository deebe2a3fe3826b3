import { ByteBuffer, encodeUtf8 } from "../bytes.ts";
import { SeqError } from "../error.ts";

/**
 * The content of a file: its text (never its path), its bytes, a `Blob` or `File`, or a Node or web stream.
 * If it has a `name`, errors give that.
 */
export type Source =
  | string
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>
  | Iterable<Uint8Array>;

export type Chunks = AsyncGenerator<Uint8Array, void>;

const LARGEST_CHUNK = 2 ** 20;

export function nameOf(source: Source): string | undefined {
  const name = (source as { name?: unknown } | undefined)?.name;
  return typeof name === "string" ? name : undefined;
}

/** The source's bytes, in pieces small enough to keep reading lazy. */
export async function* chunksOf(source: Source): Chunks {
  let highSurrogate = "";
  for await (let piece of piecesOf(source)) {
    if (typeof piece === "string") {
      const text: string = highSurrogate + piece;
      highSurrogate = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      piece = encodeUtf8(text.slice(0, text.length - highSurrogate.length));
    }
    if (!ArrayBuffer.isView(piece)) throw notASource();
    for (let at = 0; at < piece.length; at += LARGEST_CHUNK) yield piece.subarray(at, at + LARGEST_CHUNK);
  }
  if (highSurrogate) yield encodeUtf8(highSurrogate);
}

const notASource = (): SeqError => new SeqError("bad-argument", "The source must be text, bytes, a Blob or a stream.");

function piecesOf(source: Source): AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string> {
  if (typeof source === "string" || ArrayBuffer.isView(source)) return [source as string | Uint8Array];
  if (typeof source !== "object" || source === null) throw notASource();
  if (source instanceof ArrayBuffer) return [new Uint8Array(source)];
  // Duck typing, because naming ReadableStream or Blob makes Node load them.
  if ("getReader" in source) return webPieces(source);
  if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  if ("stream" in source) return webPieces(source.stream());
  throw notASource();
}

/** Not every browser can iterate over a stream. */
async function* webPieces(stream: ReadableStream<Uint8Array | string>): AsyncGenerator<Uint8Array | string> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    await reader.cancel();
    reader.releaseLock();
  }
}

/** Reads ahead until `enough` holds of the first bytes. `all` starts from the beginning and never closes `chunks`. */
export async function peek(
  chunks: Chunks,
  enough: (head: Uint8Array) => boolean,
): Promise<{ head: Uint8Array; all: Chunks }> {
  const start = new ByteBuffer();
  while (!enough(start.view())) {
    const step = await chunks.next();
    if (step.done) break;
    start.append(step.value);
  }
  async function* all(): Chunks {
    if (start.length > 0) yield start.view();
    for (let step = await chunks.next(); !step.done; step = await chunks.next()) yield step.value;
  }
  return { head: start.view(), all: all() };
}

/** Everything that an async iterable yields, as an array. */
export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
