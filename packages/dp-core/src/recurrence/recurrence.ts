import { requireArgument, requireFunction } from "../arguments.ts";
import { type ProblemOptions, type Reading, readAsWritten, readOver, type SemiringProblem } from "../problem.ts";
import type { Semiring } from "../semirings/semiring.ts";
import { type Coordinates, type Index, type IndexIn, requireSpace, type Space } from "../space.ts";
import type { Term, Terms } from "./terms.ts";

/** A problem with one value at each index. */
export interface Recurrence<V, I extends Index> extends SemiringProblem<V, I, V>, Reading<V> {
  readonly kind: "recurrence";
  readonly space: Space<I>;
  /** @internal */
  readonly goal: Index | undefined;
  /** @internal */
  readonly rule: (terms: Terms<unknown, Index>, ...index: Index) => Term;
  over<W>(semiring: Semiring<W>, lift: (weight: V) => W): Recurrence<W, I>;
}

type Rule = Recurrence<unknown, Index>["rule"];

function describe<V, I extends Index>(
  reading: Reading<V>,
  space: Space<I>,
  rule: Rule,
  goal?: Index,
): Recurrence<V, I> {
  return Object.freeze<Recurrence<V, I>>({
    kind: "recurrence",
    ...reading,
    space,
    rule,
    goal,
    over: (semiring, lift) => describe(readOver(reading, semiring, lift), space, rule, goal),
  });
}

/**
 * Describes a problem by the term at each index. `rule` must be pure: solvers call it in any order, and more than once.
 * @example recurrence(counting, grid(91), ({ f, plus, one }, i) => (i < 2 ? one : plus(f(i - 1), f(i - 2))))
 */
export function recurrence<V, I extends Index>(
  semiring: Semiring<V>,
  space: Space<I>,
  rule: (terms: Terms<V, I>, ...index: Coordinates<I>) => Term,
  options?: ProblemOptions<NoInfer<I>>,
): Recurrence<V, I> {
  requireSpace(space);
  requireFunction("The rule of a recurrence", rule);
  return describe(readAsWritten(semiring), space, rule as unknown as Rule, options?.goal);
}

type TableIndex<Spaces> = { [Name in keyof Spaces]: [table: Name, ...IndexIn<Spaces[Name]>] }[keyof Spaces];

/**
 * Describes several tables that read each other. An index starts with a table's name, and the goal defaults to the last
 * index of the last table. Tables over the same space are ordered index by index, others table by table.
 * @example
 * recurrences(boolean, { even: grid(9), odd: grid(9) }, {
 *   even: ({ f, one }, n) => (n === 0 ? one : f("odd", n - 1)),
 *   odd: ({ f, zero }, n) => (n === 0 ? zero : f("even", n - 1)),
 * })
 */
export function recurrences<V, Spaces extends Record<string, Space>>(
  semiring: Semiring<V>,
  spaces: Spaces,
  rules: {
    [Name in keyof NoInfer<Spaces>]: (terms: Terms<V, TableIndex<Spaces>>, ...index: IndexIn<Spaces[Name]>) => Term;
  },
  options?: ProblemOptions<NoInfer<TableIndex<Spaces>>>,
): Recurrence<V, TableIndex<Spaces>> {
  const tables = new Map(Object.entries(spaces ?? {}));
  requireArgument(tables.size > 0, "The spaces of recurrences", "an object with one table or more", spaces);
  const ruleOf = new Map<unknown, Rule>(Object.entries(rules ?? {}) as [string, Rule][]);
  for (const [name, space] of tables) {
    requireSpace(space);
    requireFunction(`The rule of table "${name}"`, ruleOf.get(name));
  }
  const name = `{ ${Array.from(tables, ([table, space]) => `${table}: ${space.name}`).join(", ")} }`;
  const rule: Rule = (terms, table, ...index) => (ruleOf.get(table) as Rule)(terms, ...index);
  return describe(readAsWritten(semiring), Object.freeze({ name, axes: [], tables }), rule, options?.goal);
}
