import { guarded, requireOrder } from "./guarded.ts";
import { kBest } from "./k-best.ts";
import type { LiftingSemiring } from "./lifting.ts";
import { isTie } from "./numeric.ts";
import { areEqual, isZero, nameOf, type Semiring } from "./semiring.ts";

/** A derivation as a semiring carries it. */
export interface Traced<V> {
  /** The product of its weights. */
  readonly value: V;
  /** Its labels, left to right. For a grammar these are the names of its rules. */
  readonly labels: readonly unknown[];
}

/** Labels as a tree, so that joining two lists copies neither. */
type Rope = undefined | { readonly label: unknown } | { readonly left: Rope; readonly right: Rope };

const joined = (left: Rope, right: Rope): Rope => (left && right ? { left, right } : (left ?? right));

// The rope is private, so comparison by value sees `value` alone. That lets iteration on a cycle settle even though
// derivations that tie keep taking each other's place.
class Trace<V> implements Traced<V> {
  readonly #rope: Rope;
  #labels: unknown[] | undefined;

  constructor(
    readonly value: V,
    rope?: Rope,
  ) {
    this.#rope = rope;
  }

  /** A user's own `{ value, labels }` is a value of the semiring too. */
  static ropeOf(traced: Traced<unknown>): Rope {
    if (#rope in traced) return traced.#rope;
    return traced.labels.reduce<Rope>((rope, label) => joined(rope, { label }), undefined);
  }

  get labels(): readonly unknown[] {
    if (this.#labels) return this.#labels;
    this.#labels = [];
    for (const stack = [this.#rope]; stack.length > 0; ) {
      const rope = stack.pop();
      if (rope && "label" in rope) this.#labels.push(rope.label);
      else if (rope) stack.push(rope.right, rope.left);
    }
    return this.#labels;
  }

  toJSON(): Traced<V> {
    return { value: this.value, labels: this.labels };
  }
}

/**
 * The best value with the labels of a derivation that has it. Derivations that tie count as equal, and `plus` keeps the
 * first. `best(solution)` finds the same afterwards, and is faster.
 * @throws SubproblemError `unsupported` when `base` has no order.
 * @example const traced = bestDerivation(minPlus); solve(problem.over(traced, traced.lift)).value.labels
 */
export function bestDerivation<V>(base: Semiring<V>): LiftingSemiring<Traced<V>, [weight: V]> {
  const { checked, times } = guarded(base, true);
  const compare = requireOrder("A semiring of best derivations", base);
  const [zero, one] = [new Trace(base.zero), new Trace(base.one)];
  const traced = (value: V, rope?: Rope): Traced<V> => (isZero(base, value) ? zero : new Trace(value, rope));
  return Object.freeze<LiftingSemiring<Traced<V>, [V]>>({
    name: `bestDerivation(${nameOf(base)})`,
    zero,
    one,
    plus: (a, b) => (compare(a.value, b.value) <= 0 ? a : b),
    times: (a, b) => traced(times(a.value, b.value), joined(Trace.ropeOf(a), Trace.ropeOf(b))),
    equals: (a, b) => (a === zero) === (b === zero) && isTie(base, a.value, b.value),
    compare: (a, b) => compare(a.value, b.value),
    idempotent: true,
    star: ({ value }) => (compare(value, base.one) >= 0 || areEqual(base, value, base.one) ? one : undefined),
    label: (label, a) => traced(a.value, joined({ label }, Trace.ropeOf(a))),
    lift: (weight) => traced(checked(weight)),
  });
}

/**
 * The `k` best derivations, best first. `derivations(solution)` lists them afterwards, with no `k` to choose.
 * @throws SubproblemError `unsupported` when `base` has no order.
 */
export function kBestDerivations<V>(base: Semiring<V>, k: number): LiftingSemiring<readonly Traced<V>[], [weight: V]> {
  const single = bestDerivation(base);
  const list = kBest(single, k);
  return Object.freeze({
    ...list,
    name: `kBestDerivations(${nameOf(base)}, ${k})`,
    lift: (weight: V) => list.lift(single.lift(weight)),
  });
}
