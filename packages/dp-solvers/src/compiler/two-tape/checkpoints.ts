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
    tick: (cells: number) => void,
    private readonly poll: () => void,
  ) {
    this.#opened = new Refills(CACHE_BYTES, budget);
    const { grid, kept } = sweeper.start(tick);
    this.#root = grid;
    if (kept) this.#opened.get(grid.blocks[0][0], () => kept);
  }

  get goal(): number {
    const { plus } = this.sweeper.tiles.weighted.domain;
    return this.#root.blocks
      .flat()
      .map(({ goal }) => goal)
      .reduce((a, b) => plus(a, b));
  }

  #open(block: Block): Grid | KeptTile {
    return this.#opened.get(block, () => this.sweeper.open(block, this.poll));
  }

  valueAt(place: number, y: number, x: number): number {
    let tile = this.#last;
    if (!tile?.contains(y, x)) {
      let part: Grid | KeptTile = this.#root;
      while ("blocks" in part) {
        part = this.#open(
          part.blocks[Math.floor((x - part.x) / part.blockWidth)][Math.floor((y - part.y) / part.blockHeight)],
        );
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
