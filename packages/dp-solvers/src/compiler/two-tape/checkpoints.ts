// A block is filled again from its saved edges when it is read. One too large to keep whole becomes a grid in turn.
import type { Budget } from "../../runtime/budget.ts";
import { Refills } from "../shared/refills.ts";
import type { KeptTile } from "./kept-tile.ts";
import type { Block, Grid, Sweeper } from "./sweeper.ts";

const CACHE_BYTES = 2 ** 24;

/** Any cell of a table, from its checkpoints. */
export class Checkpoints {
  readonly #root: Grid;
  readonly #opened: Refills<Block, Grid | KeptTile>;
  #last: KeptTile | undefined;

  constructor(
    private readonly sweeper: Sweeper,
    budget: Budget,
    /** How much of the table is likely to be filled. */
    share: number,
    tick: (cells: number) => void,
    private readonly poll: () => void,
  ) {
    this.#opened = new Refills(CACHE_BYTES, budget);
    const { grid, kept } = sweeper.start(tick, share);
    this.#root = grid;
    if (kept) this.#opened.get(grid.blocks[0][0], () => kept);
  }

  get goal(): number {
    const { plus, wide } = this.sweeper.tiles.weighted.domain;
    return this.#root.blocks
      .flat()
      .map(({ goal }) => goal)
      .reduce((a, b) => plus(a, b), wide.zero);
  }

  #open(block: Block): Grid | KeptTile {
    return this.#opened.get(block, () => this.sweeper.open(block, this.poll));
  }

  valueAt(place: number, y: number, x: number): number {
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
    return tile.valueAt(place, y, x);
  }

  /** The tiles whose share of the goal passes a test. */
  *tilesWhere(wanted: (goal: number) => boolean, grid: Grid = this.#root): Generator<KeptTile> {
    for (const block of grid.blocks.flat()) {
      if (!wanted(block.goal)) continue;
      const part = this.#open(block);
      if ("blocks" in part) yield* this.tilesWhere(wanted, part);
      else yield part;
    }
  }
}
