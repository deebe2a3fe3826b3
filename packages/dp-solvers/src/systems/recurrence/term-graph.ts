// Runs a rule on symbolic terms, to see its alternatives as edges. A sum inside a product is multiplied out where that
// is cheap; otherwise it becomes an inner node, which has a negative number and no index.

import type { Edge, EdgeForm } from "@subproblem/dp-core";
import { type Index, type Semiring, SubproblemError } from "@subproblem/dp-core";
import { isZero, type Reading, showIndex } from "@subproblem/dp-core/internal";
import { cacheOf } from "../../runtime/cache.ts";
import { edgeValue } from "../../runtime/edges.ts";
import type { SolvedForest } from "../forest.ts";
import type { Read } from "../system.ts";
import { type Operations, operationsIn, weightReader } from "./operations.ts";

type Factor<V> = { readonly node: number } | { readonly weight: V } | { readonly label: unknown };

/** A sum of products, or of further sums. */
export interface Sum<V> {
  readonly products: readonly (readonly Factor<V>[])[];
  readonly sums: readonly Sum<V>[];
  /** How often its products have been multiplied out. Bounding this keeps shared terms from blowing up. */
  readonly spread: number;
  inner?: number;
}

const MOST_SPREAD = 2;
/** A query that comes back to a subproblem mostly does so soon. */
const REMEMBERED_EXPANSIONS = 1024;

const sumOf = <V>(products: Sum<V>["products"], spread = 0): Sum<V> => ({ products, sums: [], spread });

export function requireTerm<V>(term: Sum<V> | undefined, current: () => Index): Sum<V> {
  if (term?.products) return term;
  const message = `The rule at ${showIndex(current())} gave something that is not a term. Return a term on every path, and wrap weights in constant().`;
  throw new SubproblemError("bad-value", message, { indices: [current()] });
}

export class TermGraph<V> {
  readonly #inner: (readonly Edge<V>[])[] = [];
  readonly #innerValues: V[] = [];

  constructor(
    private readonly reading: Reading<V>,
    private readonly read: Read<V>,
  ) {}

  node(node: number): Sum<V> {
    return sumOf([[{ node }]]);
  }

  innerNode(edges: readonly Edge<V>[]): number {
    return -this.#inner.push(edges);
  }

  operations(current: () => Index): Operations<Sum<V>> {
    const { semiring } = this.reading;
    const readWeight = weightReader(this.reading, current);
    const [zero, one] = [sumOf<V>([]), sumOf<V>([[]])];
    const checked = (term: Sum<V>): Sum<V> => requireTerm(term, current);
    const times = (a: Sum<V>, b: Sum<V>): Sum<V> => this.#times(checked(a), checked(b));
    const symbolic: Semiring<Sum<V>> = {
      zero,
      one,
      plus: (a, b) => ({ products: [], sums: [a, b], spread: Math.max(checked(a).spread, checked(b).spread) }),
      times,
      label(label: unknown, term: Sum<V>): Sum<V> {
        const recorded = semiring.label ? [{ weight: semiring.label(label, semiring.one) }] : [];
        return times(sumOf([[{ label }, ...recorded]]), term);
      },
    };
    function constant(written: unknown): Sum<V> {
      const weight = readWeight(written);
      return isZero(semiring, weight) ? zero : sumOf([[{ weight }]]);
    }
    return operationsIn(symbolic, constant, current);
  }

  /** A sum that turns up twice becomes an inner node, or sharing it at each level would double the list each time. */
  #productsOf(sum: Sum<V>): Sum<V>["products"] {
    if (sum.sums.length === 0) return sum.products;
    const products: (readonly Factor<V>[])[] = [];
    const seen = new Set<Sum<V>>();
    for (const stack = [sum]; stack.length > 0; ) {
      const next = stack.pop() as Sum<V>;
      if (seen.has(next)) {
        products.push(this.#asNode(next));
        continue;
      }
      if (next.sums.length > 0) seen.add(next);
      for (const product of next.products) products.push(product);
      for (let k = next.sums.length - 1; k >= 0; k--) stack.push(next.sums[k]);
    }
    return products;
  }

  #asNode(sum: Sum<V>): Factor<V>[] {
    sum.inner ??= this.innerNode(this.edgesOf(sum));
    return [{ node: sum.inner }];
  }

  #times(a: Sum<V>, b: Sum<V>): Sum<V> {
    let spread = 0;
    let widened = false;
    const [left, right] = [a, b].map((sum) => {
      const products = this.#productsOf(sum);
      if (products.length === 0 || (products.length === 1 && products[0].length < 32)) return products;
      if (products.length > 1 && !widened && sum.spread < MOST_SPREAD) {
        widened = true;
        spread = sum.spread + 1;
        return products;
      }
      return [this.#asNode(sum)];
    });
    if (left.length === 1)
      return sumOf(
        right.map((product) => left[0].concat(product)),
        spread,
      );
    return sumOf(right.length === 0 ? [] : left.map((product) => product.concat(right[0])), spread);
  }

  edgesOf(sum: Sum<V>): Edge<V>[] {
    return this.#productsOf(sum).map((product) => this.#edge(product));
  }

  #edge(product: readonly Factor<V>[]): Edge<V> {
    const { one, times, commutative } = this.reading.semiring;
    const tails: number[] = [];
    const labels: EdgeForm["labels"][number][] = [];
    let weight = one;
    let weightAt = -1;
    for (const factor of product) {
      if ("node" in factor) tails.push(factor.node);
      else if ("label" in factor) labels.push({ at: tails.length, label: factor.label });
      else if (weightAt < 0) [weight, weightAt] = [factor.weight, tails.length];
      else if (commutative || weightAt === tails.length) weight = times(weight, factor.weight);
      else tails.push(this.innerNode([this.#edge([factor])]));
    }
    return { form: { arity: tails.length, weightAt: Math.max(0, weightAt), labels }, tails, terminals: [], weight };
  }

  /** Caches recent expansions, and for good those that made inner nodes, whose numbers must not change. */
  remembering<Expansion>(expand: (slot: number) => Expansion): (slot: number) => Expansion {
    const recent = cacheOf<number, Expansion>(REMEMBERED_EXPANSIONS);
    const pinned = new Map<number, Expansion>();
    return (slot) =>
      pinned.get(slot) ??
      recent(slot, () => {
        const innerBefore = this.#inner.length;
        const expansion = expand(slot);
        if (this.#inner.length > innerBefore) pinned.set(slot, expansion);
        return expansion;
      });
  }

  forest(edgesAt: (node: number) => readonly Edge<V>[]): Pick<SolvedForest<V>, "semiring" | "value" | "edges"> {
    const { semiring } = this.reading;
    const value = (node: number): V => {
      if (node >= 0) return this.read(node);
      // An inner node reads only earlier ones, so going in order needs no recursion.
      while (this.#innerValues.length < -node) {
        const values = this.#inner[this.#innerValues.length].map((edge) => edgeValue(semiring, edge, value));
        this.#innerValues.push(values.reduce((a, b) => semiring.plus(a, b), semiring.zero));
      }
      return this.#innerValues[-node - 1];
    };
    return {
      semiring,
      value,
      edges: (node, visit) => {
        for (const edge of node < 0 ? this.#inner[-node - 1] : edgesAt(node)) visit(edge);
      },
    };
  }
}
