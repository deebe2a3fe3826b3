import type { Index, Recurrence } from "@subproblem/dp-core";
import { validityIn } from "@subproblem/dp-core/internal";
import { badEntry } from "../../runtime/check-values.ts";
import { extentsOf, numberingOf, outsideSpace } from "../../runtime/numbering.ts";
import { canUnderflow, isFaint } from "../../runtime/range.ts";
import type { SolvedForest } from "../forest.ts";
import type { Read, System } from "../system.ts";
import { type AnyRule, type Gate, gateOf, inMode, invoker, type Mode } from "./inlined-terms.ts";
import { type Operations, operationsIn, type SimpleTerms, weightReader } from "./operations.ts";
import { requireTerm, TermGraph } from "./term-graph.ts";

export function recurrenceSystem<V>(problem: Recurrence<V, Index>): System<V> {
  const { semiring, space } = problem;
  const numbering = numberingOf(space);
  const gate = semiring.numeric && !semiring.label && numbering.size < 2 ** 31 ? gateOf(problem) : undefined;
  const rule = problem.rule as unknown as AnyRule<number>;

  function withReads<T>(operations: Operations<T>, read: Read<T>, current: () => Index): SimpleTerms<T> {
    function f(...index: Index): T {
      const slot = numbering.find(index);
      if (slot < 0) throw outsideSpace(numbering, index, current());
      return read(slot);
    }
    return { f, ...operations };
  }

  const valueTerms = (current: () => Index): Operations<V> =>
    operationsIn(semiring, weightReader(problem, current), current);

  function interpreter<T>(operations: (current: () => Index) => Operations<T>, read: Read<T>): Read<T> {
    let index: Index = [];
    const current = (): Index => index;
    const invoke = invoker(problem, withReads(operations(current), read, current));
    return (slot) => {
      const outer = index;
      index = numbering.indexAt(slot);
      const term = invoke(index);
      index = outer;
      return term;
    };
  }

  function tableMode(open: Gate, table: Float64Array, read: NonNullable<Mode["read"]>): Mode {
    const current = (): Index => numbering.indexAt(open.reader());
    const slow = withReads<unknown>(valueTerms(current), (slot) => read(slot, open.reader()), current);
    return {
      fast: !problem.lift,
      slow: slow as SimpleTerms<number>,
      semiring,
      table,
      start: 0,
      extents: extentsOf(space.axes),
      read,
    };
  }

  return {
    numbering,
    goal: problem.goal,
    zero: semiring.zero,
    semiring,
    cells: false,
    evaluator(read: Read<V>, table?: Float64Array): Read<V> {
      if (!gate || !table) return interpreter(valueTerms, read);
      const mode = tableMode(gate, table, read as Read<unknown> as Read<number>);
      return (slot) =>
        (gate.mode === mode ? gate.evaluate(rule, slot) : inMode(gate, mode, () => gate.evaluate(rule, slot))) as V;
    },
    sweep:
      gate &&
      ((table, read, monitor) => {
        const isValid = validityIn(semiring);
        const isProbability = canUnderflow(semiring);
        const tick = (count: number): void => monitor.tick(count);
        function check(value: unknown, slot: number): void {
          if (!isValid(value)) throw badEntry(semiring, value, numbering.indexAt(slot));
          if (isProbability && isFaint(value)) monitor.mayHaveUnderflowed = true;
        }
        const mode = tableMode(gate, table, read);
        const { rowSize = 0 } = numbering;
        function beforeRow(row: number): number {
          if (row * rowSize - mode.start < table.length) return mode.start;
          const dropped = rowSize * Math.ceil(table.length / rowSize / 2);
          table.copyWithin(0, dropped).fill(NaN, table.length - dropped);
          mode.start += dropped;
          return mode.start;
        }
        inMode(gate, mode, () => gate.sweep(rule, tick, check, beforeRow));
        return mode.start;
      }),
    forest(read: Read<V>, goal: number): SolvedForest<V> {
      const graph = new TermGraph(problem, read);
      const expand = interpreter(
        (current) => graph.operations(current),
        (slot) => graph.node(slot),
      );
      const expansionOf = graph.remembering((slot) =>
        graph.edgesOf(requireTerm(expand(slot), () => numbering.indexAt(slot))),
      );
      return {
        ...graph.forest(expansionOf),
        root: goal,
        size: numbering.size,
        indexAt: (node) => (node < 0 ? undefined : numbering.indexAt(node)),
        nodesAt: (slot) => [slot],
      };
    },
  };
}
