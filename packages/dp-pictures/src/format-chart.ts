import type { Problem } from "@subproblem/dp-core";
import { requireInteger } from "@subproblem/dp-core/internal";
import type { Solution } from "@subproblem/dp-solvers";
import { label, ticksBetween } from "./labels.ts";
import { type Scale, scaleOf, squaresIn } from "./scale.ts";
import { type Place, type Ruler, SINGLE } from "./survey/plane.ts";
import { binOf, isBinned, probesOf, type Sheet } from "./survey/sheet.ts";
import type { Square } from "./survey/square.ts";
import { type ChartOptions, surveyOf } from "./survey/survey.ts";

/** The options of {@link formatChart}. */
export interface FormatChartOptions<P extends Problem = Problem> extends ChartOptions<P> {
  /** The most characters in a line of a table, 40 or more. The default is 100. */
  readonly width?: number;
}

const MOST_ROWS = 48;
const LONGEST = 14;
const SHADES = "░▒▓█";

const lengthOf = (text: string): number => [...text].length;
const padded = (text: string, width: number): string => " ".repeat(Math.max(0, width - lengthOf(text))) + text;
const nameAt = ({ name }: Ruler, place: number): string => label(name ? name(place) : String(place), LONGEST);
const letterAt = ({ letter }: Ruler, place: number): string => label(letter?.(place) ?? "", LONGEST);

function aligned(lines: readonly (readonly string[])[]): string[] {
  const widths = lines[0].map((_, k) => Math.max(...lines.map((line) => lengthOf(line[k]))));
  return lines.map((line) => line.flatMap((text, k) => (widths[k] > 0 ? padded(text, widths[k]) : [])).join(" "));
}

function withValues({ rows, columns, squares, marks = [] }: Sheet): string[] {
  const marked = new Set(marks.map(String));
  const header = (textAt: typeof nameAt): string[] => ["", "", ...squares[0].map((_, k) => `${textAt(columns, k)} `)];
  const body = squares.map((line, row) => [
    nameAt(rows, row),
    letterAt(rows, row),
    ...line.map((square, column) => {
      const text = label(square?.text() ?? "", LONGEST);
      return marked.has(`${row},${column}`) ? `[${text}]` : ` ${text} `;
    }),
  ]);
  return aligned([
    ...(columns === SINGLE ? [] : [header(nameAt)]),
    ...(columns.letter && columns.size > 1 ? [header(letterAt)] : []),
    ...body,
  ]);
}

/** A single row that is too long for a line may still fit as a column. */
const upright = (sheet: Sheet): Sheet => ({
  ...sheet,
  rows: sheet.columns,
  columns: sheet.rows,
  squares: sheet.squares[0].map((square) => [square]),
  marks: sheet.marks?.map(([row, column]): Place => [column, row]),
});

function shadeOf(square: Square | undefined, scale: Scale): string {
  if (square?.kind !== "value") return !square ? " " : square.kind === "zero" ? "-" : "·";
  return SHADES[Math.min(SHADES.length - 1, Math.floor((scale.shareOf(square) ?? 1) * SHADES.length))];
}

function withShades({ rows, columns, squares, marks = [] }: Sheet, scale: Scale): string[] {
  const [height, width] = [squares.length, squares[0].length];
  const shades = squares.map((line) => line.map((square) => shadeOf(square, scale)));
  for (const [row, column] of marks) shades[binOf(row, rows.size, height)][binOf(column, columns.size, width)] = "*";
  const room = lengthOf(nameAt(columns, columns.size - 1)) + 4;
  let header = "";
  for (const place of ticksBetween(0, columns.size - 1, (room * columns.size) / width)) {
    const [at, name] = [binOf(place, columns.size, width), nameAt(columns, place)];
    const gap = at - lengthOf(header);
    if ((gap > 0 || at === 0) && at + lengthOf(name) <= width) header += " ".repeat(gap) + name;
  }
  const body = shades.map((line, bin) => [nameAt(rows, probesOf(bin, rows.size, height)[0]), line.join("")]);
  return aligned([["", header + " ".repeat(width - lengthOf(header))], ...body]);
}

/**
 * A chart as text for a terminal: a table of values with the best derivation in brackets, or shades if that would not
 * fit. It holds no escape codes.
 * @throws SubproblemError `unsupported` for a chart of more than two dimensions.
 * @example console.log(formatChart(solve(edit("kitten", "sitting"))));
 */
export function formatChart<P extends Problem>(
  solution: Solution<P>,
  options: FormatChartOptions<NoInfer<P>> = {},
): string {
  const { width = 100 } = options;
  requireInteger("width", width, 40);
  const { title, sheets, notes } = surveyOf("formatChart", solution, options, [MOST_ROWS, width - LONGEST - 1]);
  const scale = scaleOf(sheets);
  const fits = (lines: readonly string[]): boolean => lines.every((line) => lengthOf(line) <= width);
  const tables = sheets.map((sheet) => {
    const ways = isBinned(sheet) ? [] : sheet.rows.size === 1 ? [sheet, upright(sheet)] : [sheet];
    return ways.map(withValues).find(fits);
  });
  const parts = sheets.map((sheet, k) => [
    ...(sheets.length > 1 ? [`${label(sheet.name, 40)}:`] : []),
    ...(tables[k] ?? withShades(sheet, scale)),
  ]);

  const isShaded = tables.includes(undefined);
  const kinds = new Set(squaresIn(sheets).map(({ kind }) => kind));
  const markings = [tables.some(Boolean) && "[ ]", isShaded && "*"].filter(Boolean).join(" and ");
  const keys = [
    isShaded && scale.ends?.join(` ${SHADES} `).concat(scale.isLogarithmic ? " (log scale)" : ""),
    isShaded && kinds.has("zero") && "- no solution",
    kinds.has("unvisited") && "· not visited",
    sheets.some(({ marks }) => marks?.length) && `${markings} best derivation`,
  ].filter(Boolean);
  const paragraphs = [[label(title, width)], ...parts, [keys.join("   "), ...notes].filter(Boolean)];
  return paragraphs
    .map((lines) => lines.map((line) => line.trimEnd()).join("\n"))
    .filter(Boolean)
    .join("\n\n");
}
