// Loaded only when needed. The platform's DecompressionStream will not do: in browsers it stops after one member.
import {
  Deflate,
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from "pako";
import { SeqError } from "../error.ts";
import type { Chunks } from "./source.ts";

const GZIP_ONLY = 16 + 15;
const OUTPUT_SIZE = 2 ** 17;

/** Inflates every member and checks its sum. Each chunk is valid until the next is asked for. */
export async function* gunzip(chunks: Chunks, file: string | undefined): Chunks {
  const refuse = (why: string): SeqError =>
    new SeqError("bad-gzip", `The gzip data is ${why}. Download or compress the file again.`, { file });
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_ONLY);
  stream.output = new Uint8Array(OUTPUT_SIZE);
  let insideMember = false;
  for await (const chunk of chunks) {
    stream.input = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    stream.next_in = 0;
    stream.avail_in = chunk.length;
    while (stream.avail_in > 0 || (insideMember && stream.avail_out === 0)) {
      if (!insideMember && chunk[stream.next_in] === 0) {
        // Tapes and some archivers pad with zeros.
        stream.next_in++;
        stream.avail_in--;
        continue;
      }
      stream.next_out = 0;
      stream.avail_out = OUTPUT_SIZE;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (stream.next_out > 0) yield stream.output.subarray(0, stream.next_out);
      insideMember = status !== Z_STREAM_END;
      if (!insideMember) zlibInflateReset(stream);
      else if (status !== Z_OK && status !== Z_BUF_ERROR) throw refuse(`corrupt (${stream.msg})`);
    }
  }
  if (insideMember) throw refuse("cut off");
}

/** A function that takes the next bytes of one gzip member, and gives whatever output is ready. */
export function compressor(): (bytes: Uint8Array, last: boolean) => Uint8Array[] {
  const deflate = new Deflate({ gzip: true });
  const ready: Uint8Array[] = [];
  deflate.onData = (chunk) => ready.push(chunk);
  return (bytes, last) => {
    deflate.push(bytes, last);
    return ready.splice(0);
  };
}
