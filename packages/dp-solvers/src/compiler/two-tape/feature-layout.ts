// Lays out the features of a formula for the kernel of a tile, which loads one vector for each row and for each column.
import { VECTOR_BYTES } from "../wasm/encode.ts";
import type { Heap, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { Rectangle } from "./kept-tile.ts";
import type { CellLookup } from "./kernel-shape.ts";
import { setLookupWords } from "./lookups.ts";
import type { WeightedStencil } from "./weighted-stencil.ts";

export type FeatureLookup = Extract<CellLookup, { kind: "feature" }>;

export class TileFeatures {
  /** By lanes and by lookup: a feature of the rows, for each row of a pass, with the last pass first. */
  readonly #ofRows = new Map<Lanes, View[][]>();

  constructor(
    private readonly weighted: WeightedStencil,
    private readonly whole: Rectangle,
  ) {}

  /** Writes a feature, after `taken` tokens and then `more` each time, to every `stride`-th entry of a view. */
  #write(
    { feature, size }: FeatureLookup,
    taken: number,
    more: number,
    count: number,
    view: View,
    at: number,
    stride: number,
  ): void {
    const { side, classes, offset, values } = feature;
    const length = classes.count > 1 ? this.weighted.texts[side].lengthOf(0) : -1;
    const isMirrored = this.weighted.stencil.mirrored[side];
    const origin = offset + (isMirrored ? length : -size);
    const classAt = classes.at;
    // Where no run fits, any value will do, as the weight then meets a `zero`.
    const anything = values[0] ?? 0;
    for (let k = 0, now = taken; k < count; k++, now += more)
      view[at + k * stride] =
        now >= size && now <= length ? values[classAt[isMirrored ? origin - now : origin + now]] : anything;
  }

  /** Each lane has its own block of columns. Gives the address of their vectors. */
  writeColumns(heap: Heap, lanes: Lanes, lookup: FeatureLookup, { x, width }: Rectangle): number {
    const columns = width / lanes.count;
    const address = heap.allocate(VECTOR_BYTES * columns);
    for (let lane = 0; lane < lanes.count; lane++)
      this.#write(lookup, x + lane * columns, 1, columns, heap.view(lanes), address / lanes.bytes + lane, lanes.count);
    return address;
  }

  /** Each lane is one pass behind the last, so with the passes in reverse order, a step's lanes lie side by side. */
  writeRows(heap: Heap, lanes: Lanes, number: number, { y, height }: Rectangle): void {
    const { weighted, whole } = this;
    const { rows } = weighted.stencil.frame;
    // Lanes that have not started or have finished read this many passes beyond the tile.
    const margin = lanes.count - 1;
    const known = this.#ofRows.get(lanes) ?? [];
    this.#ofRows.set(lanes, known);
    known[number] ??= Array.from({ length: rows }, (_, row) => {
      const all = new lanes.Array(whole.height / rows + 2 * margin);
      this.#write(
        weighted.lookups[number] as FeatureLookup,
        whole.y + row - margin * rows,
        rows,
        all.length,
        all,
        all.length - 1,
        -1,
      );
      return all;
    });
    const length = height / rows + 2 * margin;
    const below = (whole.y + whole.height - y - height) / rows;
    const address = heap.allocate(rows * length * lanes.bytes);
    for (const [row, all] of known[number].entries())
      heap.view(lanes).set(all.subarray(below, below + length), address / lanes.bytes + row * length);
    const first = address + (length - 1 - margin) * lanes.bytes;
    setLookupWords(heap, weighted, number, { rows: first, stepStride: -lanes.bytes, rowStride: length * lanes.bytes });
  }
}
