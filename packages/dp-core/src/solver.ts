import type { Index } from "./space.ts";

/**
 * One run of a problem, as a solver sees it. Subproblems are numbered: each index has a *slot*, and indices that are
 * equal by value share it. `Entry` is a semiring value, a cell or a list of results; a solver need not know which.
 */
export interface Task<Entry> {
  /** The slot whose entry is the answer. */
  readonly goal: number;
  /** Every slot is below this. `Infinity` when indices are found on demand. */
  readonly size: number;
  /** The entry of a subproblem with no solution. */
  readonly zero: Entry;
  /** Whether entries are numbers other than NaN. */
  readonly numeric: boolean;
  /** The slots in the space's default order. */
  order(): Iterable<number>;
  /** @throws SubproblemError `outside-space` */
  slotOf(index: Index): number;
  indexAt(slot: number): Index;
  /**
   * Gives the function that computes one entry, asking `read` for those it depends on. That function also counts the
   * work, reports progress, honours the signal and refuses NaN. It may be entered again from inside `read`.
   */
  evaluator(read: (slot: number) => Entry): (slot: number) => Entry;
  /**
   * Claims memory before it is allocated.
   * @throws SubproblemError `memory-limit`
   */
  reserve(bytes: number): void;
}

/** What a solver hands back. */
export interface Chart<Entry> {
  /** The entry at a slot, computed now if need be. Queries read the chart through this. */
  get(slot: number): Entry;
  /** Whether the entry is there without further work. Taken as true when absent. */
  has?(slot: number): boolean;
  /** Whether anything was dropped that could have changed the answer. */
  readonly pruned?: boolean;
}

/**
 * A way to fill a chart.
 * @example
 * const naive: Solver = {
 *   name: "naive",
 *   solve(task) {
 *     const get = task.evaluator((slot) => get(slot));
 *     return { get };
 *   },
 * };
 */
export interface Solver {
  readonly name: string;
  solve<Entry>(task: Task<Entry>): Chart<Entry>;
}

/** Where a solver keeps entries. A `Map` is one. */
export interface Store<Entry> {
  has(slot: number): boolean;
  /** `undefined` for a slot that was never set. */
  get(slot: number): Entry | undefined;
  set(slot: number, entry: Entry): void;
}

/** Dense storage takes room for the whole space and hashed storage for what is set; a function makes your own. */
export type Storage = "dense" | "hashed" | (<Entry>(task: Task<Entry>) => Store<Entry>);
