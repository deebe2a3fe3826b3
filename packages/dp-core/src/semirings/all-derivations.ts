// The derivation forest of Goodman 1999, kept packed: `plus` and `times` each add one node, and a derivation is
// unpacked from its number when it is asked for.
import { SubproblemError } from "../errors.ts";
import { ValueMap } from "../values/value-map.ts";
import type { Traced } from "./best-derivation.ts";
import { guarded } from "./guarded.ts";
import type { LiftingSemiring } from "./lifting.ts";
import { areEqual, isZero, nameOf, type Semiring } from "./semiring.ts";

/** A value of `allDerivations`. It lists them lazily, in the order of the alternatives. */
export interface DerivationSet<V> extends Iterable<Traced<V>> {
  readonly count: bigint;
}

/** A cycle such as S → S S squares the count at each turn. This stops it long before memory would. */
const MOST_BITS = 2 ** 20;

type Node<V> =
  | { readonly weight: V }
  | { readonly label: unknown }
  | { readonly kind: "plus" | "times"; readonly left: Packed<V>; readonly right: Packed<V> };

// Only the count is public, so only the count decides whether iteration on a cycle has settled.
class Packed<V> implements DerivationSet<V> {
  readonly #base: Semiring<V>;
  readonly #node: Node<V>;

  constructor(
    readonly count: bigint,
    base: Semiring<V>,
    node: Node<V>,
  ) {
    this.#base = base;
    this.#node = node;
  }

  #numbered(wanted: bigint): Traced<V> {
    let value = this.#base.one;
    const labels: unknown[] = [];
    for (const stack: [Packed<V>, bigint][] = [[this, wanted]]; stack.length > 0; ) {
      const [packed, rank] = stack.pop() as [Packed<V>, bigint];
      const node = packed.#node;
      if ("weight" in node) value = this.#base.times(value, node.weight);
      else if ("label" in node) labels.push(node.label);
      else {
        const { kind, left, right } = node;
        if (kind === "times") stack.push([right, rank % right.count], [left, rank / right.count]);
        else stack.push(rank < left.count ? [left, rank] : [right, rank - left.count]);
      }
    }
    return { value, labels };
  }

  *[Symbol.iterator](): Generator<Traced<V>> {
    for (let rank = 0n; rank < this.count; rank++) yield this.#numbered(rank);
  }
}

/** The same derivations, in any order. */
function haveSameMembers<V>(base: Semiring<V>, a: DerivationSet<V>, b: DerivationSet<V>): boolean {
  if (a === b || a.count !== b.count) return a === b;
  const unmatched = new ValueMap<readonly unknown[], V[]>();
  for (const { labels, value } of a) {
    if (unmatched.has(labels)) unmatched.get(labels)?.push(value);
    else unmatched.set(labels, [value]);
  }
  for (const { labels, value } of b) {
    const values = unmatched.get(labels) ?? [];
    const place = values.findIndex((other) => areEqual(base, value, other));
    if (place < 0) return false;
    values.splice(place, 1);
  }
  return true;
}

/**
 * Every derivation with its value in `base`, in room that follows the chart and not their number. A cycle has no end of
 * them, and is refused.
 * @example const all = allDerivations(minPlus); const [first] = solve(problem.over(all, all.lift)).value;
 */
export function allDerivations<V>(base: Semiring<V>): LiftingSemiring<DerivationSet<V>, [weight: V]> {
  const weights = guarded(base, true);
  const name = `allDerivations(${nameOf(base)})`;
  const single = (node: Node<V>): Packed<V> => new Packed(1n, weights, node);
  const [zero, one] = [new Packed(0n, weights, { weight: base.zero }), single({ weight: base.one })];
  const mostDerivations = 1n << BigInt(MOST_BITS);

  function joined(kind: "plus" | "times", left: DerivationSet<V>, right: DerivationSet<V>): DerivationSet<V> {
    const count = kind === "plus" ? left.count + right.count : left.count * right.count;
    if (count === 0n) return zero;
    if (count < mostDerivations) return new Packed(count, weights, { kind, left, right } as Node<V>);
    const message = `${name} met over 2^${MOST_BITS} derivations, most likely on a cycle. Use kBestDerivations, or derivations(solution).`;
    throw new SubproblemError("diverges", message);
  }

  return Object.freeze<LiftingSemiring<DerivationSet<V>, [V]>>({
    name,
    zero,
    one,
    plus: (a, b) => (a === zero ? b : b === zero ? a : joined("plus", a, b)),
    times: (a, b) => (a === one ? b : b === one ? a : joined("times", a, b)),
    equals: (a, b) => haveSameMembers(base, a, b),
    star: (a) => (a.count === 0n ? one : undefined),
    label: (label, a) => joined("times", single({ label }), a),
    lift: (weight) => (isZero(base, weights.checked(weight)) ? zero : single({ weight })),
  });
}
