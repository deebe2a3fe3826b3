// When the jobs of a group start and end, and which kernel runs in between. Most transitions at the rim of a table, such
// as starts and goals, apply only in a job's first pass or its last two. While no lane is in such a pass, a kernel
// without them runs.
import type { PlacedJob } from "../shared/pack-lanes.ts";
import type { Support } from "./stencil.ts";
import { NONE, supportOf } from "./stencil.ts";
import type { WeightedStencil } from "./weighted-stencil.ts";
import { ABSENT, BANDED, BOXED, presenceOf } from "./weighted-stencil.ts";

/** Where a job lies. It has its lane until the next job starts there, or the group ends. */
export interface Turn {
  readonly lane: number;
  readonly start: number;
  /** How many rows of the group it has. */
  readonly length: number;
  /** Where each transition applies, counted from the job's own first row. */
  readonly supports: readonly Support[];
}

/** Passes that one call of a kernel runs. */
export interface Leg {
  readonly firstPass: number;
  readonly endPass: number;
  readonly isInner: boolean;
  /** The numbers of the turns that start with it, and of those that end with it. */
  readonly starting: readonly number[];
  readonly ending: readonly number[];
}

export interface Schedule {
  readonly passes: number;
  readonly width: number;
  readonly turns: readonly Turn[];
  readonly legs: readonly Leg[];
  /** How each transition meets the cells of all legs, and of the inner ones. */
  readonly presences: { readonly all: readonly number[]; readonly inner: readonly number[] };
}

/** Beyond the end of any input. */
const FAR = 2 ** 30;
/** Fewer inner passes than this are not worth a kernel of their own. */
const LEAST_INNER_PASSES = 2;

/** Gives the function that plans a group. Each lane's jobs must be in order. */
export function scheduler({ stencil, transitions }: WeightedStencil): (jobs: readonly PlacedJob[]) => Schedule {
  const { rows } = stencil.frame;
  // Past a job's end only what reaches the goal does any harm, so the other transitions need no bound there.
  const unbounded = transitions.map((each) => (each.target === NONE ? undefined : supportOf(each, stencil, FAR, FAR)));

  /** How each transition meets the rows from `top` down to each turn's own bottom. */
  function presencesIn(turns: readonly Turn[], width: number, top: number, bottoms: readonly number[]): number[] {
    const x = { min: 0, max: width - 1 };
    const lowest = Math.max(...bottoms);
    return transitions.map(({ band }, k) => {
      const common = unbounded[k];
      if (common) return presenceOf(common, band, { min: top, max: lowest }, x);
      let [any, isAbsentInSome] = [ABSENT, false];
      for (let turn = 0; turn < turns.length; turn++) {
        if (bottoms[turn] < top) continue;
        const presence = presenceOf(turns[turn].supports[k], band, { min: top, max: bottoms[turn] }, x);
        any |= presence;
        isAbsentInSome ||= presence === ABSENT;
      }
      return any !== ABSENT && isAbsentInSome ? any | BOXED | (band ? BANDED : 0) : any;
    });
  }

  return (jobs) => {
    const passes = Math.ceil(Math.max(...jobs.map(({ height }) => height)) / rows);
    const width = Math.max(...jobs.map((job) => job.width));
    const nextStarts: number[] = [];
    const turns = jobs
      .toReversed()
      .map(({ lane, start, height, width }): Turn => {
        const end = nextStarts[lane] ?? passes * rows;
        nextStarts[lane] = start;
        const supports = transitions.map((each, k) => unbounded[k] ?? supportOf(each, stencil, height - 1, width - 1));
        return { lane, start, length: end - start, supports };
      })
      .reverse();

    const innerEnds = jobs.map(({ height }) => Math.max(1, Math.floor((height - 2) / rows)));
    const isRim = new Uint8Array(passes);
    const [starting, ending] = [new Map<number, number[]>(), new Map<number, number[]>()];
    for (const [number, turn] of turns.entries()) {
      const [first, end] = [turn.start / rows, (turn.start + turn.length) / rows];
      isRim[first] = 1;
      isRim.fill(1, first + innerEnds[number], end);
      starting.set(first, [...(starting.get(first) ?? []), number]);
      ending.set(end, [...(ending.get(end) ?? []), number]);
    }
    if (passes - isRim.reduce((sum, rim) => sum + rim) < LEAST_INNER_PASSES) isRim.fill(1);

    const legs: Leg[] = [];
    for (let firstPass = 0, endPass = 1; endPass <= passes; endPass++) {
      if (isRim[endPass] === isRim[firstPass] && !ending.has(endPass)) continue;
      const isInner = !isRim[firstPass];
      legs.push({
        firstPass,
        endPass,
        isInner,
        starting: starting.get(firstPass) ?? [],
        ending: ending.get(endPass) ?? [],
      });
      firstPass = endPass;
    }
    const all = presencesIn(
      turns,
      width,
      0,
      turns.map((turn) => turn.length - 1),
    );
    const inner = presencesIn(
      turns,
      width,
      rows,
      innerEnds.map((end) => end * rows - 1),
    );
    return { passes, width, turns, legs, presences: { all, inner } };
  };
}
