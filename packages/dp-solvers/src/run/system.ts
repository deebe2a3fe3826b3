import type { Index, Semiring } from "@subproblem/dp-core";
import type { Forest } from "../queries/forest.ts";
import type { Monitor } from "./monitor.ts";
import type { Numbering } from "./numbering.ts";

export type Read<Entry> = (slot: number) => Entry;

/** Computes an entry. Many calls are cheaper when they are made inside `during`. */
export type Evaluate<Entry> = Read<Entry> & { during?(work: () => void): void };

/** A problem of any kind as a system of equations over numbered subproblems. */
export interface System<Entry = unknown> {
  readonly numbering: Numbering;
  readonly goal: Index | undefined;
  readonly zero: Entry;
  /** Absent for a general algebra. */
  readonly semiring?: Semiring<unknown>;
  /** Whether an entry is a map of keyed values rather than one value. */
  readonly cells: boolean;
  /** `table` holds the entries known so far, and NaN for the rest; reads may go straight to it. */
  evaluator(read: Read<Entry>, table?: Float64Array): Evaluate<Entry>;
  /**
   * Fills the space in its default order. `read` is asked only for entries that are not in `table`. A table of fewer
   * rows slides along, keeping at least half of them; the result is the slot that it begins with at the end.
   */
  sweep?(table: Float64Array, read: (slot: number, reader: number) => number, monitor: Monitor): number;
  /** The alternatives of each subproblem, with values from `read`. Absent for a general algebra. */
  forest?(read: Read<Entry>, goal: number): Forest<unknown>;
}
