// Solves x = A·x + b in a semiring with a star, by eliminating one unknown at a time (Lehmann 1977).
import type { Budget, Semiring } from "@subproblem/dp-core";
import { Heap } from "mnemonist";

const ENTRY_BYTES = 100;

/** Row `i` maps `j` to the coefficient of unknown `j` in equation `i`. */
export type Rows<V> = Map<number, V>[];

/** Gives the least solution, or the unknown at which the sum diverges. Consumes `rows`. */
export function solveLinear<V>(
  semiring: Semiring<V>,
  rows: Rows<V>,
  constants: readonly V[],
  budget: Budget,
): V[] | number {
  const { plus, times } = semiring;
  const values = [...constants];
  const readers = rows.map(() => new Set<number>());
  for (const [i, row] of rows.entries()) for (const j of row.keys()) readers[j].add(i);
  // Taking the unknown that adds the fewest coefficients first keeps a sparse system sparse.
  const fillOf = (k: number): number => rows[k].size * readers[k].size;
  const heap = Heap.from(
    rows.map((_, k) => [fillOf(k), k]),
    (a, b) => a[0] - b[0] || a[1] - b[1],
  );
  const order: number[] = [];

  for (let next = heap.pop(); next; next = heap.pop()) {
    const [fill, k] = next;
    if (fillOf(k) > fill) {
      heap.push([fillOf(k), k]);
      continue;
    }
    const row = rows[k];
    if (row.has(k)) {
      const loops = semiring.star?.(row.get(k) as V);
      if (loops === undefined) return k;
      row.delete(k);
      for (const [j, coefficient] of row) row.set(j, times(loops, coefficient));
      values[k] = times(loops, values[k]);
    }
    readers[k].delete(k);
    for (const j of row.keys()) readers[j].delete(k);
    for (const i of readers[k]) {
      const target = rows[i];
      const factor = target.get(k) as V;
      const before = target.size;
      target.delete(k);
      for (const [j, coefficient] of row) {
        const known = target.get(j);
        if (known === undefined) readers[j].add(i);
        target.set(j, known === undefined ? times(factor, coefficient) : plus(known, times(factor, coefficient)));
      }
      values[i] = plus(values[i], times(factor, values[k]));
      budget.reserve((target.size - before) * ENTRY_BYTES);
    }
    order.push(k);
  }
  for (const k of order.reverse()) {
    for (const [j, coefficient] of rows[k]) values[k] = plus(values[k], times(coefficient, values[j]));
  }
  return values;
}
