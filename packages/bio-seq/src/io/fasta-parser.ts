import type { SeqError } from "../error.ts";
import { COLOUR_SPACE_PROBLEM, isColourSpace } from "../record/letters.ts";
import { FormatParser } from "./format-parser.ts";
import { LF } from "./line-blocks.ts";

export const HEADER_MARK = 0x3e;

/** Reads FASTA from its first line that is not blank or a comment. That line is a header, with or without its mark. */
export class FastaParser extends FormatParser {
  /** The record's first line with a digit, or 0. */
  private digitLine = 0;
  /** Whether the last non-blank line was a bare `>`. */
  private bare = false;

  readLine(): number {
    const { cursor, draft } = this;
    const { start, first } = cursor;
    if (first === HEADER_MARK) return this.readHeader(start + 1);
    if (cursor.record === 0) return this.readHeader(start);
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
    if (this.options.keepLines || this.cursor.record === 0) return 0;
    // One residue stays, so that the rest of the line cannot pass for a header or a comment.
    const taken = Math.max(0, this.cursor.skipResidues(0) - 1);
    this.draft.residues(0, taken);
    this.length += taken;
    return taken;
  }

  end(): void {
    if (!this.bare) this.finish();
  }

  protected refuse(fault: SeqError): void {
    throw fault;
  }

  protected override finish(): void {
    if (this.length === 0 && this.digitLine > 0) {
      const problem = "The record has digits but no residues, so this looks like a QUAL file, not FASTA.";
      throw this.cursor.fault("wrong-format", problem, { line: this.digitLine });
    }
    super.finish();
    this.digitLine = 0;
  }

  private readHeader(from: number): number {
    const { cursor } = this;
    if (cursor.record > 0) this.finish();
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
    this.append(text.replace(this.options.anyCharacter ? /\s+/g : /[\d \t\xa0]+/g, ""));
    draft.sequenceLine(end);
    return end;
  }

  private check(text: string): void {
    if (this.digitLine === 0 && /\d/.test(text)) this.digitLine = this.cursor.line;
    if (this.length === 0 && isColourSpace(text)) this.refuse(this.cursor.fault("wrong-format", COLOUR_SPACE_PROBLEM));
    const found = /[^A-Za-z*.?~\d \t\xa0-]/u.exec(text);
    if (found) this.refuse(this.foreign(found[0], found.index, adviceFor(text.slice(found.index))));
  }
}

/** `rest` is the line from its first foreign character on. */
function adviceFor(rest: string): string | undefined {
  if (/^\ufeff?>/.test(rest)) return 'A header needs ">" at the very start of its own line.';
  return /^\(.*\)/.test(rest) ? "If the line is a structure, give the format as dot-bracket." : undefined;
}
