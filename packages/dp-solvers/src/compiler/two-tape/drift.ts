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

type Gain = (transition: WeightedTransition) => number;

/** Whether a transition leads from one cell to another. */
export const isMove = ({ source, target, dy, dx }: WeightedTransition): boolean =>
  source !== NONE && target !== NONE && dy + dx > 0;

/** Adds to each transition's gain the most that a path can gain after it without leaving the cell. */
export function gainsOf({ stencil, transitions }: WeightedStencil, gainOf: Gain): Gain {
  const within: number[] = [];
  const afterwards: Gain = (transition) => gainOf(transition) + (within[transition.target] ?? 0);
  for (const nonterminal of stencil.order.toReversed()) {
    const staying = transitions.filter((each) => each.source === nonterminal && each.target !== NONE && !isMove(each));
    within[nonterminal] = Math.max(0, ...staying.map(afterwards));
  }
  return afterwards;
}

function boundOf(weighted: WeightedStencil, gainOf: Gain): Bound {
  const { transitions } = weighted;
  const afterwards = gainsOf(weighted, gainOf);
  // Charge the gains to the rows taken, to the columns, or to both: each way gives a bound.
  let [perRow, perColumn, perToken, start, end, reach] = [0, 0, 0, 0, 0, 0];
  for (const transition of transitions) {
    const gain = Math.max(0, afterwards(transition));
    reach = Math.max(reach, transition.dy, transition.dx);
    if (transition.target === NONE) end = Math.max(end, gain);
    // A stored `zero` or a saturated value may arise in any nonterminal, so a path may start with any step within a cell.
    else if (!isMove(transition)) start = Math.max(start, gain);
    else if (gain > 0) {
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
