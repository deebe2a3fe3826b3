// The forest turned over. A derivation is found again by starting at its leftmost leaf and climbing to the root, so each
// node gains a twin, whose value is the outside value of being on that path. Siblings keep their inside derivations.

import type { Edge } from "@subproblem/dp-core";
import { isZero } from "@subproblem/dp-core/internal";
import { DEFAULT_MAX_ITERATIONS } from "../runtime/cycles.ts";
import { solveByComponents } from "../solvers/agenda/fixed-point.ts";
import { constantEdge, explore } from "../solvers/agenda/graph.ts";
import type { SolvedForest } from "../systems/forest.ts";
import type { OpenTask } from "../systems/task.ts";
import type { Steps } from "./derivation.ts";

/** An edge of the original, with its head, used upwards. */
interface Climb<V> {
  readonly node: number;
  readonly edge: Edge<V>;
}

export interface ReversedForest<V> extends SolvedForest<V> {
  /** The derivation of the original that these steps stand for. */
  restore(steps: Steps<V>): Steps<V>;
}

export function reversedForest<V>(forest: SolvedForest<V>, task: OpenTask): ReversedForest<V> {
  const { semiring } = forest;
  const bounds = { monitor: task.monitor.forGraph(), budget: task.budget };
  const { edges: inside, nodes } = explore(forest, [forest.root], new Map(), bounds);
  const count = nodes.length;
  const root = 2 * count;
  const edges = [...inside, ...Array.from({ length: count + 1 }, (): Edge<V>[] => [])];
  edges[count].push(constantEdge(semiring.one));
  for (const [head, own] of inside.entries()) {
    for (const edge of own) {
      // No climb goes through a node with no derivation, and the cycles among such nodes may have no sum.
      if (edge.tails.some((tail) => isZero(semiring, forest.value(nodes[tail])))) continue;
      const [first, ...siblings] = edge.tails;
      const upwards = constantEdge(edge.weight, [count + head, ...siblings]);
      const climb: Climb<V> = { node: nodes[head], edge };
      // The form is this edge's own, so that it survives being kept and tells equal-looking edges apart.
      edges[first === undefined ? root : count + first].push({
        ...upwards,
        form: Object.assign(upwards.form, { id: -1, climb }),
      });
    }
  }
  const indexAt = (node: number): ReturnType<SolvedForest<V>["indexAt"]> =>
    node === root ? undefined : forest.indexAt(nodes[node % count]);
  const known = edges.map((own, node) => (node < count ? [constantEdge(forest.value(nodes[node]))] : own));
  const values = solveByComponents({ semiring, edges: known, indexAt }, DEFAULT_MAX_ITERATIONS, bounds, () => {});
  return {
    semiring,
    root,
    size: root + 1,
    value: (node) => values[node],
    edges(node: number, visit: (edge: Edge<V>) => void): void {
      for (const edge of edges[node]) visit(edge);
    },
    indexAt,
    nodesAt: () => [],
    restore(steps: Steps<V>): Steps<V> {
      // The climb comes first, leaf to root; then the siblings, those of the root first.
      const top = steps.nodes.lastIndexOf(count);
      const climbs = steps.edges
        .slice(0, top)
        .map(({ form }) => (form as unknown as { climb: Climb<V> }).climb)
        .reverse();
      let next = top + 1;
      const siblings = climbs.map(({ edge }) => {
        const start = next;
        for (let open = edge.tails.length - 1; open > 0; next++) open += steps.edges[next].form.arity - 1;
        return Array.from({ length: next - start }, (_, k) => ({
          node: nodes[steps.nodes[start + k]],
          edge: steps.edges[start + k],
        }));
      });
      const all = [...climbs, ...siblings.reverse().flat()];
      return { nodes: all.map(({ node }) => node), edges: all.map(({ edge }) => edge) };
    },
  };
}
