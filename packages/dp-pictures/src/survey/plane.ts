import { type Index, SubproblemError } from "@subproblem/dp-core";

/** One side of a table. */
export interface Ruler {
  readonly title: string;
  readonly size: number;
  /** For a side whose places have names, not numbers. */
  name?(place: number): string;
  /** The input's token that belongs to a place. */
  letter?(place: number): string;
}

export type Place = readonly [row: number, column: number];

/** A table of a chart, laid flat. */
export interface Plane {
  readonly name: string;
  readonly rows: Ruler;
  readonly columns: Ruler;
  /** `undefined` where the table has no subproblem, and -1 for one that has not been given a slot. */
  slotAt(row: number, column: number): number | undefined;
  /** `undefined` for an index of another table. */
  placeOf(index: Index, key?: unknown): Place | undefined;
}

export const SINGLE: Ruler = { title: "", size: 1, name: () => "" };

export function tooManyDimensions(subject: string, count: number): SubproblemError {
  const message = `A picture has two dimensions, and ${subject} has ${count}. Read its entries with solution.get instead.`;
  return new SubproblemError("unsupported", message);
}

export function pickTables(names: readonly string[], wanted: readonly string[]): number[] {
  return wanted.map((name) => {
    if (names.includes(name)) return names.indexOf(name);
    const known = names.slice(0, 10).map((each) => JSON.stringify(each));
    const advice = known.length > 0 ? `Name some of ${known.join(", ")}.` : "Leave tables out.";
    throw new SubproblemError("bad-argument", `The chart has no table ${JSON.stringify(name)}. ${advice}`);
  });
}
