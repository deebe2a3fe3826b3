// Value-range analysis: how far any path can move a value while it crosses a rectangle of cells.
import { logs } from "../wasm/lanes.ts";
import type { Program, Term } from "./program.ts";
import { NONE } from "./stencil.ts";

/** A bound on the total of some weight along any path within so many rows and columns. */
export type Bound = (rows: number, columns: number) => number;

export interface Drift {
  readonly rise: Bound;
  readonly fall: Bound;
}

function boundOf({ stencil, terms }: Program, gainOf: (term: Term) => number): Bound {
  // What a path can gain from each nonterminal on without leaving the cell.
  const within: number[] = [];
  const afterwards = (term: Term): number => gainOf(term) + (within[term.target] ?? 0);
  const moves = ({ source, target, dy, dx }: Term): boolean => source !== NONE && target !== NONE && dy + dx > 0;
  for (let k = stencil.order.length - 1; k >= 0; k--) {
    const nonterminal = stencil.order[k];
    within[nonterminal] = 0;
    for (const term of terms) {
      if (term.source === nonterminal && !moves(term) && term.target !== NONE)
        within[nonterminal] = Math.max(within[nonterminal], afterwards(term));
    }
  }
  // Charge the gains to the rows taken, to the columns, or to both: each way gives a bound.
  let [perRow, perColumn, perToken, start, end, reach] = [0, 0, 0, 0, 0, 0];
  for (const term of terms) {
    const gain = Math.max(0, afterwards(term));
    reach = Math.max(reach, term.dy, term.dx);
    if (term.target === NONE) end = Math.max(end, gain);
    else if (term.source === NONE) start = Math.max(start, gain);
    else if (moves(term) && gain > 0) {
      perRow = Math.max(perRow, gain / term.dy);
      perColumn = Math.max(perColumn, gain / term.dx);
      perToken = Math.max(perToken, gain / (term.dy + term.dx));
    }
  }
  return (rows, columns) => {
    const [y, x] = [rows + reach, columns + reach];
    return Math.ceil(start + end + Math.min(perRow * y, perColumn * x, perToken * (y + x)));
  };
}

export function driftOf(program: Program): Drift {
  const { terms, domain } = program;
  // A sum of k terms can be k times the greatest.
  const fanIn = ({ target }: Term): number =>
    domain.wide === logs ? Math.log(terms.filter((other) => other.target === target).length) : 0;
  const rise = boundOf(program, (term) => term.range.max + fanIn(term));
  return {
    rise: domain.wide === logs ? (rows, columns) => rise(rows, columns) + Math.log(rows * columns) : rise,
    fall: boundOf(program, (term) => -term.range.min),
  };
}
