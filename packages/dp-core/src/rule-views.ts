// Two views of a recurrence's rule, for solvers that skip work and so cannot evaluate entries whole.
import type { Edge } from "./forest.ts";
import type { Index } from "./space.ts";

/** An alternative that reads one subproblem at most. Its value is the product of `before`, `f(...next)` and `after`. */
export interface Transition<V> {
  /** `undefined` if it reads none. */
  readonly next: Index | undefined;
  readonly before: V;
  /** It is `one` where the semiring commutes or nothing is read. */
  readonly after: V;
  readonly labelsBefore: readonly unknown[];
  readonly labelsAfter: readonly unknown[];
}

/** The table that a {@link Splitter} works on. */
export interface SplitTable {
  /** By slot. An entry that is not known yet is NaN. */
  readonly entries: Float64Array;
  /** Gives what to read in place of an entry that is not known. `isInSum` says that a term of the sum asks. */
  missing(slot: number, isInSum: boolean): number;
}

/** Indices in which one coordinate counts up from `start`, and their slots from `first` in steps of `stride`. */
export interface Line {
  readonly start: number;
  readonly count: number;
  readonly first: number;
  readonly stride: number;
}

/** Calls a rule on a part of its one `sum`. The fields describe the last call of `evaluate`. */
export interface Splitter {
  /** The rule's value at a slot if its sum had only the terms with `from ≤ k < to`. Nothing is stored or counted. */
  evaluate(slot: number, from: number, to: number): number;
  /** Whether the rule called `sum`. */
  readonly hasSum: boolean;
  /** The ends that the rule gave its sum. */
  readonly sumFrom: number;
  readonly sumTo: number;
  /** The first `k` whose term was best, or NaN if none had a solution. */
  readonly split: number;
  /** The value of that term. */
  readonly term: number;
  /** Checks and stores an entry that is final. It also counts the work, reports progress and honours the signal. */
  keep(slot: number, entry: number): void;
  /** The best alternative of a slot, of those that take the term `split` of its sum or no term at all. */
  edgeAt(slot: number, split: number): Edge<number> | undefined;
  /** The indices that differ from that of a slot in one coordinate only. Absent across the rows of a ragged space. */
  lineThrough(slot: number, coordinate: number): Line | undefined;
}
