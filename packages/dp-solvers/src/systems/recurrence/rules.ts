// Calls the rules of a recurrence on any kind of term: through its inliner where it has one, and otherwise directly.
import type { Definition, Index, Semiring } from "@subproblem/dp-core";
import type { AnyRule } from "@subproblem/dp-core/internal";
import type { Numbering } from "../../runtime/numbering.ts";
import { numberingOf, outsideSpace, withAnswer } from "../../runtime/numbering.ts";
import type { Table } from "../../runtime/stores.ts";
import type { Read } from "../system.ts";
import type { InlinedCalls, InlinedSemiring, Inliner, Mode } from "./inliner.ts";
import { axesOf, enter, inlinerOf, leave } from "./inliner.ts";
import { misusedTerm, SymbolicTerm } from "./operands.ts";

/** How to call a rule. */
export interface Calling<T> {
  /** Everything that the rule gets but `f` and `data`. `current` is the index being solved, for messages. */
  terms(current: () => Index): object;
  read: Read<T>;
  /** Present if terms are plain values, which the inliner may then compute itself. */
  readonly fast?: { readonly semiring: InlinedSemiring | undefined };
  /** Entries that a fast `f` may read in place. */
  readonly table?: Table;
}

const NO_NUMBERS = /* @__PURE__ */ new Float64Array(0);
const NO_ENTRIES: unknown[] = [];
const NO_NAMES: readonly string[] = [];

export class Rules {
  readonly numbering: Numbering;
  readonly inliner: Inliner | undefined;
  readonly names: readonly string[];
  /** Of the type that a fast run's table has, so that the inlined `f` meets only one. */
  readonly #noTable: Table;

  /** `written` is the semiring that the rules are written in, if they have one. */
  constructor(
    readonly definition: Definition,
    written: Semiring<unknown> | undefined,
    mayInline = true,
  ) {
    const numbering = numberingOf(definition.space);
    const { tables } = definition.space;
    this.numbering = definition.answer ? withAnswer(numbering) : numbering;
    this.inliner = mayInline && numbering.size < Infinity ? inlinerOf(definition, written) : undefined;
    this.names = tables ? [...tables.keys()] : NO_NAMES;
    this.#noTable = !written || written.numeric ? NO_NUMBERS : NO_ENTRIES;
  }

  /** The slot of an index that a rule reads. */
  slotOf(index: Index, current: () => Index): number {
    if (index.some((part) => part instanceof SymbolicTerm)) throw misusedTerm("used a term as an index", current());
    const slot = this.numbering.find(index);
    if (slot < 0) throw outsideSpace(this.numbering, index, current());
    return slot;
  }

  #termsFor<T>({ terms, read }: Calling<T>, current: () => Index): object {
    const f = (...index: Index): T => read(this.slotOf(index, current));
    return Object.assign(terms(current), { f, data: this.definition.data });
  }

  /** Calls the rule of an index on `terms`. */
  call(terms: object, index: Index): unknown {
    const { rules, answer } = this.definition as unknown as { rules: Callable[]; answer: Callable };
    if (index.length === 0) return answer(terms);
    if (this.names.length === 0) return rules[0](terms, ...index);
    return rules[this.names.indexOf(index[0] as string)](terms, ...index.slice(1));
  }

  /** `offset` gives the slot that the table begins with. */
  modeFor<T>(calling: Calling<T>, offset: () => number, loop?: Pick<Mode, "failed" | "settle">): Mode {
    const inliner = this.inliner as Inliner;
    const { space, rules, data } = this.definition;
    const current = (): Index => this.numbering.indexAt(inliner.reader() + offset());
    return {
      fast: calling.fast !== undefined,
      slow: this.#termsFor(calling, current),
      semiring: calling.fast?.semiring,
      table: (calling.fast && calling.table) || this.#noTable,
      read: calling.read,
      origin: 0,
      reader: 0,
      halted: false,
      failed: loop?.failed,
      settle: loop?.settle,
      axes: axesOf(space),
      names: this.names,
      rules,
      data,
    };
  }

  callsAt(slot: number): InlinedCalls {
    const { parts } = this.inliner as Inliner;
    return parts.length === 1 ? parts[0] : parts[slot % parts.length];
  }

  callInlined(mode: Mode, slot: number, offset: number): unknown {
    const inliner = this.inliner as Inliner;
    const isLoaded = inliner.mode === mode;
    const before = isLoaded ? mode : enter(inliner, mode);
    const outer = inliner.reader();
    inliner.setReader(slot - offset);
    try {
      return slot === this.numbering.answerSlot
        ? (this.definition.answer as AnyRule)(inliner.terms)
        : this.callsAt(slot).evaluate(slot, slot - offset);
    } finally {
      inliner.setReader(outer);
      if (!isLoaded) leave(inliner, before);
    }
  }

  /** Gives the function that runs the rule at a slot. What the rule returns is not checked. */
  caller<T>(calling: Calling<T>): Read<unknown> {
    if (this.inliner) {
      const mode = this.modeFor(calling, () => 0);
      const { inliner, numbering } = this;
      const [calls] = inliner.parts;
      // Deep in a recursion the mode is loaded already, and the call can be short.
      const isShort = inliner.parts.length === 1;
      return (slot) =>
        isShort && inliner.mode === mode && slot !== numbering.answerSlot
          ? calls.evaluate(slot, slot)
          : this.callInlined(mode, slot, 0);
    }
    let index: Index = [];
    const terms = this.#termsFor(calling, () => index);
    return (slot) => {
      const outer = index;
      index = this.numbering.indexAt(slot);
      try {
        return this.call(terms, index);
      } finally {
        index = outer;
      }
    };
  }
}

type Callable = (terms: object, ...index: Index) => unknown;
