// Fills the chart of a context-free grammar by columns, with the sparsification of Wexler, Zilberstein and Ziv-Ukelson
// (2007). Column j holds the subwords that end at j. A split then adds up earlier columns, each times a single value:
//
//   X[0..j, j] = Σ over k of L[0..k, k] × R[k, j]
//
//              column k      column j
//   start 0    | L |          | X |
//         1    | L |    →     | X |       one vector operation down the starts
//         k                   | R |       the factor
//
// So a cut k whose right part is impossible costs nothing, and each column keeps a list of the cuts that are not, its
// candidates. In RNA folding, those are the places that can pair with j.
//
// The starts are taken in strips, from the last to the first, so that the columns that a strip reads stay in the cache.

import { roundUp } from "../../runtime/basics.ts";
import { classAfter, walkOf } from "../shared/class-offsets.ts";
import { isInSafeRange, leastIn } from "../shared/range-watch.ts";
import { WORD_BYTES } from "../wasm/encode.ts";
import type { Heap, Kernel, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { int16, scaled } from "../wasm/lanes.ts";
import { encodeSplitKernel, encodeSummandKernel, VECTORS } from "./column-kernels.ts";
import type { ColumnSchedule } from "./column-schedule.ts";
import { STRIP_BYTES, sides, tableOwnersOf } from "./column-schedule.ts";
import type { Summand } from "./equations.ts";
import { ONES } from "./equations.ts";
import type { Weighted } from "./weighted.ts";
import { INT16_BOUND } from "./weighted.ts";

/** Room after a column for a summand that reads it a few starts further on. */
const OVERHANG_BYTES = 128;
/** Progress is reported once in this many columns. */
const COLUMNS_A_TICK = 64;

export interface ColumnTables {
  readonly values: View;
  /** Where each unknown's table starts in `values`, and last where they all end. */
  readonly bases: readonly number[];
  /** Where each column starts in a table. */
  readonly columns: readonly number[];
}

/** For each column of a split, the cuts found so far whose right part is possible. */
interface Candidates {
  readonly along: number;
  readonly atEnd: number;
  /** The lists lie end to end from here in `heap.ints`, with room for j cuts in column j. */
  readonly at: number;
  readonly counts: Int32Array;
}

/** The starts from `left` of the subwords that end at `j`. `width` is `count` rounded up to whole chunks. */
interface Slice {
  readonly left: number;
  readonly j: number;
  readonly count: number;
  readonly width: number;
}

/** Appends the places from `to` down to `from` that hold more than `floor`. It does not branch on them, as they look random. */
function listAbove(
  view: View,
  base: number,
  from: number,
  to: number,
  floor: number,
  list: Int32Array,
  at: number,
): number {
  let end = at;
  for (let k = to - 1; k >= from; k--) {
    list[end] = k;
    // NaN comes of an overflow, and must not pass for nothing.
    end += +!(view[base + k] <= floor);
  }
  return end;
}

/** One fill. Places are counted in values, and turned into bytes only for a kernel. */
export class ColumnFill {
  readonly #length: number;
  readonly #strip: number;
  readonly #columns: number[] = [0];
  readonly #bases: number[];
  readonly #owners: number[];
  /** By unknown: its summands, less those whose source is summed straight into its table. */
  readonly #summands: Summand[][];
  readonly #candidates: (Candidates | undefined)[];
  /** By summand: where its weights for a column are. */
  readonly #weightsAt: ((column: number) => number)[];
  /** A strip of ones, and a strip of scratch for weights that apply only to some starts. */
  readonly #ones: number;
  readonly #masked: number;
  /** The address of a copy of `#columns` in bytes. */
  readonly #columnOffsets: number;
  /** Stored values up to this are `zero`. */
  readonly #floor: number;
  readonly #summandKernel: Kernel;
  readonly #splitKernel: Kernel;
  readonly #view: View;

  constructor(
    private readonly heap: Heap,
    private readonly weighted: Weighted,
    private readonly lanes: Lanes,
    private readonly schedule: ColumnSchedule,
  ) {
    const { unknowns, summands } = weighted.equations;
    const { bytes } = lanes;
    const n = weighted.text.lengthOf(0);
    const strip = STRIP_BYTES / bytes;
    const columns = this.#columns;
    for (let j = 0; j <= n; j++) columns.push(columns[j] + roundUp(j + 1, strip) + OVERHANG_BYTES / bytes);
    const owners = tableOwnersOf(weighted);
    this.#length = n;
    this.#strip = strip;
    this.#owners = owners;
    this.#summands = unknowns.map((each, unknown) =>
      each.summands.filter(({ source }) => source === unknown || owners[source] !== unknown),
    );

    const first = heap.top / bytes;
    const own = owners.map((owner, unknown) => (owner === unknown ? heap.allocate(bytes * columns[n + 1]) / bytes : 0));
    this.#bases = [...owners.map((owner) => own[owner]), heap.top / bytes];
    this.#ones = heap.allocate(STRIP_BYTES) / bytes;
    this.#masked = heap.allocate(STRIP_BYTES) / bytes;
    this.#columnOffsets = heap.allocate(WORD_BYTES * (n + 1));
    this.#candidates = unknowns.map(({ split }) => {
      if (!split) return undefined;
      const [along, atEnd] = sides(split.left, split.right, schedule.mirrored);
      const at = heap.allocate((WORD_BYTES * (n + 1) * (n + 2)) / 2) / WORD_BYTES;
      return { along, atEnd, at, counts: new Int32Array(n + 1) };
    });
    this.#weightsAt = summands.map((summand) => this.#writeWeights(summand));
    this.#summandKernel = heap.kernel(`summand ${lanes.id}`, () => encodeSummandKernel(lanes));
    this.#splitKernel = heap.kernel(`split ${lanes.id}`, () => encodeSplitKernel(lanes));

    this.#view = heap.view(lanes);
    this.#view.fill(lanes.zero, first, this.#bases.at(-1)).fill(lanes.one, this.#ones, this.#ones + strip);
    for (let j = 0; j <= n; j++) heap.ints[this.#columnOffsets / WORD_BYTES + j] = bytes * columns[j];
    // Signed sums may be below `zero`, so no cut of theirs is skipped.
    const { range, zero } = weighted.domain.arithmetic;
    this.#floor = lanes === int16 ? -INT16_BOUND : range[0] < zero ? -Infinity : lanes.zero;
  }

  /** Writes a row of weights, by start, for each class of the tokens at a column's end. */
  #writeWeights({ id, pattern }: Summand): (column: number) => number {
    const { heap, lanes } = this;
    const { text, tables, varies } = this.weighted;
    const { mirrored } = this.schedule;
    const { values, classes } = tables[id];
    const width = roundUp(this.#length + 1, this.#strip);
    const [along, atEnd] = sides<0 | 1>(0, 1, mirrored);
    const walks = classes.map((own, side) => walkOf(text, 0, own, pattern.runs[side].size, mirrored));
    const classOf = (side: 0 | 1, taken: number): number => (varies[id] ? classAfter(walks[side], taken) : 0);
    const strides = [Math.max(1, classes[1].count), 1];
    const rows = varies[id] ? Math.max(1, classes[atEnd].count) : 1;
    const first = heap.allocate(rows * width * lanes.bytes) / lanes.bytes;
    const view = heap.view(lanes);
    const encoded = values.map((value) => lanes.encode(value));
    for (let start = 0; start < width; start++) {
      const own = classOf(along, start + walks[along].size) * strides[along];
      for (let row = 0; row < rows; row++) view[first + row * width + start] = encoded[own + row * strides[atEnd]];
    }
    return (column) => first + width * classOf(atEnd, column);
  }

  #addSummand({ id, source, stages, pattern }: Summand, out: number, { left, j, width }: Slice): void {
    const { bytes, zero } = this.lanes;
    const { mirrored } = this.schedule;
    const shift = source === ONES ? 0 : pattern.runs[mirrored ? 1 : 0].size;
    const back = source === ONES ? 0 : pattern.runs[mirrored ? 0 : 1].size;
    // The starts, counted from the strip's first, whose subwords have a length that the summand allows.
    const from = j - stages.max - left;
    const to = Math.min(j - stages.min, j - back - shift) - left;
    if (to < 0 || from >= width || from > to) return;
    let weights = this.#weightsAt[id](j) + left;
    if (from > 0 || to < width - 1) {
      const masked = this.#masked;
      this.#view
        .copyWithin(masked, weights, weights + width)
        .fill(zero, masked, masked + Math.max(0, from))
        .fill(zero, masked + Math.min(width, to + 1), masked + width);
      weights = masked;
    }
    const read = source === ONES ? this.#ones : this.#bases[source] + this.#columns[j - back] + left + shift;
    this.#summandKernel(bytes * out, bytes * read, bytes * weights, bytes * width);
  }

  #addSplit({ along, atEnd, at, counts }: Candidates, out: number, { left, j, count, width }: Slice): void {
    const { bytes } = this.lanes;
    const factors = this.#bases[atEnd] + this.#columns[j];
    const list = at + (j * (j + 1)) / 2;
    const end = listAbove(this.#view, factors, left, left + count, this.#floor, this.heap.ints, list + counts[j]);
    counts[j] = end - list;
    if (end === list) return;
    const table = bytes * (this.#bases[along] + left);
    this.#splitKernel(
      bytes * out,
      table,
      this.#columnOffsets,
      bytes * factors,
      WORD_BYTES * list,
      WORD_BYTES * end,
      bytes * width,
    );
  }

  /** False if scaled values left their range. */
  #fillSlice(slice: Slice): boolean {
    for (const unknown of this.schedule.order) {
      const out = this.#bases[unknown] + this.#columns[slice.j] + slice.left;
      const candidates = this.#candidates[unknown];
      for (const summand of this.#summands[unknown]) this.#addSummand(summand, out, slice);
      if (candidates) this.#addSplit(candidates, out, slice);
      const watched = this.lanes === scaled && this.#owners[unknown] === unknown;
      if (watched && !isInSafeRange(this.#view, out, out + slice.count)) return false;
    }
    return true;
  }

  /** Gives nothing if scaled values left their range. */
  run(tick: (subwords: number) => void): ColumnTables | undefined {
    const [n, strip] = [this.#length, this.#strip];
    let done = 0;
    for (let left = roundUp(n + 1, strip) - strip; left >= 0; left -= strip) {
      for (let j = left; j <= n; j++) {
        const count = Math.min(strip, j + 1 - left);
        if (!this.#fillSlice({ left, j, count, width: roundUp(count, VECTORS * this.lanes.count) })) return undefined;
        done += count;
        if (j % COLUMNS_A_TICK !== 0 && j < n) continue;
        tick(done);
        done = 0;
      }
    }
    this.weighted.domain.noteLeast(() => leastIn(this.#view, Math.min(...this.#bases), Math.max(...this.#bases)));
    return { values: this.#view, bases: this.#bases, columns: this.#columns };
  }
}
