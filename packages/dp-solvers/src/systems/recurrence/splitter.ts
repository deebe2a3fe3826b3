// Calls a rule on a part of its one `sum`, in min-plus or max-plus. The rule gets ordinary terms, but for a `sum` that
// keeps to a range and notes its best term, and for short cuts in the terms that such a sum calls for every `k`.
//
// V8 inlines those into the rule only while each call there has met closures of one function. So the same functions
// serve when terms are trees, as they are for `edgeAt` and under `over`, and then hand over to the ordinary terms.

import type { Edge, Index, Reading, SplitTable, Splitter } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { arithmeticOf, isSelective } from "@subproblem/dp-core/internal";
import { once } from "../../runtime/basics.ts";
import { badEntry } from "../../runtime/check-values.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import { lineThrough } from "./lines.ts";
import { placeOf, refusingInspection } from "./operands.ts";
import type { TermKind } from "./operations.ts";
import { operationsOn, plainTerms, requireRange } from "./operations.ts";
import type { Rules } from "./rules.ts";
import type { TermTree } from "./term-tree.ts";
import { bestEdgeOf, readTerm, stepsAllowedFor, treeTerms } from "./term-tree.ts";

/** What one call of the rule is asked for, and what it has found. */
interface Call {
  slot: number;
  from: number;
  to: number;
  /** The term that is being evaluated. */
  k: number;
  isInSum: boolean;
  hasSum: boolean;
  sumFrom: number;
  sumTo: number;
  split: number;
  term: number;
}

type Rule = (terms: object, ...index: Index) => unknown;

function secondSum(index: Index): SubproblemError {
  const message = `The rule ${placeOf(index)} calls sum twice, but monge() needs a rule with one sum. Write the other with sumOver, or use another solver.`;
  return new SubproblemError("unsupported", message, { indices: [index] });
}

/** The sizes of a space whose slot is `i * columns + j`, or `i` where `columns` is 0. Any other has no rows. */
function boxOf({ definition: { space } }: Rules): { rows: number; columns: number } {
  const [first, second] = space.axes;
  const arity = space.axes.length;
  if (arity === 1 && first.kind === "intervals") return { rows: first.length + 1, columns: first.length + 1 };
  if (arity === 1 && first.kind === "range") return { rows: first.size, columns: 0 };
  if (arity === 2 && first.kind === "range" && second.kind === "range")
    return { rows: first.size, columns: second.size };
  return { rows: 0, columns: 0 };
}

/** Gives the function that makes `call`. With `trees` its result is a tree, and otherwise a number. */
function callerOf(
  rules: Rules,
  { semiring }: Reading<number>,
  table: SplitTable,
  call: Call,
  trees?: TermKind<unknown>,
): () => unknown {
  const { numbering, definition } = rules;
  const { entries } = table;
  const current = (): Index => numbering.indexAt(call.slot);
  const kind = trees ?? (plainTerms(semiring, current) as TermKind<unknown>);
  const ordinary = operationsOn(kind, current);
  const isPlain = trees === undefined;
  const { rows, columns } = boxOf(rules);
  const minimises = semiring.zero > 0;

  function read(...given: Index): unknown {
    const slot = rules.slotOf(given.slice(0, given.findLastIndex((part) => part !== undefined) + 1), current);
    const value = entries[slot] >= -Infinity ? entries[slot] : table.missing(slot, call.isInSum ? call.k : NaN);
    return isPlain ? value : readTerm(slot, value);
  }

  // A slot that is outside the table, or is a reversed interval, has no entry, so `read` gets to refuse it.
  function readRow(i: number, extra?: unknown): unknown {
    if (isPlain && typeof i === "number" && extra === undefined) {
      const value = entries[i];
      if (value >= -Infinity) return value;
    }
    return read(i, extra);
  }

  function readBox(i: number, j: number, extra?: unknown): unknown {
    if (isPlain && Number.isInteger(i) && typeof j === "number" && j >= 0 && j < columns && extra === undefined) {
      const value = entries[i * columns + j];
      if (value >= -Infinity) return value;
    }
    return read(i, j, extra);
  }

  function times(...parts: unknown[]): unknown {
    const a = parts[0];
    const b = parts[1];
    if (isPlain && parts.length === 2 && typeof a === "number" && typeof b === "number") {
      // An infinite product of finite factors is an overflow, which the semiring's own `times` takes note of.
      if (Number.isFinite(a + b) || !(Number.isFinite(a) && Number.isFinite(b))) return a + b;
    }
    return ordinary.times(...parts);
  }

  function sum(from: number, to: number, term: (k: number) => unknown): unknown {
    if (call.hasSum) throw secondSum(current());
    requireRange("sum", from, to, current);
    call.hasSum = call.isInSum = true;
    call.sumFrom = from;
    call.sumTo = to;
    const end = Math.min(to, call.to);
    let best = semiring.zero;
    let split = NaN;
    let bestTree = kind.zero;
    for (let k = call.from > from ? from + Math.ceil(call.from - from) : from; k < end; k++) {
      call.k = k;
      let found = term(k);
      if (!(isPlain && typeof found === "number")) found = kind.operand(found, "alternative");
      const value = isPlain ? (found as number) : (found as TermTree<number>).value;
      if (minimises ? value >= best : value <= best) continue;
      if (Number.isNaN(value)) throw badEntry(semiring, value, current());
      best = value;
      split = k;
      if (!isPlain) bestTree = found;
    }
    call.isInSum = false;
    call.split = split;
    call.term = best;
    return isPlain ? best : bestTree;
  }

  const f = rows === 0 ? read : columns === 0 ? readRow : readBox;
  // A function that is passed to sumOver gets a position only if it has two parameters, and this must not.
  Object.defineProperty(f, "length", { value: 0 });
  const terms = {
    ...ordinary,
    f,
    times,
    sum,
    constant: (weight: unknown) => (isPlain && Number.isFinite(weight) ? weight : ordinary.constant(weight)),
    label: (label: unknown, term: unknown) => (isPlain ? term : ordinary.label(label, term)),
    data: definition.data,
  };
  const rule = definition.rules[0] as Rule;
  return () => {
    const { slot } = call;
    let result: unknown;
    if (rows === 0) result = rules.call(terms, current());
    else if (columns === 0) result = rule(terms, slot);
    else result = rule(terms, Math.floor(slot / columns), slot % columns);
    return isPlain && typeof result === "number" ? result : kind.operand(result, "result");
  };
}

