// Every semiring problem, however it was written, is a packed forest: nodes, each with edges that are its alternatives.
import type { Index, Semiring } from "@subproblem/dp-core";
import { areEqual, nearlyEqual } from "@subproblem/dp-core/internal";

/** A label that comes before the tail numbered `at`. */
export interface Label {
  readonly at: number;
  readonly label: unknown;
}

/** What the edges of one rule have in common. */
export interface Form {
  readonly arity: number;
  /** How many tails come before the weight in the product. */
  readonly weightAt: number;
  readonly labels: readonly Label[];
}

/** An alternative. Its arrays may be longer than its form says, and are reused after a visit unless it is `kept`. */
export interface Edge<V, F extends Form = Form> {
  readonly form: F;
  readonly tails: readonly number[];
  readonly terminals: readonly unknown[];
  readonly weight: V;
}

/** A visit may return this to say that it needs no more edges. It may get more all the same. */
export const ENOUGH: unique symbol = Symbol();

export type Visit<V> = (edge: Edge<V>) => unknown;

export interface Forest<V> {
  readonly semiring: Semiring<V>;
  readonly root: number;
  /** Every node is below this. Some may be negative. */
  readonly size: number;
  value(node: number): V;
  edges(node: number, visit: Visit<V>): void;
  /** Visits only edges that go through one of `tails`, or that are cheap to visit. */
  edgesThrough?(node: number, tails: readonly number[], visit: Visit<V>): void;
  /** Where a node has very many edges and the solver remembers which tails its best ones have. */
  bestTails?(node: number): readonly number[] | undefined;
  /** Every node, each before its tails, where that is known without a search. */
  topDown?(): Iterable<number>;
  /** `undefined` for a node that is not one of the user's subproblems. */
  indexAt(node: number): Index | undefined;
  /** The key of an item, in a forest of cells. */
  keyAt?(node: number): unknown;
  nodesAt(slot: number): readonly number[];
}

export function kept<V, F extends Form>({ form, tails, terminals, weight }: Edge<V, F>): Edge<V, F> {
  return { form, tails: tails.slice(0, form.arity), terminals: terminals.slice(), weight };
}

/** The product of an edge's factors, in order. `valueAt` gets a tail and its place. */
export function edgeValue<V>({ times }: Semiring<V>, edge: Edge<V>, valueAt: (node: number, place: number) => V): V {
  const { arity, weightAt } = edge.form;
  if (arity === 0) return edge.weight;
  let total = valueAt(edge.tails[0], 0);
  if (weightAt === 0) total = times(edge.weight, total);
  for (let k = 1; k < arity; k++) {
    if (k === weightAt) total = times(total, edge.weight);
    total = times(total, valueAt(edge.tails[k], k));
  }
  return weightAt >= arity ? times(total, edge.weight) : total;
}

/** Whether an edge's `value` ties with `best`. A sum that cancels keeps the rounding of its larger operands. */
export function ties<V>(semiring: Semiring<V>, edge: Edge<V>, value: V, best: V): boolean {
  if (areEqual(semiring, value, best)) return true;
  const additive = semiring.one === 0 && semiring.equals !== undefined && typeof edge.weight === "number";
  return additive && nearlyEqual(value as number, best as number, Math.abs(edge.weight as number));
}

/** Visits at least the edges that reach a node's best value. */
export function likelyBest<V>(forest: Forest<V>, node: number, visit: Visit<V>): void {
  const tails = forest.bestTails?.(node);
  if (tails && forest.edgesThrough) forest.edgesThrough(node, tails, visit);
  else forest.edges(node, visit);
}

/** The edges that tie with a node's value, in a semiring that picks. */
export function tightEdges<V>(forest: Forest<V>, node: number): Edge<V>[] {
  const best = forest.value(node);
  const tight: Edge<V>[] = [];
  likelyBest(forest, node, (edge) => {
    if (ties(forest.semiring, edge, edgeValue(forest.semiring, edge, forest.value), best)) tight.push(kept(edge));
  });
  return tight;
}
