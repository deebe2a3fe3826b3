// The terms of the language, over any kind of term.
import type { Index, Reading, Semiring } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { badWeight, show, validityIn } from "@subproblem/dp-core/internal";
import type { Role, SymbolicTerm } from "./operands.ts";
import { placeOf, plainOperandIn } from "./operands.ts";

/** The terms of the language with `Term` made concrete. */
export interface OperationsOn<T> {
  readonly zero: T;
  readonly one: T;
  constant(weight: unknown): T;
  plus(...alternatives: T[]): T;
  times(...parts: T[]): T;
  sum(from: number, to: number, term: (k: number) => T): T;
  sumOver(items: Iterable<unknown>, term: ItemTerm<T>): T;
  timesOver(items: Iterable<unknown>, term: ItemTerm<T>): T;
  label(label: unknown, term: T): T;
}

type ItemTerm<T> = (item: unknown, position?: number) => T;

/** One kind of term: how to make and combine them, and how to read whatever a rule hands over as one. */
export interface TermKind<T> extends Pick<Semiring<T>, "zero" | "one" | "plus" | "times" | "label"> {
  constant(weight: unknown): T;
  operand(found: unknown, role: Role): T;
}

/** Checks a written weight, and reads it in the problem's semiring. */
export function weightReader<V>({ semiring, written, lift }: Reading<V>, current: () => Index): (weight: unknown) => V {
  const [isWritten, isRead] = [validityIn(written), validityIn(semiring)];
  const refuse = (where: Semiring<unknown>, weight: unknown): Error =>
    badWeight(where, weight, placeOf(current()), current());
  return (weight) => {
    if (!isWritten(weight)) throw refuse(written, weight);
    const value = lift ? lift(weight) : (weight as V);
    if (lift && !isRead(value)) throw refuse(semiring, value);
    return semiring.normalised ? semiring.normalised(value) : value;
  };
}

/** Terms that are the values themselves, for a problem that is read as it was written. */
export function plainTerms<V>(semiring: Semiring<V>, current: () => Index): TermKind<V> {
  const { zero, one, plus, times, label } = semiring;
  const constant = weightReader({ semiring, written: semiring }, current);
  return { zero, one, plus, times, label, constant, operand: plainOperandIn(semiring, current) };
}

/** `constant` and `operand` for a kind of symbolic term, where `leaf` makes one of a weight. */
export function symbolicOperands<V, T extends SymbolicTerm>(
  reading: Reading<V>,
  current: () => Index,
  isTerm: (found: unknown) => found is T,
  leaf: (weight: V) => T,
): Pick<TermKind<T>, "constant" | "operand"> {
  const readWeight = weightReader(reading, current);
  const plain = plainOperandIn(reading.written, current);
  return {
    constant: (weight) => (isTerm(weight) ? weight : leaf(readWeight(weight))),
    operand: (found, role) => (isTerm(found) ? found : leaf(readWeight(plain(found, role)))),
  };
}

export function requireRange(name: string, from: number, to: number, current: () => Index): void {
  if (from > -Infinity && to < Infinity) return;
  const message = `${name}(${show(from)}, ${show(to)}, …) ${placeOf(current())} has no end. Give it two finite numbers.`;
  throw new SubproblemError("bad-argument", message, { indices: [current()] });
}

/** `current` is the index being solved, for messages. */
export function operationsOn<T>(kind: TermKind<T>, current: () => Index): OperationsOn<T> {
  const { zero, one, plus, times, label, constant, operand } = kind;

  function fold(operation: (a: T, b: T) => T, neutral: T, role: Role, terms: readonly T[]): T {
    let total = terms.length > 0 ? operand(terms[0], role) : neutral;
    for (let k = 1; k < terms.length; k++) total = operation(total, operand(terms[k], role));
    return total;
  }

  function foldOver(
    operation: (a: T, b: T) => T,
    neutral: T,
    role: Role,
    items: Iterable<unknown>,
    term: ItemTerm<T>,
  ): T {
    // Only a function that asks for the position gets it, or `sumOver(parents, f)` would read another index.
    const wantsPosition = term.length > 1;
    let [total, position] = [neutral, 0];
    for (const item of items)
      total = operation(total, operand(wantsPosition ? term(item, position++) : term(item), role));
    return total;
  }

  return {
    zero,
    one,
    constant,
    plus: (...alternatives) => fold(plus, zero, "alternative", alternatives),
    times: (...parts) => fold(times, one, "factor", parts),
    sum(from: number, to: number, term: (k: number) => T): T {
      requireRange("sum", from, to, current);
      let total = zero;
      for (let k = from; k < to; k++) total = plus(total, operand(term(k), "alternative"));
      return total;
    },
    sumOver: (items, term) => foldOver(plus, zero, "alternative", items, term),
    timesOver: (items, term) => foldOver(times, one, "factor", items, term),
    // What a missing term means depends on where the labelled one is put.
    label: (name, term) => (label && term !== false && term !== null ? label(name, operand(term, "factor")) : term),
  };
}
