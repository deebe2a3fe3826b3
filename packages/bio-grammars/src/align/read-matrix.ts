import { readLines, type Source, type SourceOptions } from "@subproblem/bio-seq";
import { ModelError, type ModelErrorCode } from "../errors.ts";
import { checkReadingSpelling } from "../spelling.ts";
import { faultOfLetters, type SubstitutionMatrix, substitutionMatrix } from "./matrix.ts";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const quoted = (word: string): string => JSON.stringify(word.length > 20 ? `${word.slice(0, 20)}…` : word);

/**
 * Reads a matrix in NCBI layout: `#` comments, a line of letters, then a row for each letter, which leads it. Rows may
 * come in any order, or all without their letters in the order of the columns. Further rows, as for the ambiguity codes
 * in EMBOSS's ENUC.4.2, serve as their own columns. The file's name becomes the matrix's.
 * @throws ModelError `wrong-format`, `bad-model` or `truncated`, with the line.
 */
export async function readSubstitutionMatrix(source: Source, options: SourceOptions = {}): Promise<SubstitutionMatrix> {
  checkReadingSpelling(options);
  const { name } = source as { name?: unknown };
  const file = options.file ?? (typeof name === "string" ? name : undefined);
  let line = 0;
  let letters = "";
  let isLabelled: boolean | undefined;
  let firstExtra: { letter: string; line: number } | undefined;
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
    isLabelled ??= words.length > letters.length || !NUMBER.test(words[0]);
    const letter = isLabelled ? words[0].toUpperCase() : letters[rows.size];
    const scores = isLabelled ? words.slice(1) : words;
    if (letter === undefined || (rows.has(letter) && [...letters].every((each) => rows.has(each)))) {
      refuse("bad-model", "There are more rows than letters. Keep one matrix a file.");
    }
    if (!/^[!-~]$/.test(letter)) refuse("bad-model", `The row ${quoted(words[0])} must start with one letter.`);
    if (!letters.includes(letter)) firstExtra ??= { letter, line };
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
  if (missing && firstExtra) {
    const problem = `The row "${firstExtra.letter}" has no column, and the column "${missing}" has no row. Mend one of them.`;
    throw new ModelError("bad-model", problem, { file, line: firstExtra.line });
  }
  if (missing) refuse("truncated", `The matrix ends with no row for "${missing}". Add it, or remove that column.`);
  return substitutionMatrix({ name: file ?? "the matrix", ...squared(letters, rows) });
}

/** Gives a row that has no column its mirror image as one. The file has no score for two such letters, so it is 0. */
function squared(columns: string, rows: ReadonlyMap<string, readonly number[]>): Omit<SubstitutionMatrix, "name"> {
  const all = [...new Set([...columns, ...rows.keys()])];
  const written = (row: string, column: string): number | undefined => rows.get(row)?.[columns.indexOf(column)];
  return { letters: all.join(""), scores: all.map((a) => all.map((b) => written(a, b) ?? written(b, a) ?? 0)) };
}
