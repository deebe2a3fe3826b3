import type { Input } from "@subproblem/dp-core";
import { isObject, sameValue } from "@subproblem/dp-core/internal";

/** An input as a row of tokens. */
export interface Tape {
  readonly tokens: ArrayLike<unknown>;
  slice(from: number, to: number): unknown;
}

export function tapeOf(input: Input): Tape {
  if (typeof input === "string" && /[\ud800-\udbff]/.test(input)) {
    const letters = [...input];
    return { tokens: letters, slice: (from, to) => letters.slice(from, to).join("") };
  }
  return { tokens: input, slice: (from, to) => (input as string).slice(from, to) };
}

export const isToken = (found: unknown, expected: unknown): boolean =>
  found === expected || (isObject(expected) && sameValue(found, expected));
