import type { Index } from "../space.ts";

declare const opaque: unique symbol;

/** A value under construction. It is opaque, so a recurrence cannot branch on a subproblem's value. */
export interface Term {
  readonly [opaque]: "term";
}

/** The ways to build a term that simple and chart-cell recurrences share. */
export interface Operations<V, Label = unknown> {
  /** No solution. */
  readonly zero: Term;
  /** The empty solution. */
  readonly one: Term;
  constant(weight: V): Term;
  /** Any one of the alternatives. */
  plus(...alternatives: Term[]): Term;
  /** All of the parts, left to right. */
  times(...parts: Term[]): Term;
  /** The alternatives `term(k)` for `from ≤ k < to`. */
  sum(from: number, to: number, term: (k: number) => Term): Term;
  /** One alternative for each item. */
  sumOver<Item>(items: Iterable<Item>, term: (item: Item) => Term): Term;
  /** The same, where `term` also takes the item's position. */
  sumOver<Item>(items: Iterable<Item>, term: (item: Item, position: number) => Term): Term;
  /** One part for each item, left to right. */
  timesOver<Item>(items: Iterable<Item>, term: (item: Item) => Term): Term;
  /** The same, where `term` also takes the item's position. */
  timesOver<Item>(items: Iterable<Item>, term: (item: Item, position: number) => Term): Term;
  /** Marks a choice. A derivation lists the label before the labels inside `term`. */
  label(label: Label, term: Term): Term;
}

/** What a simple recurrence is written with. */
export interface Terms<V, I extends Index, Label = unknown> extends Operations<V, Label> {
  /** The value of another subproblem. */
  f(...index: I): Term;
}
