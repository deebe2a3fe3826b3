import type { Edge, Forest } from "@subproblem/dp-core";
import { edgeValue, kept, ties } from "../runtime/edges.ts";

/** A visit may return this to say that it needs no more edges. It may get more all the same. */
export const ENOUGH: unique symbol = Symbol();

export type Visit<V> = (edge: Edge<V>) => unknown;

/** A forest with the value of each node, as a chart gives them. Queries work on this. */
export interface SolvedForest<V> extends Forest<V> {
  readonly root: number;
  /** Every node is below this. Some may be negative. */
  readonly size: number;
  value(node: number): V;
  /** Visits only edges that go through one of `tails`, or that are cheap to visit. */
  edgesThrough?(node: number, tails: readonly number[], visit: Visit<V>): void;
  /** Where a node has very many edges and the solver remembers which tails its best ones have. */
  bestTails?(node: number): readonly number[] | undefined;
  /** Every node, each before its tails, where that is known without a search. */
  topDown?(): Iterable<number>;
}

/** Visits at least the edges that reach a node's best value. */
export function likelyBest<V>(forest: SolvedForest<V>, node: number, visit: Visit<V>): void {
  const tails = forest.bestTails?.(node);
  if (tails && forest.edgesThrough) forest.edgesThrough(node, tails, visit);
  else forest.edges(node, visit);
}

/** The edges that tie with a node's value, in a semiring that picks. */
export function tightEdges<V>(forest: SolvedForest<V>, node: number): Edge<V>[] {
  const best = forest.value(node);
  const tight: Edge<V>[] = [];
  likelyBest(forest, node, (edge) => {
    if (ties(forest.semiring, edge, edgeValue(forest.semiring, edge, forest.value), best)) tight.push(kept(edge));
  });
  return tight;
}
