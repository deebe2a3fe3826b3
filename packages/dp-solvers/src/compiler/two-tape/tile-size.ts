// Guesses the largest tile that narrow lanes will hold. Larger tiles waste less on their edges. A wrong guess costs only
// time, as `codingFor` has the last word on each tile.

import { int16 } from "../wasm/lanes.ts";
import type { narrowest } from "./coding.ts";
import type { Drift } from "./drift.ts";

/** The rows and weights of a larger tile fall out of the cache. */
const LARGEST_SIDE = 1024;
/** Below these sides, the edges cost more than narrow lanes save: 16 bits gain little on 32, and scaling much on logarithms. */
const [LEAST_INT16_SIDE, LEAST_SIDE] = [160, 32];
const SHRINK = 0.9;
/**
 * The room that a tile needs, in rises and falls across it. Its proof takes two rises and a fall. The values along its
 * edges typically spread over one more rise and half a fall.
 */
const [RISES, FALLS] = [3, 1.5];

export function tileSideFor(narrow: ReturnType<typeof narrowest>, drift: Drift | undefined): number {
  if (!narrow || !drift) return LARGEST_SIDE;
  const least = narrow.lanes === int16 ? LEAST_INT16_SIDE : LEAST_SIDE;
  for (let side = LARGEST_SIDE; side >= least; side = Math.floor(side * SHRINK)) {
    if (RISES * drift.rise(side, side) + FALLS * drift.fall(side, side) <= narrow.room) return side;
  }
  return LARGEST_SIDE;
}
