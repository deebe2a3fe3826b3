// Arithmetic on the edges of a forest.
import type { Edge, EdgeForm, Semiring } from "@subproblem/dp-core";
import { arithmeticOf, isTie } from "@subproblem/dp-core/internal";
import { trimmed } from "./basics.ts";

/** A copy of an edge that outlives its visit. */
export function kept<V, F extends EdgeForm>({ form, tails, terminals, weight }: Edge<V, F>): Edge<V, F> {
  return { form, tails: tails.slice(0, form.arity), terminals: trimmed(terminals), weight };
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
  return isTie(semiring, value, best, arithmeticOf(semiring)?.additive ? (edge.weight as number) : 0);
}
