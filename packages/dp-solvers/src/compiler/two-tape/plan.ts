import type { WeightsProblem } from "@subproblem/dp-core";
import { once } from "../../basics.ts";
import { VOID } from "../../grammar/layout.ts";
import { ANYTHING, meet } from "../../grammar/sizes.ts";
import type { TapeMatcher } from "../../grammar/tape-matcher.ts";
import type { OpenTask } from "../../run/task.ts";
import { Text } from "../analysis/classes.ts";
import { type CompiledChart, type Plan, progressOver } from "../plan.ts";
import { Checkpoints } from "./checkpoints.ts";
import { Program } from "./program.ts";
import { NONE, stencilOf } from "./stencil.ts";
import { Sweeper } from "./sweeper.ts";
import { Tiles } from "./tiles.ts";

/** Cells this close to the best end are offered to the traceback, which decides what ties. */
const NEAR = 1e-9;

function chartOf(task: OpenTask<number>, { numbering: layout }: TapeMatcher, tiles: Tiles): CompiledChart<number> {
  const { monitor } = task;
  const { stencil, domain, terms } = tiles.program;
  const { rowTape, mirrored, order } = stencil;
  const sweeper = new Sweeper(tiles, monitor.budget);
  const tick = progressOver(monitor, tiles.whole.height * tiles.whole.width);
  const poll = (): void => monitor.checkSignal();
  const checkpoints = once(() => new Checkpoints(sweeper, monitor.budget, task.keepChart ? tick : poll, poll));
  const goal = task.keepChart ? checkpoints().goal : sweeper.sweep(tiles.whole, tick);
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
    const least = goal - NEAR * (domain.wide.one === 0 ? Math.max(1, Math.abs(goal)) : goal);
    const slots = new Set<number>();
    for (const tile of checkpoints().tilesWhere((share) => share >= least)) {
      for (const [k, { whole, source, weight }] of terms.entries()) {
        if (!whole) continue;
        const { y: rows, x: columns } = tiles.supports[k];
        const reaching = domain.wide.one === 0 ? least - weight.values[0] : least / weight.values[0];
        const within = { y: meet(rows, ANYTHING), x: meet(columns, ANYTHING) };
        tile.forEachAtLeast(order.indexOf(source), reaching, within, (y, x) => slots.add(slotAt(source, y, x)));
        monitor.budget.require(256 * slots.size);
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

  const hasFreeEnd = terms.some(({ whole, source }) => whole && source !== NONE);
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

export function twoTapePlan(task: OpenTask<number>, matcher: TapeMatcher): Plan<number> {
  const { algebra } = task.problem as WeightsProblem;
  const { form, tapes } = matcher;
  // The lanes share out the columns, so the longer input keeps them busier.
  const rowTape = tapes[0].tokens.length <= tapes[1].tokens.length ? 0 : 1;
  const texts = [new Text([tapes[rowTape]]), new Text([tapes[1 - rowTape]])] as const;
  const tiles = new Tiles(new Program(stencilOf(form, algebra, rowTape), algebra, texts));
  return {
    path: "simd",
    lanes: tiles.lanes.name,
    reason:
      "A linear grammar on two tapes runs in tiles, with a block of columns in each lane. " +
      "Each tile takes the narrowest lanes that are proved to hold it.",
    run: () => chartOf(task, matcher, tiles),
  };
}
