// Reads what visitors type.

export const wordsIn = (text: string): string[] => text.match(/\S+/g) ?? [];
export const linesIn = (text: string): string[] => text.split("\n").filter((line) => line.trim() !== "");

export function numberIn(text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new RangeError(`"${text}" is not a number.`);
}

export function wholeIn(text: string, least = 0): number {
  if (Number.isInteger(numberIn(text)) && Number(text) >= least) return Number(text);
  throw new RangeError(`"${text}" is not a whole number of ${least} or more.`);
}

export function chanceIn(text: string): number {
  if (numberIn(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new RangeError(`"${text}" is not a probability from 0 to 1.`);
}

/** Lines of `width` words each, or of as many as the first has. */
export function rowsIn(text: string, width?: number): string[][] {
  const rows = linesIn(text).map(wordsIn);
  if (rows.length === 0) throw new RangeError("Give one line or more.");
  const expected = width ?? rows[0].length;
  const odd = rows.find((row) => row.length !== expected);
  if (odd) throw new RangeError(`The line "${odd.join(" ")}" should have ${expected} items.`);
  return rows;
}

/** Two keys and a number a row, as a table in which any word is a safe key. */
export function nested(rows: readonly (readonly [string, string, number])[]): Record<string, Record<string, number>> {
  const table = Object.create(null);
  for (const [outer, inner, value] of rows) {
    table[outer] ??= Object.create(null);
    table[outer][inner] = value;
  }
  return table;
}

type Square = [row: number, column: number];

/** The rows of a map, and the squares that are marked S and E. */
export function mapIn(text: string): [rows: string[], start: Square, end: Square] {
  const rows = wordsIn(text);
  const odd = rows.find((row) => row.length !== rows[0].length);
  if (odd) throw new RangeError(`The row "${odd}" should have ${rows[0].length} squares, as the first has.`);
  function squareOf(mark: string): Square {
    const row = rows.findIndex((each) => each.includes(mark));
    if (row < 0) throw new RangeError(`Mark one square of the map with ${mark}.`);
    return [row, rows[row].indexOf(mark)];
  }
  return [rows, squareOf("S"), squareOf("E")];
}
