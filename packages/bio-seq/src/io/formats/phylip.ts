// PHYLIP: a line with the numbers of rows and columns, then the rows. Nothing says whether the rows are interleaved or
// follow each other, nor whether a name fills ten columns or ends at a space. So each layout is tried, and the one
// that gives the stated numbers is taken.
import { quote } from "../../checks.ts";
import { MAX_LENGTH } from "../../record/record.ts";
import { AlignmentParser, type Row } from "./alignment.ts";

/** The two numbers, and any letters that set options. */
const SIZES = /^\s*([1-9]\d*)\s+([1-9]\d*)((?:\s+[A-Za-z]{1,3})*)\s*$/;
const STRICT_NAME_WIDTH = 10;

export const isPhylipHeader = (line: string): boolean => SIZES.test(line);

interface DataSet {
  readonly rows: number;
  readonly columns: number;
  /** Of the header. */
  readonly line: number;
  readonly lines: string[];
  /** What an option or a blank line after the first block suggests. */
  isInterleaved: boolean | undefined;
}

const NAME_ENDS: readonly ((line: string) => number)[] = [
  (line) => (/^\s*\S+/.exec(line) as RegExpExecArray)[0].length,
  () => STRICT_NAME_WIDTH,
];

function arrange(set: DataSet, isInterleaved: boolean, nameEnd: (line: string) => number): Row[] {
  const rows: Row[] = [];
  for (const [k, line] of set.lines.entries()) {
    const isNamed = isInterleaved ? k < set.rows : k === 0 || rows[rows.length - 1].residues.length >= set.columns;
    const from = isNamed ? nameEnd(line) : 0;
    if (isNamed) rows.push({ header: line.slice(0, from), residues: "" });
    rows[isInterleaved ? k % set.rows : rows.length - 1].residues += line.slice(from).replace(/\s+/g, "");
  }
  return rows;
}

/** A dot stands for the first row's letter, unless that row has dots too, which makes them gaps. */
function withoutDittos(rows: readonly Row[]): readonly Row[] {
  const first = rows[0].residues;
  if (first.includes(".")) return rows;
  return rows.map(({ header, residues }) => ({
    header,
    residues: residues.replace(/\./g, (_, at: number) => first[at]),
  }));
}

export class PhylipParser extends AlignmentParser {
  private set: DataSet | undefined;

  protected read(line: string): void {
    const { cursor, set } = this;
    const [, rows, columns, options] = SIZES.exec(line) ?? [];
    if (rows) {
      this.end();
      if (Number(rows) * Number(columns) > MAX_LENGTH) {
        throw cursor.fault("too-large", `${rows} rows of ${columns} columns pass the limit of ${MAX_LENGTH} residues.`);
      }
      const isInterleaved = /I/i.test(options) || (/S/i.test(options) ? false : undefined);
      this.set = { rows: Number(rows), columns: Number(columns), line: cursor.line, lines: [], isInterleaved };
    } else if (set && line !== "") set.lines.push(this.hold(line));
    else if (set && set.lines.length === set.rows) set.isInterleaved ??= true;
    else if (!set && line !== "" && !cursor.isComment()) {
      throw cursor.fault("wrong-format", `PHYLIP starts with its numbers of rows and columns, not ${quote(line)}.`);
    }
  }

  end(): void {
    if (this.set) this.emit(withoutDittos(this.rowsOf(this.set)));
    this.set = undefined;
  }

  private rowsOf(set: DataSet): Row[] {
    const { rows: count, columns, line } = set;
    const fits = ({ residues }: Row): boolean =>
      residues.length === columns && (this.options.anyCharacter || !/[^A-Za-z*.?~-]/.test(residues));
    const fitting = (isInterleaved: boolean): Row[] | undefined => {
      for (const nameEnd of NAME_ENDS) {
        const rows = arrange(set, isInterleaved, nameEnd);
        if (rows.length === count && rows.every(fits)) return rows;
      }
      return undefined;
    };
    const preferred = fitting(set.isInterleaved ?? true);
    const isSettled = set.isInterleaved !== undefined || count === 1 || set.lines.length === count;
    if (preferred && isSettled) return preferred;
    const other = fitting(set.isInterleaved === false);
    if (preferred && other) {
      const problem = "The rows may be interleaved or sequential. Add I or S to this line to say which.";
      throw this.cursor.fault("wrong-format", problem, { line });
    }
    const rows = preferred ?? other;
    if (rows) return rows;
    const problem = `The lines that follow do not make ${count} rows of ${columns} residues, in any layout of PHYLIP.`;
    const advice = "Check these numbers, that the file is complete, and that its rows hold only letters and * - . ? ~.";
    throw this.cursor.fault("wrong-format", `${problem} ${advice}`, { line });
  }
}
