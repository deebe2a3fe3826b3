// The engine for a linear grammar on two tapes, such as any pairwise alignment. The grammar becomes a stencil
// (stencil.ts), and its table is swept in tiles (sweeper.ts, tiles.ts), each by a SIMD wavefront (kernel.ts). A query
// fills small blocks again from checkpoints (checkpoints.ts).
import type { WeightsProblem } from "@subproblem/dp-core";
import type { CompiledChart } from "../../queries/chart.ts";
import { once } from "../../runtime/basics.ts";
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
import { NONE, stencilOf } from "./stencil.ts";
import { Sweeper } from "./sweeper.ts";
import { Tiles } from "./tiles.ts";
import { WeightedStencil } from "./weighted-stencil.ts";

/** Cells this close to the best end are offered to the traceback, which decides what ties. */
const NEAR = 1e-9;
/** What one such cell takes while they are being sorted. */
const END_BYTES = 256;

function chartOf(task: OpenTask<number>, { numbering: layout }: TapeMatcher, tiles: Tiles): CompiledChart<number> {
  const { monitor } = task;
  const { stencil, domain, transitions } = tiles.weighted;
  const { rowTape, mirrored, order } = stencil;
  const sweeper = new Sweeper(tiles, monitor.budget);
  const poll = (): void => monitor.checkSignal();
  const cells = tiles.whole.height * tiles.whole.width;
  const tick = progressOver(monitor, cells);
  const checkpoints = once(
    () =>
      new Checkpoints(
        sweeper,
        monitor.budget,
        task.keepChart ? tick : progressOver(monitor.forQuery(monitor.total), cells),
        poll,
      ),
  );
  const goal = task.keepChart ? checkpoints().goal : sweeper.sweep(tiles.whole, tick);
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
    for (const tile of checkpoints().tilesWhere((share) => share >= least)) {
      for (const [k, { whole, source, weight }] of transitions.entries()) {
        if (!whole) continue;
        const { y: rows, x: columns } = tiles.supports[k];
        const reaching = times.leastFactor?.(least, weight.values[0]) ?? -Infinity;
        const within = { y: meet(rows, ANYTHING), x: meet(columns, ANYTHING) };
        tile.forEachAtLeast(order.indexOf(source), reaching, within, (y, x) => slots.add(slotAt(source, y, x)));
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
  return {
    get(slot: number): number {
      if (slot === VOID) return task.zero;
      if (slot === root) return domain.restore(goal);
      const place = order.indexOf(layout.decode(slot, bounds));
      return domain.restore(checkpoints().valueAt(place, taken(rowTape), taken(1 - rowTape)));
    },
    bestTails: (slot) => (slot === root && hasFreeEnd ? bestEnds() : undefined),
  };
}

function planTiles(task: OpenTask<number>, matcher: TapeMatcher): Plan<number> {
  const { algebra } = task.problem as WeightsProblem;
  const { form, tapes } = matcher;
  // The lanes share out the columns, so the longer input keeps them busier.
  const rowTape = tapes[0].tokens.length <= tapes[1].tokens.length ? 0 : 1;
  const texts = [new Text([tapes[rowTape]]), new Text([tapes[1 - rowTape]])] as const;
  const tiles = new Tiles(new WeightedStencil(stencilOf(form, algebra, rowTape), algebra, texts));
  return {
    lanes: tiles.lanes.name,
    how:
      "A linear grammar on two tapes runs in tiles, with a block of columns in each lane. " +
      "Each tile takes the narrowest lanes that are proved to hold it.",
    run: () => chartOf(task, matcher, tiles),
  };
}

export const tileEngine: Engine = {
  name: "tiles",
  path: "simd",
  plan: /* @__PURE__ */ inVectors(2, planTiles),
  batchOf: pairBatchOf,
};
