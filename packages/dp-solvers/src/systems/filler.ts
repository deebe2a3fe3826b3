// The contract between a loop that is generated around a rule, and the code that tells it which slots to fill.

import type { Space } from "@subproblem/dp-core";
import { digitOf } from "../runtime/digits.ts";
import { areAlike } from "../runtime/numbering.ts";
import type { Table } from "../runtime/stores.ts";

/** What a generated loop fills, and whom it tells when it cannot go on. */
export interface FillHost {
  /** It may hold only some rows of the space. */
  readonly table: Table;
  /** Gives an entry that the table lacks. It may instead call the filler's `halt`, and then give anything or throw. */
  read(slot: number, reader: number): unknown;
  /** Gets what the rule threw, or the error for what it returned. The loop then stops. */
  failed(error: unknown, slot: number): void;
}

/** A loop around a rule. */
export interface Filler {
  /** Says which value of the first axis's digit the table begins with. At first that is 0. */
  moveTo(origin: number): void;
  /**
   * Fills up to `count` slots from `slot` on, in the default order or, in a space with rows, backwards, and gives how many it filled. Tables
   * over different spaces are filled one at a time.
   */
  fill(slot: number, count: number, backwards: boolean): number;
  /** The slot after the last that `fill` filled. */
  readonly next: number;
  /** Sets `next` to the slot after this one. */
  skip(slot: number): void;
  /** Evaluates one slot, and stores nothing. */
  evaluate(slot: number): unknown;
  /** Stops `fill` without storing the entry that is being evaluated. */
  halt(): void;
}

/** A stretch of the default order that one call of `fill` can run through. */
export interface Stretch {
  readonly first: number;
  readonly count: number;
}

/** Whether the default order simply counts the slots upwards, one row after another. */
export function hasRows(space: Space): boolean {
  const spaces = space.tables ? [...space.tables.values()] : [space];
  return areAlike(spaces) && spaces[0].axes.every(({ kind }) => kind === "range" || kind === "ragged");
}

export function stretchesOf(space: Space): Stretch[] {
  const spaces = space.tables ? [...space.tables.values()] : [space];
  const countOf = ({ axes }: Space): number => axes.reduce((all, axis) => all * digitOf(axis).count, 1);
  if (areAlike(spaces)) return [{ first: 0, count: spaces.length * countOf(spaces[0]) }];
  return spaces.map((each, first) => ({ first, count: countOf(each) }));
}

/** What a host is told of an entry that its table cannot hold: `undefined`, or for a typed array anything but a number. */
export const NOT_TABLED: unique symbol = Symbol();

const HALTED: unique symbol = Symbol();

/** What a host's `read` does to stop the loop. A rule that sees real values cannot go on with a made-up one. */
export function halted(filler: Filler, placeholder: unknown): unknown {
  filler.halt();
  if (placeholder === undefined) throw HALTED;
  return placeholder;
}
