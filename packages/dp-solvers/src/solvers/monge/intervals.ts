// Intervals that split in two, in O(n²) terms (Knuth 1971; Yao 1980). Under the quadrangle inequality, the best split of
// (i, j) lies between those of (i, j - 1) and (i + 1, j).
import type { Line } from "@subproblem/dp-core";
import type { Quadrangles } from "./quadrangles.ts";
import type { Shape } from "./shape.ts";
import type { SpotChecks } from "./spot-checks.ts";
import type { Table } from "./table.ts";

/** An interval up to this length tries all its terms. Its neighbours might be empty, which a rule need not expect. */
const SHORT = 2;

/** Gives the work that `Table.resolve` does for a slot. */
export function byIntervals(
  table: Table,
  { slope, offsetAt }: Shape,
  quadrangles: Quadrangles,
  checks: SpotChecks,
): (slot: number) => void {
  const { splits, splitter } = table;
  const offset = offsetAt([0, 0]);
  const [driftOfStart, driftOfEnd] = [offsetAt([1, 0]) - offset, offsetAt([0, 1]) - offset];
  let side: number | undefined;

  return (slot) => {
    side ??= (splitter.lineThrough(slot, 0) as Line).stride;
    const [i, j] = [Math.floor(slot / side), slot % side];
    if (j - i <= SHORT) return table.settle(slot, -Infinity, Infinity);
    const [left, right] = [slot - 1, slot + side];
    if (!table.has(left)) return table.schedule(left);
    if (!table.has(right)) return table.schedule(right);

    // The splits of the two neighbours, as terms of this interval.
    const [ofLeft, ofRight] = [splits[left] - slope * driftOfEnd, splits[right] + slope * driftOfStart];
    const [low, high] = slope > 0 ? [ofLeft, ofRight] : [ofRight, ofLeft];
    if (low > high) {
      // If neither of these fails, the two terms tie but for rounding.
      const [before, after] = [quadrangles.columnOf(slot, ofRight), quadrangles.columnOf(slot, ofLeft)];
      quadrangles.require(left, slot, before, after);
      quadrangles.require(slot, right, before, after);
      table.settle(slot, high, low + 1);
    } else table.settle(slot, Number.isNaN(low) ? -Infinity : low, Number.isNaN(high) ? Infinity : high + 1);

    const count = j - i - SHORT + 1;
    for (let due = checks.due(1); due > 0; due--) {
      checks.along(slot, side, count);
      checks.along(slot - count + 1, 1, count);
    }
  };
}
