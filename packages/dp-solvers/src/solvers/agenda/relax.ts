// The method of Bellman, Ford and Moore, on hyperedges: each round tries only the edges whose tails have improved.
import type { Edge, Monitor, Semiring } from "@subproblem/dp-core";
import { arithmeticOf } from "@subproblem/dp-core/internal";
import { loopFrom } from "../../runtime/cycles.ts";
import { edgeValue, ties } from "../../runtime/edges.ts";

/** Any loop among nodes that each point to at most one other. */
function loopIn(next: ReadonlyMap<number, number>): number[] | undefined {
  const walkOf = new Map<number, number>();
  for (const start of next.keys()) {
    let node: number | undefined = start;
    for (; node !== undefined && !walkOf.has(node); node = next.get(node)) walkOf.set(node, start);
    if (node !== undefined && walkOf.get(node) === start) return loopFrom(node, (each) => next.get(each) as number);
  }
  return undefined;
}

/** Writes the best values of a component's members into `values`, or gives a cycle that improves with every turn. */
export function relax<V>(
  semiring: Semiring<V>,
  edges: readonly (readonly Edge<V>[])[],
  members: readonly number[],
  values: V[],
  monitor: Pick<Monitor, "pulse">,
): number[] | undefined {
  const compare = semiring.compare as (a: V, b: V) => number;
  const valueAt = (node: number): V => values[node];
  const all = members.flatMap((head) => edges[head].map((edge) => ({ head, edge })));
  const uses = new Map(members.map((node): [number, typeof all] => [node, []]));
  for (const use of all) for (const tail of use.edge.tails) uses.get(tail)?.push(use);
  const improvedAt = new Map<number, number>();
  const timeOf = (node: number): number => improvedAt.get(node) ?? -1;
  /** For each member, the newest of the tails that last improved it. */
  const cause = new Map<number, number>();
  // In plain arithmetic an improvement is never absorbed, so a loop of causes proves the case as soon as it forms.
  const strict = arithmeticOf(semiring)?.cancellative === true;
  let clock = 0;
  let nextLook = members.length;

  for (let round = 0, open = all; open.length > 0; round++) {
    const improved = new Set<number>();
    for (const { head, edge } of open) {
      const value = edgeValue(semiring, edge, valueAt);
      if (compare(value, values[head]) >= 0 || ties(semiring, edge, value, values[head])) continue;
      const newest = edge.tails.reduce((a, b) => (timeOf(b) > timeOf(a) ? b : a), -1);
      if (newest < 0) cause.delete(head);
      else cause.set(head, newest);
      values[head] = value;
      improvedAt.set(head, clock++);
      improved.add(head);
    }
    open = [...improved].flatMap((node) => uses.get(node) ?? []);
    // Without an improving cycle, no best derivation visits a member twice on one path.
    const overdue = round > members.length && open.length > 0;
    if (overdue || (strict && (clock >= nextLook || open.length === 0))) {
      const cycle = loopIn(cause);
      if (cycle || overdue) return cycle ?? [...improved];
      nextLook = clock + members.length;
    }
    monitor.pulse();
  }
  return undefined;
}
