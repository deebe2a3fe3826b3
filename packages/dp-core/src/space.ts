import { requireArgument, requireFunction, requireInteger } from "./arguments.ts";

/** What names one subproblem: the arguments of `f`. */
export type Index = readonly unknown[];

/** One factor of a space. An `intervals` or a `ragged` axis takes two places in an index, the others one. */
export type Axis =
  | { readonly kind: "range"; readonly size: number }
  | { readonly kind: "intervals"; readonly length: number }
  | RaggedAxis
  | { readonly kind: "key" };

/** Row `i` holds the columns from `from[i]`. Its cells are numbered from `starts[i]`, up to `starts[i + 1]`. */
export interface RaggedAxis {
  readonly kind: "ragged";
  readonly from: Int32Array;
  readonly starts: Float64Array;
}

/** A row takes 12 bytes before any cell is stored. */
const MOST_RAGGED_ROWS = 2 ** 26;

declare const indexType: unique symbol;

/** The indices of a problem. A space gives their type, their storage and a default order. */
export interface Space<I extends Index = Index> {
  /** As it would be written, such as `grid(5, 5)`. */
  readonly name: string;
  /** @internal */
  readonly axes: readonly Axis[];
  /** @internal Several tables in place of axes; an index then starts with a table's name. */
  readonly tables?: ReadonlyMap<string, Space>;
  readonly [indexType]?: I;
}

/** An index as a rule's parameters. Like `NoInfer`, but it stays a tuple, so a rule may leave out what it ignores. */
export type Coordinates<I extends Index> = [I][I extends unknown ? 0 : never];

/** The index of a space. */
export type IndexIn<S> = S extends Space<infer I> ? I : never;

/** The indices of several spaces, side by side. */
export type Concatenated<Spaces> = Spaces extends readonly [infer First, ...infer Rest]
  ? [...IndexIn<First>, ...Concatenated<Rest>]
  : [];

const space = <I extends Index>(name: string, axes: readonly Axis[]): Space<I> => Object.freeze({ name, axes });

export function requireSpace(value: Space): void {
  requireArgument(
    Array.isArray(value?.axes),
    "A space",
    "made by grid, intervals, ragged, subsets, keyed or cross",
    value,
  );
}

/** Every index with `0 ≤ i < size` on each axis, the last axis running fastest. */
export function grid<Sizes extends [number, ...number[]] | number[]>(
  ...sizes: Sizes
): Space<{ [K in keyof Sizes]: number }> {
  requireArgument(sizes.length > 0, "The sizes of a grid", "one number or more", sizes);
  for (const size of sizes) requireInteger("A size of a grid", size, 1);
  return space(
    `grid(${sizes.join(", ")})`,
    sizes.map((size) => ({ kind: "range", size })),
  );
}

/** Every `(i, j)` with `0 ≤ i ≤ j ≤ n`, shortest first, ending on `(0, n)`. */
export function intervals(n: number): Space<[i: number, j: number]> {
  requireInteger("The n of intervals(n)", n, 0);
  return space(`intervals(${n})`, [{ kind: "intervals", length: n }]);
}

/**
 * Rows of different lengths, such as a band or a triangle, which cost only the cells that they hold. Row `i` holds the
 * columns `from ≤ j < to`, or none. The order is row by row, and ends on the last index of the last row.
 * @example ragged(n + 1, (i) => [Math.max(0, i - w), Math.min(m, i + w) + 1])
 */
export function ragged(
  rows: number,
  columnsOf: (i: number) => readonly [from: number, to: number],
): Space<[i: number, j: number]> {
  requireInteger("The number of rows of ragged", rows, 1);
  requireArgument(rows <= MOST_RAGGED_ROWS, "The number of rows of ragged", `at most ${MOST_RAGGED_ROWS}`, rows);
  requireFunction("The second argument of ragged", columnsOf);
  const [from, starts] = [new Int32Array(rows), new Float64Array(rows + 1)];
  for (let i = 0; i < rows; i++) {
    const columns = columnsOf(i);
    if (!(Array.isArray(columns) && columns[0] === (columns[0] | 0) && columns[1] === (columns[1] | 0))) {
      requireArgument(
        false,
        `The columns of row ${i} of ragged`,
        "[from, to], two whole numbers within ±2^31",
        columns,
      );
    }
    from[i] = columns[0];
    starts[i + 1] = starts[i] + Math.max(0, columns[1] - columns[0]);
  }
  return space(`ragged(${rows}, …)`, [{ kind: "ragged", from, starts }]);
}

/** Every subset of `n ≤ 31` things as a bit mask, each after its own subsets, ending on the full set. */
export function subsets(n: number): Space<[mask: number]> {
  requireInteger("The n of subsets(n)", n, 0);
  requireArgument(n <= 31, "The n of subsets(n)", "at most 31, where bit operators stop giving masks", n);
  return space(`subsets(${n})`, [{ kind: "range", size: 2 ** n }]);
}

/** Any keys, compared by value and found on demand. There is no order and no last index, so name a goal. */
export function keyed<Key = unknown>(): Space<[key: Key]> {
  return space("keyed()", [{ kind: "key" }]);
}

/**
 * The product of spaces: their indices side by side, the last space running fastest.
 * @example cross(subsets(n), grid(n)) // (visited, city)
 */
export function cross<Spaces extends [Space, ...Space[]]>(...spaces: Spaces): Space<Concatenated<Spaces>> {
  for (const each of spaces) requireSpace(each);
  requireArgument(
    spaces.length > 0 && spaces.every(({ tables }) => !tables),
    "The arguments of cross",
    "one space or more, each of a single table",
    spaces.map(({ name }) => name),
  );
  return space(
    `cross(${spaces.map(({ name }) => name).join(", ")})`,
    spaces.flatMap(({ axes }) => axes),
  );
}
