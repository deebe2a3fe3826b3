import { quote } from "../checks.ts";
import type { SeqError } from "../error.ts";
import { LETTERS_ADVICE } from "../record/letters.ts";
import type { LineCursor, LineParser } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import type { ParserOptions } from "./options.ts";

/** The parser of one format, which reads from a cursor into a draft. */
export abstract class FormatParser implements LineParser {
  /** Of the record so far. */
  protected length = 0;

  constructor(
    protected readonly cursor: LineCursor,
    protected readonly draft: Draft<unknown>,
    protected readonly options: ParserOptions,
  ) {}

  abstract readLine(): number;
  abstract end(): void;

  protected append(residues: string): void {
    this.draft.text(residues);
    this.length += residues.length;
  }

  protected finish(): void {
    this.draft.finish(this.length, false);
    this.length = 0;
  }

  /** The fault of the character at `index` in the line. */
  protected foreign(character: string, index: number, advice: string = LETTERS_ADVICE): SeqError {
    const { cursor } = this;
    const problem = `${quote(character)} cannot stand in a sequence. ${advice}`;
    return cursor.fault("invalid-character", problem, { column: cursor.column(index) });
  }
}

/** A parser that takes each line as a string, which is slower than scanning bytes and much simpler. */
export abstract class TextParser extends FormatParser {
  /** Gets every line, with no white space at its end. */
  protected abstract read(line: string): void;

  readLine(): number {
    const { cursor } = this;
    const end = cursor.lineEnd();
    this.read(cursor.text(cursor.start, end).trimEnd());
    return end;
  }

  /** `text` without its white space, once it is checked. It starts at `index` in the line. */
  protected residuesOf(text: string, index = 0): string {
    const found = /[^A-Za-z*.?~\s-]/u.exec(text);
    if (found) throw this.foreign(found[0], index + found.index);
    return text.replace(/\s+/g, "");
  }

  /** Whether the line is the `//` that ends a record. Anything after it would be the start of a file that was joined on. */
  protected isTerminator(line: string): boolean {
    if (!line.startsWith("//")) return false;
    if (/^\/+$/.test(line)) return true;
    throw this.cursor.fault(
      "wrong-format",
      `${quote(line.slice(2))} follows // on the same line. Put a line break after //.`,
    );
  }
}
