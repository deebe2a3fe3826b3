// The synchronous readers, for text that is already in memory.
import { encodeUtf8 } from "../bytes.ts";
import type { SequenceKind, SequenceRecord } from "../record/record.ts";
import { LineCursor } from "./cursor.ts";
import { RecordDraft } from "./draft.ts";
import type { ParseOptions } from "./options.ts";
import { SequenceParser } from "./parser.ts";

/** All the records of FASTA or FASTQ text, or of a list of its lines. The rules are those of `readSequences`. */
export function parseSequences<Kind extends SequenceKind = "unknown", Result = SequenceRecord<Kind>>(
  text: string | readonly string[],
  options: ParseOptions<Kind, Result> = {},
): Result[] {
  const whole = typeof text === "string" ? text : text.map((line) => line.replace(/\r?\n$|\r$/, "")).join("\n");
  const { feed, parser, results } = start(options);
  feed(whole);
  parser.end();
  return results();
}

/** The first record of `text`, if it has one, and the unread remainder. */
export function parseFirstSequence<Kind extends SequenceKind = "unknown", Result = SequenceRecord<Kind>>(
  text: string,
  options: ParseOptions<Kind, Result> = {},
): { readonly record: Result | undefined; readonly rest: string } {
  const { feed, parser, results } = start(options);
  for (const { 0: line, index } of text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
    feed(line);
    const found = results();
    // A FASTQ record ends with its last line, and a FASTA record at the next one's first.
    if (found.length > 0)
      return { record: found[0], rest: text.slice(parser.format === "fastq" ? index + line.length : index) };
  }
  parser.end();
  return { record: results()[0], rest: "" };
}

function start<Kind extends SequenceKind, Result>(
  options: ParseOptions<Kind, Result>,
): { parser: SequenceParser; feed(lines: string): void; results(): Result[] } {
  const { file, create = (record) => record as Result } = options;
  const cursor = new LineCursor(file);
  const draft = new RecordDraft(cursor, options);
  const parser = new SequenceParser(cursor, draft, options);
  return {
    parser,
    feed(lines) {
      const text = (cursor.line === 0 ? lines.replace(/^\ufeff/, "") : lines).replace(/\r\n?/g, "\n");
      cursor.feed(encodeUtf8(text.endsWith("\n") ? text : `${text}\n`), parser);
    },
    results: () => draft.done.map((record) => create(record as SequenceRecord<Kind>)),
  };
}
