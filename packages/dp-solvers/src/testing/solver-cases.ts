// Random problems in every form that the language has, each with its answer by a method that uses no solver.
import {
  cellRecurrence,
  char,
  counting,
  empty,
  grammar,
  grid,
  intervals,
  keyed,
  literal,
  minPlus,
  type Problem,
  recurrence,
  rule,
  type Semiring,
  type Space,
  treeAlgebra,
  weights,
} from "@subproblem/dp-core";
import fc from "fast-check";

export interface Posed {
  readonly problem: Problem;
  readonly expected: unknown;
  /** The entry that some other indices should have. */
  readonly entries?: readonly (readonly [index: readonly unknown[], entry: unknown])[];
}

/** For each node, its alternatives: a weight, then the nodes that it is multiplied by. */
export type Equations = readonly (readonly (readonly [weight: number, ...tails: number[]])[])[];

export const NODES = 6;

/** `readable` gives the nodes that a node may read, of which an alternative takes at most `arity`. */
export function equations(readable: (node: number) => number[], arity = 2): fc.Arbitrary<Equations> {
  const alternatives = (nodes: number[]): fc.Arbitrary<[number, ...number[]][]> => {
    const tails = nodes.length > 0 ? fc.array(fc.constantFrom(...nodes), { maxLength: arity }) : fc.constant([]);
    const alternative = fc.tuple(fc.nat(4), tails).map(([weight, read]): [number, ...number[]] => [weight, ...read]);
    return fc.array(alternative, { maxLength: 3 });
  };
  return fc.tuple(...Array.from({ length: NODES }, (_, node) => alternatives(readable(node))));
}

/** Enough for the sums in these cases to converge to the last bit. */
const ROUNDS = 100;

function leastSolution<V>(system: Equations, { zero, plus, times }: Semiring<V>, lift: (weight: number) => V): V[] {
  let values = system.map(() => zero);
  for (let round = 0; round < ROUNDS; round++) {
    const weigh = ([weight, ...tails]: Equations[number][number]): V =>
      tails.reduce((product, tail) => times(product, values[tail]), lift(weight));
    values = system.map((alternatives) => alternatives.map(weigh).reduce((a, b) => plus(a, b), zero));
  }
  return values;
}

export interface Layout {
  readonly space: Space;
  indexOf(node: number): unknown[];
}

export const inRows = (): Layout => ({ space: grid(NODES / 2, 2), indexOf: (node) => [node >> 1, node & 1] });

export const inIntervals = (): Layout => ({
  space: intervals(2),
  indexOf: (node) => (node < 3 ? [node, node] : node < 5 ? [node - 3, node - 2] : [0, 2]),
});

export const byKeys = (): Layout => ({ space: keyed(), indexOf: (node) => [{ node: [node] }] });

export function asRecurrence<V>(
  system: Equations,
  semiring: Semiring<V>,
  lift: (weight: number) => V,
  { space, indexOf }: Layout = inRows(),
  goal: number = NODES - 1,
): Posed {
  const nodes = new Map(system.map((alternatives, node) => [JSON.stringify(indexOf(node)), alternatives]));
  const problem = recurrence(
    semiring,
    space,
    ({ f, sumOver, times, constant }, ...index) =>
      sumOver(nodes.get(JSON.stringify(index)) ?? [], ([weight, ...tails]) =>
        times(constant(lift(weight)), ...tails.map((tail) => f(...indexOf(tail)))),
      ),
    { goal: indexOf(goal) },
  );
  const values = leastSolution(system, semiring, lift);
  return { problem, expected: values[goal], entries: values.map((value, node) => [indexOf(node), value]) };
}

/** The fewest of `numbers` that make each sum modulo 3, with the sum boxed to make it a key compared by value. */
export function asCells(numbers: readonly number[]): Posed {
  const problem = cellRecurrence<number, [number], [number]>(
    minPlus,
    grid(numbers.length + 1),
    ({ item, cell, getCell, times, constant, one }, i) =>
      i === 0
        ? item([0], one)
        : getCell([i - 1], ([sum], count) =>
            cell([item([sum], count), item([(sum + numbers[i - 1]) % 3], times(count, constant(1)))]),
          ),
  );
  const fewest = new Map<number, number>();
  for (let subset = 0; subset < 2 ** numbers.length; subset++) {
    const taken = numbers.filter((_, k) => (subset >> k) & 1);
    const sum = taken.reduce((a, b) => a + b, 0) % 3;
    fewest.set(sum, Math.min(taken.length, fewest.get(sum) ?? Infinity));
  }
  return { problem, expected: new Map(Array.from(fewest, ([sum, count]) => [[sum], count])) };
}

/** The ways to bracket a text, which the Catalan numbers count. */
export function asBracketings(length: number): Posed {
  const trees = grammar("T", { T: [rule("fork", "T", "T"), rule("leaf", char)] });
  let catalan = length === 0 ? 0n : 1n;
  for (let n = 1n; n < length; n++) catalan = (catalan * (4n * n - 2n)) / (n + 1n);
  return { problem: weights(trees, counting).on("x".repeat(length)), expected: catalan };
}

/** The one parse tree of a run of a's, or none where the text has another letter. */
export function asParseTree(letters: readonly string[]): Posed {
  const run = grammar("S", { S: [rule("more", "S", literal("a")), rule("nil", empty)] });
  const tree = letters.reduce<unknown>((inner) => ["more", inner, "a"], ["nil"]);
  return { problem: treeAlgebra(run).on(letters.join("")), expected: letters.includes("b") ? [] : [tree] };
}

export function asChain(depth: number): Posed {
  const problem = recurrence(minPlus, grid(depth + 1), ({ f, times, constant, one }, i) =>
    i === 0 ? one : times(f(i - 1), constant(1)),
  );
  return { problem, expected: depth };
}
