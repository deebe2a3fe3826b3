// Many pairs of inputs under the same weights, one pair to a lane. A grammar that allows it first runs in 8 bits, and
// the pairs that this leaves uncertain run again in wider lanes.

import type { Semiring, WeightsProblem } from "@subproblem/dp-core";
import type { Monitor } from "../../runtime/monitor.ts";
import type { NormalForm } from "../../systems/grammar/normal-form.ts";
import { Text } from "../analysis/classes.ts";
import type { Batch } from "../engine.ts";
import type { Job, Packing } from "../shared/pack-lanes.ts";
import { packLanes } from "../shared/pack-lanes.ts";
import { batchableForm } from "../shared/tape-engines.ts";
import { widening } from "../shared/widen.ts";
import type { Heap } from "../wasm/heap.ts";
import { withHeap } from "../wasm/heap.ts";
import { int8, int16, logs, wideLanesOf } from "../wasm/lanes.ts";
import type { Coding } from "./coding.ts";
import { codingFor, decoded } from "./coding.ts";
import { driftOf } from "./drift.ts";
import { int8CodingOf } from "./int8-coding.ts";
import { PairGroups } from "./pair-groups.ts";
import { stencilOf } from "./stencil.ts";
import { WeightedStencil } from "./weighted-stencil.ts";

/** Past these, a pair fills the lanes well enough alone, and its rows would fall out of the cache. */
const MOST_COLUMNS = 2048;
const MOST_ROWS = 2 ** 15;
/** A group takes as long as its largest pair in every lane, so one with less real work than this is not started. */
const LEAST_FILLED = 0.3;
/** With no more cells than this, even a group of one is faster than setting up a run of its own. */
const SMALL_PAIR = 4096;
const TOKENS_AT_ONCE = 2 ** 18;

/** Stored goals from `least` up to just below `ceiling` are exact. Others may have saturated. */
interface Trusted extends Coding {
  readonly least: number;
  readonly ceiling: number;
}

/** One way to store tables. What it leaves uncertain goes on to the next. */
interface Tier {
  readonly mostLanes: number;
  codingFor(height: number, width: number): Trusted;
}

function tiersOf(weighted: WeightedStencil): Tier[] {
  const drift = driftOf(weighted);
  const codingWith = (height: number, width: number, fall: number): Coding =>
    codingFor(weighted, { min: 0, max: 0 }, drift.rise(height, width), fall);
  /** No value can fall to the floor, so a goal there means that the pair has no solution. */
  function proved(height: number, width: number): Trusted {
    const { lanes, base, floor } = codingWith(height, width, drift.fall(height, width));
    return { lanes, base, floor, least: -Infinity, ceiling: Infinity };
  }
  /** 16 bits need no proof of the fall: a saturated sum can gain only the rise, so a goal above that is exact. */
  function hopeful(height: number, width: number): Trusted {
    const safe = proved(height, width);
    if (safe.lanes === int16) return safe;
    const { lanes, base, floor } = codingWith(height, width, 0);
    return lanes === int16 ? { lanes, base, floor, least: floor + 1, ceiling: Infinity } : safe;
  }
  const narrow = int8CodingOf(weighted);
  const trusted = narrow && { ...narrow, least: narrow.floor + 1 };
  const wider = [hopeful, proved].map((codingFor) => ({ mostLanes: int16.count, codingFor }));
  return trusted ? [{ mostLanes: int8.count, codingFor: () => trusted }, ...wider] : wider;
}

/** Those that are small enough, the widest first, and of those the tallest. */
function pairsOf(rows: Text, columns: Text): Job[] {
  const count = rows.tapes.length;
  const isShared = columns.tapes.length === 1;
  const jobAt = (input: number): Job => ({
    input,
    height: rows.lengthOf(input) + 1,
    width: columns.lengthOf(isShared ? 0 : input) + 1,
  });
  // A typed array sorts numbers far quicker than a comparison can sort objects.
  const keys = new Float64Array(count);
  let used = 0;
  for (let input = 0; input < count; input++) {
    const { height, width } = jobAt(input);
    if (height <= MOST_ROWS && width <= MOST_COLUMNS)
      keys[used++] = ((MOST_COLUMNS - width) * MOST_ROWS + MOST_ROWS - height) * count + input;
  }
  const sorted = keys.subarray(0, used).sort();
  const jobs: Job[] = [];
  for (let k = 0; k < used; k++) jobs.push(jobAt(sorted[k] - Math.floor(sorted[k] / count) * count));
  return jobs;
}

function solveTogether(
  form: NormalForm,
  problems: readonly WeightsProblem[],
  { budget }: Monitor,
  report: (input: number, value: number) => void,
): void {
  const inputs = [0, 1].map((tape) => problems.map((problem) => problem.inputs[tape]));
  const isShared = (tape: number): boolean => inputs[tape].every((input) => input === inputs[tape][0]);
  const columnTape = isShared(0) && inputs[0][0].length < MOST_COLUMNS ? 0 : 1;
  const shared = isShared(columnTape);
  const rows = new Text(inputs[1 - columnTape], budget);
  const columns = new Text(shared ? inputs[columnTape].slice(0, 1) : inputs[columnTape], budget);
  const { algebra } = problems[0];
  const weighted = new WeightedStencil(stencilOf(form, algebra, 1 - columnTape), algebra, [rows, columns]);
  if (weighted.domain.mayHaveLost(false)) return;
  const pairs = pairsOf(rows, columns);
  const groups = new PairGroups(
    weighted,
    shared,
    pairs.reduce((most, { height, width }) => Math.max(most, height, width), 0),
  );

  const packingIn = (heap: Heap, tier: Tier): Packing<Trusted> => ({
    mostLanes: tier.mostLanes,
    // Only the rows change at a refill, so the columns must be the same for all.
    refillUnit: shared ? weighted.stencil.frame.rows : undefined,
    codingFor(height, width) {
      const coding = tier.codingFor(height, width);
      return { coding, lanes: coding.lanes.count, leastFilled: height * width > SMALL_PAIR ? LEAST_FILLED : 0 };
    },
    run(coding, jobs, refills) {
      const goals = groups.run(heap, coding, jobs, refills);
      return (place) => {
        const isCertain = goals[place] >= coding.least && goals[place] < coding.ceiling;
        const { input } = jobs[place] ?? refills[place - jobs.length];
        if (isCertain) report(input, weighted.domain.restore(decoded(coding, goals[place])));
        return isCertain;
      };
    },
  });
  withHeap(budget, (heap) =>
    widening(tiersOf(weighted), pairs, (tier, left) => packLanes(left, packingIn(heap, tier))),
  );
}

export function pairBatchOf(problem: WeightsProblem): Batch | undefined {
  const form = batchableForm(problem, 2);
  // Sums of logarithms run faster alone, in scaled tiles.
  if (!form || wideLanesOf(problem.semiring as Semiring<number>) === logs) return undefined;
  // A position has another class in each input, so its table would be as long as all of them.
  const { transitions } = stencilOf(form, problem.algebra, 0);
  if (transitions.some(({ pattern }) => pattern.runs.some(({ position }) => position))) return undefined;
  return {
    key: problem.algebra,
    tokensAtOnce: TOKENS_AT_ONCE,
    run: (problems, monitor, report) => solveTogether(form, problems, monitor, report),
  };
}
