import { SubproblemError } from "@subproblem/dp-core";
import { isZero } from "@subproblem/dp-core/internal";
import { DEFAULT_MAX_ITERATIONS } from "../runtime/cycles.ts";
import { solveByComponents } from "../solvers/agenda/fixed-point.ts";
import { constantEdge, explore } from "../solvers/agenda/graph.ts";
import type { SolvedForest } from "../systems/forest.ts";
import type { OpenTask } from "../systems/task.ts";
import type { OutsideValues } from "./spreading.ts";
import { allBut } from "./spreading.ts";

/** Given the inside values, outside values are linear in each other, so cycles are solved like any others. */
export function amongCycles<V>(forest: SolvedForest<V>, task: OpenTask): OutsideValues<V> {
  const { semiring } = forest;
  const bounds = { monitor: task.monitor.forGraph(), budget: task.budget };
  const graph = explore(forest, [forest.root], new Map(), bounds);
  const local = { ...forest, value: (k: number): V => forest.value(graph.nodes[k]) };
  const edges = graph.nodes.map((_, k) => (k === 0 ? [constantEdge(semiring.one)] : []));
  for (const [head, own] of graph.edges.entries()) {
    for (const edge of own) {
      for (const [place, tail] of edge.tails.entries()) {
        const weight = allBut(local, semiring.one, edge, place);
        if (!isZero(semiring, weight)) edges[tail].push(constantEdge(weight, [head]));
      }
    }
  }
  // A cycle that nothing feeds may have no outside value. That matters only to someone who asks for it.
  const numbers = new Map(graph.nodes.map((node, k) => [node, k]));
  const live = graph.nodes.filter((node) => !isZero(semiring, forest.value(node)));
  const known = new Map<number, V>();
  function solveFor(roots?: readonly number[]): void {
    const done: number[] = [];
    const values = solveByComponents({ ...graph, edges }, DEFAULT_MAX_ITERATIONS, bounds, (k) => done.push(k), roots);
    for (const k of done) known.set(graph.nodes[k], values[k]);
  }
  try {
    solveFor();
  } catch (error) {
    if (!(error instanceof SubproblemError && error.code === "diverges")) throw error;
    solveFor(live.map((node) => numbers.get(node) as number));
  }
  function outside(node: number): V {
    if (numbers.has(node) && !known.has(node)) solveFor([numbers.get(node) as number]);
    return known.get(node) ?? semiring.zero;
  }
  return { outside, nodes: () => graph.nodes.filter((node) => known.has(node)) };
}
