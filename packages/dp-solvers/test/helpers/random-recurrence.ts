// Random recurrences as plain data, with one reading for the library and one for brute force.
import { cellRecurrence, cross, grid, intervals, keyed, recurrence, recurrences, subsets } from "@subproblem/dp-core";
import fc from "fast-check";
import { combinations, type Equations, type Factor, text } from "./brute-force.ts";
import type { Reading } from "./readings.ts";

export type Expression =
  | ["f" | "constant", number]
  | ["zero" | "one" | "impossible"]
  | ["plus" | "times" | "sum" | "sumOver", Expression[]]
  | ["label", unknown, Expression];

const tagged = (tag: string, ...rest: fc.Arbitrary<unknown>[]) => fc.tuple(fc.constant(tag), ...rest);

function expression(depth: number): fc.Arbitrary<Expression> {
  const leaf = fc.oneof(
    { weight: 6, arbitrary: tagged("f", fc.nat(7)) },
    { weight: 5, arbitrary: tagged("constant", fc.nat(3)) },
    { weight: 1, arbitrary: fc.tuple(fc.constantFrom("zero", "one", "impossible")) },
  );
  if (depth === 0) return leaf as fc.Arbitrary<Expression>;
  const inner = expression(depth - 1);
  const parts = fc.oneof(fc.array(inner, { maxLength: 3 }), fc.tuple(inner, inner));
  return fc.oneof(
    leaf,
    tagged("times", parts),
    tagged("plus", parts),
    fc.tuple(fc.constantFrom("sum", "sumOver"), parts),
    tagged("label", fc.constantFrom("x", 7, ["y", 1]), inner),
  ) as fc.Arbitrary<Expression>;
}

/** `read` gives the term for an `f`. */
function termOf(terms, reading: Reading, node: Expression, read: (pick: number) => unknown) {
  const inner = (part) => termOf(terms, reading, part, read);
  switch (node[0]) {
    case "f":
      return read(node[1]);
    case "constant":
      return terms.constant(reading.weight(node[1]));
    case "impossible":
      return terms.constant(reading.semiring.zero);
    case "label":
      return terms.label(structuredClone(node[1]), inner(node[2]));
    case "sum":
      return terms.sum(-1, node[1].length - 1, (k) => inner(node[1][k + 1]));
    case "sumOver":
      return terms.sumOver(node[1].values(), inner);
    case "plus":
    case "times":
      return terms[node[0]](...node[1].map(inner));
    default:
      return terms[node[0]];
  }
}

function multipliedOut(node: Expression, read: (pick: number) => Factor[]): Factor[][] {
  const inner = (part) => multipliedOut(part, read);
  switch (node[0]) {
    case "f":
      return [read(node[1])];
    case "constant":
      return [[{ weight: node[1] }]];
    case "one":
      return [[]];
    case "zero":
    case "impossible":
      return [];
    case "label":
      return inner(node[2]).map((factors) => [{ label: node[1] }, ...factors]);
    case "times":
      return combinations(node[1].map(inner)).map((parts) => parts.flat());
    default:
      return node[1].flatMap(inner);
  }
}

const upTo = (n: number) => Array.from({ length: n }, (_, k) => k);
const box = (...sizes: number[]) => combinations(sizes.map(upTo));
const spans = (n: number) => upTo(n + 1).flatMap((length) => upTo(n + 1 - length).map((i) => [i, i + length]));
const beside = (a: unknown[][], b: unknown[][]) => a.flatMap((x) => b.map((y) => [...x, ...y]));

/** Each space with its indices in the documented order. */
export const spaces = {
  line: { space: grid(6), indices: box(6) },
  square: { space: grid(3, 2), indices: box(3, 2) },
  cube: { space: grid(2, 2, 2), indices: box(2, 2, 2) },
  intervals: { space: intervals(2), indices: spans(2) },
  subsets: { space: subsets(3), indices: box(8) },
  intervalsByGrid: { space: cross(intervals(1), grid(2)), indices: beside(spans(1), box(2)) },
  subsetsByIntervals: { space: cross(subsets(1), intervals(1)), indices: beside(box(2), spans(1)) },
  keyed: { space: keyed(), indices: [[1], ["1"], [[1]], [{ a: 1 }], [null], [["1", [2]]]], unordered: true },
  keyedByGrid: {
    space: cross(keyed(), grid(2)),
    indices: beside([["a"], [["a"]], [{ b: [] }]], box(2)),
    unordered: true,
  },
  huge: { space: grid(2 ** 40, 2 ** 40), indices: upTo(5).map((k) => [2 ** 40 - 1, k]), unordered: true },
  sameTables: {
    tables: { a: grid(3), b: grid(3) },
    indices: upTo(3).flatMap((k) => [
      ["a", k],
      ["b", k],
    ]),
  },
  mixedTables: {
    tables: { a: intervals(1), b: grid(2, 2) },
    indices: [...beside([["a"]], spans(1)), ...beside([["b"]], box(2, 2))],
  },
} as Record<string, { space?; tables?; indices: unknown[][]; unordered?: boolean }>;

