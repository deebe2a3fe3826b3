import type { Edge, Forest } from "./forest.ts";
import type { Problem } from "./problem.ts";
import type { Semiring } from "./semirings/semiring.ts";
import type { Index } from "./space.ts";

/**
 * One run of a problem, as a solver sees it. Subproblems are numbered: each index has a *slot*, and indices that are
 * equal by value share it. `Entry` is a semiring value, a cell or a list of results; a solver need not know which.
 */
export interface Task<Entry> {
  /** The slot whose entry is the answer. For a problem with an `answer`, it is a slot of its own with the index `[]`. */
  readonly goal: number;
  /** Every slot is below this. `Infinity` when indices are found on demand. */
  readonly size: number;
  /** The entry of a subproblem with no solution. A value recurrence has none, and this is `undefined`. */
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
   * work, reports progress, honours the signal and refuses NaN. It may be entered again from inside `read`. What
   * `read` throws for the solver's own purposes always comes out of it, even if the rule has a `try` of its own.
   */
  evaluator(read: (slot: number) => Entry): (slot: number) => Entry;
  /**
   * Claims memory before it is allocated.
   * @throws SubproblemError `memory-limit`
   */
  reserve(bytes: number): void;

  /** What an entry is: a map of items for `cells`, anything for `values`, a list of results for `algebra`, and otherwise a value of the semiring. */
  readonly kind: Problem["kind"];
  /** The space as it would be written, for messages. */
  readonly name: string;
  /** Absent where entries are not made of a semiring's values. */
  readonly semiring: Semiring<unknown> | undefined;
  /** How many slots share a first coordinate, where the default order takes such rows one by one. */
  readonly rowSize: number | undefined;
  /** The memory limit, for claims that `reserve` cannot express. */
  readonly budget: Budget;
  readonly monitor: Monitor;
  /** What `solve` would have run had no solver been named. Absent where the compiler has been left out. */
  readonly defaultSolver: Solver | undefined;
  /** An empty store that keeps to the memory limit. The default is dense for a small space, and otherwise hashed. */
  store(storage?: Storage): Store<Entry>;
  /** As `evaluator`, but it may take the entries that `store` has from there without asking `read`, which is faster. */
  evaluatorOver(store: Store<Entry>, read: (slot: number) => Entry): (slot: number) => Entry;
  /** Evaluates every slot into `store` in the default order, faster than a loop can. `read` is as in `evaluatorOver`. */
  sweep(store: Store<Entry>, read: (slot: number, reader: number) => Entry): void;
  /** Whether this is a copy in which a solver has replaced `evaluator`, which must then compute every entry. */
  isWrapped(): boolean;
  /**
   * The alternatives of each subproblem, for a solver that does not evaluate entries whole. Absent with no semiring.
   * @param maxIterations bounds the search for the keys of cells that lie on a cycle.
   */
  forest(maxIterations?: number): Forest<unknown> | undefined;
  /** Counts and reports a subproblem or a node whose value is final, as `evaluator` does for an entry. */
  settled(index: Index | undefined): void;
}

/** Counts the bytes that a run has claimed. Each claim throws `memory-limit` if it does not fit. */
export interface Budget {
  readonly limit: number;
  fits(bytes: number): boolean;
  /** Checks that there is room for something short-lived, and claims nothing. */
  require(bytes: number): void;
  reserve(bytes: number): void;
  /** Claims and makes a table. It also throws if the machine refuses one that the limit allows. */
  allocate<Table>(bytes: number, make: () => Table): Table;
  /** The same limit with nothing claimed, for working memory that is dropped before the chart is handed back. */
  fresh(): Budget;
}

/** Counts a run's work, reports it to the caller, and looks at the caller's signal. */
export interface Monitor {
  /** Set this while the results of evaluations are going to be thrown away. They are then not checked or counted. */
  tentative: boolean;
  /**
   * Call this often in work that finishes no subproblem, so that the caller can still stop it.
   * @throws SubproblemError `aborted`
   */
  pulse(): void;
  /** Forgets the work and the memory of an attempt that is being given up. */
  restart(): void;
  /** Says that the chart stands even if the signal has fired, so that neither `solve` nor a query throws for that. */
  outlastSignal(): void;
}

/** Which code runs a problem, and why. */
export interface Explanation {
  /** Generated WebAssembly SIMD, generated JavaScript, or one of the plain solvers. */
  readonly path: "simd" | "javascript" | "interpreter";
  /** On the SIMD path, the narrowest lanes that are used, such as `i16x8`. */
  readonly lanes?: "i8x16" | "i16x8" | "i32x4" | "f32x4" | "f64x2";
  /** What runs, what stands in the way of anything faster, and what you can change. */
  readonly reason: string;
}

/** What a solver hands back. */
export interface Chart<Entry> {
  /** The entry at a slot, computed now if need be. Queries read the chart through this. */
  get(slot: number): Entry;
  /** Whether the entry is there without further work. Taken as true when absent. */
  has?(slot: number): boolean;
  /** Whether anything was dropped that could have changed the answer. */
  readonly pruned?: boolean;
  /** Present if the solver stopped before it had proved its answer. No solution is better than `bound`, if that is known. */
  readonly unfinished?: { readonly bound: Entry | undefined };
  /** The alternative that the best derivation takes at a slot. With this, `best` need not weigh the others. */
  bestEdge?(slot: number): Edge<Entry> | undefined;
  /** What ran, where the solver's name does not say it all. */
  readonly explanation?: Explanation;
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
  /** Predicts the chart's `explanation` without solving. */
  explain?<Entry>(task: Task<Entry>): Explanation;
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
