// Term trees that pass through a rule as numbers. V8 keeps a rule's numbers unboxed only while it has seen nothing else
// there, so one call on trees, such as `best` makes, would slow down every later solve of that rule.
//
// The handle of a tree is a negative subnormal number, which no weight is in practice. Nothing stops a rule from
// computing with a handle, so the caller must check what it gets.

import type { Index, Reading } from "@subproblem/dp-core";
import type { TermKind } from "./operations.ts";
import type { TermTree } from "./term-tree.ts";
import { readTerm, treeTerms } from "./term-tree.ts";

export interface HandleTerms<V> extends TermKind<number> {
  read(slot: number, value: V): number;
  treeOf(handle: number): TermTree<V>;
  /** How many trees have handles. */
  count(): number;
  /** Makes all handles void but `zero` and `one`. */
  clear(): void;
}

export function handleTerms<V>(reading: Reading<V>, current: () => Index): HandleTerms<V> {
  const kind = treeTerms(reading, current);
  const label = kind.label as NonNullable<typeof kind.label>;
  const trees: TermTree<V>[] = [];
  const handleOf = (tree: TermTree<V>): number => -Number.MIN_VALUE * trees.push(tree);
  const treeOf = (handle: number): TermTree<V> => trees[handle / -Number.MIN_VALUE - 1];
  const isHandle = (found: unknown): found is number => typeof found === "number" && treeOf(found) !== undefined;
  const [zero, one] = [handleOf(kind.zero), handleOf(kind.one)];
  const lasting = trees.length;
  return {
    zero,
    one,
    plus: (a, b) => handleOf(kind.plus(treeOf(a), treeOf(b))),
    times: (a, b) => handleOf(kind.times(treeOf(a), treeOf(b))),
    label: (name, term) => handleOf(label(name, treeOf(term))),
    constant: (weight) => (isHandle(weight) ? weight : handleOf(kind.constant(weight))),
    operand: (found, role) => (isHandle(found) ? found : handleOf(kind.operand(found, role))),
    read: (slot, value) => (value === reading.semiring.zero ? zero : handleOf(readTerm(slot, value))),
    treeOf,
    count: () => trees.length,
    clear(): void {
      trees.length = lasting;
    },
  };
}
