// Value-range analysis: how far any path can move a value while it crosses a rectangle of cells.
import { logs } from "../wasm/lanes.ts";
import { NONE } from "./stencil.ts";
import type { WeightedStencil, WeightedTransition } from "./weighted-stencil.ts";

/** A bound on the total of some weight along any path within so many rows and columns. */
export type Bound = (rows: number, columns: number) => number;

export interface Drift {
  readonly rise: Bound;
  readonly fall: Bound;
}

function boundOf({ stencil, transitions }: WeightedStencil, gainOf: (transition: WeightedTransition) => number): Bound {
  // What a path can gain from each nonterminal on without leaving the cell.
  const within: number[] = [];
  const afterwards = (transition: WeightedTransition): number => gainOf(transition) + (within[transition.target] ?? 0);
  const moves = ({ source, target, dy, dx }: WeightedTransition): boolean =>
    source !== NONE && target !== NONE && dy + dx > 0;
  for (let k = stencil.order.length - 1; k >= 0; k--) {
    const nonterminal = stencil.order[k];
    within[nonterminal] = 0;
    for (const transition of transitions) {
      if (transition.source === nonterminal && !moves(transition) && transition.target !== NONE)
        within[nonterminal] = Math.max(within[nonterminal], afterwards(transition));
    }
  }
  // Charge the gains to the rows taken, to the columns, or to both: each way gives a bound.
  let [perRow, perColumn, perToken, start, end, reach] = [0, 0, 0, 0, 0, 0];
  for (const transition of transitions) {
    const gain = Math.max(0, afterwards(transition));
    reach = Math.max(reach, transition.dy, transition.dx);
    if (transition.target === NONE) end = Math.max(end, gain);
    else if (transition.source === NONE) start = Math.max(start, gain);
    else if (moves(transition) && gain > 0) {
      perRow = Math.max(perRow, gain / transition.dy);
      perColumn = Math.max(perColumn, gain / transition.dx);
      perToken = Math.max(perToken, gain / (transition.dy + transition.dx));
    }
  }
  return (rows, columns) => {
    const [y, x] = [rows + reach, columns + reach];
    return Math.ceil(start + end + Math.min(perRow * y, perColumn * x, perToken * (y + x)));
  };
}

export function driftOf(weighted: WeightedStencil): Drift {
  const { transitions, domain } = weighted;
  // A sum of k transitions can be k times the greatest.
  const fanIn = ({ target }: WeightedTransition): number =>
    domain.wide === logs ? Math.log(transitions.filter((other) => other.target === target).length) : 0;
  const rise = boundOf(weighted, (transition) => transition.range.max + fanIn(transition));
  return {
    rise: domain.wide === logs ? (rows, columns) => rise(rows, columns) + Math.log(rows * columns) : rise,
    fall: boundOf(weighted, (transition) => -transition.range.min),
  };
}
