// The synchronous readers, for text that is already in memory.

import { encodeUtf8 } from "../bytes.ts";
import { SeqError } from "../error.ts";
import type { SequenceKind, SequenceRecord } from "../record/record.ts";
import { LineCursor } from "./cursor.ts";
import { RecordDraft } from "./draft.ts";
import type { ParseOptions } from "./options.ts";
import { SequenceParser } from "./parser.ts";

/** All the records of a text, or of a list of its lines. The formats and rules are those of `readSequences`. */
export function parseSequences<Kind extends SequenceKind = "unknown", Result = SequenceRecord<Kind>>(
  text: string | readonly string[],
  options: ParseOptions<Kind, Result> = {},
): Result[] {
  const whole = typeof text === "string" ? text : text.map((line) => line.replace(/\r?\n$|\r$/, "")).join("\n");
  const { feed, parser, draft, created } = start(options);
  feed(whole);
  parser.end();
  return draft.done.map(created);
}

/**
 * The first record of `text`, if it has one, and the unread remainder.
 * @throws SeqError `wrong-format` for an alignment, whose first record does not end before the others begin.
 */
export function parseFirstSequence<Kind extends SequenceKind = "unknown", Result = SequenceRecord<Kind>>(
  text: string,
  options: ParseOptions<Kind, Result> = {},
): { readonly record: Result | undefined; readonly rest: string } {
  const { feed, parser, draft, created } = start(options);
  const lines: string[] = [];
  for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
    feed(line);
    lines.push(line);
    if (draft.done.length > 0) break;
  }
  if (draft.done.length === 0) parser.end();
  if (draft.done.length === 0) return { record: undefined, rest: "" };
  const { format } = parser;
  if (format === "stockholm" || format === "clustal" || format === "phylip") {
    const problem = "An alignment has no remainder after its first record. Use parseSequences.";
    throw new SeqError("wrong-format", problem, { file: options.file });
  }
  // Some records end with a line of their own, and others only when the next one starts.
  const last = draft.firstFinishedAt;
  const startsNext = format === "dot-bracket" || (format !== "fastq" && /^\ufeff*>/.test(lines[last - 1] ?? ""));
  const taken = lines.slice(0, startsNext ? last - 1 : last).join("");
  return { record: created(draft.done[0]), rest: text.slice(taken.length) };
}

function start<Kind extends SequenceKind, Result>(
  options: ParseOptions<Kind, Result>,
): { parser: SequenceParser; draft: RecordDraft; feed(lines: string): void; created(record: SequenceRecord): Result } {
  const { file, onWarning, create = (record) => record as Result } = options;
  const cursor = new LineCursor(file, onWarning);
  const draft = new RecordDraft(cursor, options);
  const parser = new SequenceParser(cursor, draft, options);
  return {
    parser,
    draft,
    feed(lines) {
      const text = lines.replace(/\r\n?/g, "\n");
      cursor.feed(encodeUtf8(text.endsWith("\n") ? text : `${text}\n`), parser);
    },
    created: (record) => create(record as SequenceRecord<Kind>),
  };
}
