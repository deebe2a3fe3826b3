// From what was observed to the symbols that it may have been. An ambiguity code stands for several, and a missing
// observation for all, so that every state emits it with probability 1 and only the transitions bear on it.
import { BaseSet, type Sequence } from "@subproblem/bio-seq";
import { ModelError } from "../errors.ts";
import { AMINO_ACIDS, residuesOf } from "../residues.ts";
import { type ModelRunOptions, requireOption } from "../run-options.ts";
import { runSpellingCheck } from "../spelling.ts";
import { type HiddenMarkovModel, quoted } from "./model.ts";

/** What a model emitted: letters, a record, or a list of symbols when those are longer than a letter. */
export type Observations = Sequence | readonly string[];

/** The options of every call that takes {@link Observations}. */
export interface HmmOptions extends ModelRunOptions {
  /**
   * Letters, or a list of symbols, that stand where nothing was observed. A model of the four bases needs none for N
   * or another IUPAC code, nor one of the amino acids for X.
   */
  readonly missing?: string | readonly string[];
}

export const checkHmmSpelling: (options: object) => void = /* @__PURE__ */ runSpellingCheck("missing");

/** The ambiguity codes of the model's alphabet, if it is a biological one, with the letters that each stands for. */
function codesOf(symbols: readonly string[]): Record<string, string> {
  const letters = symbols
    .map((symbol) => symbol.toUpperCase())
    .sort()
    .join("");
  if (symbols.length !== letters.length) return {};
  if (letters === AMINO_ACIDS) return { B: "DN", Z: "EQ", J: "IL", X: letters };
  if (!/^ACG[TU]$/.test(letters)) return {};
  const basesOf = (code: string): string =>
    [...letters].filter((base) => BaseSet.parse(base) & BaseSet.parse(code)).join("");
  return Object.fromEntries(Array.from("RYSWKMBDHVNX", (code) => [code, basesOf(code)]));
}

/** What every letter of `missing` becomes: a control character that is not a symbol. */
function blankOf({ symbols }: HiddenMarkovModel): string {
  let code = 0;
  while (symbols.includes(String.fromCharCode(code))) code++;
  return String.fromCharCode(code);
}

/** The columns that each observation stands for. The other letter case is accepted too, unless it is a symbol itself. */
export function columnsOf(model: HiddenMarkovModel): ReadonlyMap<string, readonly number[]> {
  const { symbols } = model;
  const columnOf = (letter: string): number => symbols.findIndex((symbol) => symbol.toUpperCase() === letter);
  const meanings: (readonly [string, readonly number[]])[] = [
    ...Object.entries(codesOf(symbols)).map(([code, letters]) => [code, Array.from(letters, columnOf)] as const),
    ...symbols.map((symbol, column) => [symbol, [column]] as const),
  ];
  return new Map([
    [blankOf(model), [...symbols.keys()]],
    ...meanings.map(([symbol, columns]) => [symbol.toLowerCase(), columns] as const),
    ...meanings.map(([symbol, columns]) => [symbol.toUpperCase(), columns] as const),
    ...meanings,
  ]);
}

/** The probability of an observation that stands for `columns` of a state's emissions. */
export const emissionOf = (row: readonly number[], columns: readonly number[]): number =>
  columns.reduce((sum, column) => sum + row[column], 0);

const isLetter = (symbol: string): boolean => [...symbol].length === 1;

/** The inside of a character class. */
const escaped = (symbols: Iterable<string>): string =>
  [...symbols]
    .filter(isLetter)
    .map((letter) => `\\u{${letter.codePointAt(0)?.toString(16)}}`)
    .join("");

/** Checks observations, and hands back what the grammar reads. */
export type ObservationReader = (observed: Observations, options: HmmOptions) => string | readonly string[];

export function observationReader(model: HiddenMarkovModel): ObservationReader {
  const columns = columnsOf(model);
  const blank = blankOf(model);
  const stranger = new RegExp(`[^${escaped(columns.keys())}]`, "u");

  function refuse(symbol: unknown, index: number, advice = ""): never {
    const known = model.symbols.slice(0, 30).map(quoted).join(", ") + (model.symbols.length > 30 ? ", …" : "");
    const problem = `${quoted(symbol)} at position ${index + 1} is not a symbol of the model, which has ${known}.`;
    throw new ModelError("unknown-letter", `${problem} Remove it, or name it as missing.${advice}`);
  }

  function spellingsOf(missing: HmmOptions["missing"] = []): Set<string> {
    const isList = Array.isArray(missing) && missing.every((symbol) => typeof symbol === "string");
    requireOption(isList || typeof missing === "string", "missing", "letters or a list of symbols", missing);
    const otherCases = [...missing].flatMap((symbol) => [symbol.toLowerCase(), symbol.toUpperCase()]);
    return new Set([...missing, ...otherCases.filter((symbol) => !model.symbols.includes(symbol))]);
  }

  return (observed, options) => {
    const missing = spellingsOf(options.missing);
    if (Array.isArray(observed)) {
      const symbols = missing.size === 0 ? observed : observed.map((symbol) => (missing.has(symbol) ? blank : symbol));
      const index = symbols.findIndex((symbol) => !columns.has(symbol));
      return index < 0 ? symbols : refuse(symbols[index], index);
    }
    let letters = residuesOf(observed as Sequence);
    if (missing.size > 0) letters = letters.replace(new RegExp(`[${escaped(missing)}]`, "gu"), () => blank);
    const found = stranger.exec(letters);
    if (!found) return letters;
    const advice = model.symbols.every(isLetter) ? "" : " Text is read one letter to a symbol.";
    return refuse(found[0], [...letters.slice(0, found.index)].length, advice);
  };
}
