// What A* and beam search share: a recurrence read as a state space, whose goal is the first state and whose
// alternatives are transitions (Kuroiwa and Beck 2023). A search extends paths, and remembers the best solution so far.

import type { Budget, Index, Semiring, Task, Transition } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import {
  areEqual,
  arithmeticOf,
  isSelective,
  isZero,
  nameOf,
  show,
  showIndex,
  validityIn,
} from "@subproblem/dp-core/internal";
import { transitionsOf } from "../../systems/rule-views.ts";
import type { SearchHints } from "./hints.ts";
import { badHint, keyAt, resourcesAt } from "./hints.ts";
import { bytesOfKey, hasher } from "./keys.ts";
import type { Path, Route } from "./path.ts";
import { refuseCycle, stateOf } from "./path.ts";
import { Registry } from "./registry.ts";

/** What V8 takes for a path, its transition, a label and its place in a registry, but for its index. */
const PATH_BYTES = 520;
/** The index of one path in this many is weighed. */
const WEIGH_EVERY = 256;
/** The depth at which a path is first searched for a cycle. The next search is at twice the depth. */
const FIRST_CYCLE_CHECK = 64;
/** How many states are expanded to put an assumed bound to the test. */
const AUDITED_STATES = 256;
const NO_RESOURCES: readonly number[] = [];

/**
 * What a search knows about the value of a state that it has not expanded. With no hint it takes `one` for a bound,
 * which is `certain` where no weight can be better than that, and otherwise `assumed` until a better weight turns up.
 */
export type Bounding = "given" | "certain" | "assumed" | "none";

function boundingOf(semiring: Semiring<unknown>, hints: SearchHints): Bounding {
  if (hints.bound) return "given";
  const arithmetic = arithmeticOf(semiring);
  if (semiring.one === true || (arithmetic && !Number.isFinite(arithmetic.one))) return "certain";
  // The weights of a greatest total are rewards, as a rule.
  return arithmetic?.additive && arithmetic.zero < 0 ? "none" : "assumed";
}

/** Refuses a problem that cannot be searched. `solver` is the name for messages. */
export function transitionsIn<V>(task: Task<V>, solver: string): (index: Index) => readonly Transition<V>[] {
  const transitions = transitionsOf(task);
  if (transitions) return transitions;
  const { semiring, kind } = task;
  const message =
    kind === "recurrence" && semiring && !isSelective(semiring)
      ? `${solver} needs a semiring that is ordered and idempotent, such as minPlus, and ${nameOf(semiring)} is not. Use memoizing().`
      : `${solver} takes what recurrence or recurrences gives, and not ${KINDS[kind]}. Leave the solver out, or rewrite the problem.`;
  throw new SubproblemError("unsupported", message);
}

const KINDS: Readonly<Record<Task<unknown>["kind"], string>> = {
  recurrence: "this one",
  values: "a valueRecurrence",
  cells: "a cellRecurrence",
  weights: "a grammar",
  algebra: "a grammar",
};

export class Search<V> {
  readonly semiring: Semiring<V>;
  readonly compare: (a: V, b: V) => number;
  bounding: Bounding;
  /** The best solution so far. */
  incumbent: Route<V> | undefined;
  /** Called before each expansion, and after one that has found a better solution. Either may throw to stop the search. */
  onExpand: (() => void) | undefined;
  onImprove: (() => void) | undefined;
  readonly #transitions: (index: Index) => readonly Transition<V>[];
  readonly #hash = hasher();
  readonly #isValid: (value: unknown) => boolean;
  readonly #budget: Budget;
  #pathBytes = PATH_BYTES;
  #pathCount = 0;
  #cycleCheckDepth = FIRST_CYCLE_CHECK;
  /** Where `times` does not commute: on which side of what they read the transitions have their weights. */
  #side: "before" | "after" | undefined;

  constructor(
    readonly task: Task<V>,
    private readonly solver: string,
    private readonly hints: SearchHints,
    private readonly first: Index,
  ) {
    this.#transitions = transitionsIn(task, solver);
    this.semiring = task.semiring as Semiring<V>;
    this.compare = this.semiring.compare as (a: V, b: V) => number;
    this.bounding = boundingOf(this.semiring, hints);
    this.#isValid = validityIn(this.semiring);
    this.#budget = task.budget.fresh();
  }

  /** Puts the more promising path first, and of two that tie, the one that seems nearer to its end. */
  readonly order = (a: Path<V>, b: Path<V>): number =>
    this.compare(a.promise, b.promise) || this.compare(a.rest, b.rest) || b.depth - a.depth;

  /** A new search of the same problem, from another state. */
  from(first: Index): Search<V> {
    const search = new Search(this.task, this.solver, this.hints, first);
    search.bounding = this.bounding;
    return search;
  }

  newRegistry(): Registry<V> {
    return new Registry(this.semiring, this.hints.dominance !== undefined);
  }

  /** The path with no transitions. */
  start(): Path<V> {
    const { one } = this.semiring;
    const arrival = { next: this.first, before: one, after: one, labelsBefore: [], labelsAfter: [] };
    const path = this.#pathTo(this.first, undefined, arrival, one);
    this.#estimate(path, this.first);
    return path;
  }