/** See `Task.splitter`. */
export function splitterOf(
  rules: Rules,
  anyReading: Reading<unknown>,
  table: SplitTable,
  monitor: Monitor,
): Splitter | undefined {
  const { numbering, definition } = rules;
  const isTropical = isSelective(anyReading.semiring) && arithmeticOf(anyReading.semiring)?.additive;
  if (!isTropical || definition.space.tables || numbering.size === Infinity) return undefined;
  const reading = anyReading as Reading<number>;
  const { semiring, lift } = reading;
  const { zero } = semiring;
  const { entries } = table;
  const trees = treeTerms(reading, () => numbering.indexAt(splitter.slot));
  const onTrees = once(() => {
    const caller = callerOf(rules, reading, table, splitter, trees as TermKind<unknown>);
    return refusingInspection(caller as () => TermTree<number>, numbering.indexAt);
  });

  function ask(slot: number, from: number, to: number): void {
    splitter.slot = slot;
    splitter.from = from;
    splitter.to = to;
    splitter.hasSum = splitter.isInSum = false;
    splitter.split = NaN;
    splitter.term = zero;
  }

  const splitter: Splitter & Call = {
    slot: 0,
    from: NaN,
    to: NaN,
    k: 0,
    isInSum: false,
    hasSum: false,
    sumFrom: 0,
    sumTo: 0,
    split: NaN,
    term: zero,
    evaluate(slot: number, from: number, to: number): number {
      ask(slot, from, to);
      return lift ? onTrees()(slot).value : (onValues() as number);
    },
    keep(slot: number, entry: number): void {
      if (!(Number.isFinite(entry) || entry === zero)) throw badEntry(semiring, entry, numbering.indexAt(slot));
      entries[slot] = entry;
      monitor.onEvaluate?.(numbering.indexAt(slot));
      monitor.tick(1);
    },
    edgeAt(slot: number, split: number): Edge<number> | undefined {
      if (Number.isNaN(split)) ask(slot, 0, 0);
      else ask(slot, split, split + 1);
      trees.count.operations = 0;
      const tree = onTrees()(slot);
      if (tree.value !== entries[slot]) return undefined;
      return bestEdgeOf(tree, semiring, stepsAllowedFor(trees.count.operations));
    },
    lineThrough: (slot, coordinate) => lineThrough(definition.space, numbering.indexAt(slot), slot, coordinate),
  };
  const onValues = callerOf(rules, reading, table, splitter);
  return splitter;
}
