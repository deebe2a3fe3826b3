import { ModelError, type ModelErrorCode } from "../../errors.ts";

/** A line that holds something, split at blanks. */
export interface Line {
  readonly words: readonly string[];
  readonly file: string | undefined;
  readonly line: number;
}

/** No probability that a float can hold scores beyond this, and 2 to the power of any such score is a double. */
const GREATEST_SCORE = 1000;

export function refuse(at: Omit<Line, "words">, problem: string, code: ModelErrorCode = "bad-model"): never {
  throw new ModelError(code, problem, at);
}

export const quoted = (word = ""): string => JSON.stringify(word.length > 24 ? `${word.slice(0, 24)}…` : word);

export function integerAt(line: Line, place: number, what: string): number {
  const word = line.words[place];
  if (/^-?\d{1,9}$/.test(word)) return Number(word);
  return refuse(line, `${what} must be a whole number, not ${quoted(word)}.`);
}

export function scoresAt(line: Line, from: number, count: number): number[] {
  return line.words.slice(from, from + count).map((word) => {
    if (word === "*") return -Infinity;
    const score = Number(word);
    if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word) && Math.abs(score) <= GREATEST_SCORE) return score;
    return refuse(
      line,
      `${quoted(word)} is not a score. Expected * or bits within ±${GREATEST_SCORE}, such as -1.234.`,
    );
  });
}
