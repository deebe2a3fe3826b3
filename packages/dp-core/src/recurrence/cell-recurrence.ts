import { requireArgument, requireFunction } from "../arguments.ts";
import type { LabelledProblem } from "../problem.ts";
import { type Reading, readAsWritten, readOver } from "../problem.ts";
import type { Semiring } from "../semirings/semiring.ts";
import { type Coordinates, type Index, requireSpace, type Space } from "../space.ts";
import type { Typed } from "../typed.ts";
import type { AnyRule, Definition, WithData } from "./definition.ts";
import { define } from "./definition.ts";
import type { Recurrence, SemiringOptions } from "./recurrence.ts";
import type { Operations, Term, Terms } from "./terms.ts";

declare const opaque: unique symbol;

/** Keyed terms under construction: one item, or a whole cell. */
export interface Items<Key> {
  readonly [opaque]: Key;
}

/** What a chart-cell recurrence is written with. */
export interface CellTerms<V, I extends Index, Key, Label = unknown> extends Operations<V, Label> {
  item(key: Key, term: Term): Items<Key>;
  /** Gathers items and cells. Items with equal keys are joined by `plus`, and those worth `zero` are dropped. */
  cell(items: Iterable<Items<Key>>): Items<Key>;
  /** Gathers what `extend` makes of each item of another cell. Calls may nest. */
  getCell(index: Readonly<I>, extend: (key: Key, value: Term) => Items<Key>): Items<Key>;
}

/** A problem with a sparse set of keyed values at each index. */
export interface CellRecurrence<V, I extends Index, Key, Label = unknown>
  extends LabelledProblem<V, I, ReadonlyMap<Key, V>, Label>,
    Reading<V>,
    Definition<I> {
  readonly kind: "cells";
  readonly space: Space<I>;
  over<W>(semiring: Semiring<W>, lift: (weight: V) => W): CellRecurrence<W, I, Key, Label>;
}

/** The options of {@link cellRecurrence}. */
export interface CellOptions<V, I extends Index, Key, Data, Label>
  extends SemiringOptions<I, NoInfer<CellTerms<V, I, Key, Label>>, Items<NoInfer<Key>>, Data, Label> {
  /** The type of its keys, as `typed<State>()`. */
  readonly keys?: Typed<Key>;
}

function describe<V, I extends Index, Key, Label>(
  reading: Reading<V>,
  definition: Definition<I>,
): CellRecurrence<V, I, Key, Label> {
  return Object.freeze<CellRecurrence<V, I, Key, Label>>({
    kind: "cells",
    ...reading,
    ...definition,
    over: (semiring, lift) => describe(readOver(reading, semiring, lift), definition),
  });
}

/**
 * Describes a problem by the items at each index; its cost follows the items that exist. Keys are compared by value.
 * They are typed as strings unless you say otherwise, with the option `keys: typed<State>()`.
 * @example
 * cellRecurrence(counting, grid(n + 1), ({ item, cell, getCell, one }, i) =>
 *   i === 0 ? item("", one) : getCell([i - 1], (word, ways) => cell([item(`${word}a`, ways), item(word, ways)])))
 */
export function cellRecurrence<V, I extends Index, Key = string, Data = undefined, Label = unknown>(
  semiring: Semiring<V>,
  space: Space<I>,
  rule: (terms: CellTerms<V, I, Key, Label> & WithData<Data>, ...index: Coordinates<I>) => Items<NoInfer<Key>>,
  options?: CellOptions<NoInfer<V>, NoInfer<I>, Key, Data, Label>,
): CellRecurrence<V, I, Key, Label> {
  requireSpace(space);
  requireFunction("The rule of a chart-cell recurrence", rule);
  return describe(readAsWritten(semiring), define(space, [rule], options));
}

function asCells(simple: AnyRule): AnyRule {
  const rule = simple as (terms: Terms<unknown, Index>, ...index: Index) => Term;
  return (terms: CellTerms<unknown, Index, unknown>, ...index: Index) => {
    function f(...other: Index): Term {
      let found = terms.zero;
      terms.getCell(other, (_key, value) => {
        found = value;
        return terms.cell([]);
      });
      return found;
    }
    return terms.item("value", rule({ ...terms, f }, ...index));
  };
}

/** A simple recurrence as a chart-cell one: a cell holds its value under the key `"value"`, or is empty for `zero`. */
export function fromSimple<V, I extends Index, Label = unknown>(
  problem: Recurrence<V, I, Label>,
): CellRecurrence<V, I, "value", Label> {
  requireArgument(problem?.kind === "recurrence", "The argument of fromSimple", "a simple recurrence", problem);
  const { semiring, written, lift, space, goal, rules, answer, data } = problem;
  return describe(
    { semiring, written, lift },
    { space, goal, rules: rules.map(asCells), answer: answer && asCells(answer), data },
  );
}
