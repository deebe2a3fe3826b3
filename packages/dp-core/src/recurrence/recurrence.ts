import { requireArgument, requireFunction } from "../arguments.ts";
import type { LabelledProblem } from "../problem.ts";
import { type Reading, readAsWritten, readOver } from "../problem.ts";
import type { Semiring } from "../semirings/semiring.ts";
import { type Coordinates, type Index, type IndexIn, requireSpace, type Space } from "../space.ts";
import type { Typed } from "../typed.ts";
import type { Definition, RecurrenceOptions, WithData } from "./definition.ts";
import { define } from "./definition.ts";
import type { Term, Terms } from "./terms.ts";

/** A problem with one value at each index. */
export interface Recurrence<V, I extends Index, Label = unknown>
  extends LabelledProblem<V, I, V, Label>,
    Reading<V>,
    Definition<I> {
  readonly kind: "recurrence";
  readonly space: Space<I>;
  over<W>(semiring: Semiring<W>, lift: (weight: V) => W): Recurrence<W, I, Label>;
}

/** The options of a recurrence in a semiring. */
export interface SemiringOptions<I extends Index, T, Result, Data, Label>
  extends RecurrenceOptions<I, T, Result, Data> {
  /** The type of its labels, as `typed<Move>()`. */
  readonly labels?: Typed<Label>;
}

function describe<V, I extends Index, Label>(reading: Reading<V>, definition: Definition<I>): Recurrence<V, I, Label> {
  const { semiring, written, lift } = reading;
  const { space, goal, rules, answer, data } = definition;
  const over: Recurrence<V, I, Label>["over"] = (other, convert) =>
    describe(readOver(reading, other, convert), definition);
  return Object.freeze({ kind: "recurrence", semiring, written, lift, space, goal, rules, answer, data, over });
}

/**
 * Describes a problem by the term at each index. `rule` must be pure: solvers call it in any order, and more than once.
 * @example recurrence(counting, grid(91), ({ f, plus, one }, i) => (i < 2 ? one : plus(f(i - 1), f(i - 2))))
 */
export function recurrence<V, I extends Index, Data = undefined, Label = unknown>(
  semiring: Semiring<V>,
  space: Space<I>,
  rule: (terms: Terms<V, I, Label> & WithData<Data>, ...index: Coordinates<I>) => Term,
  options?: SemiringOptions<NoInfer<I>, NoInfer<Terms<V, I, Label>>, Term, Data, Label>,
): Recurrence<V, I, Label> {
  requireSpace(space);
  requireFunction("The rule of a recurrence", rule);
  return describe(readAsWritten(semiring), define(space, [rule], options));
}

/** An index of several tables: a table's name, and then an index of its space. */
export type TableIndex<Spaces> = { [Name in keyof Spaces]: [table: Name, ...IndexIn<Spaces[Name]>] }[keyof Spaces];

/**
 * Describes several tables that read each other. An index starts with a table's name, and the goal defaults to the last
 * index of the last table. Tables over the same space are ordered index by index, others table by table.
 * @example
 * recurrences(boolean, { even: grid(9), odd: grid(9) }, {
 *   even: ({ f, one }, n) => (n === 0 ? one : f("odd", n - 1)),
 *   odd: ({ f, zero }, n) => (n === 0 ? zero : f("even", n - 1)),
 * })
 */
export function recurrences<V, Spaces extends Record<string, Space>, Data = undefined, Label = unknown>(
  semiring: Semiring<V>,
  spaces: Spaces,
  rules: {
    [Name in keyof NoInfer<Spaces>]: (
      terms: Terms<V, TableIndex<Spaces>, Label> & WithData<Data>,
      ...index: IndexIn<Spaces[Name]>
    ) => Term;
  },
  options?: SemiringOptions<
    NoInfer<TableIndex<Spaces>>,
    NoInfer<Terms<V, TableIndex<Spaces>, Label>>,
    Term,
    Data,
    Label
  >,
): Recurrence<V, TableIndex<Spaces>, Label> {
  const tables = new Map(Object.entries(spaces ?? {}));
  requireArgument(tables.size > 0, "The spaces of recurrences", "an object with one table or more", spaces);
  const ruleOf = new Map<string, unknown>(Object.entries(rules ?? {}));
  for (const [name, space] of tables) {
    requireSpace(space);
    requireFunction(`The rule of table "${name}"`, ruleOf.get(name));
  }
  const name = `{ ${Array.from(tables, ([table, space]) => `${table}: ${space.name}`).join(", ")} }`;
  const space: Space<TableIndex<Spaces>> = Object.freeze({ name, axes: [], tables });
  const inOrder = Array.from(tables.keys(), (table) => ruleOf.get(table));
  return describe(readAsWritten(semiring), define(space, inOrder, options));
}
