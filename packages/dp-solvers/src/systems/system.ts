import type { Index, Semiring, Task } from "@subproblem/dp-core";
import type { Monitor } from "../runtime/monitor.ts";
import type { Numbering } from "../runtime/numbering.ts";
import type { SolvedForest } from "./forest.ts";

export type Read<Entry> = (slot: number) => Entry;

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
  evaluator(read: Read<Entry>, table?: Float64Array): Read<Entry>;
  /**
   * Fills the space in its default order. `read` is asked only for entries that are not in `table`. A table of fewer
   * rows slides along, keeping at least half of them; the result is the slot that it begins with at the end.
   */
  sweep?(table: Float64Array, read: (slot: number, reader: number) => number, monitor: Monitor): number;
  /** For cells: finds the keys of a cell without its values, which a forest needs where no chart is filled yet. */
  keyFinder?(task: Task<unknown>, maxIterations: number): Read<Entry>;
  /** The alternatives of each subproblem, with values from `read`. Absent for a general algebra. */
  forest?(read: Read<Entry>, goal: number): SolvedForest<unknown>;
}
