// From a file's bytes to UTF-8 text: the one place that knows about compression and encodings.
import { encodeUtf8, fromCodeUnits } from "../bytes.ts";
import { SeqError } from "../error.ts";
import { type Chunks, chunksOf, peek, type Source } from "./source.ts";

const SIGNATURE_LENGTH = 10;
const GZIP_CHECKED_AFTER_FAULT = 64 * 2 ** 20;

/** Runs `read` on the text of `source`, and releases the source however that ends. */
export async function* withText<T>(
  source: Source,
  file: string | undefined,
  read: (text: Chunks) => AsyncIterable<T>,
): AsyncGenerator<T, void> {
  const raw = chunksOf(source);
  try {
    const { head, all } = await peek(raw, (start) => start.length >= 2);
    const compressed = head[0] === 0x1f && head[1] === 0x8b;
    const bytes = compressed ? (await import("./gzip.ts")).gunzip(all, file) : all;
    try {
      yield* read(toUtf8(bytes, file));
    } catch (error) {
      // Damaged gzip inflates to nonsense before its checksum fails, and the damage is the cause to report.
      if (compressed && error instanceof SeqError) await skip(bytes, GZIP_CHECKED_AFTER_FAULT);
      throw error;
    }
  } finally {
    await raw.return();
  }
}

async function skip(chunks: Chunks, count: number): Promise<void> {
  let skipped = 0;
  for await (const chunk of chunks) {
    skipped += chunk.length;
    if (skipped > count) return;
  }
}

async function* toUtf8(chunks: Chunks, file: string | undefined): Chunks {
  const { head, all } = await peek(chunks, (start) => start.length >= SIGNATURE_LENGTH);
  const signature = fromCodeUnits(head.subarray(0, SIGNATURE_LENGTH));
  const problem = unreadable(signature);
  if (problem) throw new SeqError("wrong-format", `This looks like ${problem}.`, { file, line: 1 });
  if (signature.startsWith("\xff\xfe") || signature.startsWith("\xfe\xff")) {
    const decoder = new TextDecoder(head[0] === 0xff ? "utf-16le" : "utf-16be");
    for await (const chunk of all) yield encodeUtf8(decoder.decode(chunk, { stream: true }));
    if (decoder.decode()) throw new SeqError("truncated", "The UTF-16 text ends inside a character.", { file });
    return;
  }
  if (signature.startsWith("\xef\xbb\xbf")) {
    await all.next();
    yield head.subarray(3);
  }
  yield* all;
}

function unreadable(signature: string): string | undefined {
  const starts = (...prefixes: string[]): boolean => prefixes.some((prefix) => signature.startsWith(prefix));
  if (starts("PK\x03\x04")) return "a zip archive or an Office document. Unpack it, or save it as plain text";
  if (starts("\xd0\xcf\x11\xe0", "{\\rtf", "%PDF-")) return "a word processor's document. Save it as plain text";
  if (/^BZh\d(1AY&SY|.rE8P)/.test(signature)) return "bzip2 data. Unpack it with bunzip2; only gzip is read directly";
  if (starts("\xfd7zXZ")) return "xz data. Unpack it with unxz; only gzip is read directly";
  if (starts("\x28\xb5\x2f\xfd", "P*M\x18")) return "Zstandard data. Unpack it with unzstd; only gzip is read directly";
  if (starts("\x1f\x8b")) return "a file that was gzipped twice. Unpack it once with gunzip";
  if (starts("BAM\x01")) return "BAM. Convert it with samtools fastq";
  if (starts("CRAM\x02", "CRAM\x03")) return "CRAM. Convert it with samtools fastq";
  if (starts("ABIF\0")) return "an ABI trace. Convert it with EMBOSS: seqret -sequence FILE -outseq fastq::out.fastq";
  if (starts("C'A\x1a", "\x1aA'C")) return "a 2bit genome. Convert it with twoBitToFa";
  if (starts("\xff\xfe\0\0", "\0\0\xfe\xff")) return "UTF-32 text. Save it as UTF-8";
  if (/^(?:[ -~\t\r\n]\0){2}|^(?:\0[ -~\t\r\n]){2}/.test(signature)) {
    return "UTF-16 text with no byte-order mark. Save it as UTF-8";
  }
  return undefined;
}
