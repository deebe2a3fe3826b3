import type { Index, Semiring } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { badWeight, type Reading, show, showIndex, validityIn } from "@subproblem/dp-core/internal";

/** The terms of the language with `Term` made concrete. */
export interface Operations<T> {
  readonly zero: T;
  readonly one: T;
  constant(weight: unknown): T;
  plus(...alternatives: T[]): T;
  times(...parts: T[]): T;
  sum(from: number, to: number, term: (k: number) => T): T;
  sumOver(items: Iterable<unknown>, term: (item: unknown) => T): T;
  label(label: unknown, term: T): T;
}

export interface SimpleTerms<T> extends Operations<T> {
  f(...index: Index): T;
}

/** Checks a written weight, and reads it in the problem's semiring. */
export function weightReader<V>({ semiring, written, lift }: Reading<V>, current: () => Index): (weight: unknown) => V {
  const [isWritten, isRead] = [validityIn(written), validityIn(semiring)];
  const refuse = (where: Semiring<unknown>, weight: unknown): Error =>
    badWeight(where, weight, `at ${showIndex(current())}`, current());
  return (weight) => {
    if (!isWritten(weight)) throw refuse(written, weight);
    if (!lift) return weight as V;
    const value = lift(weight);
    if (!isRead(value)) throw refuse(semiring, value);
    return value;
  };
}

/** Terms that are the semiring's values themselves. `current` is the index being solved, for messages. */
export function operationsIn<T>(
  { zero, one, plus, times, label }: Semiring<T>,
  constant: (weight: unknown) => T,
  current: () => Index,
): Operations<T> {
  function fold(operation: (a: T, b: T) => T, neutral: T, terms: T[]): T {
    let total = terms.length > 0 ? terms[0] : neutral;
    for (let k = 1; k < terms.length; k++) total = operation(total, terms[k]);
    return total;
  }
  return {
    zero,
    one,
    constant,
    plus: (...alternatives) => fold(plus, zero, alternatives),
    times: (...parts) => fold(times, one, parts),
    sum(from: number, to: number, term: (k: number) => T): T {
      if (!(from > -Infinity && to < Infinity)) {
        const message = `sum(${show(from)}, ${show(to)}, …) at ${showIndex(current())} has no end. Give it two finite numbers.`;
        throw new SubproblemError("bad-argument", message, { indices: [current()] });
      }
      let total = zero;
      for (let k = from; k < to; k++) total = plus(total, term(k));
      return total;
    },
    sumOver(items: Iterable<unknown>, term: (item: unknown) => T): T {
      let total = zero;
      for (const item of items) total = plus(total, term(item));
      return total;
    },
    label: label ?? ((_label, term) => term),
  };
}