export interface RecurrenceSpec {
  space: string;
  rules: Expression[];
  /** Whether a rule may read any index, rather than only earlier ones. */
  cyclic: boolean;
}

export const randomRecurrence = (cyclic = false): fc.Arbitrary<RecurrenceSpec> =>
  fc.record({
    space: fc.constantFrom(...Object.keys(spaces)),
    rules: fc.array(tagged("plus", fc.tuple(expression(cyclic ? 2 : 3), expression(1))) as fc.Arbitrary<Expression>, {
      minLength: 8,
      maxLength: 8,
    }),
    cyclic: fc.constant(cyclic),
  });

export function recurrenceOf({ space: name, rules, cyclic }: RecurrenceSpec, reading: Reading) {
  const { space, tables, indices, unordered } = spaces[name];
  const places = new Map(indices.map((index, k) => [text(index), k]));
  const target = (k: number, pick: number) => (cyclic ? indices[pick % indices.length] : indices[k - 1 - (pick % k)]);
  function rule(terms, ...index) {
    const k = places.get(text(index));
    return termOf(terms, reading, rules[k], (pick) =>
      target(k, pick) ? terms.f(...structuredClone(target(k, pick))) : terms.one,
    );
  }
  const equations: Equations = (index) => {
    const k = places.get(text(index));
    const read = (pick) => (target(k, pick) ? [{ node: target(k, pick) }] : []);
    return multipliedOut(rules[k], read).map((factors) => ({ factors }));
  };
  const goal = indices.at(-1);
  const problem = tables
    ? recurrences(reading.semiring, tables, {
        a: (terms, ...index) => rule(terms, "a", ...index),
        b: (terms, ...index) => rule(terms, "b", ...index),
      })
    : recurrence(reading.semiring, space, rule, unordered ? { goal } : undefined);
  return { problem, equations, goal, indices, unordered };
}

export const KEYS = ["k", ["k"], { k: 2 }];

/** Reads up to two cells, one inside the other, and makes an item of each choice of their items that it accepts. */
interface Source {
  reads: number[];
  shift: number;
  skips: number;
  term: Expression;
}

export const randomCells: fc.Arbitrary<Source[][]> = fc.array(
  fc.array(
    fc.record({
      reads: fc.array(fc.nat(7), { maxLength: 2 }),
      shift: fc.nat(2),
      skips: fc.nat(4),
      term: expression(1),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  { minLength: 1, maxLength: 4 },
);

export function cellsOf(cells: Source[][], reading: Reading, cyclic = false) {
  const readsOf = ({ reads }: Source, i: number) =>
    cyclic ? reads.map((pick) => pick % cells.length) : i === 0 ? [] : reads.map((pick) => i - 1 - (pick % i));
  const placeOf = (key) => KEYS.findIndex((each) => text(each) === text(key));
  const keyOf = ({ shift, skips }: Source, places: number[]) =>
    places[0] === skips ? undefined : structuredClone(KEYS[places.reduce((all, k) => 2 * all + k, shift) % 3]);

  const problem = cellRecurrence<unknown, [number], unknown>(reading.semiring, grid(cells.length), (terms, i) => {
    function gather(source: Source, places: number[], values) {
      const next = readsOf(source, i)[places.length];
      if (next !== undefined) {
        return terms.getCell([next], (key, value) => gather(source, [...places, placeOf(key)], [...values, value]));
      }
      const key = keyOf(source, places);
      if (key === undefined) return terms.cell([]);
      const own = termOf(terms, reading, source.term, () => terms.one);
      return terms.item(key, terms.times(...values.toSpliced(1, 0, own)));
    }
    return terms.cell(cells[i].map((source) => gather(source, [], [])));
  });
  const equations: Equations = ([i, key]) =>
    cells[i as number].flatMap((source) => {
      const reads = readsOf(source, i as number);
      return combinations(reads.map(() => [0, 1, 2]))
        .filter((places) => text(keyOf(source, places)) === text(key))
        .flatMap((places) => {
          const items: Factor[] = places.map((place, k) => ({ node: [reads[k], KEYS[place]] }));
          return multipliedOut(source.term, () => []).map((own) => ({ factors: items.toSpliced(1, 0, ...own) }));
        });
    });
  return { problem, equations };
}
