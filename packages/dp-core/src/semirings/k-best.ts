import { requireInteger } from "../arguments.ts";
import { guarded, requireOrder } from "./guarded.ts";
import type { LiftingSemiring } from "./lifting.ts";
import { areEqual, isZero, nameOf, type Semiring } from "./semiring.ts";

/**
 * The values of the `k` best solutions, best first. Solutions that tie each take a place.
 * @throws SubproblemError `unsupported` when `base` has no order.
 * @example const top = kBest(minPlus, 3); solve(edit(a, b).over(top, top.lift)).value // [3, 4, 4]
 */
export function kBest<V>(base: Semiring<V>, k: number): LiftingSemiring<readonly V[], [weight: V]> {
  type List = readonly V[];
  const { checked, times: multiply, label } = guarded(base, true);
  const compare = requireOrder("kBest", base);
  requireInteger("The k of kBest", k, 1);
  const one: List = [base.one];
  const equals = (a: List, b: List): boolean =>
    a.length === b.length && a.every((value, i) => areEqual(base, value, b[i]));

  function plus(a: List, b: List): List {
    const merged: V[] = [];
    for (let i = 0, j = 0; merged.length < Math.min(k, a.length + b.length); ) {
      merged.push(j === b.length || (i < a.length && compare(a[i], b[j]) <= 0) ? a[i++] : b[j++]);
    }
    return merged;
  }

  /** The product at (i, j) is matched or beaten by (i + 1)(j + 1) products, so only about k ln k can make the list. */
  function times(a: List, b: List): List {
    const products: V[] = [];
    for (let i = 0; i < a.length; i++) {
      for (let j = 0; j < b.length && (i + 1) * (j + 1) <= k; j++) {
        const product = multiply(a[i], b[j]);
        if (!isZero(base, product)) products.push(product);
      }
    }
    return products.sort(compare).slice(0, k);
  }

  /** Unless the loop improves, going round it `k` times is no better than `k` shorter ways. */
  function star(a: List): List | undefined {
    if (a.length > 0 && compare(a[0], base.one) < 0 && !areEqual(base, a[0], base.one)) return undefined;
    let total = one;
    for (let turns = 1; turns < k; turns++) {
      const next = plus(one, times(a, total));
      if (equals(next, total)) break;
      total = next;
    }
    return total;
  }

  return Object.freeze<LiftingSemiring<List, [V]>>({
    name: `kBest(${nameOf(base)}, ${k})`,
    zero: [],
    one,
    plus,
    times,
    equals,
    compare: (a, b) => (a.length > 0 && b.length > 0 ? compare(a[0], b[0]) : b.length - a.length),
    commutative: base.commutative === true,
    idempotent: k === 1,
    star,
    label: label && ((name, list) => list.map((value) => label(name, value))),
    lift: (weight) => (isZero(base, checked(weight)) ? [] : [weight]),
  });
}
