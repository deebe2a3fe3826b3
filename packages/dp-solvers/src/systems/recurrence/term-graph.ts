// Runs a rule on symbolic terms, to see its alternatives as edges. A sum inside a product is multiplied out where that
// is cheap; otherwise it becomes an inner node, which has a negative number and no index.

import type { Edge, EdgeForm, Index, Reading } from "@subproblem/dp-core";
import { isZero } from "@subproblem/dp-core/internal";
import { edgeValue } from "../../runtime/edges.ts";
import type { SolvedForest, Visit } from "../forest.ts";
import type { Read } from "../system.ts";
import { SymbolicTerm } from "./operands.ts";
import type { TermKind } from "./operations.ts";
import { symbolicOperands } from "./operations.ts";

type Factor<V> = { readonly node: number } | { readonly weight: V } | { readonly label: unknown };

/** A sum of products, or of further sums. */
export class Sum<V> extends SymbolicTerm {
  constructor(
    readonly products: readonly (readonly Factor<V>[])[],
    /** How often its products have been multiplied out. Bounding this keeps shared terms from blowing up. */
    readonly distributions = 0,
    readonly sums: readonly Sum<V>[] = [],
  ) {
    super();
  }
}

const MOST_DISTRIBUTIONS = 2;
/** A longer product becomes an inner node, so that squaring a term again and again does not double it each time. */
const LONGEST_PRODUCT = 32;
/** A query that comes back to a subproblem mostly does so soon. An edge takes some 400 bytes. */
const [REMEMBERED_EDGES, FEWEST_REMEMBERED] = [2 ** 15, 2];

const isSum = <V>(found: unknown): found is Sum<V> => found instanceof Sum;

/** What one call of the rule gave. */
interface Expansion<V> {
  /** By node: the subproblem's own, or those of its items. */
  readonly own: Map<number, readonly Edge<V>[]>;
  /** Its inner nodes are numbered from `-1 - first` down. */
  readonly first: number;
  readonly inner: (readonly Edge<V>[])[];
  readonly innerValues: V[];
  edgeCount: number;
}

/** An expansion is dropped after a while and made again when it is needed. Only the numbers of its inner nodes are kept. */
export class TermGraph<V> {
  /** The latest expansions, with how many edges they have, and those before them. */
  #recent = new Map<number, Expansion<V>>();
  #recentEdges = 0;
  #older = new Map<number, Expansion<V>>();
  readonly #firstInner = new Map<number, number>();
  /** The slot whose expansion holds each inner node. */
  readonly #owners: number[] = [];
  /** The expansion that is being made, and those of its sums that have become nodes. */
  #making!: Expansion<V>;
  readonly #asNodes = new Map<Sum<V>, number>();

  /** `expand` runs the rule at a slot on this graph's terms, and gives the term of each of the slot's nodes. */
  constructor(
    private readonly reading: Reading<V>,
    private readonly read: Read<V>,
    private readonly expand: (slot: number) => Iterable<readonly [node: number, term: Sum<V>]>,
  ) {}

  node(node: number): Sum<V> {
    return new Sum([[{ node }]]);
  }

