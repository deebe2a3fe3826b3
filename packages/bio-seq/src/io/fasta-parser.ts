import { quote } from "../checks.ts";
import type { SeqError } from "../error.ts";
import type { LineCursor, LineParser } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import { LF } from "./line-blocks.ts";
import type { ParserOptions } from "./options.ts";

export const HEADER_MARK = 0x3e;

/** How far past a bad character in headerless text to look for a header, which would be the better diagnosis. */
const LINES_BEFORE_HEADER = 1000;

/** Reads FASTA from its first line that is not blank or a comment. */
export class FastaParser implements LineParser {
  private readonly cursor: LineCursor;
  private readonly draft: Draft<unknown>;
  private readonly options: ParserOptions;
  private length = 0;
  /** The record's first line with a digit, or 0. */
  private digitLine = 0;
  /** The line where text began with no header, or 0. */
  private headerlessLine = 0;
  private headerlessFault: SeqError | undefined;
  /** Whether the last non-blank line was a bare `>`. */
  private bare = false;

  constructor(cursor: LineCursor, draft: Draft<unknown>, options: ParserOptions) {
    this.cursor = cursor;
    this.draft = draft;
    this.options = options;
  }

  readLine(): number {
    const { cursor, draft } = this;
    const { start, first } = cursor;
    if (first === HEADER_MARK) return this.readHeader(start + 1);
    if (cursor.record === 0) {
      if (this.options.firstLineIsHeader) return this.readHeader(start);
      cursor.record = 1;
      this.headerlessLine = cursor.line;
    }
    if (this.headerlessFault && cursor.line > this.headerlessLine + LINES_BEFORE_HEADER) throw this.headerlessFault;
    const end = cursor.skipResidues(start);
    if (cursor.bytes[end] !== LF) return this.readOddLine();
    if (end === start) return end;
    draft.residues(start, end);
    draft.sequenceLine(end);
    this.length += end - start;
    this.bare = false;
    return end;
  }

  readStart(): number {
    if (this.options.keepLines) return 0;
    // One residue stays, so that the rest of the line cannot pass for a header or a comment.
    const taken = Math.max(0, this.cursor.skipResidues(0) - 1);
    this.draft.residues(0, taken);
    this.length += taken;
    return taken;
  }

  end(): void {
    if (this.headerlessFault) throw this.headerlessFault;
    if (!this.bare) this.finishRecord();
  }

  private readHeader(from: number): number {
    const { cursor } = this;
    if (this.headerlessLine > 0) {
      const problem = `There is text before the first header (line ${cursor.line}). Remove it, or start it with ">" or ";".`;
      throw cursor.fault("text-before-header", problem, { line: this.headerlessLine });
    }
    if (cursor.record > 0) this.finishRecord();
    cursor.record++;
    const end = cursor.lineEnd();
    const lead = cursor.bytes[from];
    this.bare = (lead <= 0x20 || lead > 0x7f) && cursor.text(from, end).trim() === "";
    this.draft.header(from, end);
    return end;
  }

  /** A line with more than residues in it. */
  private readOddLine(): number {
    const { cursor, draft } = this;
    const end = cursor.lineEnd();
    if (cursor.isBlank()) return end;
    this.bare = false;
    if (cursor.isComment()) {
      draft.comment(end, this.length);
      return end;
    }
    const text = cursor.text(cursor.start, end);
    if (!this.options.anyCharacter) this.check(text);
    const residues = text.replace(this.options.anyCharacter ? /\s+/g : /[\d \t\xa0]+/g, "");
    draft.text(residues);
    draft.sequenceLine(end);
    this.length += residues.length;
    return end;
  }

  private check(text: string): void {
    if (this.digitLine === 0 && /\d/.test(text)) this.digitLine = this.cursor.line;
    const found = /[^A-Za-z*.?~\d \t\xa0-]/u.exec(text);
    if (!found) return;
    const joined = text.includes(">", found.index) && /[>\ufeff]/.test(found[0]);
    const advice = joined ? 'A header needs ">" at the very start of its own line.' : "Use letters and * - . ? ~ only.";
    const problem = `${quote(found[0])} cannot stand in a sequence. ${advice}`;
    const fault = this.cursor.fault("invalid-character", problem, { column: this.cursor.column(found.index) });
    if (this.headerlessLine === 0) throw fault;
    this.headerlessFault ??= fault;
  }

  private finishRecord(): void {
    if (this.length === 0 && this.digitLine > 0) {
      const problem = "The record has digits but no residues, so this looks like a QUAL file, not FASTA.";
      throw this.cursor.fault("wrong-format", problem, { line: this.digitLine });
    }
    this.draft.finish(this.length, false);
    this.length = 0;
    this.digitLine = 0;
  }
}
