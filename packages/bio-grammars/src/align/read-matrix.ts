import { readLines, type Source, type SourceOptions } from "@subproblem/bio-seq";
import { ModelError, type ModelErrorCode } from "../errors.ts";
import { checkReadingSpelling } from "../spelling.ts";
import { faultOfLetters, type SubstitutionMatrix, substitutionMatrix } from "./matrix.ts";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const quoted = (word: string): string => JSON.stringify(word.length > 20 ? `${word.slice(0, 20)}…` : word);

/**
 * Reads a matrix in NCBI layout: `#` comments, a line of letters, then a row for each letter, which leads it. Rows may
 * come in any order, or all without their letters in the order of the columns. The file's name becomes the matrix's.
 * @throws ModelError `wrong-format`, `bad-model` or `truncated`, with the line.
 */
export async function readSubstitutionMatrix(source: Source, options: SourceOptions = {}): Promise<SubstitutionMatrix> {
  checkReadingSpelling(options);
  const { name } = source as { name?: unknown };
  const file = options.file ?? (typeof name === "string" ? name : undefined);
  let line = 0;
  let letters = "";
  let isLabelled: boolean | undefined;
  const rows = new Map<string, number[]>();

  function refuse(code: ModelErrorCode, problem: string): never {
    throw new ModelError(code, problem, { file, line: line || undefined });
  }

  function readHeading(words: readonly string[]): void {
    const long = words.find((word) => word.length > 1);
    if (long)
      refuse("wrong-format", `A matrix starts with its letters, set apart by spaces, but here is ${quoted(long)}.`);
    letters = words.join("").toUpperCase();
    const fault = faultOfLetters(letters);
    if (fault) refuse("bad-model", fault);
  }

  function readRow(words: readonly string[]): void {
    if (rows.size === letters.length) refuse("bad-model", "There are more rows than letters. Keep one matrix a file.");
    isLabelled ??= words.length > letters.length || !NUMBER.test(words[0]);
    const letter = isLabelled ? words[0].toUpperCase() : letters[rows.size];
    const scores = isLabelled ? words.slice(1) : words;
    if (letter.length > 1 || !letters.includes(letter)) {
      refuse("bad-model", `The row ${quoted(words[0])} has no column. Start each row with one of ${letters}.`);
    }
    if (rows.has(letter)) refuse("bad-model", `There is a second row for "${letter}". Remove one.`);
    const bad = scores.find((word) => !NUMBER.test(word) || !Number.isFinite(Number(word)));
    if (bad) refuse("bad-model", `${quoted(bad)} in row "${letter}" is not a number such as -1 or 0.5.`);
    if (scores.length !== letters.length) {
      refuse(
        "bad-model",
        `Row "${letter}" needs a score for each of ${letters.length} columns, but has ${scores.length}.`,
      );
    }
    rows.set(letter, scores.map(Number));
  }

  for await (const text of readLines(source, { file })) {
    line++;
    // A matrix copied from a web page or a paper has true minus signs.
    const words = text.replace(/#.*/, "").replaceAll("\u2212", "-").match(/\S+/g);
    if (words) (letters === "" ? readHeading : readRow)(words);
  }
  if (letters === "") refuse("wrong-format", "The file holds no matrix. Give a line of letters and a row for each.");
  const missing = [...letters].find((letter) => !rows.has(letter));
  if (missing) refuse("truncated", `The matrix ends with no row for "${missing}". Add it, or remove that column.`);
  const scores = [...letters].map((letter) => rows.get(letter) as number[]);
  return substitutionMatrix({ name: file ?? "the matrix", letters, scores });
}
