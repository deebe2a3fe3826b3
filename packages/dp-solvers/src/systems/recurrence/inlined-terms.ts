// A JavaScript engine makes a recurrence as fast as a loop only if it can inline `f`, `plus` and `times`, and it stops
// trying once a call site has met several functions. So each numeric rule gets one set of terms for good, its gate,
// whichever solver, semiring or query calls it. The gate does arithmetic in place when it can, and otherwise hands
// over to ordinary terms. Terms that are not numbers cross it as handles.
import type { Index, Recurrence, Semiring } from "@subproblem/dp-core";
import { arithmeticOf } from "@subproblem/dp-core/internal";
import { cached, canGenerate, generate } from "../../runtime/generate.ts";
import { gateSource } from "./inlined-terms-source.ts";
import type { SimpleTerms } from "./operations.ts";

export type AnyRule<T> = (terms: SimpleTerms<T>, ...index: Index) => T;

/** What a gate does during one run. */
export interface Mode {
  /** Whether to do arithmetic in place. */
  readonly fast: boolean;
  readonly slow: SimpleTerms<number>;
  readonly semiring: Semiring<unknown> | null;
  /** `f` reads this within `extents`, and asks `read` where it holds NaN. */
  readonly table: Float64Array;
  /** The slot that the table begins with. */
  start: number;
  readonly extents: readonly number[];
  readonly read: ((slot: number, reader: number) => number) | null;
}

export interface Gate {
  readonly terms: SimpleTerms<number>;
  mode?: Mode;
  load(mode: Mode): void;
  /** The slot that `evaluate` or `sweep` is working on. */
  reader(): number;
  evaluate(rule: AnyRule<number>, slot: number): number;
  sweep(
    rule: AnyRule<number>,
    tick: (count: number) => void,
    check: (value: unknown, slot: number) => void,
    beforeRow: (row: number) => number,
  ): void;
}

const slowMode = (slow: SimpleTerms<number>): Mode => ({
  fast: false,
  slow,
  semiring: null,
  table: new Float64Array(0),
  start: 0,
  extents: [],
  read: null,
});

let idle: Mode | undefined;

export function gateOf({ rule, written, space }: Recurrence<unknown, Index>): Gate | undefined {
  const boxed = space.axes.length > 0 && space.axes.every(({ kind }) => kind !== "key");
  if (!written.numeric || written.label || !boxed || !canGenerate()) return undefined;
  const arithmetic = arithmeticOf(written);
  // The rule's text is only a key: closures of one function share it, as they share their call sites.
  const key = `gate ${arithmetic?.name} ${space.axes.map(({ kind }) => kind)} ${Function.prototype.toString.call(rule)}`;
  return cached(key, () => generate<() => Gate>([], gateSource(space.axes, arithmetic))());
}

/** Runs `work` with the gate in `mode`. Rules may solve other problems, so the mode before is put back. */
export function inMode<T>(gate: Gate, mode: Mode, work: () => T): T {
  idle ??= slowMode({ zero: 0.5, one: 0.5 } as SimpleTerms<number>);
  const before = gate.mode ?? idle;
  gate.mode = mode;
  gate.load(mode);
  try {
    return work();
  } finally {
    gate.mode = before;
    gate.load(before);
  }
}

/** Gives the function that runs a rule on `terms` at an index, through its gate if it has one. */
export function invoker<T>(problem: Recurrence<unknown, Index>, terms: SimpleTerms<T>): (index: Index) => T {
  const gate = gateOf(problem);
  const rule = problem.rule as unknown as AnyRule<unknown>;
  if (!gate) return (index) => rule(terms, ...index) as T;
  const numeric = typeof terms.zero === "number" && problem.semiring.numeric;
  const held: T[] = [terms.zero, terms.one];
  const mode = slowMode(numeric ? (terms as SimpleTerms<unknown> as SimpleTerms<number>) : byHandle(terms, held));
  return (index) => {
    const mark = held.length;
    const result =
      gate.mode === mode ? rule(gate.terms, ...index) : inMode(gate, mode, () => rule(gate.terms, ...index));
    if (numeric) return result as T;
    const term = held[result as number];
    while (held.length > mark) held.pop();
    return term;
  };
}

function byHandle<T>(terms: SimpleTerms<T>, held: T[]): SimpleTerms<number> {
  const hold = (term: T): number => held.push(term) - 1;
  const termOf = (handle: number): T => held[handle];
  return {
    zero: 0,
    one: 1,
    f: (...index) => hold(terms.f(...index)),
    constant: (weight) => hold(terms.constant(weight)),
    plus: (...handles) => hold(terms.plus(...handles.map(termOf))),
    times: (...handles) => hold(terms.times(...handles.map(termOf))),
    sum: (from, to, term) => hold(terms.sum(from, to, (k) => termOf(term(k)))),
    sumOver: (items, term) => hold(terms.sumOver(items, (item) => termOf(term(item)))),
    label: (label, handle) => hold(terms.label(label, termOf(handle))),
  };
}
