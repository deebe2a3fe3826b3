import { quote } from "../../checks.ts";
import { MAX_LENGTH } from "../../record/record.ts";
import { TextParser } from "../format-parser.ts";

export interface Row {
  readonly header: string;
  residues: string;
}

/** What the parsers of multiple alignments share. Rows may be interleaved, so one alignment is held at a time. */
export abstract class AlignmentParser extends TextParser {
  private held = 0;
  /** The records of earlier alignments. */
  private before = 0;

  /** Counts text that is about to be kept. */
  protected hold(text: string): string {
    this.held += text.length;
    if (this.held <= MAX_LENGTH) return text;
    throw this.cursor.fault(
      "too-large",
      `The alignment passes the limit of ${MAX_LENGTH} characters. Convert it to FASTA.`,
    );
  }

  /** Adds the letters of a line of name and letters to its row, and `rowOf` says which that is. */
  protected extend(rows: Row[], line: string, rowOf: (name: string) => number): void {
    const { cursor } = this;
    const [lead, name] = /^\s*(\S+)\s*/.exec(line) as RegExpExecArray;
    const letters = line.slice(lead.length);
    if (letters === "")
      throw cursor.fault("wrong-format", `Expected a name and its letters, but found ${quote(line)}.`);
    const index = rowOf(name);
    cursor.record = this.before + index + 1;
    rows[index] ??= { header: this.hold(name), residues: "" };
    const residues = this.options.anyCharacter ? letters.replace(/\s+/g, "") : this.residuesOf(letters, lead.length);
    rows[index].residues += this.hold(residues);
  }

  /** Makes a record of each row of a whole alignment. */
  protected emit(rows: readonly Row[]): void {
    const { cursor } = this;
    const odd = rows.findIndex(({ residues }) => residues.length !== rows[0].residues.length);
    if (odd >= 0) {
      cursor.record = this.before + odd + 1;
      const [one, other] = [rows[odd], rows[0]].map(
        ({ header, residues }) => `${quote(header)} has ${residues.length}`,
      );
      throw cursor.fault("truncated", `${one} columns, but ${other}. Check that the alignment is complete.`);
    }
    for (const { header, residues } of rows) {
      cursor.record = ++this.before;
      this.draft.headerText(header);
      this.append(this.options.unalign ? residues.replace(/[.~-]+/g, "") : residues);
      this.finish();
    }
    this.held = 0;
  }
}
