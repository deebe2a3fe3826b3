import type { Budget, Edge, Forest, Index, Monitor, Semiring } from "@subproblem/dp-core";
import { isZero } from "@subproblem/dp-core/internal";
import { kept } from "../../runtime/edges.ts";

/** What V8 takes for a node and for an edge, with the lists and maps that hold them. */
const NODE_BYTES = 250;
const EDGE_BYTES = 250;

/** What watches and limits the work on a graph. A task is one. */
export interface Bounds {
  readonly monitor: Pick<Monitor, "pulse">;
  readonly budget: Budget;
}

/** Equations spelled out in full, over nodes numbered from 0. */
export interface Graph<V> {
  readonly semiring: Semiring<V>;
  readonly edges: Edge<V>[][];
  /** Absent for a node that is not one of the user's subproblems. */
  indexAt(node: number): Index | undefined;
}

/** The part of a forest that `roots` reach. `nodes` maps back to the forest; a `known` node becomes a constant. */
export function explore<V>(
  forest: Pick<Forest<V>, "semiring" | "edges" | "indexAt">,
  roots: readonly number[],
  known: ReadonlyMap<number, V>,
  task: Bounds,
): Graph<V> & { nodes: number[] } {
  const { semiring } = forest;
  const nodes: number[] = [];
  const numbers = new Map<number, number>();
  const edges: Edge<V>[][] = [];
  const budget = task.budget.fresh();

  function numberOf(node: number): number {
    if (!numbers.has(node)) numbers.set(node, nodes.push(node) - 1);
    return numbers.get(node) as number;
  }

  for (const root of roots) numberOf(root);
  for (const node of nodes) {
    const own: Edge<V>[] = [];
    if (!known.has(node))
      forest.edges(node, (edge) =>
        own.push({ ...kept(edge), tails: edge.tails.slice(0, edge.form.arity).map(numberOf) }),
      );
    else if (!isZero(semiring, known.get(node) as V)) own.push(constantEdge(known.get(node) as V));
    edges.push(own);
    budget.reserve(NODE_BYTES + own.length * EDGE_BYTES);
    task.monitor.pulse();
  }
  return { semiring, edges, nodes, indexAt: (node) => forest.indexAt(nodes[node]) };
}

export function constantEdge<V>(weight: V, tails: readonly number[] = []): Edge<V> {
  return { form: { arity: tails.length, weightAt: 0, labels: [] }, tails, terminals: [], weight };
}

/** An edge that waits for `missing` of its tails. */
export interface Use<V> {
  readonly head: number;
  readonly edge: Edge<V>;
  missing: number;
}

/** For each node the edges that read it, once for each reading; and the edges that read nothing. */
export function usesOf<V>(edges: readonly (readonly Edge<V>[])[]): { uses: Use<V>[][]; leaves: Use<V>[] } {
  const uses = edges.map((): Use<V>[] => []);
  const leaves: Use<V>[] = [];
  for (const [head, own] of edges.entries()) {
    for (const edge of own) {
      const use = { head, edge, missing: edge.tails.length };
      if (use.missing === 0) leaves.push(use);
      for (const tail of edge.tails) uses[tail].push(use);
    }
  }
  return { uses, leaves };
}

/** For each node that has a finite derivation, the first edge of one. */
export function foundations<V>(edges: readonly (readonly Edge<V>[])[]): Map<number, Edge<V>> {
  const { uses, leaves: ready } = usesOf(edges);
  const founded = new Map<number, Edge<V>>();
  for (const { head, edge } of ready) {
    if (founded.has(head)) continue;
    founded.set(head, edge);
    for (const use of uses[head]) if (--use.missing === 0) ready.push(use);
  }
  return founded;
}