  /** Whether a solution of this value would be better than the incumbent. */
  improves(value: V): boolean {
    return this.compare(value, this.incumbent ? this.incumbent.weight : this.semiring.zero) < 0;
  }

  isPromising(path: Path<V>): boolean {
    return !this.hasBound(path) || this.improves(path.promise);
  }

  /** Whether the promise of a path can be relied on. No hint is asked about the answer of a problem. */
  hasBound(path: Path<V>): boolean {
    return this.bounding === "given" ? path.key !== undefined : this.bounding !== "none";
  }

  /** @throws SubproblemError `memory-limit` unless this many paths fit. */
  requireRoom(paths: number): void {
    this.#budget.require(paths * this.#pathBytes);
  }

  /** Calls the rule on the state of a path. The longer paths that are worth keeping go to `registry` and to `found`. */
  expand(path: Path<V>, registry: Registry<V>, found: { push(path: Path<V>): unknown }): void {
    this.onExpand?.();
    if (path.depth >= this.#cycleCheckDepth) {
      this.#cycleCheckDepth *= 2;
      refuseCycle(path);
    }
    path.status = "expanded";
    const state = stateOf(path);
    const before = this.incumbent;
    for (const transition of this.#transitions(state)) {
      const weight = this.#extended(path.weight, transition, state);
      const { next } = transition;
      if (!next) {
        if (this.improves(weight)) this.incumbent = { path, exit: transition, weight };
        continue;
      }
      if (isZero(this.semiring, weight)) continue;
      const longer = this.#pathTo(next, path, transition, weight);
      if (registry.beats(longer)) continue;
      this.#estimate(longer, next);
      if (!this.isPromising(longer)) continue;
      registry.add(longer);
      found.push(longer);
    }
    if (this.incumbent !== before) this.onImprove?.();
    this.task.settled(state);
  }

  /**
   * A search that assumes its bound never sees the weights that lie past its answer. This looks at the states nearest to
   * the first, which in a small problem are all, and gives up the assumption if one has a weight better than `one`.
   */
  auditBound(): void {
    if (this.bounding !== "assumed") return;
    const { one, times } = this.semiring;
    const states = [this.first];
    const seen = new Set<number>();
    for (const state of states) {
      this.onExpand?.();
      for (const { before, after, next } of this.#transitions(state)) {
        if (this.compare(times(before, after), one) < 0) this.bounding = "none";
        if (!next || states.length === AUDITED_STATES || seen.has(this.#hash(next))) continue;
        seen.add(this.#hash(next));
        states.push(next);
      }
      if (this.bounding === "none") return;
    }
  }

  #extended(weight: V, { before, after, next }: Transition<V>, state: Index): V {
    const { times, one, commutative } = this.semiring;
    if (this.bounding === "assumed" && this.compare(times(before, after), one) < 0) this.bounding = "none";
    if (commutative) return times(weight, before);
    if (next && !areEqual(this.semiring, before, one)) this.#takeSide("before", state);
    if (next && !areEqual(this.semiring, after, one)) this.#takeSide("after", state);
    return this.#followed(weight, times(before, after));
  }

  /** The weight of a path, with that of something which the search meets later. */
  #followed(weight: V, later: V): V {
    return this.#side === "after" ? this.semiring.times(later, weight) : this.semiring.times(weight, later);
  }

  /** Paths with weights on both sides of a state could not be ranked until the value of that state was known. */
  #takeSide(side: "before" | "after", state: Index): void {
    this.#side ??= side;
    if (this.#side === side) return;
    const message =
      `${nameOf(this.semiring)} is not declared commutative, so ${this.solver} needs all weights on one side of f. The rule ` +
      `at ${showIndex(state)} has one ${side} f, and another stood ${this.#side} it. Move them to one side, or use agenda().`;
    throw new SubproblemError("unsupported", message, { indices: [state] });
  }

  #pathTo(state: Index, parent: Path<V> | undefined, last: Transition<V>, weight: V): Path<V> {
    // The answer of a problem has the empty index, which no hint expects.
    const dominance = state.length > 0 ? this.hints.dominance : undefined;
    const key = dominance ? keyAt(dominance, state) : state.length > 0 ? state : undefined;
    const hash = this.#hash(key);
    if (this.#pathCount++ % WEIGH_EVERY === 0)
      this.#pathBytes = Math.max(this.#pathBytes, PATH_BYTES + bytesOfKey(state));
    return {
      parent,
      last,
      depth: parent ? parent.depth + 1 : 0,
      weight,
      rest: this.semiring.one,
      promise: weight,
      key,
      hash,
      resources: dominance ? resourcesAt(dominance, state) : NO_RESOURCES,
      status: "open",
    };
  }

  #estimate(path: Path<V>, state: Index): void {
    if (!this.hints.bound || state.length === 0) return;
    const rest = this.hints.bound(...state) as V;
    if (!this.#isValid(rest)) {
      const advice = `Return a value of ${nameOf(this.semiring)}, and ${show(this.semiring.zero)} for a state with no solution.`;
      throw badHint(`bound gave ${show(rest)}`, state, advice);
    }
    path.rest = rest;
    path.promise = this.#followed(path.weight, rest);
  }
}
