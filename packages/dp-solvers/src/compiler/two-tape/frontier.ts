// Tells which values on the edges of tiles are still *live*, so that a sweep can skip the tiles that none enters. A value
// is live unless it is `zero`, as it is outside a band. Under a threshold it must also be able to reach that: see pruning.ts.
import type { Range } from "@subproblem/dp-core/internal";
import { ANYTHING, meet } from "../../systems/grammar/sizes.ts";
import type { Outlook } from "./outlook.ts";
import { NONE } from "./stencil.ts";
import type { Tiles } from "./tiles.ts";

/** So many neighbouring rows or columns are judged together. It divides the width of every strip. */
const TOGETHER = 8;

/** Only derivations that score `least` or more matter. */
export interface Threshold {
  readonly least: number;
  readonly outlook: Outlook;
}

export class Frontier {
  /** The threshold, less what the outlook can gain within the few cells that are judged together. */
  readonly #least: number;

  constructor(
    private readonly tiles: Tiles,
    readonly threshold?: Threshold,
  ) {
    const { transitions } = tiles.weighted;
    const reach = TOGETHER + Math.max(...transitions.map(({ dy, dx }) => Math.max(dy, dx)));
    this.#least = threshold ? threshold.least - reach * threshold.outlook.steepness : -Infinity;
  }

  /** Whether any of some values, which lie near the cell (y, x), is live. */
  #isLive(values: Float64Array, from: number, to: number, y: number, x: number): boolean {
    const { zero } = this.tiles.weighted.domain.wide;
    const least = this.threshold ? this.#least - this.threshold.outlook.at(y, x) : -Infinity;
    for (let k = from; k < to; k++) if (values[k] !== zero && !(values[k] < least)) return true;
    return false;
  }

  /** `top` is the edge above row `y`, from column `x` on. */
  entersFromAbove(top: Float64Array, y: number, x: number): boolean {
    const size = TOGETHER * this.tiles.weighted.stencil.frame.above.length;
    // A path on its way down is most likely at the right.
    for (let end = top.length; end > 0; end -= size)
      if (this.#isLive(top, end - size, end, y, x + TOGETHER * (end / size - 1))) return true;
    return false;
  }

  /** Of the passes from `first` up to `end` of an edge that starts in row `y`, those from the first live one to the last. */
  passesEntered(left: Float64Array, y: number, x: number, first: number, end: number): [first: number, end: number] {
    const { rows, behind } = this.tiles.weighted.stencil.frame;
    const group = Math.floor(TOGETHER / rows);
    const areLive = (pass: number, last: number): boolean =>
      this.#isLive(left, pass * behind.length, last * behind.length, y + pass * rows, x);
    let [from, to] = [first, end];
    while (from < to && !areLive(from, Math.min(to, from + group))) from = Math.min(to, from + group);
    while (from < to && !areLive(Math.max(from, to - group), to)) to = Math.max(from, to - group);
    return [from, to];
  }

  /** A range that holds the rows in which a live derivation starts, within some columns. */
  seededRows(x: Range): Range {
    const { weighted, supports } = this.tiles;
    let [min, max] = [Infinity, -Infinity];
    for (const [k, transition] of weighted.transitions.entries()) {
      const { source, target, range, band } = transition;
      const columns = meet(supports[k].x, x);
      if (source !== NONE || columns.min > columns.max) continue;
      let rows = meet(supports[k].y, band ? { min: columns.min - band.max, max: columns.max - band.min } : ANYTHING);
      if (this.threshold) {
        const { least, outlook } = this.threshold;
        if (target !== NONE) rows = meet(rows, outlook.rowsReaching(least - outlook.gainOf(transition), columns));
        else if (range.max < least) continue;
      }
      if (rows.min <= rows.max) [min, max] = [Math.min(min, rows.min), Math.max(max, rows.max)];
    }
    return { min, max };
  }
}
