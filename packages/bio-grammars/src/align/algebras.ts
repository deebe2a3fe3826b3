// What the rules of an alignment grammar mean.
import { type AlgebraFunctions, algebra, type ListAlgebra, maxPlus, type Weights, weights } from "@subproblem/dp-core";
import type { AlignmentGrammar, AlignmentMode } from "./grammars.ts";

export interface Costs {
  pair(a: string, b: string): number;
  readonly gapOpen: number;
  readonly gapExtend: number;
}

/** Leaves out the rules that a form lacks. Declaring them instead would make a user's linear-gap algebra define them. */
const fitted = <Functions extends object>({ ruleNames }: AlignmentGrammar, functions: Functions): Functions =>
  Object.fromEntries(Object.entries(functions).filter(([name]) => ruleNames.includes(name))) as Functions;

export function scoreAlgebra(grammar: AlignmentGrammar, costs: Costs): Weights<AlignmentGrammar, number> {
  const open = (): number => 0 - costs.gapOpen;
  const extend = (): number => 0 - costs.gapExtend;
  const functions = { pair: costs.pair, delete: open, insert: open, extendDelete: extend, extendInsert: extend };
  return weights(grammar, maxPlus, fitted(grammar, functions));
}

/** Whether the letters that are passed over free stay out of the rows, rather than standing against gaps. */
const leavesOutFreeEnds = (mode: AlignmentMode): boolean => mode === "local" || mode === "infix";

/** Both sequences, with `-` for each gap. */
export type AlignedRows = readonly [a: string, b: string];

export function rowsAlgebra(
  grammar: AlignmentGrammar,
  mode: AlignmentMode,
): ListAlgebra<AlignmentGrammar, AlignedRows> {
  const pair = ([x, y]: AlignedRows, a: string, b: string): AlignedRows => [x + a, y + b];
  const deletion = (rows: AlignedRows, a: string): AlignedRows => pair(rows, a, "-".repeat(a.length));
  const insertion = (rows: AlignedRows, b: string): AlignedRows => pair(rows, "-".repeat(b.length), b);
  const end = (rows: AlignedRows, a: string, b: string): AlignedRows =>
    leavesOutFreeEnds(mode) ? rows : insertion(deletion(rows, a), b);
  const functions: AlgebraFunctions<AlignmentGrammar, AlignedRows> = {
    start: (a, b) => end(["", ""], a, b),
    pair,
    delete: deletion,
    insert: insertion,
    extendDelete: deletion,
    extendInsert: insertion,
    end,
  };
  return algebra(grammar, fitted(grammar, functions));
}

/** Where an alignment starts, and a letter for each column: M for a pair, D for a deletion and I for an insertion. */
export interface Path {
  readonly startA: number;
  readonly startB: number;
  columns: string;
}

/** For one derivation at a time, as each step extends the path that it is given. */
export function pathAlgebra(grammar: AlignmentGrammar, mode: AlignmentMode): ListAlgebra<AlignmentGrammar, Path> {
  function add(path: Path, columns: string): Path {
    path.columns += columns;
    return path;
  }
  const deletion = (path: Path): Path => add(path, "D");
  const insertion = (path: Path): Path => add(path, "I");
  const gaps = (a: string, b: string): string =>
    leavesOutFreeEnds(mode) ? "" : "D".repeat(a.length) + "I".repeat(b.length);
  const functions: AlgebraFunctions<AlignmentGrammar, Path> = {
    start: (a, b) =>
      leavesOutFreeEnds(mode)
        ? { startA: a.length, startB: b.length, columns: "" }
        : { startA: 0, startB: 0, columns: gaps(a, b) },
    pair: (path) => add(path, "M"),
    delete: deletion,
    insert: insertion,
    extendDelete: deletion,
    extendInsert: insertion,
    end: (path, a, b) => add(path, gaps(a, b)),
  };
  return algebra(grammar, fitted(grammar, functions));
}
