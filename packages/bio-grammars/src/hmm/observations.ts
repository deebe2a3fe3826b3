import type { Sequence } from "@subproblem/bio-seq";
import { ModelError } from "../errors.ts";
import { residuesOf } from "../residues.ts";
import { type HiddenMarkovModel, quoted } from "./model.ts";

/** What a model emitted: letters, a record, or a list of symbols when those are longer than a letter. */
export type Observations = Sequence | readonly string[];

/** The column of each symbol. The other letter case is accepted too, unless it is a symbol itself. */
export function columnsOf({ symbols }: HiddenMarkovModel): ReadonlyMap<string, number> {
  const spelled = (spell: (symbol: string) => string): [string, number][] =>
    symbols.map((symbol, column) => [spell(symbol), column]);
  return new Map([
    ...spelled((symbol) => symbol.toLowerCase()),
    ...spelled((symbol) => symbol.toUpperCase()),
    ...spelled((symbol) => symbol),
  ]);
}

const isLetter = (symbol: string): boolean => [...symbol].length === 1;

/** Gives the function that refuses unknown symbols, and hands back what the grammar reads. */
export function observationReader(model: HiddenMarkovModel): (observed: Observations) => string | readonly string[] {
  const columns = columnsOf(model);
  const escapes = [...columns.keys()].filter(isLetter).map((letter) => `\\u{${letter.codePointAt(0)?.toString(16)}}`);
  const stranger = new RegExp(`[^${escapes.join("")}]`, "u");

  function refuse(symbol: unknown, index: number, advice = ""): never {
    const known = model.symbols.slice(0, 30).map(quoted).join(", ") + (model.symbols.length > 30 ? ", …" : "");
    const problem = `${quoted(symbol)} at position ${index + 1} is not a symbol of the model, which has ${known}.`;
    throw new ModelError("unknown-letter", problem + advice);
  }

  return (observed) => {
    if (Array.isArray(observed)) {
      const index = observed.findIndex((symbol) => !columns.has(symbol));
      return index < 0 ? observed : refuse(observed[index], index);
    }
    const letters = residuesOf(observed as Sequence);
    const found = stranger.exec(letters);
    if (!found) return letters;
    const advice = model.symbols.every(isLetter) ? "" : " Text is read one letter to a symbol.";
    return refuse(found[0], [...letters.slice(0, found.index)].length, advice);
  };
}
