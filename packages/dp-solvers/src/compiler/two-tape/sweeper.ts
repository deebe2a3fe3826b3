// Sweeps a table tile by tile, in memory linear in its sides. It goes in strips of columns, and in each strip only through
// the rows that something live can reach (frontier.ts). For queries it saves the edges that enter each of a grid of blocks.
//
//   +--+
//   |  |--+            A band, or a pruned table. A strip starts at the first live row of its left edge.
//   |  |  |--+         It ends below the last one, as soon as nothing live leaves the bottom of a tile.
//   +--|  |  |         Whatever is skipped counts as zero.
//      +--|  |
//         +--+
import type { Range } from "@subproblem/dp-core/internal";
import { roundUp } from "../../runtime/basics.ts";
import type { Budget } from "../../runtime/budget.ts";
import { withHeap } from "../wasm/heap.ts";
import { Frontier } from "./frontier.ts";
import type { KeptTile, Rectangle } from "./kept-tile.ts";
import { COLUMN_UNIT, type Edges, type Tiles } from "./tiles.ts";

/** What the edges of the outermost grid may take, unless the table is so long that two by two blocks take more. */
const GRID_BYTES = 2 ** 25;
/** Blocks up to this side are kept whole. A traceback reads a thin line of each, so small ones waste less. */
const KEPT_SIDE = 320;
/** Under a tight budget they are smaller, down to this side, so that one takes no more than this share of it. */
const [LEAST_KEPT_SIDE, KEPT_SHARE] = [64, 1 / 8];
/**
 * A strip of a band wastes a triangle at each end, so it should be narrow, and each of its passes has a fixed cost, so it
 * should be wide. The best width is about this many times the square root of the band's, in whole squares of vectors.
 */
const [WIDTH_BY_ROOT, WIDTH_UNIT, LEAST_WIDTH] = [8, 64, 192];

export interface Block extends Rectangle {
  /** Absent where only zeros enter. */
  edges: Edges | undefined;
  /** What it adds to the goal. */
  goal: number;
}

export interface Grid extends Rectangle {
  readonly blockWidth: number;
  /** By strip, from the top down. Those that were skipped are left out. */
  readonly blocks: readonly (readonly Block[])[];
  readonly bytes: number;
}

/** The parts that an area is cut into. */
interface Cut {
  readonly height: number;
  /** `live` is how many rows enter the strip. */
  widthFor(live: number): number;
}

/** The passes from `from` up to `to`. */
interface Passes {
  readonly from: number;
  readonly to: number;
}

const NO_PASSES: Passes = { from: 0, to: 0 };

type Tick = (cells: number) => void;
type Move = (part: Rectangle, edges: Edges) => void;

export class Sweeper {
  /** The cells of the tiles so far, and the last row in which a live value has entered a strip. */
  filled = 0;
  deepest = 0;
  readonly #keptSide: number;

  constructor(
    readonly tiles: Tiles,
    private readonly budget: Budget,
    private readonly frontier = new Frontier(tiles),
    /** The nonterminals that a tile keeps. */
    private readonly kept = tiles.weighted.stencil.order,
  ) {
    const cellBytes = Float64Array.BYTES_PER_ELEMENT * tiles.weighted.stencil.order.length;
    const fitting = roundUp(Math.sqrt((KEPT_SHARE * budget.limit) / cellBytes), WIDTH_UNIT);
    this.#keptSide = Math.min(KEPT_SIDE, Math.max(LEAST_KEPT_SIDE, fitting));
  }

  keeping(nonterminals: readonly number[]): Sweeper {
    return new Sweeper(this.tiles, this.budget, this.frontier, nonterminals);
  }

