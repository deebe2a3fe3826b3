// Loops that fill a table from a recurrence's rules. Both kinds need the rules to have an inliner.

import { digitOf } from "../../runtime/digits.ts";
import type { Table } from "../../runtime/stores.ts";
import type { Filler, FillHost } from "../filler.ts";
import { hasRows, NOT_TABLED } from "../filler.ts";
import type { Read } from "../system.ts";
import type { Inliner, Mode } from "./inliner.ts";
import { axesOf, enter, leave } from "./inliner.ts";
import type { Calling, Rules } from "./rules.ts";

/** A table that may hold only some rows of a space. */
class Window {
  /** The slot that the table begins with. */
  offset = 0;
  readonly #slotsADigit: number;
  readonly #cells: number;

  constructor(
    { definition, names, numbering }: Rules,
    private readonly host: FillHost,
  ) {
    const [, ...inner] = axesOf(definition.space)[0];
    this.#slotsADigit = inner.reduce((all, axis) => all * digitOf(axis).size, Math.max(1, names.length));
    this.#cells = numbering.answerSlot ?? Infinity;
  }

  moveTo(origin: number): void {
    this.offset = origin * this.#slotsADigit;
  }

  read(slot: number, reader: number): unknown {
    const known = slot < this.#cells && slot >= this.offset ? this.host.table[slot - this.offset] : undefined;
    return known === undefined || Number.isNaN(known) ? this.host.read(slot, reader) : known;
  }

  /** Stores what `entryOf` gives, and says whether that worked. */
  store(slot: number, entryOf: () => unknown, isHalted: () => boolean): boolean {
    const { table } = this.host;
    try {
      const entry = entryOf();
      if (isHalted()) return false;
      if (entry === undefined || (typeof entry !== "number" && !Array.isArray(table))) throw NOT_TABLED;
      table[slot - this.offset] = entry;
      return true;
    } catch (error) {
      this.host.failed(error, slot);
      return false;
    }
  }
}

function inMode<Result>(inliner: Inliner, mode: Mode, work: () => Result): Result {
  const before = enter(inliner, mode);
  try {
    return work();
  } finally {
    leave(inliner, before);
  }
}

/**
 * The generated loop, into which V8 inlines the rule.
 * @param callingFor gives the way to call the rules, given how to read an entry.
 * @param entryOf checks what a rule returned, and makes an entry of it.
 */
export function generatedFiller(
  rules: Rules,
  host: FillHost,
  callingFor: (read: Read<unknown>, table: Table) => Calling<unknown>,
  entryOf: (result: unknown, slot: number) => unknown,
): Filler {
  const inliner = rules.inliner as Inliner;
  const window = new Window(rules, host);
  const reader = (): number => inliner.reader() + window.offset;
  const isHalted = (): boolean => mode.halted;
  const mode: Mode = rules.modeFor(
    callingFor((slot) => window.read(slot, reader()), host.table),
    () => window.offset,
    {
      failed: (error) => host.failed(error, reader()),
      settle: (result, at) =>
        !mode.halted && window.store(at + window.offset, () => entryOf(result, at + window.offset), isHalted),
    },
  );
  const filler = {
    next: 0,
    moveTo(origin: number): void {
      mode.origin = origin;
      window.moveTo(origin);
    },
    fill(slot: number, count: number, backwards: boolean): number {
      const calls = rules.callsAt(slot);
      mode.halted = false;
      const done = inMode(inliner, mode, () =>
        backwards ? calls.backwards(slot, count) : calls.forwards(slot, count),
      );
      filler.next = inliner.next();
      return done;
    },
    skip(slot: number): void {
      filler.next = inMode(inliner, mode, () => rules.callsAt(slot).after(slot));
    },
    evaluate: (slot: number): unknown => rules.callInlined(mode, slot, window.offset),
    halt(): void {
      mode.halted = true;
      inliner.halt();
    },
  };
  return filler;
}

/** A plain loop over any way of evaluating a slot. */
export function plainFiller(
  rules: Rules,
  host: FillHost,
  evaluatorFor: (read: Read<unknown>) => Read<unknown>,
): Filler {
  const window = new Window(rules, host);
  let [current, halted] = [0, false];
  const evaluate = evaluatorFor((slot) => window.read(slot, current));
  const evaluateCurrent = (): unknown => evaluate(current);
  const isHalted = (): boolean => halted;
  const stepping = rules.modeFor({ terms: () => ({}), read: evaluate }, () => 0);
  const isConsecutive = hasRows(rules.definition.space);
  const after = (slot: number): number =>
    isConsecutive ? slot + 1 : inMode(rules.inliner as Inliner, stepping, () => rules.callsAt(slot).after(slot));
  const filler = {
    next: 0,
    moveTo: (origin: number): void => window.moveTo(origin),
    fill(slot: number, count: number, backwards: boolean): number {
      let done = 0;
      halted = false;
      for (current = slot; done < count && window.store(current, evaluateCurrent, isHalted); done++) {
        current = backwards ? current - 1 : after(current);
      }
      filler.next = current;
      return done;
    },
    skip(slot: number): void {
      filler.next = after(slot);
    },
    evaluate(slot: number): unknown {
      current = slot;
      return evaluate(slot);
    },
    halt(): void {
      halted = true;
    },
  };
  return filler;
}
