// Reads tables at the resolution of a picture. The work is bounded by the picture's size, not by the chart's.
import type { Place, Ruler } from "./plane.ts";
import type { Square } from "./square.ts";

export interface Table {
  readonly name: string;
  readonly rows: Ruler;
  readonly columns: Ruler;
  /** `undefined` where there is no subproblem. */
  read(row: number, column: number): Square | undefined;
}

/** A table ready to draw. Its squares are bins if there are fewer of them than the rulers have places. */
export interface Sheet extends Omit<Table, "read"> {
  readonly squares: readonly (readonly (Square | undefined)[])[];
  /** The best derivation's subproblems in this table. */
  readonly marks?: readonly Place[];
  /** Its steps to and from those, which may cross to another table of the same shape. */
  readonly lines?: readonly (readonly [Place, Place])[];
}

/** The most bins down and across. */
export type Resolution = readonly [rows: number, columns: number];

export const isBinned = ({ rows, columns, squares }: Sheet): boolean =>
  squares.length < rows.size || squares[0].length < columns.size;

export const binOf = (place: number, size: number, bins: number): number => Math.floor((place * bins) / size);

const PROBES = [0, 1, -1, 2];

/** A bin's middle place, then its neighbours within the bin. */
export function probesOf(bin: number, size: number, bins: number): number[] {
  const [first, end] = [Math.ceil((bin * size) / bins), Math.ceil(((bin + 1) * size) / bins)];
  const middle = Math.floor((first + end - 1) / 2);
  return PROBES.map((offset) => middle + offset).filter((place) => place >= first && place < end);
}

/** Looks a little further than the middle for a value, or a table that is filled at even places could look empty. */
function readBin({ read }: Table, rows: readonly number[], columns: readonly number[]): Square | undefined {
  let found: Square | undefined;
  for (const row of rows) {
    for (const column of columns) {
      const square = read(row, column);
      if (square?.kind === "value") return square;
      if (found?.kind !== "zero") found = square ?? found;
    }
  }
  return found;
}

export function sheetsOf(tables: readonly Table[], [mostRows, mostColumns]: Resolution): Sheet[] {
  const probes = ({ size }: Ruler, most: number): number[][] =>
    Array.from({ length: Math.min(size, most) }, (_, bin) => probesOf(bin, size, Math.min(size, most)));
  const bins = tables.map(({ rows, columns }) => [probes(rows, mostRows), probes(columns, mostColumns)]);
  const squares = bins.map(([down, across]) => down.map(() => across.map((): Square | undefined => undefined)));
  const [rowsInBin, columnsInBin] = [
    tables[0].rows.size / bins[0][0].length,
    tables[0].columns.size / bins[0][1].length,
  ];

  // Compiled charts fill blocks again when they are read, so neighbours are read together, across all tables.
  function visit(top: number, left: number, height: number, width: number): void {
    if (height > 1 && (width === 1 || height * rowsInBin > width * columnsInBin)) {
      visit(top, left, height >> 1, width);
      visit(top + (height >> 1), left, height - (height >> 1), width);
    } else if (width > 1) {
      visit(top, left, height, width >> 1);
      visit(top, left + (width >> 1), height, width - (width >> 1));
    } else {
      for (const [k, [down, across]] of bins.entries()) {
        if (down[top] && across[left]) squares[k][top][left] = readBin(tables[k], down[top], across[left]);
      }
    }
  }
  const most = (side: number): number => Math.max(...bins.map((each) => each[side].length));
  visit(0, 0, most(0), most(1));
  return tables.map(({ name, rows, columns }, k) => ({ name, rows, columns, squares: squares[k] }));
}
