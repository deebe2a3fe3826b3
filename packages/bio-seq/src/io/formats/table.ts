// A table of two columns, name and sequence, as scripts and spreadsheets save it. It may have a row of headings.
import { quote } from "../../checks.ts";
import { TextParser } from "../format-parser.ts";
import { areBases, isNumberedByPosition, isPlainSequence, looksLikeSequence } from "../plain-text.ts";

interface Row {
  readonly name: string;
  readonly letters: string;
}

/** What parts the columns. A space stands for any run of white space. */
type Separator = "\t" | "," | ";" | " ";

const QUOTED = /^"((?:[^"]|"")*)"/;

function separatorOf(line: string): Separator {
  const rest = line.trim().replace(QUOTED, "");
  // Where a decimal comma is usual, semicolons part the columns and a comma in a name is not quoted.
  return (["\t", ";", ","] as const).find((each) => rest.includes(each)) ?? " ";
}

function rowOf(line: string, separator: Separator): Row | undefined {
  const [lead = "", quoted] = QUOTED.exec(line) ?? [];
  const rest = line.slice(lead.length);
  const cells = separator === " " ? (lead ? rest : rest.trimStart()).split(/\s+/) : rest.split(separator);
  const [name, letters = "", ...others] = cells.map((cell) => cell.trim());
  if (others.some((cell) => cell !== "") || (lead && name)) return undefined;
  return { name: quoted?.replaceAll('""', '"') ?? name, letters: letters.replace(/^"(.*)"$/, "$1") };
}

/** Excel may start with a line that names the separator. */
const isEmpty = (line: string): boolean => /^([\s,;]*|sep=.?)$/.test(line);

const isHeading = (row: Row | undefined): boolean =>
  /^.{0,20}sequence.{0,20}$|^(seqs?|[dr]na|protein|oligo|primer|barcode)$/i.test(row?.letters ?? "");

/** With `onlyTabs`, other separators may be symbols of the sequence. */
export function isTable(opening: readonly string[], onlyTabs: boolean): boolean {
  const lines = opening.filter((line) => !isEmpty(line));
  const separator = separatorOf(lines[0] ?? "");
  if (lines.length === 0 || (onlyTabs && separator !== "\t")) return false;
  const hasHeading = isHeading(rowOf(lines[0], separator));
  const first = rowOf(lines[hasHeading ? 1 : 0] ?? "", separator);
  if (!first?.name || !looksLikeSequence(first.letters.replaceAll(" ", ""))) return false;
  const isSwapped = /^[ACGTUN]{10,}$/i.test(first.name) && !areBases(first.letters.replaceAll(" ", ""));
  if (isSwapped) return false;
  if (hasHeading || separator === "," || separator === ";") return true;
  // One sequence may also stand in two columns: its position and its letters, or two blocks of letters.
  if (/^\d+$/.test(first.name)) return !isNumberedByPosition(lines);
  const mayBeBlock =
    first.name.length >= first.letters.length || /^\s*([ACGTUN]{2,} +[A-Z]|[acgtun]{2,} +[a-z])/.test(lines[0]);
  return !(mayBeBlock && isPlainSequence(lines));
}

export class TableParser extends TextParser {
  private separator: Separator | undefined;
  private firstName: string | undefined;
  private lastLine = 0;

  protected read(line: string): void {
    const { cursor } = this;
    if (isEmpty(line) || cursor.isComment()) return;
    const isFirst = this.separator === undefined;
    this.separator ??= separatorOf(line);
    const row = rowOf(line, this.separator);
    if (isFirst && isHeading(row)) return;
    cursor.record++;
    // A row with no sequence still has its separator, which only the untrimmed line shows.
    if (!row || (row.letters === "" && (this.separator === " " || !cursor.text().includes(this.separator)))) {
      throw cursor.fault(
        "wrong-format",
        `A row of the table needs two columns, name and sequence, but found ${quote(line)}.`,
      );
    }
    if (row.name === this.firstName && cursor.line > this.lastLine + 1) {
      const problem = `${quote(row.name)} starts a second block, so this looks like an alignment with no first line.`;
      throw cursor.fault("wrong-format", `${problem} Give the format as clustal to join the blocks.`);
    }
    this.firstName ??= row.name;
    this.lastLine = cursor.line;
    this.draft.headerText(row.name);
    this.append(this.residuesOf(row.letters, line.lastIndexOf(row.letters)));
    this.finish();
  }

  end(): void {}
}
