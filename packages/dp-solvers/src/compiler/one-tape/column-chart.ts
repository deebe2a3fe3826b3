// The chart of a context-free grammar that is filled by columns: see column-schedule.ts.
import { roundUp } from "../../basics.ts";
import type { Budget } from "../../run/budget.ts";
import { type Heap, type View, withHeap } from "../wasm/heap.ts";
import { type Lanes, scaled, shorts, sums } from "../wasm/lanes.ts";
import { encodeSplitKernel, encodeTermKernel, VECTORS } from "./column-kernels.ts";
import { type ColumnSchedule, hostsOf, STRIP_BYTES, sides } from "./column-schedule.ts";
import { ONES, type Term } from "./equations.ts";
import { SOFT } from "./stage-loop.ts";
import { decoded, SHORT_BOUND, type Weighted } from "./weighted.ts";

/** Room after a column for a term that reads it a few starts further on. */
const OVERHANG_BYTES = 128;

interface Tables {
  readonly values: View;
  /** Where each unknown's table starts in `values`, and each column in a table. */
  readonly bases: readonly number[];
  readonly columns: readonly number[];
}

export class ColumnChart {
  readonly #length: number;
  #tables: Tables | undefined;
  #isIntact = (): boolean => false;

  constructor(
    private readonly weighted: Weighted,
    private lanes: Lanes,
    private readonly schedule: ColumnSchedule,
    private readonly budget: Budget,
    private readonly poll: () => void,
  ) {
    this.#length = weighted.text.lengthOf(0);
  }

