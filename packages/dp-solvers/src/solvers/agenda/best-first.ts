// Knuth 1977, "A generalization of Dijkstra's algorithm", with the estimates of A*.
import { areEqual, arithmeticOf, isSelective } from "@subproblem/dp-core/internal";
import { Heap } from "mnemonist";
import { edgeValue } from "../../runtime/edges.ts";
import { type Graph, type Use, usesOf } from "./graph.ts";

/** Sound when no weight can make a derivation better, so that the best open node is final. */
export function suitsBestFirst<V>({ semiring, edges }: Graph<V>): boolean {
  const { compare, one } = semiring;
  return isSelective(semiring) && edges.every((own) => own.every(({ weight }) => (compare?.(weight, one) ?? -1) >= 0));
}

/**
 * Turns guesses at what lies between each node and the root into consistent estimates: none worse than its reader's
 * estimate times the weight between them. With those, a node is final when it is settled, however wild the guesses.
 */
export function consistentEstimates<V>({ semiring, edges }: Graph<V>, guesses: readonly V[], rootCount: number): V[] {
  const compare = semiring.compare as (a: V, b: V) => number;
  // No weight is better than one, so nothing that remains is; a guess far beyond it would drown values in rounding.
  const estimates = guesses.map((guess) => (compare(guess, semiring.one) < 0 ? semiring.one : guess));
  // Every node is reached from a root, so no estimate stays zero, which would erase the order among a node's values.
  for (let root = 0; root < rootCount; root++) estimates[root] = semiring.one;
  const heap = new Heap<[number, V]>((a, b) => compare(a[1], b[1]));
  function tighten(head: number): void {
    for (const { tails, weight } of edges[head]) {
      const bound = semiring.times(weight, estimates[head]);
      for (const tail of tails) {
        if (compare(bound, estimates[tail]) >= 0 || areEqual(semiring, bound, estimates[tail])) continue;
        estimates[tail] = bound;
        heap.push([tail, bound]);
      }
    }
  }
  for (const head of edges.keys()) tighten(head);
  for (let next = heap.pop(); next; next = heap.pop()) if (next[1] === estimates[next[0]]) tighten(next[0]);
  return estimates;
}

/** Gives a function that settles nodes, best first, until the one asked for is final. */
export function bestFirst<V>(
  { semiring, edges }: Graph<V>,
  estimates: readonly V[] | undefined,
  onSettle: (node: number) => void,
): (node: number) => V {
  const compare = semiring.compare as (a: V, b: V) => number;
  const values = edges.map(() => semiring.zero);
  const settled = new Uint8Array(edges.length);
  const { uses, leaves } = usesOf(edges);
  type Candidate = { node: number; value: V; priority: V };
  // Among equal priorities, the node that has come further is likely nearer the goal. That is only safe where equal
  // priorities mean equal progress, as with sums; a bottleneck hides progress, so there the better value goes first.
  const further = arithmeticOf(semiring)?.cancellative ? -1 : 1;
  const heap = new Heap<Candidate>((a, b) => compare(a.priority, b.priority) || further * compare(a.value, b.value));

  function relax({ head, edge }: Use<V>): void {
    if (settled[head]) return;
    const value = edgeValue(semiring, edge, (tail) => values[tail]);
    if (compare(value, values[head]) >= 0) return;
    values[head] = value;
    heap.push({ node: head, value, priority: estimates ? semiring.times(value, estimates[head]) : value });
  }

  for (const leaf of leaves) relax(leaf);
  return (wanted) => {
    while (!settled[wanted] && heap.size > 0) {
      const { node } = heap.pop() as Candidate;
      if (settled[node]) continue;
      settled[node] = 1;
      onSettle(node);
      for (const use of uses[node]) if (--use.missing === 0) relax(use);
    }
    return values[wanted];
  };
}
