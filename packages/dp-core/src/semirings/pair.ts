import { SubproblemError } from "../errors.ts";
import { arithmeticOf } from "./arithmetic.ts";
import { guarded } from "./guarded.ts";
import type { LiftingSemiring } from "./lifting.ts";
import { isTie } from "./numeric.ts";
import { isSelective, isZero, nameOf, type Semiring } from "./semiring.ts";

type Pair<A, B> = readonly [A, B];

/**
 * Two semirings side by side, neither looking at the other. `lift` takes a weight for each; the second defaults to `one`.
 * @example const both = pair(minPlus, counting); edit(a, b).over(both, both.lift) // the distance, and all scripts
 */
export function pair<A, B>(
  first: Semiring<A>,
  second: Semiring<B>,
): LiftingSemiring<readonly [A, B], [first: A, second?: B]> {
  const [left, right] = [guarded(first), guarded(second)];

  function star([a, b]: Pair<A, B>): Pair<A, B> | undefined {
    const [x, y] = [first.star?.(a), second.star?.(b)];
    return x === undefined || y === undefined ? undefined : [x, y];
  }

  const label = (name: unknown, [a, b]: Pair<A, B>): Pair<A, B> => [
    first.label ? first.label(name, a) : a,
    second.label ? second.label(name, b) : b,
  ];

  return Object.freeze<LiftingSemiring<Pair<A, B>, [A, B?]>>({
    name: `pair(${nameOf(first)}, ${nameOf(second)})`,
    zero: [first.zero, second.zero],
    one: [first.one, second.one],
    plus: (p, q) => [left.plus(p[0], q[0]), right.plus(p[1], q[1])],
    times: (p, q) => [left.times(p[0], q[0]), right.times(p[1], q[1])],
    equals: (p, q) => isEqual(first, p[0], q[0]) && isEqual(second, p[1], q[1]),
    commutative: first.commutative === true && second.commutative === true,
    idempotent: first.idempotent === true && second.idempotent === true,
    star: first.star && second.star && star,
    label: (first.label || second.label) && label,
    lift: (a, b = second.one) => [left.checked(a), right.checked(b)],
  });
}

/** A part's `equals` may forgive a tiny number, which must not make the whole pass for zero. */
const isEqual = <V>(semiring: Semiring<V>, a: V, b: V): boolean =>
  isZero(semiring, a) === isZero(semiring, b) && isTie(semiring, a, b);

function requirePicker(first: Semiring<unknown>): void {
  const need = "The first semiring of lexicographic must";
  if (!isSelective(first)) {
    const message = `${need} pick the better of two values, but ${nameOf(first)} is not declared ordered and idempotent. Put it second, or use pair.`;
    throw new SubproblemError("unsupported", message);
  }
  if (arithmeticOf(first)?.cancellative === false) {
    const message = `${need} keep unequal values unequal under times, and ${nameOf(first)} does not. Find the width first, then solve again over the steps that are wide enough.`;
    throw new SubproblemError("unsupported", message);
  }
}

/**
 * The best value by `first`, with the sum in `second` of the solutions that reach it. `first` must be ordered and
 * idempotent, and its `times` must not make a tie of unequal values. `lift` is that of `pair`.
 * @example const ways = lexicographic(minPlus, counting); edit(a, b).over(ways, ways.lift) // and the shortest scripts
 */
export function lexicographic<A, B>(
  first: Semiring<A>,
  second: Semiring<B>,
): LiftingSemiring<readonly [A, B], [first: A, second?: B]> {
  const both = pair(first, second);
  requirePicker(first);
  const { zero, one, idempotent } = both;
  const byFirst = (p: Pair<A, B>, q: Pair<A, B>): number =>
    isEqual(first, p[0], q[0]) ? 0 : (first.compare?.(p[0], q[0]) as number);
  const orZero = (p: Pair<A, B>): Pair<A, B> => (isZero(first, p[0]) ? zero : p);
  const { compare, share } = second;

  function plus(p: Pair<A, B>, q: Pair<A, B>): Pair<A, B> {
    const order = byFirst(p, q);
    return order === 0 ? both.plus(p, q) : order < 0 ? p : q;
  }

  /** A loop that costs something is never taken, so only one that is free needs the star of `second`. */
  function star(p: Pair<A, B>): Pair<A, B> | undefined {
    const order = byFirst(p, one);
    if (order > 0) return one;
    const turns = order === 0 ? second.star?.(p[1]) : undefined;
    return turns === undefined ? undefined : [first.one, turns];
  }

  return Object.freeze<LiftingSemiring<Pair<A, B>, [A, B?]>>({
    ...both,
    name: `lexicographic(${nameOf(first)}, ${nameOf(second)})`,
    plus,
    times: (p, q) => orZero(both.times(p, q)),
    // Ordered and idempotent would promise that plus picks, which it does not where `second` merges its ties.
    compare: idempotent && !compare ? undefined : (p, q) => byFirst(p, q) || (compare?.(p[1], q[1]) ?? 0),
    star: second.star && star,
    share: share && ((part, whole) => (byFirst(part, whole) === 0 ? share(part[1], whole[1]) : 0)),
    lift: (a, b) => orZero(both.lift(a, b)),
  });
}
