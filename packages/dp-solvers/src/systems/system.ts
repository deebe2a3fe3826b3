import type { Index, Semiring, SplitTable, Splitter, Task } from "@subproblem/dp-core";
import type { Monitor } from "../runtime/monitor.ts";
import type { Numbering } from "../runtime/numbering.ts";
import type { Table } from "../runtime/stores.ts";
import type { Filler, FillHost } from "./filler.ts";
import type { SolvedForest } from "./forest.ts";

export type Read<Entry> = (slot: number) => Entry;

/** A problem of any kind as a system of equations over numbered subproblems. */
export interface System<Entry = unknown> {
  readonly numbering: Numbering;
  readonly goal: Index | undefined;
  readonly zero: Entry;
  /** Absent for a general algebra and a value recurrence. It tells the run's monitor of each product that it loses. */
  readonly semiring?: Semiring<unknown>;
  /** Whether an entry is a map of keyed values rather than one value. */
  readonly cells: boolean;
  /** Reads may go straight to `table` for the entries that it has. */
  evaluator(read: Read<Entry>, table?: Table): Read<Entry>;
  /** For a recurrence whose rule can be inlined into a generated loop. */
  readonly filler?: (host: FillHost) => Filler;
  /** For cells: finds the keys of a cell without its values, which a forest needs where no chart is filled yet. */
  keyFinder?(task: Task<unknown>, maxIterations: number): Read<Entry>;
  /** These two are for simple recurrences: see `Task`. */
  readonly transitions?: Task<Entry>["transitions"];
  splitter?(table: SplitTable, monitor: Monitor): Splitter | undefined;
  /** The alternatives of each subproblem, with values from `read` if there is a chart. Absent with no semiring. */
  forest?(read: Read<Entry> | undefined, goal: number): SolvedForest<unknown>;
}
