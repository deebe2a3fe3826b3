// Sweeps a table tile by tile, in memory linear in its sides. For queries it saves the edges that enter each of a grid
// of blocks.
import type { Budget } from "../../runtime/budget.ts";
import { withHeap } from "../wasm/heap.ts";
import type { KeptTile, Rectangle } from "./kept-tile.ts";
import { COLUMN_UNIT, type Edges, type Tiles } from "./tiles.ts";

/** What the edges of the outermost grid may take, unless the table is so long that two by two blocks take more. */
const GRID_BYTES = 2 ** 25;
/** Blocks up to this side are kept whole. A traceback reads a thin line of each, so small ones waste less. */
const KEPT_SIDE = 320;

export interface Block extends Rectangle {
  /** Absent where only zeros enter. */
  edges: Edges | undefined;
  /** What it adds to the goal. */
  goal: number;
}

export interface Grid extends Rectangle {
  readonly blockHeight: number;
  readonly blockWidth: number;
  readonly blocks: readonly (readonly Block[])[];
  readonly bytes: number;
}

function split({ y, x, height, width }: Rectangle, blockHeight: number, blockWidth: number): Rectangle[][] {
  const strips: Rectangle[][] = [];
  for (let left = 0; left < width; left += blockWidth) {
    const strip: Rectangle[] = [];
    for (let top = 0; top < height; top += blockHeight) {
      strip.push({
        y: y + top,
        x: x + left,
        height: Math.min(blockHeight, height - top),
        width: Math.min(blockWidth, width - left),
      });
    }
    strips.push(strip);
  }
  return strips;
}

export class Sweeper {
  constructor(
    readonly tiles: Tiles,
    private readonly budget: Budget,
  ) {}

  #sizes({ height, width }: Pick<Rectangle, "height" | "width">): [top: number, left: number] {
    const { rows, above, behind } = this.tiles.weighted.stencil.frame;
    return [width * above.length, (height / rows) * behind.length];
  }

  /** A copy of `edges`, or zeros. */
  #edgesOf(area: Rectangle, edges?: Edges): Edges {
    const [top, left] = this.#sizes(area);
    this.budget.require(8 * (top + left));
    const values = new Float64Array(top + left).fill(this.tiles.weighted.domain.wide.zero);
    if (edges) values.set(edges.top);
    if (edges) values.set(edges.left, top);
    return { top: values.subarray(0, top), left: values.subarray(top) };
  }

  #edgesWithin(area: Rectangle, edges: Edges, part: Rectangle): Edges {
    const [topStart, leftStart] = this.#sizes({ height: part.y - area.y, width: part.x - area.x });
    const [top, left] = this.#sizes(part);
    return {
      top: edges.top.subarray(topStart, topStart + top),
      left: edges.left.subarray(leftStart, leftStart + left),
    };
  }

  /** Moves `edges` across an area, and gives what it adds to the goal. */
  sweep(area: Rectangle, tick: (cells: number) => void, edges = this.#edgesOf(area)): number {
    const { tiles } = this;
    const { plus, wide } = tiles.weighted.domain;
    let goal = wide.zero;
    withHeap(this.budget, (heap) => {
      tiles.forget();
      // A band leaves most tiles empty. Edges that are known to be zero let those go by without a look.
      const zeroAtLeft = new Uint8Array(Math.ceil(area.height / tiles.height));
      for (let x = area.x; x < area.x + area.width; x += tiles.width) {
        const width = Math.min(tiles.width, area.x + area.width - x);
        const seeded = tiles.seededRows(x, width);
        let zeroAbove = false;
        let skipped = 0;
        for (let row = 0, y = area.y; row < zeroAtLeft.length; row++, y += tiles.height) {
          const height = Math.min(tiles.height, area.y + area.height - y);
          if (zeroAbove && zeroAtLeft[row] && (y > seeded.max || y + height <= seeded.min)) {
            skipped += height * width;
            continue;
          }
          const tile = { y, x, height, width };
          const share = tiles.run(heap, tile, this.#edgesWithin(area, edges, tile));
          zeroAbove = share === undefined;
          zeroAtLeft[row] = Number(zeroAbove);
          goal = plus(goal, share ?? wide.zero);
          tick(height * width);
        }
        tick(skipped);
      }
    });
    return goal;
  }

  grid(area: Rectangle, entering: Edges | undefined, tick: (cells: number) => void): Grid {
    const { tiles } = this;
    const { zero } = tiles.weighted.domain.wide;
    const [top, left] = this.#sizes(area);
    const lines = Math.max(2, Math.floor(Math.min(GRID_BYTES, this.budget.limit / 8) / (8 * (top + left) + 1)));
    function blockSide(size: number, tile: number, unit: number): number {
      const count = Math.min(lines, Math.ceil(size / (size > 4 * tile ? tile : KEPT_SIDE)));
      const whole = size / count > tile ? tile : unit;
      return Math.ceil(size / count / whole) * whole;
    }
    const blockHeight = blockSide(area.height, tiles.height, tiles.weighted.stencil.frame.rows);
    const blockWidth = blockSide(area.width, tiles.width, COLUMN_UNIT);
    const edges = this.#edgesOf(area, entering);
    const isZero = (values: Float64Array): boolean => values.every((value) => value === zero);
    let bytes = 0;
    const blocks = split(area, blockHeight, blockWidth).map((strip) =>
      strip.map((part): Block => {
        const own = this.#edgesWithin(area, edges, part);
        const saved = isZero(own.top) && isZero(own.left) ? undefined : this.#edgesOf(part, own);
        bytes += saved?.top.buffer.byteLength ?? 0;
        this.budget.require(bytes);
        return { ...part, edges: saved, goal: this.sweep(part, tick, own) };
      }),
    );
    return { ...area, blockHeight, blockWidth, blocks, bytes };
  }

  /** The outermost grid. A table that is one small tile is kept at once, which spares a second sweep. */
  start(tick: (cells: number) => void): { grid: Grid; kept?: KeptTile } {
    const { whole } = this.tiles;
    if (Math.max(whole.height, whole.width) > Math.min(KEPT_SIDE, Math.max(this.tiles.height, this.tiles.width))) {
      return { grid: this.grid(whole, undefined, tick) };
    }
    const { kept, goal } = this.#keep(whole, undefined);
    tick(whole.height * whole.width);
    const blocks = [[{ ...whole, edges: undefined, goal }]];
    return { grid: { ...whole, blockHeight: whole.height, blockWidth: whole.width, blocks, bytes: 0 }, kept };
  }

  #keep(tile: Rectangle, edges: Edges | undefined): { kept: KeptTile; goal: number } {
    let kept: KeptTile | undefined;
    const goal = withHeap(this.budget, (heap) => {
      this.tiles.forget();
      return this.tiles.run(heap, tile, this.#edgesOf(tile, edges), (filled) => {
        kept = filled;
      });
    });
    return { kept: kept as KeptTile, goal: goal ?? this.tiles.weighted.domain.wide.zero };
  }

  /** Fills a block again, as a kept tile or as a finer grid. */
  open(block: Block, tick: (cells: number) => void): Grid | KeptTile {
    const { y, x, height, width, edges } = block;
    const area = { y, x, height, width };
    return Math.max(height, width) > KEPT_SIDE ? this.grid(area, edges, tick) : this.#keep(area, edges).kept;
  }
}
