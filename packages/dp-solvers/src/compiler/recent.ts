/**
 * Keeps the blocks of a chart that were filled again for a query, dropping the least recently used. A traceback never
 * returns to a block and needs little room; a query that does return earns more, up to `most` bytes.
 */
export class Recent<Key, Block extends { readonly bytes: number }> {
  readonly #blocks = new Map<Key, Block>();
  readonly #dropped = new Set<Key>();
  #bytes = 0;

  constructor(
    private capacity: number,
    private readonly most: number,
  ) {}

  get(key: Key, make: () => Block): Block {
    let block = this.#blocks.get(key);
    if (block) this.#blocks.delete(key);
    else {
      block = make();
      this.#bytes += block.bytes;
      if (this.#dropped.delete(key)) this.capacity = Math.min(this.most, this.capacity + block.bytes);
      for (const [oldKey, old] of this.#blocks) {
        // A cell reads its neighbours in up to three other blocks.
        if (this.#bytes <= this.capacity || this.#blocks.size < 4) break;
        this.#blocks.delete(oldKey);
        this.#dropped.add(oldKey);
        this.#bytes -= old.bytes;
      }
    }
    this.#blocks.set(key, block);
    return block;
  }
}
