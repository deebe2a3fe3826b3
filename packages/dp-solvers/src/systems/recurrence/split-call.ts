// A call of a rule on a part of its one `sum`, in min-plus or max-plus. The rule gets ordinary terms, but for a `sum`
// that keeps to a range and notes its best term, and for short cuts in the terms that such a sum calls for every `k`.
//
// V8 inlines those best if they are the same functions in every run, so they belong to the module, and find their run in
// `active`. Each holds only its usual case. Its call for the rest is coerced with `+`, which lets numbers stay unboxed
// even after V8 has seen it run.

import type { Index, Semiring, SplitTable } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { badEntry } from "../../runtime/check-values.ts";
import { cached, canGenerate, generate } from "../../runtime/generate.ts";
import { placeOf } from "./operands.ts";
import type { OperationsOn, TermKind } from "./operations.ts";
import { operationsOn, plainTerms, requireRange } from "./operations.ts";
import type { Rules } from "./rules.ts";
import type { HandleTerms } from "./term-handles.ts";

type Rule = (terms: object, ...index: Index) => unknown;

/** The call that is under way. A rule may solve another problem, so calls nest. */
const active = { call: undefined as unknown as SplitCall };

function readAny(...given: Index): number {
  const { rules, table, handles, current, isInSum } = active.call;
  const slot = rules.slotOf(given.slice(0, given.findLastIndex((part) => part !== undefined) + 1), current);
  const value = table.entries[slot] >= -Infinity ? table.entries[slot] : table.missing(slot, isInSum);
  return handles ? handles.read(slot, value) : value;
}

function readRow(i: number, extra: unknown): number {
  const { call } = active;
  if (typeof i === "number" && i === i >>> 0 && i < call.height && extra === undefined) {
    const value = call.entries[i];
    if (value >= -Infinity) return value;
  }
  return +readAny(i, extra);
}

/** A reversed interval has no entry, so `readAny` gets to refuse it. */
function readBox(i: number, j: number, extra: unknown): number {
  const { call } = active;
  const areWhole = typeof i === "number" && typeof j === "number" && i === i >>> 0 && j === j >>> 0;
  if (areWhole && i < call.height && j < call.width && extra === undefined) {
    const value = call.entries[i * call.width + j];
    if (value >= -Infinity) return value;
  }
  return +readAny(i, j, extra);
}

function constant(weight: number): number {
  const { call } = active;
  return typeof weight === "number" && Math.abs(weight) < call.ceiling ? weight : +call.ordinary.constant(weight);
}

function times(...parts: number[]): number {
  const { call } = active;
  const a = parts[0];
  const b = parts[1];
  if (parts.length === 2 && typeof a === "number" && typeof b === "number") {
    // An infinite product of finite factors is an overflow, which the semiring's own `times` takes note of.
    if (Math.abs(a + b) < call.ceiling || (call.handles === undefined && Math.abs(a) === Infinity)) return a + b;
  }
  return +call.ordinary.times(...parts);
}

function label(name: unknown, term: number): number {
  const { call } = active;
  if (call.handles === undefined || (term as unknown) === false || term === null) return term;
  return +call.ordinary.label(name, term);
}

function sum(from: number, to: number, term: (k: number) => number): number {
  const { call } = active;
  if (call.hasSum === true || !(from > -Infinity && to < Infinity)) refuseSum(call, from, to);
  call.hasSum = call.isInSum = true;
  call.sumFrom = from;
  call.sumTo = to;
  const start = call.from > from ? from + Math.ceil(call.from - from) : from;
  const end = Math.min(to, call.to);
  const best = +call.loop(call, term, start, end);
  call.isInSum = false;
  return best;
}

/** Gives the best of the terms from `start` up to `end`, and notes it in `call`. */
type Loop = (call: SplitCall, term: (k: number) => number, start: number, end: number) => number;

const anyLoop: Loop = (call, term, start, end) => {
  const { kind, handles, sign } = call;
  let best = kind.zero;
  for (let k = start; k < end; k++) {
    const found = kind.operand(term(k), "alternative");
    const value = handles ? handles.treeOf(found).value : found;
    if (sign * value >= sign * call.term) continue;
    if (Number.isNaN(value)) throw badEntry(call.semiring, value, call.current());
    best = found;
    call.term = value;
    call.split = k;
  }
  return best;
};

