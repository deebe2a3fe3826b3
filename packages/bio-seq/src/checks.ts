import { SeqError, type SeqErrorCode } from "./error.ts";

/** A user's text as it stands in a message: short, on one line, with invisible characters spelled out. */
export function quote(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  const spell = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return JSON.stringify(short).replace(/(?! )[\p{C}\p{Z}]/gu, spell);
}

export function requireInteger(
  what: string,
  value: number,
  min: number = Number.MIN_SAFE_INTEGER,
  max: number = Number.MAX_SAFE_INTEGER,
  code: SeqErrorCode = "out-of-range",
): number {
  // Adding 0 turns -0 into 0.
  if (Number.isInteger(value) && value >= min && value <= max) return value + 0;
  const unbounded = min === Number.MIN_SAFE_INTEGER ? "below 2^53 in size" : `of at least ${min}`;
  const bounds = max === Number.MAX_SAFE_INTEGER ? unbounded : `from ${min} to ${max}`;
  throw new SeqError(code, `${what} is ${value}, but must be an integer ${bounds}.`);
}

export function requireOneOf<T extends string>(what: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new SeqError("bad-argument", `${what} is ${quote(String(value))}, but must be one of ${choices.join(", ")}.`);
}

/** Refuses the first character of `text` that `foreign` matches. */
export function refuseCharacters(text: string, foreign: RegExp, expected: string): void {
  const found = foreign.exec(text);
  if (found) throw new SeqError("invalid-character", `${quote(found[0])} at index ${found.index} is not ${expected}.`);
}

/** Puts off building a table until its first use, so that importing does no work. */
export function once<T>(build: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= build());
}
