// Lays out a lookup for a kernel: rows of entries, one entry a column, and for each row of cells the address of its row.
import type { Range } from "@subproblem/dp-core/internal";
import type { Walk } from "../shared/class-offsets.ts";
import { walkOf, writeClassOffsets } from "../shared/class-offsets.ts";
import { VECTOR_BYTES, WORD_BYTES } from "../wasm/encode.ts";
import type { Heap, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { LookupWord } from "./header.ts";
import { lookupWordAt } from "./header.ts";
import type { Support } from "./stencil.ts";
import type { CellLookup, WeightedStencil } from "./weighted-stencil.ts";

/** Cells of one input pair. They may overhang it, and then get any entry. */
export interface Patch {
  readonly rowInput: number;
  readonly columnInput: number;
  readonly y: number;
  readonly x: number;
  readonly height: number;
  readonly width: number;
}

type TableLookup = Extract<CellLookup, { kind: "table" }>;

/** A transposition reads whole vectors, and so past the end. */
const SLACK = 16;

/** One input along the rows (side 0) or the columns (side 1), as a table's rule reads it. */
export const walkAlong = (
  { texts, stencil }: WeightedStencil,
  { table, runs }: TableLookup,
  side: 0 | 1,
  input: number,
): Walk => walkOf(texts[side], input, table.classes[side], runs[side].size, stencil.mirrored[side]);

export function encodedTable(lanes: Lanes, lookup: CellLookup): View {
  const values = lookup.kind === "table" ? lookup.table.values : [];
  const encoded = new lanes.Array(values.length);
  for (let k = 0; k < values.length; k++) encoded[k] = lanes.encode(values[k]);
  return encoded;
}

let columnClasses = /* @__PURE__ */ new Int32Array(0);

/** The query profile: for each class of rows, the weights along the patch's columns. Gives its address. */
export function writeProfile(
  heap: Heap,
  lanes: Lanes,
  weighted: WeightedStencil,
  lookup: TableLookup,
  weights: View,
  patch: Patch,
): number {
  const { width } = patch;
  const [rows, columns] = lookup.table.classes;
  const address = heap.allocate(rows.count * width * lanes.bytes + SLACK);
  if (columnClasses.length < width) columnClasses = new Int32Array(2 * width);
  const classes = columnClasses;
  writeClassOffsets(walkAlong(weighted, lookup, 1, patch.columnInput), patch.x, width, 0, 1, classes, 0);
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

/** Writes the addresses of a mask's rows, from `ints[at]` on. */
export function writeMaskRows(
  heap: Heap,
  lanes: Lanes,
  lookup: CellLookup,
  supports: readonly Support[],
  patch: Patch,
  at: number,
): void {
  const { y, x, height, width } = patch;
  if (lookup.kind === "band") {
    // Each row is the one before, moved a column to the right.
    const least = x - (y + height - 1);
    const diagonals = writeMask(heap, lanes, width + height, {
      min: lookup.band.min - least,
      max: lookup.band.max - least,
    });
    for (let k = 0; k < height; k++) heap.ints[at + k] = diagonals + (height - 1 - k) * lanes.bytes;
  } else if (lookup.kind === "box") {
    const support = supports[lookup.transition];
    const closed = writeMask(heap, lanes, width, { min: 0, max: -1 });
    const open = writeMask(heap, lanes, width, { min: support.x.min - x, max: support.x.max - x });
    heap.ints.fill(closed, at, at + height);
    if (support.y.min - y < height && support.y.max >= y)
      heap.ints.fill(open, at + Math.max(0, support.y.min - y), at + Math.min(height, support.y.max - y + 1));
  }
}

/** Tells the kernel where a lookup's rows are, and makes room for `entries` vectors a row. Gives their address. */
export function describeLookup(
  heap: Heap,
  { header, stencil }: WeightedStencil,
  number: number,
  rows: number,
  entries: number,
  columns = 0,
): number {
  const vectors = heap.allocate(VECTOR_BYTES * stencil.frame.rows * (entries + SLACK));
  const at = (word: LookupWord): number => lookupWordAt(header, number, word) / WORD_BYTES;
  heap.ints[at("rows")] = rows;
  heap.ints[at("entries")] = entries;
  heap.ints[at("vectors")] = vectors;
  heap.ints[at("columns")] = columns;
  return vectors;
}
