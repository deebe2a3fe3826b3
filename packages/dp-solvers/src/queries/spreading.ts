// One step of the outside pass: handing the weight around a node down to what it reads.

import type { Edge } from "@subproblem/dp-core";
import type { SolvedForest, Spread } from "../systems/forest.ts";

/** The outside values of a forest. */
export interface OutsideValues<V> {
  outside(node: number): V;
  /** The nodes whose outside value may be other than zero. */
  nodes(): Iterable<number>;
  /** How they were spread, if not along the forest's edges. */
  readonly spreader?: Spreader<V>;
}

/** False if it had to give up midway. */
export type Spreader<V> = (node: number, around: V, to: Spread<V>) => boolean;

/** `start` times the edge's weight and all its tails but one. */
export function allBut<V>(forest: SolvedForest<V>, start: V, { form, tails, weight }: Edge<V>, place: number): V {
  const { times } = forest.semiring;
  let total = times(start, weight);
  for (let k = 0; k < form.arity; k++) if (k !== place) total = times(total, forest.value(tails[k]));
  return total;
}

export function alongEdges<V>(forest: SolvedForest<V>): Spreader<V> {
  return (node, around, to) => {
    forest.edges(node, (edge) => {
      for (let k = 0; k < edge.form.arity; k++) to.node(edge.tails[k], allBut(forest, around, edge, k));
      if (to.label) for (const { label } of edge.form.labels) to.label(label, allBut(forest, around, edge, -1));
    });
    return true;
  };
}
