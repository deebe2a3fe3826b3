import type { Input } from "@subproblem/dp-core";
import { isObject, sameValue } from "@subproblem/dp-core/internal";

/** An input as a row of tokens. */
export interface Tape {
  readonly tokens: ArrayLike<unknown>;
  slice(from: number, to: number): unknown;
}

/** Whether some letter, such as an emoji, takes two code units. */
export const hasLongLetters = (text: string): boolean => /[\ud800-\udbff]/.test(text);

export function tapeOf(input: Input): Tape {
  if (typeof input === "string" && hasLongLetters(input)) {
    const letters = [...input];
    return { tokens: letters, slice: (from, to) => letters.slice(from, to).join("") };
  }
  return { tokens: input, slice: (from, to) => (input as string).slice(from, to) };
}

export const isToken = (found: unknown, expected: unknown): boolean =>
  found === expected || ((isObject(expected) || Number.isNaN(expected)) && sameValue(found, expected));

/** A region of an array that is not cut out yet. Most are never looked at, and cutting each would take quadratic time. */
export class Region {
  readonly #tape: Tape;

  constructor(
    tape: Tape,
    readonly from: number,
    readonly to: number,
  ) {
    this.#tape = tape;
  }

  cut(): unknown {
    return this.#tape.slice(this.from, this.to);
  }
}

/** A slice of a string costs nothing, so it is cut at once. */
export const regionOf = (tape: Tape, from: number, to: number): unknown =>
  typeof tape.tokens === "string" ? tape.slice(from, to) : new Region(tape, from, to);

/** One of an edge's terminals as the user's functions get it. */
export const terminalValue = (terminal: unknown): unknown => (terminal instanceof Region ? terminal.cut() : terminal);
