// Checkpointing (Grice, Hughey and Speck 1997). A sweep saves only what enters each block of a table, and a query fills
// a block again when it reads there. This holds the blocks that were filled again.
import { LRUMap } from "mnemonist";
import type { Budget } from "../../runtime/budget.ts";

/** A cell reads its neighbours in up to three other blocks. */
export const FEWEST_BLOCKS = 4;
/** Bounds the cache's own tables where blocks are tiny. */
const MOST_BLOCKS = 2 ** 12;

/**
 * Drops the least recently used blocks. A traceback never returns to a block and needs little room. A query that does
 * return earns more, up to half of the memory limit.
 */
export class Refills<Key, Block extends { readonly bytes: number }> {
  #blocks: LRUMap<Key, Block> | undefined;
  readonly #dropped = new Set<Key>();
  #room: number;
  #largest = 1;

  constructor(
    bytes: number,
    private readonly budget: Budget,
    /** Gets each block that is dropped, so that its memory can be used again. */
    private readonly onDrop?: (block: Block) => void,
  ) {
    this.#room = Math.min(bytes, budget.limit / 4);
  }

  get(key: Key, fill: () => Block): Block {
    const known = this.#blocks?.get(key);
    if (known) return known;
    const block = fill();
    this.#largest = Math.max(this.#largest, block.bytes);
    if (this.#dropped.delete(key)) this.#room = Math.min(this.budget.limit / 2, this.#room + this.#largest);
    const popped = this.#resized().setpop(key, block);
    if (popped?.evicted) {
      this.#dropped.add(popped.key);
      this.onDrop?.(popped.value);
    }
    return block;
  }

  /** The cache counts blocks, not bytes, so it is sized for the largest so far. */
  #resized(): LRUMap<Key, Block> {
    const capacity = Math.max(FEWEST_BLOCKS, Math.min(MOST_BLOCKS, Math.floor(this.#room / this.#largest)));
    if (this.#blocks?.capacity === capacity) return this.#blocks;
    const newestFirst = [...(this.#blocks?.entries() ?? [])];
    this.#blocks = new LRUMap(capacity);
    for (const [key, block] of newestFirst.reverse()) this.#blocks.set(key, block);
    return this.#blocks;
  }
}
