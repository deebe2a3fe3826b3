// A recurrence as a forest. Its edges come from running the rule on symbolic sums (term-graph.ts). The best edge and the
// outside pass have short cuts that need no edges (term-tree.ts).

import type { Edge, Reading } from "@subproblem/dp-core";
import { arithmeticOf } from "@subproblem/dp-core/internal";
import { once } from "../../runtime/basics.ts";
import { changedSinceSolving } from "../../runtime/check-values.ts";
import type { SolvedForest } from "../forest.ts";
import { shielded } from "../shield.ts";
import type { Read } from "../system.ts";
import type { TreeCaller } from "./callers.ts";
import { treeCaller } from "./callers.ts";
import { blindCheck, opacityCheck } from "./opacity.ts";
import { refusingInspection } from "./operands.ts";
import { operationsOn } from "./operations.ts";
import type { Rules } from "./rules.ts";
import { Sum, TermGraph } from "./term-graph.ts";
import type { TermTree } from "./term-tree.ts";
import { bestEdgeOf, spreadOver } from "./term-tree.ts";

/** A chart from another solver may have been summed in another order, but it is nowhere near this far from the rule. */
const CHANGED = 1e-6;

/** `read` gives the chart's values. It is absent where there is no chart yet. */
export function recurrenceForest<V>(
  rules: Rules,
  reading: Reading<V>,
  read: Read<V> | undefined,
  goal: number,
): SolvedForest<V> {
  const { numbering } = rules;
  const { semiring, written, lift } = reading;
  const valueAt = read ?? ((): V => semiring.zero);
  const checkOpacity = once((): Read<void> => {
    if (!read || lift) return blindCheck(rules, written, false);
    const check = opacityCheck(rules, written, false);
    return shielded((own) => (slot) => check?.(slot, own), read, semiring.zero);
  });

  const expand = once(() => {
    const call = rules.caller({
      terms: (current) => operationsOn(graph.terms(current), current),
      read: (slot) => graph.node(slot),
    });
    return refusingInspection(call, numbering.indexAt);
  });
  const graph: TermGraph<V> = new TermGraph(reading, valueAt, (slot) => {
    const result = expand()(slot);
    checkOpacity()(slot);
    return [
      [slot, result instanceof Sum ? result : graph.terms(() => numbering.indexAt(slot)).operand(result, "result")],
    ];
  });

  let call: TreeCaller<V>;
  const callShielded = once(() => shielded((own) => (call = treeCaller(rules, reading, own)), valueAt, semiring.zero));
  // Vectors add the terms of a sum in another order.
  const isRounded = arithmeticOf(semiring) && !semiring.idempotent ? semiring.equals : undefined;
  /** A tree that is worth what the chart holds needs no further check. */
  function treeAt(slot: number): TermTree<V> {
    const tree = callShielded()(slot);
    const held = valueAt(slot);
    if (tree.value !== held && !isRounded?.(tree.value, held)) checkOpacity()(slot);
    return tree;
  }

  function bestEdge(slot: number): Edge<V> | undefined {
    const tree = treeAt(slot);
    const edge = bestEdgeOf(tree, semiring, call.steps());
    const [found, held] = [tree.value as number, valueAt(slot) as number];
    if (!edge || found === held) return edge;
    const operands = [held, edge.weight as number, ...edge.tails.map(valueAt as Read<number>)];
    const scale = arithmeticOf(semiring)?.additive
      ? operands.reduce((most, each) => Math.max(most, Math.abs(each)), 0)
      : held;
    if (Number.isFinite(scale) && Math.abs(found - held) <= CHANGED * scale) return edge;
    throw changedSinceSolving(numbering.indexAt(slot));
  }

  return {
    ...graph.forest((slot) => slot),
    root: goal,
    size: numbering.size,
    indexAt: (node) => (node < 0 || node === numbering.answerSlot ? undefined : numbering.indexAt(node)),
    nodesAt: (slot) => [slot],
    bestEdge: arithmeticOf(semiring)?.cancellative ? (node) => (node < 0 ? undefined : bestEdge(node)) : undefined,
    spread: (slot, around, outer, to) => spreadOver(treeAt(slot), around, outer, to, call.steps()),
  };
}
