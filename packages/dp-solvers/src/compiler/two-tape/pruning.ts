// Exact pruning of a max-plus table (Ukkonen 1985; Fickett 1984; Sandes and de Melo 2013). A sweep under a threshold skips
// the tiles that no derivation of that score can cross, as outlook.ts proves. If the sweep finds such a derivation, it has
// found the best, with all its ties. If not, the threshold was too high, and we try a lower one.
//
// A threshold is so much *slack* below the best score that the weights allow. A sweep that has too little dies on its way,
// so it is cheap, and how far it got tells how much slack the rest needs. The cells that a sweep fills grow with the square
// of its way. So it also tells whether pruning will pay, and unrelated inputs are soon left to a plain sweep.
import type { Budget } from "../../runtime/budget.ts";
import { meet } from "../../systems/grammar/sizes.ts";
import { Frontier } from "./frontier.ts";
import { Outlook } from "./outlook.ts";
import { NONE } from "./stencil.ts";
import { Sweeper } from "./sweeper.ts";
import type { Tiles } from "./tiles.ts";

/** A table with a shorter side or a narrower band than this has too few tiles to skip. */
const LEAST_SIDE = 1536;
/** The slack of the first sweep, in the largest weight. */
const FIRST_SLACK = 32;
/** Pruning pays if a sweep to the end is likely to fill less than this share of the table. A wrong guess then costs less than all. */
const MOST_SHARE = 0.5;
/** The share of the table that may be spent on sweeps while it does not look as if it will pay. */
const MOST_WASTE = 0.07;
/** After this share of the rows, a sweep is a fair sample of the rest. */
const FAIR_SAMPLE = 0.2;
/** A little more slack than seems needed is cheaper than one more sweep. */
const SPARE_SLACK = 1.15;
const MOST_GROWTH = 4;
/** Scores this close, as a share of the greatest that is possible, may be taken for ties by a query. */
export const NEAR = 1e-9;
/** What each addition along a path may lose to rounding, as a share of the same. */
const ROUNDING = 2 ** -46;

export interface Pruned {
  readonly goal: number;
  /** Keeps every best derivation, and little else. */
  readonly frontier: Frontier;
  /** The share of the table that the last sweep filled, and that all did. */
  readonly share: number;
  readonly spent: number;
}

/** A sweep that died, with the share of the rows that it reached. */
interface Attempt {
  readonly slack: number;
  readonly reached: number;
}

/**
 * Extends the line through the last two attempts: to the end of the table, or while they are too short to judge by, to a
 * fair sample. Short attempts mislead, so the slack grows by a limited factor.
 */
function nextSlack({ slack, reached }: Attempt, before: Attempt): number {
  if (reached <= before.reached) return 2 * slack;
  const slackPerShare = (slack - before.slack) / (reached - before.reached);
  const isFair = reached >= FAIR_SAMPLE;
  const aim = isFair ? 1 : SPARE_SLACK * FAIR_SAMPLE;
  const wanted = SPARE_SLACK * (slack + slackPerShare * (aim - reached));
  return Math.min(wanted, slack * Math.max(MOST_GROWTH, isFair ? (2 * SPARE_SLACK) / reached : 0));
}

/** The greatest score that any derivation can have. */
function bestPossible({ weighted, supports }: Tiles, outlook: Outlook): number {
  const [rows, columns] = weighted.texts.map((text) => ({ min: 0, max: text.lengthOf(0) }));
  const scores = weighted.transitions.map((transition, k) => {
    const [y, x] = [meet(supports[k].y, rows), meet(supports[k].x, columns)];
    if (transition.source !== NONE || y.min > y.max || x.min > x.max) return -Infinity;
    return outlook.gainOf(transition) + (transition.target === NONE ? 0 : outlook.within(y, x));
  });
  return Math.max(...scores);
}

/**
 * Gives nothing where pruning does not apply or does not pay.
 * @param tickFor gives the function that counts the progress of one sweep.
 * @param isEager makes it prune any table, from the least slack, so that tests can use tiny ones.
 */
export function prune(
  tiles: Tiles,
  budget: Budget,
  tickFor: () => (cells: number) => void,
  isEager: boolean,
): Pruned | undefined {
  const { weighted, whole, bandWidth } = tiles;
  const { domain, transitions, stencil } = weighted;
  if (!domain.arithmetic.integerLanes || (!isEager && Math.min(whole.height, bandWidth) < LEAST_SIDE)) return undefined;
  const outlook = new Outlook(weighted);
  const largest = Math.max(0, ...transitions.map(({ range }) => Math.max(-range.min, range.max)));
  const steps = (whole.height + whole.width) * Math.max(1, stencil.order.length);
  const [greatest, best] = [largest * steps, bestPossible(tiles, outlook)];
  const margin = greatest * (2 * NEAR + steps * ROUNDING) + 2 * NEAR;
  // A threshold can lie twice the greatest score below the best, and a cell's value and outlook are added to it.
  if (!Number.isFinite(best + 4 * greatest) || largest === 0) return undefined;
  const frontierFor = (least: number): Frontier => new Frontier(tiles, { least: least - margin, outlook });

  let [known, spent] = [-Infinity, 0];
  let before: Attempt = { slack: 0, reached: 0 };
  for (let slack = largest * (isEager ? 1 : FIRST_SLACK); before.slack < 2 * greatest; ) {
    // A derivation that a sweep has found sets a threshold that cannot fail.
    const least = Math.max(known, best - slack);
    const sweeper = new Sweeper(tiles, budget, frontierFor(least));
    const goal = sweeper.sweep(whole, tickFor());
    const share = sweeper.filled / (whole.height * whole.width);
    spent += share;
    // Half the margin allows for rounding in the goal, and the other half keeps its near ties.
    if (goal >= least - margin / 2) return { goal, frontier: frontierFor(goal), share, spent };
    known = Math.max(known, goal);
    const attempt = { slack, reached: Math.min(1, (sweeper.deepest - whole.y) / whole.height) };
    if (share <= MOST_SHARE * attempt.reached ** 2) slack = nextSlack(attempt, before);
    else if (isEager || spent + MOST_GROWTH * share <= MOST_WASTE) slack *= 2;
    else break;
    before = attempt;
  }
  return undefined;
}
