// The intermediate form of a linear grammar on two tapes: a stencil. Cell (y, x) holds each nonterminal's value after y
// tokens of the row tape and x of the column tape. Each rule becomes a transition, as in a pair HMM, which adds to its
// target a weight times its source in the cell (y - dy, x - dx).
import type { Weights } from "@subproblem/dp-core";
import type { Range } from "@subproblem/dp-core/internal";
import type { NormalForm } from "../../systems/grammar/normal-form.ts";
import { limitOf, type Production, sizeOf } from "../../systems/grammar/production.ts";
import { ANYTHING, holds, meet, NOTHING, total } from "../../systems/grammar/sizes.ts";
import {
  directionsOf,
  hasPlace,
  looksAtRegion,
  looksAtTerminals,
  lowerOnce,
  type Pattern,
  patternOf,
  requireShortStep,
} from "../analysis/pattern.ts";
import { ruleOf, Unfit, unfit } from "../unfit.ts";

/** In place of a source: the semiring's `one`. In place of a target: the goal's value, summed over all cells. */
export const NONE = -1;

type Pair<T> = readonly [row: T, column: T];

export interface Transition {
  readonly target: number;
  readonly source: number;
  readonly dy: number;
  readonly dx: number;
  readonly pattern: Pattern;
  /** Where it applies: the tokens taken so far, those still to take, and x - y. */
  readonly taken: Pair<Range>;
  readonly left: Pair<Range>;
  readonly band: Range | undefined;
  /** For a transition of the goal, the production whose limits the whole input must meet. */
  readonly whole?: Production;
}

export interface Stencil {
  /** The same for stencils of the same shape, so that they share kernels. */
  readonly id: string;
  readonly rowTape: number;
  /** Whether the row and the column tape are read from their ends. */
  readonly mirrored: Pair<boolean>;
  /** Each nonterminal after those that it reads in the same cell. */
  readonly order: readonly number[];
  readonly transitions: readonly Transition[];
  /** Whether the start is only ever needed at the goal, and so has no table. */
  readonly startIsGoal: boolean;
  readonly frame: Frame;
}

/** What a kernel carries from one pass of `rows` rows to the next, and from one column to the next. */
export interface Frame {
  readonly rows: number;
  /** Kept in memory for each column: a nonterminal, `depth` rows above the pass. */
  readonly above: readonly { readonly nonterminal: number; readonly depth: number }[];
  /** Kept in registers: a nonterminal in a row of the pass or above it, `dx` columns back. Farthest first. */
  readonly behind: readonly { readonly nonterminal: number; readonly row: number; readonly dx: number }[];
}

/** Past this, a kernel is too long to compile quickly and too wide for the registers. */
const MOST_TRANSITIONS = 600;
/** The most transitions that leave enough of the 16 vector registers for three rows a pass, and for two. */
const [MOST_FOR_THREE_ROWS, MOST_FOR_TWO_ROWS] = [9, 16];

function frameOf(transitions: readonly Transition[], count: number): Frame {
  // Several rows a pass let the processor overlap their chains of dependent steps, while registers last.
  const rows = transitions.length <= MOST_FOR_THREE_ROWS ? 3 : transitions.length <= MOST_FOR_TWO_ROWS ? 2 : 1;
  const above: Frame["above"][number][] = [];
  const behind: Frame["behind"][number][] = [];
  for (let nonterminal = 0; nonterminal < count; nonterminal++) {
    const reads = transitions.filter(({ source }) => source === nonterminal);
    const deepest = Math.max(0, ...reads.map(({ dy }) => dy));
    for (let depth = 1; depth <= deepest; depth++) above.push({ nonterminal, depth });
    for (let row = -deepest; row < rows; row++) {
      const farthest = Math.max(0, ...reads.filter(({ dy }) => row + dy >= 0 && row + dy < rows).map(({ dx }) => dx));
      for (let dx = farthest; dx >= 1; dx--) behind.push({ nonterminal, row, dx });
    }
  }
  return { rows, above, behind };
}

const idOf = (order: readonly number[], transitions: readonly Transition[]): string =>
  `${order} ${transitions.map(({ target, source, dy, dx }) => [target, source, dy, dx]).join(";")}`;

