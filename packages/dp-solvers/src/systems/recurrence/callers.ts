// The ways to call the rule of a recurrence in a semiring: on plain values, and on terms that carry their values.
import type { Reading, Semiring } from "@subproblem/dp-core";
import { validityIn } from "@subproblem/dp-core/internal";
import type { Table } from "../../runtime/stores.ts";
import type { Read } from "../system.ts";
import type { InlinedSemiring } from "./inliner.ts";
import { plainOperandIn, refusingInspection, SymbolicTerm, typeOfValues } from "./operands.ts";
import { operationsOn, plainTerms } from "./operations.ts";
import type { Calling, Rules } from "./rules.ts";
import type { TreeTerms } from "./term-tree.ts";
import { readsIn, readTerm, stepsAllowedFor, TermTree, treeTerms } from "./term-tree.ts";

/** The operations that a semiring's inlined terms call. */
function inlined(semiring: Semiring<unknown>): InlinedSemiring {
  const { plus, times, normalised } = semiring;
  const isValid = validityIn(semiring);
  // Whatever might be a missing alternative or a symbolic term goes the slow way, where it is looked into.
  const isValue = (found: unknown): boolean =>
    found !== null && typeof found !== "boolean" && isValid(found) && !(found instanceof SymbolicTerm);
  return { plus, times, normalised, isValue };
}

export function plainCalling<V>(semiring: Semiring<V>, read: Read<V>, table?: Table): Calling<V> {
  return {
    terms: (current) => operationsOn(plainTerms(semiring, current), current),
    read,
    // Inlined terms ignore labels.
    fast: semiring.label ? undefined : { semiring: inlined(semiring) },
    table,
  };
}

/** Gives the function that makes a value of what a rule returned on plain terms. */
export function plainResult<V>({ numbering }: Rules, semiring: Semiring<V>): (result: unknown, slot: number) => V {
  const type = typeOfValues(semiring);
  const { normalised } = semiring;
  return (result, slot) => {
    const value =
      typeof result === type
        ? (result as V)
        : plainOperandIn(semiring, () => numbering.indexAt(slot))(result, "result");
    return normalised ? normalised(value) : value;
  };
}

export function plainCaller<V>(rules: Rules, semiring: Semiring<V>, read: Read<V>, table?: Table): Read<V> {
  const call = rules.caller(plainCalling(semiring, read, table));
  const resultOf = plainResult(rules, semiring);
  return (slot) => resultOf(call(slot), slot);
}

export type TreeCaller<V> = Read<TermTree<V>> & {
  /** How many steps a walk of the last tree may take. */
  steps(): number;
  /** Whether the last call may have read something and done nothing with it. */
  mayHaveDropped(): boolean;
};

/** With `zeroIsShared`, a read of no solution is the term `zero` itself. */
export function treeCaller<V>(rules: Rules, reading: Reading<V>, read: Read<V>, zeroIsShared = false): TreeCaller<V> {
  const { indexAt } = rules.numbering;
  const nothing = reading.semiring.zero;
  let kind: TreeTerms<V>;
  let slotNow = 0;
  let [unused, operations] = [0, 0];
  const call = rules.caller({
    terms(current) {
      kind = treeTerms(reading, current);
      return operationsOn(kind, current);
    },
    read(slot) {
      const value = read(slot);
      if (zeroIsShared && value === nothing) return kind.zero;
      kind.count.unusedReads++;
      return readTerm(slot, value);
    },
  });
  const resultOf = treeTerms(reading, () => indexAt(slotNow)).operand;
  const refusing = refusingInspection(call, indexAt);
  function evaluate(slot: number): TermTree<V> {
    const { count } = kind;
    const { unusedReads, operations: before } = count;
    const result = refusing(slot);
    slotNow = slot;
    const tree = result instanceof TermTree ? result : resultOf(result, "result");
    unused = count.unusedReads - unusedReads - readsIn(tree);
    operations = count.operations - before;
    // A call inside another, from its read, must not count towards it.
    count.unusedReads = unusedReads;
    count.operations = before;
    return tree;
  }
  return Object.assign(evaluate, { steps: () => stepsAllowedFor(operations), mayHaveDropped: () => unused !== 0 });
}