  #innerNode(edges: readonly Edge<V>[]): number {
    return -this.#making.first - this.#making.inner.push(edges);
  }

  terms(current: () => Index): TermKind<Sum<V>> {
    const { semiring } = this.reading;
    const [zero, one] = [new Sum<V>([]), new Sum<V>([[]])];
    const leaf = (weight: V): Sum<V> => (isZero(semiring, weight) ? zero : new Sum([[{ weight }]]));
    return {
      zero,
      one,
      plus: (a, b) => new Sum([], Math.max(a.distributions, b.distributions), [a, b]),
      times: (a, b) => this.#times(a, b),
      label: (label, term) => {
        const recorded = semiring.label ? [{ weight: semiring.label(label, semiring.one) }] : [];
        return this.#times(new Sum([[{ label }, ...recorded]]), term);
      },
      ...symbolicOperands(this.reading, current, isSum<V>, leaf),
    };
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
    if (!this.#asNodes.has(sum)) this.#asNodes.set(sum, this.#innerNode(this.#edgesOf(sum)));
    return [{ node: this.#asNodes.get(sum) as number }];
  }

  #times(a: Sum<V>, b: Sum<V>): Sum<V> {
    let distributions = 0;
    let widened = false;
    const [left, right] = [a, b].map((sum) => {
      const products = this.#productsOf(sum);
      if (products.length === 0 || (products.length === 1 && products[0].length < LONGEST_PRODUCT)) return products;
      if (products.length > 1 && !widened && sum.distributions < MOST_DISTRIBUTIONS) {
        widened = true;
        distributions = sum.distributions + 1;
        return products;
      }
      return [this.#asNode(sum)];
    });
    if (left.length === 1)
      return new Sum(
        right.map((product) => left[0].concat(product)),
        distributions,
      );
    return new Sum(right.length === 0 ? [] : left.map((product) => product.concat(right[0])), distributions);
  }

  #edgesOf(sum: Sum<V>): Edge<V>[] {
    return this.#productsOf(sum).map((product) => this.#edge(product));
  }

  #edge(product: readonly Factor<V>[]): Edge<V> {
    const { one, times, commutative } = this.reading.semiring;
    this.#making.edgeCount++;
    const tails: number[] = [];
    const labels: EdgeForm["labels"][number][] = [];
    let weight = one;
    let weightAt = -1;
    for (const factor of product) {
      if ("node" in factor) tails.push(factor.node);
      else if ("label" in factor) labels.push({ at: tails.length, label: factor.label });
      else if (weightAt < 0) [weight, weightAt] = [factor.weight, tails.length];
      else if (commutative || weightAt === tails.length) weight = times(weight, factor.weight);
      else tails.push(this.#innerNode([this.#edge([factor])]));
    }
    return { form: { arity: tails.length, weightAt: Math.max(0, weightAt), labels }, tails, terminals: [], weight };
  }

  #expanded(slot: number): Expansion<V> {
    const known = this.#firstInner.get(slot);
    const first = known ?? this.#owners.length;
    const made: Expansion<V> = { own: new Map(), first, inner: [], innerValues: [], edgeCount: 0 };
    this.#making = made;
    if (this.#asNodes.size > 0) this.#asNodes.clear();
    for (const [node, term] of this.expand(slot)) made.own.set(node, this.#edgesOf(term));
    if (known === undefined && made.inner.length > 0) {
      this.#firstInner.set(slot, made.first);
      for (const _ of made.inner) this.#owners.push(slot);
    }
    return made;
  }

  #expansionOf(slot: number): Expansion<V> {
    const recent = this.#recent.get(slot);
    if (recent) return recent;
    const found = this.#older.get(slot) ?? this.#expanded(slot);
    if (this.#recentEdges > REMEMBERED_EDGES && this.#recent.size >= FEWEST_REMEMBERED)
      [this.#older, this.#recent, this.#recentEdges] = [this.#recent, new Map(), 0];
    this.#recent.set(slot, found);
    this.#recentEdges += found.edgeCount + 1;
    return found;
  }

  /** `slotOf` gives the slot whose rule makes a node that is not an inner one. */
  forest(slotOf: (node: number) => number): Pick<SolvedForest<V>, "semiring" | "value" | "edges"> {
    const { semiring } = this.reading;
    const value = (node: number): V => {
      if (node >= 0) return this.read(node);
      const { first, inner, innerValues } = this.#expansionOf(this.#owners[-1 - node]);
      // An inner node reads only earlier ones, so going in order needs no recursion.
      while (innerValues.length < -node - first) {
        const values = inner[innerValues.length].map((edge) => edgeValue(semiring, edge, value));
        innerValues.push(values.reduce((a, b) => semiring.plus(a, b), semiring.zero));
      }
      return innerValues[-1 - node - first];
    };
    const edgesAt = (node: number): readonly Edge<V>[] => {
      if (node >= 0) return this.#expansionOf(slotOf(node)).own.get(node) ?? [];
      const { first, inner } = this.#expansionOf(this.#owners[-1 - node]);
      return inner[-1 - node - first];
    };
    return {
      semiring,
      value,
      edges(node: number, visit: Visit<V>): void {
        for (const edge of edgesAt(node)) visit(edge);
      },
    };
  }
}
