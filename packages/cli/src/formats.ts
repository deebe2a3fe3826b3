// Lines of output. Each function's result ends in a line feed, but for `plainText`.

import { FileError } from "./errors.ts";

/**
 * A cell of TSV or of a table. `null`, `undefined` and numbers that are not finite print as `NA`. `verbatim` is for text
 * that must not be marked as text, such as a sequence that starts with a gap.
 */
export type Cell = string | number | bigint | boolean | null | undefined | { readonly verbatim: string };

/** One JSON object on a line. Impossible (not finite) numbers become `null`, and bigints decimal strings. */
export const jsonLine = (fields: object): string =>
  `${JSON.stringify(fields, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value))}\n`;

/** What a spreadsheet would run as a formula. A sign that is alone, or leads a number, is safe. */
const FORMULA = /^\s*([=@]|[+-](?!$|\d+(\.\d+)?$))/;

/** What a reader of CSV would take for quoting, or for a comment. */
const NEEDS_QUOTES = /"|^#/;

/** Most names need nothing done, and one test tells. */
const ORDINARY = /^(\w[\w.|:/-]*)?$/;

function tsvCell(cell: Cell): string {
  if (typeof cell === "string" && ORDINARY.test(cell)) return cell;
  const text = cellText(cell);
  if (typeof cell !== "string") return text;
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line of tab-separated values, in which text stays one cell of text for CSV readers and spreadsheets. */
export const tsvLine = (cells: readonly Cell[]): string => `${cells.map(tsvCell).join("\t")}\n`;

/** Gives the lines of one sequence in BED. The name must match the sequence's own, so one that needs escaping is refused. */
export function bedLines(id: string): (start: number, end: number, label: string) => string {
  if (/^[^\s\p{C}]{1,255}$/u.test(id) && !/^[#"]|^(track|browser)$/.test(id) && !FORMULA.test(id)) {
    return (start, end, label) => tsvLine([{ verbatim: id }, start, end, label]);
  }
  const rule = 'of 1 to 255 printable characters, other than track and browser, that starts with none of # " = + - @';
  throw new FileError(`BED needs a name ${rule}. Rename the record, or use --format tsv.`);
}

/** One row of a table for people, for output that streams. A negative width aligns its column to the left. */
export function tableLine(cells: readonly Cell[], widths: readonly number[]): string {
  const padded = cells.map((cell, column) => {
    const width = widths[column] ?? 0;
    return width < 0 ? cellText(cell).padEnd(-width) : cellText(cell).padStart(width);
  });
  return `${padded.join("  ").trimEnd()}\n`;
}

/** A whole table for people, each column as wide as it needs, and those of numbers aligned to the right. */
export function table(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const widths = header.map((title, column) => {
    const width = rows.reduce((widest, row) => Math.max(widest, cellText(row[column]).length), title.length);
    return rows.some((row) => typeof row[column] === "string") ? -width : width;
  });
  return [header, ...rows].map((row) => tableLine(row, widths)).join("");
}

const shortEscapes: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** A user's text with its control characters spelled out, so that it can break no line and command no terminal. */
export const plainText = (text: string): string =>
  text.replace(
    // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what this looks for
    /[\x00-\x1f\x7f-\x9f\u2028\u2029]/g,
    (letter) => shortEscapes[letter] ?? `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

function cellText(cell: Cell): string {
  if (cell === null || cell === undefined || (typeof cell === "number" && !Number.isFinite(cell))) return "NA";
  if (typeof cell === "object") return plainText(cell.verbatim);
  return typeof cell === "string" ? plainText(cell) : String(cell);
}