  /** Gives the start's value on the whole input. */
  sweep(tick: (subwords: number) => void): number {
    this.#tables = withHeap(this.budget, (heap) => {
      this.#isIntact = heap.watchLease();
      return this.#fill(heap, tick);
    });
    if (this.#tables) return this.valueAt(0, this.#length, 0);
    this.lanes = this.weighted.domain.wide;
    return this.sweep(tick);
  }

  /** Queries read the heap itself while no other run has had it. After that the chart is filled again, and copied. */
  valueAt(unknown: number, size: number, start: number): number {
    if (!this.#isIntact()) {
      this.#tables = withHeap(this.budget, (heap) => {
        const tables = this.#fill(heap, this.poll) as Tables;
        return { ...tables, values: tables.values.slice(0, tables.bases.at(-1)) };
      });
      this.#isIntact = () => true;
    }
    const { values, bases, columns } = this.#tables as Tables;
    const from = this.schedule.mirrored ? this.#length - start - size : start;
    return decoded(this.lanes, values[bases[unknown] + columns[from + size] + from]);
  }

  /** A row of weights, by start, for each class of the tokens at a column's end. Gives the row of each column. */
  #writeWeights(heap: Heap, { id, pattern }: Term, width: number): (column: number) => number {
    const { lanes } = this;
    const n = this.#length;
    const { mirrored } = this.schedule;
    const { values, classes } = this.weighted.tables[id];
    const [along, atEnd] = sides<0 | 1>(0, 1, mirrored);
    const varies = this.weighted.varies[id];
    function classOf(side: 0 | 1, place: number): number {
      const start = (mirrored ? n - place : place) - (side === 1 ? pattern.runs[1].size : 0);
      const fits = varies && classes[side].count > 1 && start >= 0 && start + pattern.runs[side].size <= n;
      return fits ? classes[side].at[start] : 0;
    }
    const strides = [Math.max(1, classes[1].count), 1];
    const rows = varies ? Math.max(1, classes[atEnd].count) : 1;
    const first = heap.allocate(rows * width * lanes.bytes) / lanes.bytes;
    const view = heap.view(lanes);
    const encoded = values.map((value) => lanes.encode(value));
    for (let start = 0; start < width; start++) {
      const own = classOf(along, start) * strides[along];
      for (let row = 0; row < rows; row++) view[first + row * width + start] = encoded[own + row * strides[atEnd]];
    }
    return (column) => first + width * classOf(atEnd, column);
  }

  /** Gives nothing if scaled values left their range. */
  #fill(heap: Heap, tick: (subwords: number) => void): Tables | undefined {
    const { lanes, schedule } = this;
    const { unknowns, terms } = this.weighted.equations;
    const { bytes } = lanes;
    const n = this.#length;
    const strip = STRIP_BYTES / bytes;
    const chunk = VECTORS * lanes.count;
    const columns = [0];
    for (let j = 0; j <= n; j++) columns.push(columns[j] + roundUp(j + 1, strip) + OVERHANG_BYTES / bytes);
    const size = columns[n + 1];
    const hosts = hostsOf(this.weighted);
    const first = heap.top / bytes;
    const own = hosts.map((host, unknown) => (host === unknown ? heap.allocate(bytes * size) / bytes : 0));
    const bases = [...hosts.map((host) => own[host]), heap.top / bytes];
    const added = unknowns.map((each, unknown) =>
      each.terms.filter(({ source }) => source === unknown || hosts[source] !== unknown),
    );
    const [ones, masked] = [0, 1].map(() => heap.allocate(STRIP_BYTES) / bytes);
    const starts = heap.allocate(4 * (n + 1));
    // For each split and column, the cuts found so far whose right part is possible.
    const cuts = unknowns.map(({ split }) => {
      if (!split) return undefined;
      const [along, atEnd] = sides(split.left, split.right, schedule.mirrored);
      return { along, atEnd, at: heap.allocate(2 * (n + 1) * (n + 2)) / 4, counts: new Int32Array(n + 1) };
    });
    const weightsAt = terms.map((term) => this.#writeWeights(heap, term, roundUp(n + 1, strip)));
    const addTerm = heap.kernel(`term ${lanes.id}`, () => encodeTermKernel(lanes));
    const addSplit = heap.kernel(`split ${lanes.id}`, () => encodeSplitKernel(lanes));
    const { ints } = heap;
    const view = heap
      .view(lanes)
      .fill(lanes.zero, first, bases.at(-1))
      .fill(lanes.one, ones, ones + strip);
    for (let j = 0; j <= n; j++) ints[starts / 4 + j] = bytes * columns[j];
    // Signed sums may be below zero, so no cut of theirs is skipped.
    const floor = lanes === shorts ? -SHORT_BOUND : lanes === sums ? -Infinity : lanes.zero;

    function term({ id, source, stages, pattern }: Term, out: number, left: number, j: number, width: number): void {
      const shift = source === ONES ? 0 : pattern.runs[schedule.mirrored ? 1 : 0].size;
      const back = source === ONES ? 0 : pattern.runs[schedule.mirrored ? 0 : 1].size;
      // The starts, counted from the strip's first, whose subwords have a length that the term allows.
      const from = j - stages.max - left;
      const to = Math.min(j - stages.min, j - back - shift) - left;
      if (to < 0 || from >= width || from > to) return;
      let weights = weightsAt[id](j) + left;
      if (from > 0 || to < width - 1) {
        view
          .copyWithin(masked, weights, weights + width)
          .fill(lanes.zero, masked, masked + Math.max(0, from))
          .fill(lanes.zero, masked + Math.min(width, to + 1), masked + width);
        weights = masked;
      }
      addTerm(
        bytes * out,
        bytes * (source === ONES ? ones : bases[source] + columns[j - back] + left + shift),
        bytes * weights,
        bytes * width,
      );
    }

    let done = 0;
    for (let left = roundUp(n + 1, strip) - strip; left >= 0; left -= strip) {
      for (let j = left; j <= n; j++) {
        const count = Math.min(strip, j + 1 - left);
        const width = roundUp(count, chunk);
        for (const unknown of schedule.order) {
          const out = bases[unknown] + columns[j] + left;
          const list = cuts[unknown];
          for (const each of added[unknown]) term(each, out, left, j, width);
          if (list) {
            const { along, atEnd } = list;
            const factors = bases[atEnd] + columns[j];
            const at = list.at + (j * (j + 1)) / 2;
            const end = listAbove(view, factors, left, left + count, floor, ints, at + list.counts[j]);
            list.counts[j] = end - at;
            if (end > at)
              addSplit(
                bytes * out,
                bytes * (bases[along] + left),
                starts,
                bytes * factors,
                4 * at,
                4 * end,
                bytes * width,
              );
          }
          if (lanes === scaled && hosts[unknown] === unknown && !isInRange(view, out, out + count)) return undefined;
        }
        done += count;
        if (j % 64 !== 0 && j < n) continue;
        tick(done);
        done = 0;
      }
    }
    return { values: view, bases, columns };
  }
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
    end += +(view[base + k] > floor);
  }
  return end;
}

function isInRange(view: View, from: number, to: number): boolean {
  for (let k = from; k < to; k++) if (view[k] !== 0 && !(view[k] > 2 ** -SOFT && view[k] < 2 ** SOFT)) return false;
  return true;
}