  #sizes({ height, width }: Pick<Rectangle, "height" | "width">): [top: number, left: number] {
    const { rows, above, behind } = this.tiles.weighted.stencil.frame;
    return [width * above.length, (height / rows) * behind.length];
  }

  /** A copy of `edges`, or zeros. */
  #edgesOf(area: Pick<Rectangle, "height" | "width">, edges?: Edges): Edges {
    const [top, left] = this.#sizes(area);
    this.budget.require(8 * (top + left));
    const values = new Float64Array(top + left);
    if (edges) values.set(edges.top);
    if (edges) values.set(edges.left, top);
    else values.fill(this.tiles.weighted.domain.wide.zero);
    return { top: values.subarray(0, top), left: values.subarray(top) };
  }

  /** The passes of an area that a strip must fill: those that something live enters, and those where a derivation may start. */
  #passesNeeded(area: Rectangle, columns: Range, entered: Passes): Passes {
    const { rows } = this.tiles.weighted.stencil.frame;
    const seeded = this.frontier.seededRows(columns);
    if (seeded.max < area.y || seeded.min >= area.y + area.height) return entered;
    const from = Math.max(0, Math.floor((seeded.min - area.y) / rows));
    const to = Math.min(area.height / rows, Math.floor((seeded.max - area.y) / rows) + 1);
    return entered.from < entered.to
      ? { from: Math.min(from, entered.from), to: Math.max(to, entered.to) }
      : { from, to };
  }

  /** Goes down a strip through the passes that it needs, and on while something live leaves a part. Gives those that it filled. */
  #descend(strip: Rectangle, { from, to }: Passes, { top, left }: Edges, tallest: number, move: Move): Passes {
    const { stencil, domain } = this.tiles.weighted;
    const { rows, behind } = stencil.frame;
    const { y, x, width } = strip;
    const passes = strip.height / rows;
    // A diagonal that enters at the last live row goes on for as many rows as the strip is wide. Beyond that, parts double.
    let [pass, stop, more] = [from, to + Math.ceil(width / rows), Math.ceil(width / rows / 4)];
    while (pass < passes && (pass < to || this.frontier.entersFromAbove(top, y + pass * rows, x))) {
      if (pass >= stop) [stop, more] = [pass + more, 2 * more];
      const count = Math.min(tallest / rows, passes - pass, stop - pass);
      const part = { y: y + pass * rows, x, height: count * rows, width };
      move(part, { top, left: left.subarray(pass * behind.length, (pass + count) * behind.length) });
      pass += count;
    }
    if (pass < passes) top.fill(domain.wide.zero);
    return { from, to: pass };
  }

  /** Moves `given` across an area, by calling `move` on each part that is not skipped. Without edges, only zeros enter. */
  #walk(area: Rectangle, given: Edges | undefined, cut: Cut, tick: Tick, move: Move): void {
    const { frontier } = this;
    const { stencil, domain } = this.tiles.weighted;
    const { rows, above, behind } = stencil.frame;
    const { zero } = domain.wide;
    const right = area.x + area.width;
    const edges = given ?? this.#edgesOf({ height: area.height, width: Math.min(area.width, cut.widthFor(Infinity)) });
    const { left } = edges;
    // Outside these passes, the left edge is zero.
    let filled = given ? { from: 0, to: area.height / rows } : NO_PASSES;
    for (let x = area.x; x < right; ) {
      const [from, to] = frontier.passesEntered(left, area.y, x, filled.from, filled.to);
      left
        .fill(zero, filled.from * behind.length, from * behind.length)
        .fill(zero, to * behind.length, filled.to * behind.length);
      const entered = from < to ? { from, to } : NO_PASSES;
      if (from < to) this.deepest = Math.max(this.deepest, area.y + to * rows);
      const isOver = !given && from >= to && frontier.seededRows({ min: x, max: right }).max < 0;
      const width = isOver ? right - x : Math.min(right - x, cut.widthFor(rows * (entered.to - entered.from)));

      let needed = this.#passesNeeded(area, { min: x, max: x + width - 1 }, entered);
      const topStart = given ? (x - area.x) * above.length : 0;
      const top = edges.top.subarray(topStart, topStart + width * above.length);
      if (given && frontier.entersFromAbove(top, area.y, x)) needed = { from: 0, to: Math.max(1, needed.to) };
      else top.fill(zero);
      const strip = { y: area.y, x, height: area.height, width };
      filled = needed.from < needed.to ? this.#descend(strip, needed, { top, left }, cut.height, move) : NO_PASSES;
      tick((area.height - (filled.to - filled.from) * rows) * width);
      x += width;
    }
  }

  get #isSparse(): boolean {
    return this.frontier.threshold !== undefined || this.tiles.bandWidth < this.tiles.whole.height;
  }

  #stripWidth(live: number): number {
    const best = Math.max(LEAST_WIDTH, roundUp(WIDTH_BY_ROOT * Math.sqrt(live), WIDTH_UNIT));
    return Math.min(this.tiles.width, this.#isSparse ? best : Infinity);
  }

  /** Moves `edges` across an area, and gives what it adds to the goal. */
  sweep(area: Rectangle, tick: Tick, edges?: Edges): number {
    const { tiles } = this;
    const { plus, wide } = tiles.weighted.domain;
    // A block's strips are as wide as it is, unless that is too wide for a tile.
    const isNarrow = edges && area.width <= Math.min(this.#keptSide, tiles.width);
    const cut = { height: tiles.height, widthFor: (live: number) => (isNarrow ? area.width : this.#stripWidth(live)) };
    let goal = wide.zero;
    withHeap(this.budget, (heap) => {
      tiles.forget();
      this.#walk(area, edges, cut, tick, (tile, own) => {
        goal = plus(goal, tiles.run(heap, tile, own));
        this.filled += tile.height * tile.width;
        tick(tile.height * tile.width);
      });
    });
    return goal;
  }

  /** @param share is how much of the area is likely to be filled. */
  grid(area: Rectangle, entering: Edges | undefined, tick: Tick, share = 1): Grid {
    const { tiles } = this;
    const { zero } = tiles.weighted.domain.wide;
    const [top, left] = this.#sizes(area);
    const room = Math.min(GRID_BYTES, this.budget.limit / 8);
    const lines = Math.max(2, Math.floor(room / (8 * share * (top + left) + 1)));
    const blockSide = (size: number, tile: number, unit: number): number => {
      const count = Math.min(lines, Math.ceil(size / (size > 4 * tile && !this.#isSparse ? tile : this.#keptSide)));
      const whole = size / count > tile ? tile : unit;
      return Math.ceil(size / count / whole) * whole;
    };
    const height = blockSide(area.height, tiles.height, tiles.weighted.stencil.frame.rows);
    const blockWidth = blockSide(area.width, tiles.width, COLUMN_UNIT);
    const isZero = (values: Float64Array): boolean => values.every((value) => value === zero);
    const blocks = Array.from({ length: Math.ceil(area.width / blockWidth) }, (): Block[] => []);
    let bytes = 0;
    const edges = entering && this.#edgesOf(area, entering);
    this.#walk(area, edges, { height, widthFor: () => blockWidth }, tick, (part, own) => {
      const saved = isZero(own.top) && isZero(own.left) ? undefined : this.#edgesOf(part, own);
      bytes += saved?.top.buffer.byteLength ?? 0;
      this.budget.require(bytes);
      const { y, x, height, width } = part;
      blocks[(x - area.x) / blockWidth].push({ y, x, height, width, edges: saved, goal: this.sweep(part, tick, own) });
    });
    return { ...area, blockWidth, blocks, bytes };
  }

  /** The outermost grid. A table that is one small tile is kept at once, which spares a second sweep. */
  start(tick: Tick, share: number): { grid: Grid; kept?: KeptTile } {
    const { whole } = this.tiles;
    if (Math.max(whole.height, whole.width) > Math.min(this.#keptSide, Math.max(this.tiles.height, this.tiles.width))) {
      return { grid: this.grid(whole, undefined, tick, share) };
    }
    const { kept, goal } = this.#keep(whole, undefined);
    tick(whole.height * whole.width);
    return {
      grid: { ...whole, blockWidth: whole.width, blocks: [[{ ...whole, edges: undefined, goal }]], bytes: 0 },
      kept,
    };
  }

  #keep(tile: Rectangle, edges: Edges | undefined): { kept: KeptTile; goal: number } {
    return withHeap(this.budget, (heap) => {
      this.tiles.forget();
      return this.tiles.keep(heap, tile, this.#edgesOf(tile, edges), this.kept);
    });
  }

  /** Fills a block again, as a kept tile or as a finer grid. */
  open(block: Block, tick: Tick): Grid | KeptTile {
    const { y, x, height, width, edges } = block;
    const area = { y, x, height, width };
    return Math.max(height, width) > this.#keptSide ? this.grid(area, edges, tick) : this.#keep(area, edges).kept;
  }
}
