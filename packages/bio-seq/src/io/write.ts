import { encodeUtf8 } from "../bytes.ts";
import { isSequence, type Sequence } from "../record/record.ts";
import { checkWritingSpelling, formatter, type SequenceEntry, type TextOptions } from "./format.ts";

/** One sequence, or any number of entries. */
export type SequenceEntries = Sequence | Iterable<SequenceEntry> | AsyncIterable<SequenceEntry>;

/** A web stream, or a Node one. */
export type Sink = WritableStream<Uint8Array> | NodeSink;

/** What is needed of a Node stream. */
export interface NodeSink {
  write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  on(event: "error", listener: () => void): unknown;
  off(event: "error", listener: () => void): unknown;
}

/** The options of {@link writeSequences}. */
export interface WriteOptions extends TextOptions {
  readonly gzip?: boolean;
  /** Where to write the qualities as a QUAL file, in the same pass. */
  readonly qual?: Sink;
}

/**
 * Writes FASTA, FASTQ or QUAL to a stream, at the pace that it takes them, and leaves it open.
 * @throws SeqError as `formatSequences` does, or the stream's own error.
 */
export async function writeSequences(sink: Sink, entries: SequenceEntries, options: WriteOptions = {}): Promise<void> {
  checkWritingSpelling(options);
  const { qual, gzip } = options;
  const outputs: Output[] = [{ ...options, put: (bytes) => put(sink, bytes) }];
  if (qual) outputs.push({ format: "qual", gzip, put: (bytes) => put(qual, bytes) });
  return writeAll(entries, outputs);
}

export interface Output extends TextOptions {
  readonly gzip?: boolean;
  put(bytes: Uint8Array): Promise<void>;
}

const BATCH_LENGTH = 2 ** 16;

/** Writes each entry to every output, in one pass. */
export async function writeAll(entries: SequenceEntries, outputs: readonly Output[]): Promise<void> {
  const writers = await Promise.all(
    outputs.map(async (output) => ({
      output,
      format: formatter(output),
      compress: output.gzip ? (await import("./gzip.ts")).compressor() : undefined,
      text: "",
    })),
  );
  async function flush(writer: (typeof writers)[number], last: boolean): Promise<void> {
    const bytes = encodeUtf8(writer.text);
    writer.text = "";
    for (const chunk of writer.compress?.(bytes, last) ?? [bytes]) if (chunk.length > 0) await writer.output.put(chunk);
  }
  for await (const entry of isSequence(entries) ? [entries] : entries) {
    for (const writer of writers) {
      writer.text += writer.format(entry);
      if (writer.text.length >= BATCH_LENGTH) await flush(writer, false);
    }
  }
  for (const writer of writers) await flush(writer, true);
}

async function put(sink: Sink, bytes: Uint8Array): Promise<void> {
  if ("getWriter" in sink) {
    const writer = sink.getWriter();
    return writer.write(bytes).finally(() => writer.releaseLock());
  }
  // Node reports a failed write twice, and an "error" event that nobody hears ends the process.
  const hear = (): void => {};
  sink.on("error", hear);
  await new Promise<void>((resolve, reject) => sink.write(bytes, (error) => (error ? reject(error) : resolve())));
  sink.off("error", hear);
}