/** The same for plain values. Each rule gets a copy, since V8 stops inlining `term` once it has met those of two rules. */
const PLAIN_LOOP = `
  const { sign } = call;
  let least = 1e999, split = NaN;
  for (let k = start; k < end; k++) {
    const found = term(k);
    const value = sign * (typeof found === "number" ? found : +call.kind.operand(found, "alternative"));
    if (value >= least) continue;
    if (value !== value) return call.anyLoop(call, term, start, end);
    least = value;
    split = k;
  }
  call.split = split;
  return (call.term = sign * least);`;

function plainLoopFor(rule: Rule): Loop {
  if (!canGenerate()) return anyLoop;
  const key = `split ${Function.prototype.toString.call(rule)}`;
  return cached(key, () => generate<Loop>(["call", "term", "start", "end"], PLAIN_LOOP));
}

function refuseSum({ current }: SplitCall, from: number, to: number): never {
  requireRange("sum", from, to, current);
  const message = `The rule ${placeOf(current())} calls sum twice, but monge() needs a rule with one sum. Write the other with sumOver, or use another solver.`;
  throw new SubproblemError("unsupported", message, { indices: [current()] });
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

/** Calls a rule on plain values, or on `handles` if it is given any. `Splitter` describes the fields that it shares. */
export class SplitCall {
  slot = 0;
  /** The terms that are asked for. */
  from = NaN;
  to = NaN;
  isInSum = false;
  hasSum = false;
  sumFrom = 0;
  sumTo = 0;
  split = NaN;
  term = NaN;
  readonly current = (): Index => this.rules.numbering.indexAt(this.slot);
  readonly kind: TermKind<number>;
  readonly ordinary: OperationsOn<number>;
  readonly entries: Float64Array;
  /** The part of the table that `f` may read in place. */
  readonly height: number = 0;
  readonly width: number = 0;
  /** A number below this is a plain value. */
  readonly ceiling: number = NaN;
  /** 1 for min-plus, and -1 for max-plus. */
  readonly sign: number = 1;
  readonly loop: Loop;
  /** The generated loop leaves errors to this one. */
  readonly anyLoop = anyLoop;
  readonly #rule: Rule | undefined;
  readonly #terms: object;

  constructor(
    readonly rules: Rules,
    readonly semiring: Semiring<number>,
    readonly table: SplitTable,
    readonly handles?: HandleTerms<number>,
  ) {
    const { rows, columns } = boxOf(rules);
    const { definition, numbering } = rules;
    this.kind = handles ?? plainTerms(semiring, this.current);
    this.ordinary = operationsOn(this.kind, this.current);
    this.entries = table.entries;
    this.height = !handles && table.entries.length >= numbering.size ? rows : 0;
    this.width = columns;
    this.ceiling = handles ? 0 : Infinity;
    this.sign = semiring.zero > 0 ? 1 : -1;
    this.loop = handles ? anyLoop : plainLoopFor(definition.rules[0] as Rule);
    this.#rule = rows > 0 ? (definition.rules[0] as Rule) : undefined;
    const f = rows === 0 ? readAny : columns === 0 ? readRow : readBox;
    // A function that is passed to sumOver gets a position only if it has two parameters, and this must not.
    if (f.length > 0) Object.defineProperty(f, "length", { value: 0 });
    this.#terms = { ...this.ordinary, f, constant, times, label, sum, data: definition.data };
  }

  run(slot: number, from: number, to: number): number {
    this.slot = slot;
    this.from = from;
    this.to = to;
    this.hasSum = this.isInSum = false;
    this.split = NaN;
    this.term = this.sign * Infinity;
    const outer = active.call;
    active.call = this;
    try {
      const rule = this.#rule;
      const { width } = this;
      let result: unknown;
      if (rule === undefined) result = this.rules.call(this.#terms, this.current());
      else if (width === 0) result = rule(this.#terms, slot);
      else {
        const i = Math.floor(slot / width);
        result = rule(this.#terms, i, slot - i * width);
      }
      return typeof result === "number" && this.handles === undefined ? result : +this.kind.operand(result, "result");
    } finally {
      active.call = outer;
    }
  }
}
