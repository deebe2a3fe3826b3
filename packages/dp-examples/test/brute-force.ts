import fc from "fast-check";
import { agenda, bottomUp, compiled, memoizing, recursive } from "subproblem";
import { forgetful } from "subproblem/examples";

export const solvers = [recursive(), memoizing(), bottomUp(), agenda(), compiled(), forgetful(50)];

export const check = <Cases extends [unknown, ...unknown[]]>(property: fc.IProperty<Cases>) =>
  fc.assert(property, { numRuns: 25 });

export const total = (numbers: readonly number[]) => numbers.reduce((a, b) => a + b, 0);
export const range = (length: number) => Array.from({ length }, (_, k) => k);
export const text = (maxLength: number) => fc.string({ unit: fc.constantFrom("a", "b", "🧬"), maxLength });
export const matrix = <T>(each: fc.Arbitrary<T>, rows: number, columns: number) =>
  fc.array(fc.array(each, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });

/** Every way to take one from each list. */
export const choices = <T>(lists: readonly (readonly T[])[]): T[][] =>
  lists.reduce<T[][]>((ways, list) => ways.flatMap((way) => list.map((each) => [...way, each])), [[]]);

export const subsequences = <T>(items: readonly T[]): T[][] =>
  range(2 ** items.length).map((mask) => items.filter((_, k) => (mask >> k) & 1));

export const permutations = <T>(items: readonly T[]): T[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((first, k) => permutations(items.toSpliced(k, 1)).map((rest) => [first, ...rest]));

/** Every alignment of some texts, as columns with "-" for a gap. */
export function alignments(...texts: string[]): string[][][] {
  const letters = texts.map((each) => [...each]);
  if (texts.join("") === "") return [[]];
  return choices(letters.map((each) => ["-", ...each.slice(0, 1)]))
    .filter((column) => column.some((letter) => letter !== "-"))
    .flatMap((column) =>
      alignments(...letters.map((each, k) => each.slice(column[k] === "-" ? 0 : 1).join(""))).map((rest) => [
        column,
        ...rest,
      ]),
    );
}

/** Every binary tree over the leaves `from` to `to`, folded. */
export function trees<T>(
  from: number,
  to: number,
  leaf: (k: number) => T,
  fork: (a: T, b: T, i: number, k: number, j: number) => T,
): T[] {
  if (to === from + 1) return [leaf(from)];
  return range(to)
    .slice(from + 1)
    .flatMap((k) =>
      choices([trees(from, k, leaf, fork), trees(k, to, leaf, fork)]).map(([a, b]) => fork(a, b, from, k, to)),
    );
}
