// The best derivation, read off a chart of best values from the goal down. It keeps one edge for each subproblem on the way.

import type { Edge } from "@subproblem/dp-core";
import { once } from "../runtime/basics.ts";
import { changedSinceSolving } from "../runtime/check-values.ts";
import { edgeValue, kept } from "../runtime/edges.ts";
import type { SolvedForest } from "../systems/forest.ts";
import { ENOUGH, likelyBest } from "../systems/forest.ts";
import type { OpenTask } from "../systems/task.ts";
import type { Steps } from "./derivation.ts";
import { STEP_BYTES } from "./derivation.ts";
import { bottomUpOrder } from "./node-table.ts";

/** What V8 takes for a kept edge with a few tails and a label, and for its place in a map and in the lists of steps. */
export const EDGE_BYTES = 360;

/** The first of a node's best edges. */
export function bestEdgeAt<V>(forest: SolvedForest<V>, node: number): Edge<V> {
  const { semiring } = forest;
  const compare = semiring.compare as (a: V, b: V) => number;
  const wanted = forest.value(node);
  let best: Edge<V> | undefined;
  let bestValue = semiring.zero;
  likelyBest(forest, node, (edge) => {
    const value = edgeValue(semiring, edge, forest.value);
    if (compare(value, bestValue) < 0) [best, bestValue] = [kept(edge), value];
    return bestValue === wanted ? ENOUGH : undefined;
  });
  if (best) return best;
  throw changedSinceSolving(forest.indexAt(node));
}

/** Gives a way to list the steps, or nothing if the best edges go round a cycle of ties. */
export function traceback<V>(forest: SolvedForest<V>, task: OpenTask): (() => Steps<V>) | undefined {
  const budget = task.budget.fresh(() => "The best derivation");
  const chosen = new Map<number, Edge<V>>();
  let isShared = false;
  for (const stack = [forest.root]; stack.length > 0; ) {
    const node = stack.pop() as number;
    if (chosen.has(node)) {
      isShared = true;
      continue;
    }
    budget.reserve(EDGE_BYTES);
    const edge = forest.bestEdge?.(node) ?? bestEdgeAt(forest, node);
    chosen.set(node, edge);
    for (let k = edge.tails.length - 1; k >= 0; k--) stack.push(edge.tails[k]);
    task.monitor.checkSignal();
  }
  // With no subproblem met twice, the order of meeting them is that of the steps.
  if (!isShared) return once(() => ({ nodes: [...chosen.keys()], edges: [...chosen.values()] }));

  const tailsOf = (node: number): readonly number[] => (chosen.get(node) as Edge<V>).tails;
  if (!bottomUpOrder(Infinity, forest.root, (node, visit) => tailsOf(node).forEach(visit), budget.fresh()))
    return undefined;
  return once(() => {
    const steps = { nodes: [] as number[], edges: [] as Edge<V>[] };
    for (const stack = [forest.root]; stack.length > 0; ) {
      const node = stack.pop() as number;
      steps.edges.push(chosen.get(node) as Edge<V>);
      budget.require(steps.nodes.push(node) * STEP_BYTES);
      for (const tail of tailsOf(node).toReversed()) stack.push(tail);
    }
    return steps;
  });
}
