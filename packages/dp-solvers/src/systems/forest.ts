import type { Edge, Forest, Semiring } from "@subproblem/dp-core";
import { edgeValue, kept, ties } from "../runtime/edges.ts";

/** A visit may return this to say that it needs no more edges. It may get more all the same. */
export const ENOUGH: unique symbol = Symbol();

export type Visit<V> = (edge: Edge<V>) => unknown;

/** Where the outside weight of a node goes. */
export interface Spread<V> {
  /** `weight` is that of everything around this use of the node. */
  node(node: number, weight: V): void;
  /** `weight` is that of the derivations which use the label here. */
  label?(label: unknown, weight: V): void;
}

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
  /** The first of a node's best edges, where that is quicker to find than all of them. */
  bestEdge?(node: number): Edge<V> | undefined;
  /** A quicker way to hand a node's outside weight down, multiplying in `semiring`. If it gives false, it failed midway. */
  spread?(node: number, around: V, semiring: Semiring<V>, to: Spread<V>): boolean;
  /** Every node, each before its tails, where that is known without a search. */
  topDown?(): Iterable<number>;
}

/** Visits at least the edges that reach a node's best value. */
export function likelyBest<V>(forest: SolvedForest<V>, node: number, visit: Visit<V>): void {
  const tails = forest.bestTails?.(node);
  if (tails && forest.edgesThrough) forest.edgesThrough(node, tails, visit);
  else forest.edges(node, visit);
}

/** The edges that tie with a node's value, in a semiring that picks. Numbers may also differ from it by `slack`. */
export function tightEdges<V>(forest: SolvedForest<V>, node: number, slack = 0): Edge<V>[] {
  const best = forest.value(node);
  const tight: Edge<V>[] = [];
  likelyBest(forest, node, (edge) => {
    const value = edgeValue(forest.semiring, edge, forest.value);
    const isNear = slack > 0 && Math.abs((value as number) - (best as number)) <= slack;
    if (isNear || ties(forest.semiring, edge, value, best)) tight.push(kept(edge));
  });
  return tight;
}
