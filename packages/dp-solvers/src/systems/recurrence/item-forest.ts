// A chart-cell recurrence as a forest.

import type { Reading } from "@subproblem/dp-core";
import { once } from "../../runtime/basics.ts";
import type { SolvedForest } from "../forest.ts";
import { shielded } from "../shield.ts";
import type { Read } from "../system.ts";
import type { Cell } from "./cell-rules.ts";
import { cellCaller } from "./cell-rules.ts";
import { misusedTerm } from "./operands.ts";
import type { Rules } from "./rules.ts";
import { Sum, TermGraph } from "./term-graph.ts";

/** In place of a slot: the root, which sums the goal's items. */
const ROOT_SLOT = -1;

/** The nodes are items, but for the root. */
export function itemForest<V>(rules: Rules, reading: Reading<V>, read: Read<Cell<V>>, goal: number): SolvedForest<V> {
  const { numbering } = rules;
  const { zero, plus } = reading.semiring;
  const items: { slot: number; key: unknown; value: V }[] = [];
  const nodes = new Map<number, number[]>();

  function nodesAt(slot: number): number[] {
    if (!nodes.has(slot))
      nodes.set(
        slot,
        Array.from(read(slot), ([key, value]) => items.push({ slot, key, value }) - 1),
      );
    return nodes.get(slot) as number[];
  }

  const graph: TermGraph<V> = new TermGraph(
    reading,
    (node) => (node === root ? total() : items[node].value),
    (slot) => {
      if (slot === ROOT_SLOT) return [[root, new Sum(nodesAt(goal).map((node) => [{ node }]))]];
      const own = nodesAt(slot);
      const sums = expand(slot);
      return own.map((node) => {
        const sum = sums.get(items[node].key);
        if (sum) return [node, sum];
        throw misusedTerm(
          "gave other items on symbolic terms, so it looks at a term or it is not pure",
          numbering.indexAt(slot),
        );
      });
    },
  );
  const symbolicCell = (slot: number): Cell<Sum<V>> =>
    new Map(nodesAt(slot).map((node) => [items[node].key, graph.node(node)]));
  const expand = shielded((own) => cellCaller(rules, (current) => graph.terms(current), own), symbolicCell, new Map());
  const root = items.push({ slot: ROOT_SLOT, key: undefined, value: zero }) - 1;
  const total = once(() => nodesAt(goal).reduce((sum, node) => plus(sum, items[node].value), zero));
  const isNamed = (node: number): boolean => node >= 0 && node !== root && items[node].slot !== numbering.answerSlot;
  return {
    ...graph.forest((node) => items[node].slot),
    root,
    size: Infinity,
    indexAt: (node) => (isNamed(node) ? numbering.indexAt(items[node].slot) : undefined),
    keyAt: (node) => items[node].key,
    nodesAt,
  };
}
