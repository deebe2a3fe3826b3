// Lays out a feature of a formula for the kernel of a tile, which loads one vector of it for each row and for each column.
import { VECTOR_BYTES } from "../wasm/encode.ts";
import type { Heap, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { Rectangle } from "./kept-tile.ts";
import type { CellLookup } from "./kernel-shape.ts";
import { setLookupWords } from "./lookups.ts";
import type { WeightedStencil } from "./weighted-stencil.ts";

export type FeatureLookup = Extract<CellLookup, { kind: "feature" }>;

/** Writes a feature, after so many tokens and so many more each time, to every `stride`-th entry of a view. */
type FeatureWriter = (taken: number, more: number, count: number, at: number, stride: number) => void;

function featureWriter(
  { texts, stencil }: WeightedStencil,
  { feature, size }: FeatureLookup,
  view: View,
): FeatureWriter {
  const { side, classes, offset, values } = feature;
  const [text, isMirrored] = [texts[side], stencil.mirrored[side]];
  // Where no run fits, any value will do, as the weight then meets a `zero`.
  const [classAt, anything] = [classes.at, values[0] ?? 0];
  return (taken, more, count, at, stride) => {
    const length = classes.count > 1 ? text.lengthOf(0) : -1;
    const origin = offset + (isMirrored ? length : -size);
    for (let k = 0, now = taken; k < count; k++, now += more) {
      view[at + k * stride] =
        now >= size && now <= length ? values[classAt[isMirrored ? origin - now : origin + now]] : anything;
    }
  };
}

/** In a tile, each lane has its own block of columns. Gives the address of their vectors. */
export function writeColumnFeature(
  heap: Heap,
  lanes: Lanes,
  weighted: WeightedStencil,
  lookup: FeatureLookup,
  { x, width }: Rectangle,
): number {
  const columns = width / lanes.count;
  const address = heap.allocate(VECTOR_BYTES * columns);
  const write = featureWriter(weighted, lookup, heap.view(lanes));
  for (let lane = 0; lane < lanes.count; lane++)
    write(x + lane * columns, 1, columns, address / lanes.bytes + lane, lanes.count);
  return address;
}

/** Each lane is one pass behind the last, so with the passes in reverse order, a step's lanes lie side by side. */
export function writeRowFeature(
  heap: Heap,
  lanes: Lanes,
  weighted: WeightedStencil,
  number: number,
  { y, height }: Rectangle,
): void {
  const { rows } = weighted.stencil.frame;
  // Lanes that have not started or have finished read this many passes beyond the tile.
  const margin = lanes.count - 1;
  const length = height / rows + 2 * margin;
  const address = heap.allocate(rows * length * lanes.bytes);
  const write = featureWriter(weighted, weighted.lookups[number] as FeatureLookup, heap.view(lanes));
  for (let row = 0; row < rows; row++)
    write(y + row - margin * rows, rows, length, address / lanes.bytes + (row + 1) * length - 1, -1);
  const first = address + (length - 1 - margin) * lanes.bytes;
  setLookupWords(heap, weighted, number, { rows: first, stepStride: -lanes.bytes, rowStride: length * lanes.bytes });
}
