import { ByteBuffer, decodeUtf8, encodeUtf8 } from "../bytes.ts";
import { quote, requireInteger } from "../checks.ts";
import { assemble, MAX_LENGTH, requireKind, type SequenceKind, type SequenceRecord } from "../record/record.ts";
import type { LineCursor } from "./cursor.ts";
import type { ParseOptions } from "./options.ts";

/** Receives the parts of each record from a parser. Spans are indexes into the cursor's block. */
export interface Draft<Result> {
  /** Results that the reader has yet to take. */
  readonly done: Result[];
  header(from: number, to: number): void;
  /** A header that is not a span of the block. */
  headerText(header: string): void;
  residues(from: number, to: number): void;
  /** Residues that are not a span of the block. */
  text(residues: string): void;
  /** Quality characters, with the Phred score of each character code. */
  qualities(from: number, to: number, scores: Uint8Array): void;
  sequenceLine(end: number): void;
  comment(end: number, offset: number): void;
  finish(length: number, hasQualities: boolean): void;
}

/** Builds nothing, and gives each record's length. */
export class LengthDraft implements Draft<number> {
  readonly done: number[] = [];
  header(): void {}
  headerText(): void {}
  residues(): void {}
  text(): void {}
  qualities(): void {}
  sequenceLine(): void {}
  comment(): void {}
  finish(length: number): void {
    this.done.push(length);
  }
}

/** Roughly the bytes that an empty string or comment takes in a list. */
const ENTRY_SIZE = 32;

export class RecordDraft implements Draft<SequenceRecord> {
  readonly done: SequenceRecord[] = [];
  /** The line that showed the first record to be complete, or `Infinity` if the end of the input did. */
  firstFinishedAt = 0;
  private readonly cursor: LineCursor;
  private readonly options: Omit<ParseOptions<SequenceKind>, "create">;
  private readonly kind: SequenceKind;
  private readonly limit: number;
  private readonly letters = new ByteBuffer();
  private readonly scores = new ByteBuffer();
  private title = "";
  private comments: { offset: number; text: string }[] = [];
  private lines: string[] = [];
  private commentBytes = 0;

  constructor(cursor: LineCursor, options: Omit<ParseOptions<SequenceKind>, "create">) {
    this.cursor = cursor;
    this.options = options;
    this.kind = requireKind(options.kind ?? "unknown");
    this.limit = requireInteger("maxLength", options.maxLength ?? MAX_LENGTH, 0, MAX_LENGTH);
  }

  header(from: number, to: number): void {
    this.headerText(this.cursor.text(from, to));
  }

  headerText(header: string): void {
    const { cursor } = this;
    this.title = header.trim();
    if (cursor.latin1Line === 0 || !/[\x80-\xff]/.test(this.title)) return;
    const problem = `The header ${quote(this.title)} is not UTF-8, and was read as Latin-1.`;
    cursor.warn(
      "latin-1",
      `${problem} If that is wrong, convert the file with iconv -f ENCODING -t UTF-8.`,
      cursor.latin1Line,
    );
  }

  residues(from: number, to: number): void {
    this.append(this.cursor.bytes.subarray(from, to));
  }

  text(residues: string): void {
    this.append(encodeUtf8(residues));
  }

  qualities(from: number, to: number, scores: Uint8Array): void {
    const start = this.scores.length;
    this.scores.append(this.cursor.bytes.subarray(from, to));
    const held = this.scores.view();
    for (let at = start; at < held.length; at++) held[at] = scores[held[at]];
  }

  sequenceLine(end: number): void {
    if (this.options.keepLines) this.lines.push(this.cursor.text(this.cursor.start, end));
  }

  comment(end: number, offset: number): void {
    const { cursor } = this;
    this.commentBytes += end - cursor.start + ENTRY_SIZE;
    if (this.commentBytes > MAX_LENGTH) {
      throw cursor.fault("too-large", `The record's comments pass the limit of ${MAX_LENGTH} bytes. Remove them.`);
    }
    this.comments.push({ offset, text: cursor.text(cursor.start, end).replace(/^. ?/, "") });
  }

  finish(_length: number, hasQualities: boolean): void {
    const { comments, lines, title } = this;
    const { keepLines, parseHeader } = this.options;
    const layout = { ...(comments.length > 0 && { comments }), ...(keepLines && { lines }) };
    const qualities = hasQualities ? this.scores.take().slice() : undefined;
    const header = parseHeader ? parseHeader(title) : title;
    this.done.push(assemble(this.kind, header, decodeUtf8(this.letters.take()), qualities, layout));
    this.firstFinishedAt ||= this.cursor.isAtEnd ? Infinity : this.cursor.line;
    this.comments = [];
    this.lines = [];
    this.commentBytes = 0;
  }

  private append(residues: Uint8Array): void {
    if (this.letters.length + residues.length > this.limit) {
      throw this.cursor.fault("too-large", `The record is longer than the limit of ${this.limit} residues. Split it.`);
    }
    this.letters.append(residues);
  }
}
