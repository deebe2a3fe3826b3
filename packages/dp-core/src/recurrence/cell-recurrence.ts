import { requireArgument, requireFunction } from "../arguments.ts";
import { type ProblemOptions, type Reading, readAsWritten, readOver, type SemiringProblem } from "../problem.ts";
import type { Semiring } from "../semirings/semiring.ts";
import { type Coordinates, type Index, requireSpace, type Space } from "../space.ts";
import type { Recurrence } from "./recurrence.ts";
import type { Operations, Term } from "./terms.ts";

declare const opaque: unique symbol;

/** Keyed terms under construction: one item, or a whole cell. */
export interface Items<Key> {
  readonly [opaque]: Key;
}

/** What a chart-cell recurrence is written with. */
export interface CellTerms<V, I extends Index, Key> extends Operations<V> {
  item(key: Key, term: Term): Items<Key>;
  /** Gathers items and cells. Items with equal keys are joined by `plus`, and those worth `zero` are dropped. */
  cell(items: Iterable<Items<Key>>): Items<Key>;
  /** Gathers what `extend` makes of each item of another cell. Calls may nest. */
  getCell(index: Readonly<I>, extend: (key: Key, value: Term) => Items<Key>): Items<Key>;
}

/** A problem with a sparse set of keyed values at each index. */
export interface CellRecurrence<V, I extends Index, Key>
  extends SemiringProblem<V, I, ReadonlyMap<Key, V>>,
    Reading<V> {
  readonly kind: "cells";
  readonly space: Space<I>;
  /** @internal */
  readonly goal: Index | undefined;
  /** @internal */
  readonly rule: (terms: CellTerms<unknown, Index, unknown>, ...index: Index) => Items<unknown>;
  over<W>(semiring: Semiring<W>, lift: (weight: V) => W): CellRecurrence<W, I, Key>;
}

type Rule = CellRecurrence<unknown, Index, unknown>["rule"];

function describe<V, I extends Index, Key>(
  reading: Reading<V>,
  space: Space<I>,
  rule: Rule,
  goal?: Index,
): CellRecurrence<V, I, Key> {
  return Object.freeze<CellRecurrence<V, I, Key>>({
    kind: "cells",
    ...reading,
    space,
    rule,
    goal,
    over: (semiring, lift) => describe(readOver(reading, semiring, lift), space, rule, goal),
  });
}

/**
 * Describes a problem by the items at each index; its cost follows the items that exist. Keys are compared by value.
 * They are typed as strings unless you say otherwise: `cellRecurrence<number, [number], State>(…)`.
 * @example
 * cellRecurrence(counting, grid(n + 1), ({ item, cell, getCell, one }, i) =>
 *   i === 0 ? item("", one) : getCell([i - 1], (word, ways) => cell([item(`${word}a`, ways), item(word, ways)])))
 */
export function cellRecurrence<V, I extends Index, Key = string>(
  semiring: Semiring<V>,
  space: Space<I>,
  rule: (terms: CellTerms<V, I, Key>, ...index: Coordinates<I>) => Items<NoInfer<Key>>,
  options?: ProblemOptions<NoInfer<I>>,
): CellRecurrence<V, I, Key> {
  requireSpace(space);
  requireFunction("The rule of a chart-cell recurrence", rule);
  return describe(readAsWritten(semiring), space, rule as unknown as Rule, options?.goal);
}

/** A simple recurrence as a chart-cell one: a cell holds its value under the key `"value"`, or is empty for `zero`. */
export function fromSimple<V, I extends Index>(problem: Recurrence<V, I>): CellRecurrence<V, I, "value"> {
  requireArgument(problem?.kind === "recurrence", "The argument of fromSimple", "a simple recurrence", problem);
  const { semiring, written, lift, space, goal } = problem;
  const rule: Rule = (terms, ...index) => {
    const f = (...other: Index): Term => {
      let found = terms.zero;
      terms.getCell(other, (_key, value) => {
        found = value;
        return terms.cell([]);
      });
      return found;
    };
    return terms.item("value", problem.rule({ ...terms, f }, ...index));
  };
  return describe({ semiring, written, lift }, space, rule, goal);
}
