// The engine for a linear grammar on two tapes, such as any pairwise alignment. The grammar becomes a stencil
// (stencil.ts), and its table is swept in tiles (sweeper.ts, tiles.ts), each by a SIMD wavefront (kernel.ts). In max-plus,
// tiles that cannot hold a best derivation are skipped (pruning.ts). A query fills small blocks again from checkpoints (checkpoints.ts).
import type { WeightsProblem } from "@subproblem/dp-core";
import type { CompiledChart } from "../../queries/chart.ts";
import { once } from "../../runtime/basics.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import { VOID } from "../../systems/grammar/layout.ts";
import { ANYTHING, meet } from "../../systems/grammar/sizes.ts";
import type { TapeMatcher } from "../../systems/grammar/tape-matcher.ts";
import type { OpenTask } from "../../systems/task.ts";
import { Text } from "../analysis/classes.ts";
import type { Engine } from "../engine.ts";
import { type Plan, progressOver } from "../engine.ts";
import { inVectors } from "../shared/tape-engines.ts";
import { pairBatchOf } from "./batch.ts";
import { Checkpoints } from "./checkpoints.ts";
import type { Frontier } from "./frontier.ts";
import { visitPosteriors } from "./posteriors.ts";
import { NEAR, prune } from "./pruning.ts";
import { NONE, stencilOf } from "./stencil.ts";
import { Sweeper } from "./sweeper.ts";
import { Tiles } from "./tiles.ts";
import { WeightedStencil } from "./weighted-stencil.ts";

/** What a cell that may be the best end takes while they are being sorted. */
const END_BYTES = 256;

const HOW =
  "A linear grammar on two tapes runs in tiles, with a block of columns in each lane. " +
  "Each tile takes the narrowest lanes that are proved to hold it.";

/** Tests cut their tiny tables into tiles of this side, if they are to be pruned. */
const TEST_SIDE = 16;

/** Gives a function for each of several sweeps, of which only the farthest counts as progress. */
function progressOfSweeps(monitor: Monitor, cells: number): () => (more: number) => void {
  const tick = progressOver(monitor, cells);
  let farthest = 0;
  return () => {
    let done = 0;
    return (more) => {
      done += more;
      if (done <= farthest) monitor.pulse();
      else tick(done - farthest);
      farthest = Math.max(farthest, done);
    };
  };
}

