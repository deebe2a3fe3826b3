// Stockholm: blocks of lines of name and letters, with annotation in "#=" lines, and "//" after each alignment.
import { AlignmentParser, type Row } from "./alignment.ts";

export const isStockholmHeader = (line: string): boolean => /^#\s*STOCKHOLM \d/.test(line);

export class StockholmParser extends AlignmentParser {
  private rows: Row[] = [];
  private readonly places = new Map<string, number>();
  private readonly descriptions = new Map<string, string>();

  protected read(line: string): void {
    const { places, descriptions } = this;
    if (this.isTerminator(line)) this.close();
    else if (isStockholmHeader(line)) this.end();
    else if (line.startsWith("#")) {
      const [, name, text] = /^#=GS\s+(\S+)\s+DE\s+(.*)/.exec(line) ?? [];
      if (name) descriptions.set(name, `${descriptions.get(name) ?? ""} ${this.hold(text)}`);
    } else if (line !== "") {
      this.extend(this.rows, line, (name) => places.get(name) ?? places.set(name, places.size).size - 1);
    }
  }

  end(): void {
    if (this.rows.length === 0) return;
    throw this.cursor.fault("truncated", "The alignment ends with no // line. Check that the file is complete.");
  }

  private close(): void {
    // A dot is a gap in an insert column.
    const described = ({ header, residues }: Row): Row => ({
      header: header + (this.descriptions.get(header) ?? ""),
      residues: residues.replaceAll(".", "-"),
    });
    this.emit(this.rows.map(described));
    this.rows = [];
    this.places.clear();
    this.descriptions.clear();
  }
}
