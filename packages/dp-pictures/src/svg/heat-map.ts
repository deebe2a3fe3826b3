import { label } from "../labels.ts";
import { type Scale, squaresIn } from "../scale.ts";
import type { Place, Ruler } from "../survey/plane.ts";
import { isBinned, type Sheet } from "../survey/sheet.ts";
import type { Square } from "../survey/square.ts";
import { withAxes } from "./axes.ts";
import { type Block, caption, stack } from "./blocks.ts";
import { ACCENT, element, FAINT, INK, stroke, svg, text, widest } from "./elements.ts";
import { shade } from "./legend.ts";

export const FILLS = { zero: "#d3d6da", unvisited: "#fbf5e6", value: "#96d5c8" } as const;

/** Values are shown if the table then fits in this. */
const WITH_VALUES = { width: 1000, rows: 32 };
const ROW_HEIGHT = 26;
const LONGEST_VALUE = 14;

const textOf = (square: Square): string => label(square.text(), LONGEST_VALUE);

function fillOf(square: Square, scale: Scale): string {
  const share = scale.shareOf(square);
  return share === undefined ? FILLS[square.kind] : shade(share);
}

/** The width of a column that holds any of the values, if they are to be shown. */
function columnWidthOf(sheets: readonly Sheet[]): number | undefined {
  const fits = (width: number): boolean => sheets.every(({ columns }) => columns.size * width <= WITH_VALUES.width);
  if (!fits(ROW_HEIGHT) || sheets.some((sheet) => isBinned(sheet) || sheet.rows.size > WITH_VALUES.rows))
    return undefined;
  const width = Math.max(ROW_HEIGHT + 2, Math.ceil(widest(squaresIn(sheets).map(textOf))) + 10);
  const labels = sheets.flatMap(({ columns: { name, letter }, squares }) =>
    squares[0].flatMap((_, column) => [name?.(column) ?? "", letter?.(column) ?? ""]),
  );
  // Short labels may widen the columns, which saves turning them.
  return [Math.max(width, Math.ceil(widest(labels)) + 2), width].find(
    (each) => each <= Math.max(width, 64) && fits(each),
  );
}

/** Squares stay square, unless the shorter side would be too thin to see. */
function sizeOf({ rows, columns }: Sheet, isAlone: boolean): [width: number, height: number] {
  const longest = columns.size > 3 * rows.size ? 760 : isAlone ? 520 : 384;
  const pitch = Math.min(20, longest / Math.max(rows.size, columns.size));
  const side = ({ size, name }: Ruler): number =>
    Math.round(Math.max(size * pitch, name && size <= 64 ? size * 13 : 0, Math.min(size * 26, 160)));
  return [side(columns), side(rows)];
}

/** One path a colour, with runs of squares merged, keeps a large map small. */
function paint({ squares }: Sheet, scale: Scale, width: number, height: number): string {
  const paths = new Map<string, string>();
  for (const [y, row] of squares.entries()) {
    const fills = row.map((square) => square && fillOf(square, scale));
    for (let x = 0, run = 1; x < fills.length; x += run) {
      const fill = fills[x];
      for (run = 1; x + run < fills.length && fills[x + run] === fill; ) run++;
      if (fill) paths.set(fill, `${paths.get(fill) ?? ""}M${x} ${y}h${run}v1h-${run}z`);
    }
  }
  const transform = `scale(${width / squares[0].length} ${height / squares.length})`;
  const shapes = Array.from(paths, ([fill, d]) => element("path", { d, fill }));
  return element("g", { transform, "shape-rendering": "crispEdges" }, ...shapes);
}

function heatMap(sheet: Sheet, scale: Scale, columnWidth: number | undefined, isAlone: boolean): Block {
  const { name, rows, columns, squares, marks = [], lines = [] } = sheet;
  const [width, height] = columnWidth ? [columns.size * columnWidth, rows.size * ROW_HEIGHT] : sizeOf(sheet, isAlone);
  const [across, down] = [width / columns.size, height / rows.size];
  const isFine = Math.min(across, down) < 8;
  // Points that share a pixel are merged, so that a derivation of a million steps stays a small path.
  const snap = isFine ? Math.round : (value: number): number => value;
  const centre = ([row, column]: Place): number[] => [snap((column + 0.5) * across), snap((row + 0.5) * down)];
  const distinct = (parts: readonly string[]): string => [...new Set(parts)].join("");
  const parts = [paint(sheet, scale, width, height)];

  if (!isFine) {
    const verticals = Array.from({ length: columns.size }, (_, k) => svg`M${k * across} 0v${height}`);
    const horizontals = Array.from({ length: rows.size }, (_, k) => svg`M0 ${k * down}h${width}`);
    parts.push(stroke(verticals.join("") + horizontals.join(""), "#fff", 1, { opacity: 0.6 }));
  }

  // Along a single row, straight lines would hide each other, so they hang below it as arcs.
  const sag = rows.size === 1 && lines.length > 0 ? 22 : 0;
  // Between a few long tracks they would be a solid block, so the marks stand alone.
  const areTracks = across < 2 && down >= 8;
  const path = distinct(
    (areTracks ? [] : lines).map(([from, to]) => {
      const [[x1, y1], [x2, y2]] = [centre(from), centre(to)];
      if (!sag) return svg`M${x1} ${y1}L${x2} ${y2}`;
      return svg`M${x1} ${height}Q${(x1 + x2) / 2} ${height + Math.min(2 * sag - 4, Math.abs(x2 - x1) / 2)} ${x2} ${height}`;
    }),
  );
  const round = { "stroke-linecap": "round" };
  if (!columnWidth) parts.push(stroke(path, "#fff", 3.5, { ...round, opacity: 0.7 }));
  parts.push(stroke(path, ACCENT, isFine ? 1.6 : 2, round));

  if (columnWidth) {
    for (const [row, column] of new Map(marks.map((place) => [String(place), place])).values()) {
      const square = squares[row][column];
      const box = { x: column * across + 2.5, y: row * down + 3.5, width: across - 5, height: down - 7, rx: 5 };
      parts.push(
        element("rect", { ...box, fill: square ? fillOf(square, scale) : "none", stroke: ACCENT, "stroke-width": 2 }),
      );
    }
    for (const [row, line] of squares.entries()) {
      for (const [column, square] of line.entries()) {
        if (!square) continue;
        const [x, y] = centre([row, column]);
        const fill = square.kind !== "value" ? FAINT : (scale.shareOf(square) ?? 0) > 0.58 ? "#fff" : INK;
        const halo = lines.length > 0 ? fillOf(square, scale) : undefined;
        parts.push(text(x, y, textOf(square), { anchor: "middle", fill: fill === INK ? undefined : fill, halo }));
      }
    }
  } else {
    const dots = marks.map(centre).map(([x, y]) => (areTracks ? svg`M${x} ${y - 3}v6` : svg`M${x} ${y}h0`));
    parts.push(stroke(distinct(dots), ACCENT, areTracks ? 1 : isFine ? 2.4 : 7, round));
  }

  const map = withAxes({ width, height, markup: parts.join("") }, rows, columns, sag);
  return name && !isAlone ? stack([caption(label(name, 40), { size: 13, bold: true }), map], 2) : map;
}

/** A heat map of each sheet on one scale, with values if all are small. */
export function heatMaps(sheets: readonly Sheet[], scale: Scale): Block[] {
  const columnWidth = columnWidthOf(sheets);
  return sheets.map((sheet) => heatMap(sheet, scale, columnWidth, sheets.length === 1));
}