function chartOf(task: OpenTask<number>, matcher: TapeMatcher, tiles: Tiles, isEager: boolean): CompiledChart<number> {
  const { monitor } = task;
  const { budget } = monitor;
  const layout = matcher.numbering;
  const { algebra } = task.problem as WeightsProblem;
  const { stencil, domain, transitions } = tiles.weighted;
  const { rowTape, mirrored } = stencil;
  const cells = tiles.whole.height * tiles.whole.width;
  const tickFor = progressOfSweeps(monitor, cells);
  const pruned = prune(tiles, budget, tickFor, isEager);
  const savesAtOnce = task.keepChart && !pruned;
  const checkpointsOf = (share: number, frontier?: Frontier): (() => Checkpoints) =>
    once(() => {
      const tick = savesAtOnce ? tickFor() : progressOver(monitor.forQuery(monitor.total), cells);
      const sweeper = new Sweeper(tiles, budget, frontier);
      return new Checkpoints(sweeper, budget, sweeper.start(tick, share), () => monitor.checkSignal());
    });
  const bandShare = Math.min(1, (tiles.bandWidth + tiles.width) / tiles.whole.height);
  const everyCell = checkpointsOf(bandShare);
  // Pruned cells read too low, so this serves only queries for the best derivations. Any other sweeps every cell.
  const nearBest = pruned ? checkpointsOf(pruned.share, pruned.frontier) : everyCell;
  const goal =
    pruned?.goal ?? (savesAtOnce ? everyCell().goal : new Sweeper(tiles, budget).sweep(tiles.whole, tickFor()));
  monitor.lostProduct ||= domain.mayHaveLost(false);
  const root = layout.find(layout.last);
  const bounds = [0, 0, 0, 0];
  const taken = (tape: number): number => bounds[2 * tape + 1] - bounds[2 * tape];

  function slotAt(nonterminal: number, y: number, x: number): number {
    for (const [side, count] of [y, x].entries()) {
      const tape = side === 0 ? rowTape : 1 - rowTape;
      bounds[2 * tape] = mirrored[side] ? layout.lengths[tape] - count : 0;
      bounds[2 * tape + 1] = bounds[2 * tape] + count;
    }
    return layout.slotAt(nonterminal, bounds);
  }

  /** The cells from which a free end reaches the goal's value, found without looking at tiles that fall short of it. */
  const bestEnds = once(() => {
    const { additive, cancellative, times } = domain.arithmetic;
    const least = goal - NEAR * (additive ? Math.max(1, Math.abs(goal)) : cancellative ? goal : 0);
    const slots = new Set<number>();
    for (const tile of nearBest().tilesIn({ y: ANYTHING, x: ANYTHING }, least)) {
      for (const [k, { whole, source, weight }] of transitions.entries()) {
        if (!whole) continue;
        const { y: rows, x: columns } = tiles.supports[k];
        const reaching = times.leastFactor?.(least, weight.values[0]) ?? -Infinity;
        const within = { y: meet(rows, ANYTHING), x: meet(columns, ANYTHING) };
        tile.forEachAtLeast(source, reaching, within, (y, x) => slots.add(slotAt(source, y, x)));
        monitor.budget.require(END_BYTES * slots.size);
      }
    }
    // In the order of the rule's cuts, which decides ties.
    const cutsOf = (slot: number): number => {
      layout.decode(slot, bounds);
      const [first, second] = [0, 1].map((tape) => bounds[2 * tape + (mirrored[tape === rowTape ? 0 : 1] ? 0 : 1)]);
      return first * (layout.lengths[1] + 1) + second;
    };
    return Array.from(slots, (slot) => [cutsOf(slot), slot])
      .sort((a, b) => a[0] - b[0])
      .map(([, slot]) => slot);
  });

  const hasFreeEnd = transitions.some(({ whole, source }) => whole && source !== NONE);
  const readerOf =
    (checkpoints: () => Checkpoints) =>
    (slot: number): number => {
      if (slot === VOID) return task.zero;
      if (slot === root) return domain.restore(goal);
      const nonterminal = layout.decode(slot, bounds);
      return domain.restore(checkpoints().valueAt(nonterminal, taken(rowTape), taken(1 - rowTape)));
    };
  return {
    get: readerOf(everyCell),
    nearBest: readerOf(nearBest),
    bestTails: (slot) => (slot === root && hasFreeEnd ? bestEnds() : undefined),
    posteriors: (visitors) =>
      task.goal === root &&
      visitPosteriors({ tiles, matcher, algebra, goal, share: bandShare, checkpoints: everyCell }, visitors, monitor),
    explanation: pruned && {
      path: "simd",
      lanes: tiles.lanes.name,
      reason: `${HOW} Tiles that cannot hold a best derivation were pruned, which left ${Math.ceil(100 * pruned.spent)}% of the work.`,
    },
  };
}

function planTiles(task: OpenTask<number>, matcher: TapeMatcher, isEager = false): Plan<number> {
  const { algebra, inputs } = task.problem as WeightsProblem;
  const { form, tapes } = matcher;
  // The lanes share out the columns, so the longer input keeps them busier.
  const rowTape = tapes[0].tokens.length <= tapes[1].tokens.length ? 0 : 1;
  const texts = [new Text([inputs[rowTape]], task.budget), new Text([inputs[1 - rowTape]], task.budget)] as const;
  const tiles = new Tiles(
    new WeightedStencil(stencilOf(form, algebra, rowTape), algebra, texts),
    isEager ? TEST_SIDE : Infinity,
  );
  return {
    lanes: tiles.lanes.name,
    how: HOW,
    run: () => chartOf(task, matcher, tiles, isEager),
  };
}

export const tileEngine: Engine = {
  name: "tiles",
  path: "simd",
  plan: /* @__PURE__ */ inVectors(2, planTiles),
  batchOf: pairBatchOf,
};

/** For tests: the same, but it prunes however small the table is and however little that saves. */
export const eagerTileEngine: Engine = {
  name: "tiles",
  path: "simd",
  plan: /* @__PURE__ */ inVectors(2, (task, matcher) => planTiles(task, matcher, true)),
};
