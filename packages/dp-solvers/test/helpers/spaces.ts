import { cross, grid, intervals, ragged, type Space, subsets } from "@subproblem/dp-core";
import fc from "fast-check";

/** A space with its indices, listed here in the order that the manual gives. */
export interface ListedSpace {
  space: Space;
  indices: number[][];
}

const range = (from: number, to: number) => Array.from({ length: Math.max(0, to - from) }, (_, k) => from + k);

const lines = fc.integer({ min: 1, max: 4 }).map((n) => ({ space: grid(n), indices: range(0, n).map((i) => [i]) }));
const masks = fc.nat(2).map((n) => ({ space: subsets(n), indices: range(0, 2 ** n).map((mask) => [mask]) }));
const triangles = fc.nat(2).map((n) => ({
  space: intervals(n),
  indices: range(0, n + 1).flatMap((length) => range(0, n + 1 - length).map((i) => [i, i + length])),
}));

/** Rows may be empty or reversed, and columns negative. */
export const raggedSpaces: fc.Arbitrary<ListedSpace> = fc
  .array(fc.tuple(fc.integer({ min: -2, max: 3 }), fc.integer({ min: -1, max: 3 })), { minLength: 1, maxLength: 4 })
  .map((rows) => ({
    space: ragged(rows.length, (i) => [rows[i][0], rows[i][0] + rows[i][1]]),
    indices: rows.flatMap(([from, width], i) => range(from, from + width).map((j) => [i, j])),
  }))
  .filter(({ indices }) => indices.length > 0);

const simple = fc.oneof(lines, masks, triangles, raggedSpaces, raggedSpaces);

export const spaces: fc.Arbitrary<ListedSpace> = fc.oneof(
  simple,
  fc.tuple(simple, simple).map(([a, b]) => ({
    space: cross(a.space, b.space),
    indices: a.indices.flatMap((first) => b.indices.map((second) => [...first, ...second])),
  })),
);
