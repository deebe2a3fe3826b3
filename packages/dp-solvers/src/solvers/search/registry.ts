// The paths that a search has kept, in a hash table by key, so that it can drop a path which another makes needless.
//
// A path is needless if another reaches the same state with no worse a weight, or a state that dominates it. There is
// a catch in the second case: a state may owe its value to the very state that it dominates, as when waiting is free.
// So on a tie, only a path that is at least as long may dominate. Kuroiwa and Beck 2023 ask the user for the like.

import type { Semiring } from "@subproblem/dp-core";
import { arithmeticOf, isObject, isTie, snapshot } from "@subproblem/dp-core/internal";
import { needsNoMore } from "./hints.ts";
import { equalKeys } from "./keys.ts";
import type { Path } from "./path.ts";
import { stateOf } from "./path.ts";

const FIRST_BUCKETS = 16;

/** The paths with one key, by their first resource. With one resource, weights then get better from each to the next. */
interface Front<V> {
  readonly key: unknown;
  readonly hash: number;
  readonly paths: Path<V>[];
  /** The next front in its bucket. */
  chained: Front<V> | undefined;
}

const firstResource = ({ resources }: Path<unknown>): number => (resources.length > 0 ? resources[0] : 0);

/** How many of the paths have less of the first resource than `amount`. */
function countBelow(paths: readonly Path<unknown>[], amount: number): number {
  let low = 0;
  for (let high = paths.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (firstResource(paths[middle]) < amount) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Registry<V> {
  /** How many paths it has taken in. */
  size = 0;
  #buckets = new Array<Front<V> | undefined>(FIRST_BUCKETS).fill(undefined);
  readonly #compare: (a: V, b: V) => number;
  readonly #isCancellative: boolean;
  readonly #isAdditive: boolean;

  constructor(
    private readonly semiring: Semiring<V>,
    private readonly hasDominance: boolean,
  ) {
    const arithmetic = arithmeticOf(semiring);
    this.#compare = semiring.compare as (a: V, b: V) => number;
    this.#isCancellative = arithmetic?.cancellative ?? false;
    this.#isAdditive = arithmetic?.additive ?? false;
  }

  /** Whether a path that is here makes this one needless. */
  beats(path: Path<V>): boolean {
    const paths = this.#frontOf(path)?.paths;
    if (!paths) return false;
    const amount = firstResource(path);
    const below = countBelow(paths, amount);
    for (let k = below; k < paths.length && firstResource(paths[k]) === amount; k++) {
      if (this.#dominates(paths[k], path) || this.#isRounding(paths[k], path)) return true;
    }
    for (let k = below - 1; k >= 0; k--) {
      if (this.#dominates(paths[k], path)) return true;
      if (path.resources.length === 1 && this.#compare(paths[k].weight, path.weight) > 0) break;
    }
    return false;
  }

  /** Takes in a path that is not needless, and marks as beaten those that it makes so. */
  add(path: Path<V>): void {
    this.size++;
    const paths = this.#frontOf(path)?.paths;
    if (!paths) {
      this.#open(path);
      return;
    }
    // Each path that stays moves up by one place, into the gap that the last has left.
    let place = countBelow(paths, firstResource(path));
    let moving = path;
    let k = place;
    for (; k < paths.length; k++) {
      const rival = paths[k];
      if (path.resources.length === 1 && this.#compare(rival.weight, path.weight) < 0) break;
      if (this.#dominates(path, rival) && this.#mayForget(rival, path)) rival.status = "beaten";
      else {
        paths[place++] = moving;
        moving = rival;
      }
    }
    if (k === place + 1) paths[place] = moving;
    else paths.splice(place, k - place, moving);
  }

  #isSameState(a: Path<V>, b: Path<V>): boolean {
    return !this.hasDominance || equalKeys(stateOf(a), stateOf(b));
  }

  /** Whether no solution that starts with `b` can be best, provided that the state of `a` is no worse. */
  #isStrictlyAhead(a: Path<V>, b: Path<V>): boolean {
    return this.#isCancellative && this.#compare(a.weight, b.weight) < 0;
  }

  #dominates(a: Path<V>, b: Path<V>): boolean {
    if (this.#compare(a.weight, b.weight) > 0 || !needsNoMore(a.resources, b.resources, stateOf(b))) return false;
    return a.depth >= b.depth || this.#isStrictlyAhead(a, b) || this.#isSameState(a, b);
  }

  /** An expanded path that merely ties must stay, or a cycle could bring its state back for ever. */
  #mayForget(rival: Path<V>, path: Path<V>): boolean {
    return rival.status === "open" || this.#isStrictlyAhead(path, rival) || this.#isSameState(path, rival);
  }

  /** A cycle whose weights cancel can seem to gain a little on each round. */
  #isRounding(known: Path<V>, path: Path<V>): boolean {
    if (!this.#isCancellative || known.depth >= path.depth) return false;
    const operand = this.#isAdditive ? (path.last.before as number) : 0;
    return isTie(this.semiring, path.weight, known.weight, operand) && this.#isSameState(known, path);
  }

  #frontOf({ hash, key }: Path<V>): Front<V> | undefined {
    let front = this.#buckets[hash & (this.#buckets.length - 1)];
    while (front && !(front.hash === hash && equalKeys(front.key, key))) front = front.chained;
    return front;
  }

  #open(path: Path<V>): void {
    if (this.size > this.#buckets.length) this.#grow();
    const isFlat = Array.isArray(path.key) && !path.key.some(isObject);
    const key = isFlat ? path.key : snapshot(path.key);
    this.#link({ key, hash: path.hash, paths: [path], chained: undefined });
  }

  #link(front: Front<V>): void {
    const bucket = front.hash & (this.#buckets.length - 1);
    front.chained = this.#buckets[bucket];
    this.#buckets[bucket] = front;
  }

  #grow(): void {
    const old = this.#buckets;
    this.#buckets = new Array<Front<V> | undefined>(4 * old.length).fill(undefined);
    for (let front of old) {
      while (front) {
        const { chained } = front;
        this.#link(front);
        front = chained;
      }
    }
  }
}
