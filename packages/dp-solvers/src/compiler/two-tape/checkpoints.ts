// A block is filled again from its saved edges when it is read. One too large to keep whole becomes a grid in turn.
import type { Budget } from "../../runtime/budget.ts";
import { Refills } from "../shared/refills.ts";
import type { KeptTile } from "./kept-tile.ts";
import type { Support } from "./stencil.ts";
import type { Block, Grid, Sweeper } from "./sweeper.ts";

/** A query mostly moves on, and memory that is let go soon is used again sooner than fresh memory is given. */
const CACHE_BYTES = 2 ** 23;

/** Any cell of a table, from its checkpoints. */
export class Checkpoints {
  readonly #root: Grid;
  readonly #opened: Refills<Block, Grid | KeptTile>;
  #last: KeptTile | undefined;

  /** `start` is what `Sweeper.start` gave. */
  constructor(
    private readonly sweeper: Sweeper,
    private readonly budget: Budget,
    { grid, kept }: { grid: Grid; kept?: KeptTile },
    private readonly poll: () => void,
  ) {
    this.#opened = new Refills(CACHE_BYTES, budget);
    this.#root = grid;
    if (kept) this.#opened.get(grid.blocks[0][0], () => kept);
  }

  /** The same checkpoints, for a reader of only some nonterminals. */
  keeping(nonterminals: readonly number[]): Checkpoints {
    return new Checkpoints(this.sweeper.keeping(nonterminals), this.budget, { grid: this.#root }, this.poll);
  }

  get goal(): number {
    const { plus, wide } = this.sweeper.tiles.weighted.domain;
    return this.#root.blocks.flat().reduce((total, { goal }) => plus(total, goal), wide.zero);
  }

  #open(block: Block): Grid | KeptTile {
    return this.#opened.get(block, () => this.sweeper.open(block, this.poll));
  }

  valueAt(nonterminal: number, y: number, x: number): number {
    let tile = this.#last;
    if (!tile?.contains(y, x)) {
      let part: Grid | KeptTile = this.#root;
      while ("blocks" in part) {
        const strip: readonly Block[] = part.blocks[Math.floor((x - part.x) / part.blockWidth)];
        const block = strip.find((each) => y < each.y + each.height);
        if (!block || y < block.y) return this.sweeper.tiles.weighted.domain.wide.zero;
        part = this.#open(block);
      }
      tile = this.#last = part;
    }
    return tile.valueAt(nonterminal, y, x);
  }

  /** The tiles that meet some cells and are not all zero. With `least`, only those that add so much to the goal. */
  *tilesIn(cells: Support, least = -Infinity, grid: Grid = this.#root): Generator<KeptTile> {
    const stripOf = (x: number): number => Math.max(0, Math.floor((x - grid.x) / grid.blockWidth));
    for (const strip of grid.blocks.slice(stripOf(cells.x.min), stripOf(cells.x.max) + 1)) {
      for (const block of strip) {
        if (block.y > cells.y.max || block.y + block.height <= cells.y.min || block.goal < least) continue;
        const part = this.#open(block);
        if ("blocks" in part) yield* this.tilesIn(cells, least, part);
        else if (part.values) yield part;
      }
    }
  }
}
