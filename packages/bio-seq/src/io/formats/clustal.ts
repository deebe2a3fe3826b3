// Clustal: a title, then blocks of lines of name and letters. A line may end in a count of its residues so far, and a
// block in an indented line that marks the conserved columns. Names may repeat, so a row is known by its place.
import { quote } from "../../checks.ts";
import { AlignmentParser, type Row } from "./alignment.ts";

/** MUSCLE, ProbCons, Kalign and others write the format under their own names. A row may be named CLUSTAL too. */
export const isClustalTitle = (line: string): boolean =>
  /^CLUSTAL(?!\S*\s+[A-Z.-]{10,}$)|^\w.* (multiple sequence alignment|alignment in ClustalW? format)/.test(line);

export class ClustalParser extends AlignmentParser {
  private rows: Row[] = [];
  /** The row of the block's next line. */
  private place = 0;
  private isFirstBlock = true;

  protected read(line: string): void {
    if (isClustalTitle(line)) this.end();
    else if (/^(\s[\s*:.+^]*)?$/.test(line)) {
      this.isFirstBlock = this.rows.length === 0;
      this.place = 0;
    } else if (!this.cursor.isComment())
      this.extend(this.rows, line.replace(/^(\S+\s+\S+)\s+\d+$/, "$1"), (name) => this.rowOf(name));
  }

  end(): void {
    this.emit(this.rows);
    this.rows = [];
    this.place = 0;
    this.isFirstBlock = true;
  }

  private rowOf(name: string): number {
    const expected = this.rows[this.place]?.header;
    if (this.isFirstBlock || name === expected) return this.place++;
    const first = expected === undefined ? "has ended" : `has ${quote(expected)}`;
    const problem = `${quote(name)} stands where the first block ${first}. Give every block the same rows.`;
    throw this.cursor.fault("header-mismatch", problem);
  }
}
