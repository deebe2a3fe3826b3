// Lays out a lookup for a kernel: rows of entries, one entry a column, and for each row of cells the address of its row.
import type { Range } from "@subproblem/dp-core/internal";
import type { Walk } from "../shared/class-offsets.ts";
import { walkOf, writeClassOffsets } from "../shared/class-offsets.ts";
import { VECTOR_BYTES, WORD_BYTES } from "../wasm/encode.ts";
import type { Heap, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { LookupWord } from "./header.ts";
import { lookupWordAt } from "./header.ts";
import type { Rectangle } from "./kept-tile.ts";
import type { CellLookup } from "./kernel-shape.ts";
import type { Support } from "./stencil.ts";
import type { WeightedStencil } from "./weighted-stencil.ts";

export type TableLookup = Extract<CellLookup, { kind: "table" }>;
export type MaskLookup = Extract<CellLookup, { kind: "box" | "band" }>;

/** A transposition reads whole vectors, and so past the end. */
const SLACK = 16;

/** One input along the rows (side 0) or the columns (side 1), as a table's rule reads it. */
export const walkAlong = (
  { texts, stencil }: WeightedStencil,
  { table, runs }: TableLookup,
  side: 0 | 1,
  input: number,
): Walk => walkOf(texts[side], input, table.classes[side], runs[side].size, stencil.mirrored[side]);

const encodings = /* @__PURE__ */ new WeakMap<TableLookup, Map<Lanes, View>>();

/** A table's weights as some lanes store them. */
export function encodedTable(lanes: Lanes, lookup: TableLookup): View {
  const known = encodings.get(lookup) ?? new Map<Lanes, View>();
  let encoded = known.get(lanes);
  if (encoded) return encoded;
  const { values } = lookup.table;
  encoded = new lanes.Array(values.length);
  for (let k = 0; k < values.length; k++) encoded[k] = lanes.encode(values[k]);
  encodings.set(lookup, known.set(lanes, encoded));
  return encoded;
}

let columnClasses = /* @__PURE__ */ new Int32Array(0);

/** The query profile: for each class of rows, the weights along some columns of an input, which may overhang it. Gives its address. */
export function writeProfile(
  heap: Heap,
  lanes: Lanes,
  weighted: WeightedStencil,
  lookup: TableLookup,
  input: number,
  { x, width }: Pick<Rectangle, "x" | "width">,
): number {
  const [rows, columns] = lookup.table.classes;
  const weights = encodedTable(lanes, lookup);
  const address = heap.allocate(rows.count * width * lanes.bytes + SLACK);
  if (columnClasses.length < width) columnClasses = new Int32Array(2 * width);
  const classes = columnClasses;
  writeClassOffsets(walkAlong(weighted, lookup, 1, input), x, width, 0, 1, classes, 0);
  const view = heap.view(lanes);
  for (let row = 0, at = address / lanes.bytes; row < rows.count; row++, at += width) {
    const start = row * columns.count;
    for (let k = 0; k < width; k++) view[at + k] = weights[start + classes[k]];
  }
  return address;
}

/** A row of `size` entries that is open within `range` and closed elsewhere. */
function writeMask(heap: Heap, lanes: Lanes, size: number, { min, max }: Range): number {
  const address = heap.allocate(size * lanes.bytes + SLACK);
  const at = address / lanes.bytes;
  const view = heap.view(lanes).fill(lanes.zero, at, at + size);
  if (min < size && max >= 0) view.fill(lanes.open, at + Math.max(0, min), at + Math.min(size, max + 1));
  return address;
}

/** Gives the function that writes the addresses of a mask's first `rows` rows, from `ints[at]` on. Only a box needs the `support`. */
export function maskWriter(
  heap: Heap,
  lanes: Lanes,
  lookup: MaskLookup,
  { y, x, height, width }: Rectangle,
): (support: Support, at: number, rows: number) => void {
  if (lookup.kind === "band") {
    // Each row is the one before, moved a column to the right.
    const least = x - (y + height - 1);
    const diagonals = writeMask(heap, lanes, width + height, {
      min: lookup.band.min - least,
      max: lookup.band.max - least,
    });
    return (_, at, rows) => {
      for (let k = 0; k < rows; k++) heap.ints[at + k] = diagonals + (height - 1 - k) * lanes.bytes;
    };
  }
  const closed = writeMask(heap, lanes, width, { min: 0, max: -1 });
  // The lanes of a batch mostly have the same columns, and then share a row.
  let open: (Range & { readonly address: number }) | undefined;
  return ({ y: within, x: { min, max } }, at, rows) => {
    if (open?.min !== min || open.max !== max)
      open = { min, max, address: writeMask(heap, lanes, width, { min: min - x, max: max - x }) };
    heap.ints.fill(closed, at, at + rows);
    if (within.min - y < rows && within.max >= y)
      heap.ints.fill(open.address, at + Math.max(0, within.min - y), at + Math.min(rows, within.max - y + 1));
  };
}

export function setLookupWords(
  { ints }: Heap,
  { header }: WeightedStencil,
  number: number,
  words: Partial<Record<LookupWord, number>>,
): void {
  for (const word in words)
    ints[lookupWordAt(header, number, word as LookupWord) / WORD_BYTES] = words[word as LookupWord] as number;
}

/** Tells the kernel where a lookup's rows are, and makes room for `entries` vectors a row. Gives their address. */
export function describeLookup(
  heap: Heap,
  weighted: WeightedStencil,
  number: number,
  rows: number,
  entries: number,
  columns = 0,
): number {
  const vectors = heap.allocate(VECTOR_BYTES * weighted.stencil.frame.rows * (entries + SLACK));
  setLookupWords(heap, weighted, number, { rows, entries, vectors, columns });
  return vectors;
}
