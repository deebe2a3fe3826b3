import { decodeIfUtf8, fromCodeUnits } from "../bytes.ts";
import { placed, SeqError, type SeqErrorCode } from "../error.ts";
import { LF } from "./line-blocks.ts";
import type { InputOptions, ReadWarningCode } from "./options.ts";

const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

export interface LineParser {
  /** Reads the cursor's line, and returns the index of its LF. */
  readLine(): number;
  /** Reads what it can of a line whose end has yet to come, and returns how many bytes that is. */
  readStart?(): number;
  end(): void;
}

/** A parser's place in a block of whole lines. It scans a word at a time, and makes strings only on request. */
export class LineCursor {
  bytes: Uint8Array = new Uint8Array();
  /** Where the current line starts. */
  start = 0;
  /** The 1-based numbers of the current line and record. */
  line = 0;
  record = 0;
  isAtEnd = false;
  /** The last line that was not UTF-8, or 0. */
  latin1Line = 0;
  readonly file: string | undefined;
  private readonly onWarning: NonNullable<InputOptions["onWarning"]>;
  private readonly warned = new Set<ReadWarningCode>();
  private words: DataView = new DataView(this.bytes.buffer);
  private shortenedLine = 0;
  private columnsTaken = 0;

  constructor(file: string | undefined, onWarning: InputOptions["onWarning"] = (message) => console.warn(message)) {
    this.file = file;
    this.onWarning = onWarning;
  }

  /** Hands each line of `block` to `parser`. */
  feed(block: Uint8Array, parser: LineParser): void {
    this.point(block);
    for (; this.start < block.length; this.start = parser.readLine() + 1) {
      this.line++;
      if (block[this.start] === 0xef) this.skipByteOrderMarks();
    }
  }

  /** Files that were joined by `cat` keep theirs, each at the start of a line. */
  private skipByteOrderMarks(): void {
    const { bytes } = this;
    while (bytes[this.start] === 0xef && bytes[this.start + 1] === 0xbb && bytes[this.start + 2] === 0xbf)
      this.start += 3;
  }

  /** Feeds `parser` lines that were held back, from line number `first`, and returns to the current line. */
  replay(held: Uint8Array, first: number, parser: LineParser): void {
    const { bytes, start, line } = this;
    this.line = first - 1;
    this.feed(held, parser);
    this.point(bytes);
    this.start = start;
    this.line = line;
  }

  /** Offers `parser` the start of the next line, and returns how many bytes it took. */
  feedStart(start: Uint8Array, parser: LineParser): number {
    this.point(start);
    if (this.shortenedLine !== ++this.line) this.columnsTaken = 0;
    const taken = parser.readStart?.() ?? 0;
    this.columnsTaken += taken;
    this.shortenedLine = this.line--;
    return taken;
  }

  /** The 1-based column of the character at `index` in `text()`. */
  column(index: number): number {
    return index + 1 + (this.line === this.shortenedLine ? this.columnsTaken : 0);
  }

  private point(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.start = 0;
  }

  get first(): number {
    return this.bytes[this.start];
  }

  /** The first index from `at` whose byte, ORed with `fold`, is outside `low..high`. The range must not hold LF. */
  skip(at: number, low: number, high: number, fold = 0): number {
    const { bytes, words } = this;
    // In an ASCII byte, these sums carry into the high bit from `low` up and above `high`.
    const fromLow = Math.imul(0x80 - low, EACH_BYTE);
    const aboveHigh = Math.imul(0x7f - high, EACH_BYTE);
    const folds = Math.imul(fold, EACH_BYTE);
    for (const last = bytes.length - 8; at <= last; at += 8) {
      const a = words.getInt32(at, true) | folds;
      const b = words.getInt32(at + 4, true) | folds;
      const outsideA = (a | ~(a + fromLow) | (a + aboveHigh)) & HIGH_BITS;
      const outsideB = (b | ~(b + fromLow) | (b + aboveHigh)) & HIGH_BITS;
      if (outsideA !== 0) return at + lowestByte(outsideA);
      if (outsideB !== 0) return at + 4 + lowestByte(outsideB);
    }
    while ((bytes[at] | fold) >= low && (bytes[at] | fold) <= high) at++;
    return at;
  }

  /** The end of the run of residues (ASCII letters and `* - . ? ~`) that starts at `at`. */
  skipResidues(at: number): number {
    for (;;) {
      at = this.skip(at, 0x61, 0x7a, 0x20);
      if (!isSymbol(this.bytes[at])) return at;
      while (isSymbol(this.bytes[at])) at++;
    }
  }

  lineEnd(): number {
    let at = this.skip(this.start, 0x20, 0x7f);
    while (this.bytes[at] !== LF) at = this.skip(at + 1, 0x20, 0x7f);
    return at;
  }

  /** Whether two spans of the block hold the same bytes. */
  same(a: number, b: number, length: number): boolean {
    const { bytes, words } = this;
    let at = 0;
    while (at + 4 <= length && words.getInt32(a + at, true) === words.getInt32(b + at, true)) at += 4;
    while (at < length && bytes[a + at] === bytes[b + at]) at++;
    return at === length;
  }

  text(from: number = this.start, to: number = this.lineEnd()): string {
    const bytes = this.bytes.subarray(from, to);
    const text = decodeIfUtf8(bytes);
    if (text !== undefined) return text;
    this.latin1Line = this.line;
    return fromCodeUnits(bytes);
  }

  isBlank(): boolean {
    return (this.first <= 0x20 || this.first > 0x7f) && /^[ \t\xa0]*$/.test(this.text());
  }

  isComment(): boolean {
    return this.first === 0x3b || this.first === 0x23;
  }

  /** The character at index `at`, when all before it in the line is ASCII. */
  characterAt(at: number): string {
    return String.fromCodePoint(this.text().codePointAt(at - this.start) as number);
  }

  fault(code: SeqErrorCode, problem: string, place: { line?: number; column?: number } = {}): SeqError {
    return new SeqError(code, problem, { file: this.file, line: this.line, record: this.record || 1, ...place });
  }

  /** Says each kind of thing once. */
  warn(code: ReadWarningCode, problem: string, line?: number): void {
    if (this.warned.has(code)) return;
    this.warned.add(code);
    this.onWarning(placed(problem, { file: this.file, line }), code);
  }
}

const lowestByte = (flags: number): number => (31 - Math.clz32(flags & -flags)) >> 3;

const isSymbol = (byte: number): boolean =>
  byte === 0x2d || byte === 0x2e || byte === 0x2a || byte === 0x3f || byte === 0x7e;