function lower(form: NormalForm, weights: Weights, rowTape: number): Stencil {
  const { productions } = form;
  if (productions.length > MOST_TRANSITIONS)
    unfit(
      `the grammar has over ${MOST_TRANSITIONS} rules`,
      "Merge the rules that differ only in a token into one whose weight looks at it.",
    );
  const directions = directionsOf(productions, 2);
  if (directions instanceof Unfit) throw directions;
  const onTapes = <T>(of: (tape: number) => T): Pair<T> => [of(rowTape), of(1 - rowTape)];
  const startIsGoal = productions.every(({ children }) => children[0]?.nonterminal !== 0);
  const anywhere = onTapes(() => ANYTHING);
  const atEnd = onTapes(() => NOTHING);

  const transitions = productions.map((production): Transition => {
    const { head, pieces, limits, children } = production;
    const source = children[0]?.nonterminal ?? NONE;
    const looks = looksAtTerminals(weights, production);
    const own = pieces.filter(({ kind }) => kind !== "child");
    const sizes = onTapes((tape) => total(own.map((piece) => sizeOf(piece, tape, []))));
    const runs = onTapes((tape) => own.filter((piece) => hasPlace(piece) && "tape" in piece && piece.tape === tape));
    const hasRegion = own.some(({ kind }) => kind === "region");
    const ends = startIsGoal && head === 0;
    if (hasRegion && looks) looksAtRegion(production);
    if (hasRegion && (own.some(({ kind }) => kind === "literal") || (source !== NONE && !ends))) {
      unfit(
        `${ruleOf(production)} has a region that is neither a free start nor a free end`,
        "Take the region a token at a time with a nonterminal.",
      );
    }
    const pattern = patternOf(runs, production, looks);
    if (hasRegion && source !== NONE) {
      return {
        target: NONE,
        source,
        dy: 0,
        dx: 0,
        pattern,
        taken: anywhere,
        left: sizes,
        band: undefined,
        whole: production,
      };
    }
    const [dy, dx] = source === NONE ? [0, 0] : [sizes[0].min, sizes[1].min];
    requireShortStep(Math.max(dy, dx), production);
    const limit = onTapes((tape) => limitOf(limits, tape));
    const taken = source === NONE ? ([meet(limit[0], sizes[0]), meet(limit[1], sizes[1])] as const) : limit;
    const band = limits.band && (rowTape === 0 ? limits.band : { min: -limits.band.max, max: -limits.band.min });
    return { target: ends ? NONE : head, source, dy, dx, pattern, taken, left: ends ? atEnd : anywhere, band };
  });
  if (!startIsGoal) {
    transitions.push({
      target: NONE,
      source: 0,
      dy: 0,
      dx: 0,
      pattern: patternOf([[], []]),
      taken: anywhere,
      left: atEnd,
      band: undefined,
    });
  }
  const order = form.groups.flat().filter((nonterminal) => !(startIsGoal && nonterminal === 0));
  return {
    id: idOf(order, transitions),
    rowTape,
    mirrored: onTapes((tape) => directions[tape]),
    order,
    transitions,
    startIsGoal,
    frame: frameOf(transitions, form.names.length),
  };
}

export const stencilOf = (form: NormalForm, weights: Weights, rowTape: number): Stencil =>
  lowerOnce(form, `stencil ${rowTape}`, weights, () => lower(form, weights, rowTape));

/** The stencil of the outside values, for `n` rows and `m` columns of tokens. Its cell (y, x) is the cell (n - y, m - x). */
export function reversed(
  { rowTape, mirrored, order, transitions, startIsGoal }: Stencil,
  n: number,
  m: number,
): Stencil {
  const moved = ({ min, max }: Range, by: number): Range => ({ min: min + by, max: max + by });
  // Nothing reads the total of all derivations, so their starts are left out.
  const turned = transitions
    .filter(({ source }) => source !== NONE)
    .map(({ target, source, dy, dx, pattern, taken, left, band, whole }): Transition => {
      const corner = m - n + dx - dy;
      return {
        target: source,
        source: target,
        dy: target === NONE ? 0 : dy,
        dx: target === NONE ? 0 : dx,
        pattern,
        taken: [moved(left[0], dy), moved(left[1], dx)],
        left: [meet(moved(taken[0], -dy), ANYTHING), meet(moved(taken[1], -dx), ANYTHING)],
        band: band && { min: corner - band.max, max: corner - band.min },
        whole,
      };
    });
  return {
    id: idOf(order.toReversed(), turned),
    rowTape,
    mirrored: [!mirrored[0], !mirrored[1]],
    order: order.toReversed(),
    transitions: turned,
    startIsGoal,
    frame: frameOf(turned, 1 + Math.max(0, ...order)),
  };
}

/** The cells where a transition applies, for `n` rows and `m` columns of tokens. */
export interface Support {
  readonly y: Range;
  readonly x: Range;
}

export function supportOf(
  { taken, left, whole, source }: Transition,
  { rowTape }: Stencil,
  n: number,
  m: number,
): Support {
  if (whole) {
    const lengths = rowTape === 0 ? [n, m] : [m, n];
    const within = (range: Range | undefined, value: number): boolean => !range || holds(range, value);
    const { lengths: limits, band } = whole.limits;
    if (
      !(within(limits?.[0], lengths[0]) && within(limits?.[1], lengths[1]) && within(band, lengths[1] - lengths[0]))
    ) {
      return { y: { min: 1, max: 0 }, x: NOTHING };
    }
  }
  // A transition with a source is zero before the start by itself, so it needs no bound there.
  const side = (k: 0 | 1, length: number): Range => {
    const min = Math.max(taken[k].min, length - left[k].max);
    return { min: min === 0 && source !== NONE ? -Infinity : min, max: Math.min(taken[k].max, length - left[k].min) };
  };
  return { y: side(0, n), x: side(1, m) };
}
