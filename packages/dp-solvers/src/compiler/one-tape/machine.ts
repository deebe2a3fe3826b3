// Lays equations out in the heap, and runs a kernel over their stages.
import type { WeightTable } from "../analysis/tabulate.ts";
import type { Heap, Kernel, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { assembleRows, assembleStates, programBytes } from "./assemble.ts";
import { ONES, type Term } from "./equations.ts";
import { ALARM_AT, bankAt, CLASSES, FIXED, KEPT, RING, ZERO_AT } from "./stage-loop.ts";
import type { Weighted } from "./weighted.ts";

export interface Geometry {
  /** The values in a row. A row of one runs across the states; others hold one vector, or a whole number of chunks. */
  readonly row: number;
  /** A sweep holds only what later stages read. A block holds every value of its stages, and is given the splits. */
  readonly holds: "sweep" | "block";
  /** How many stages the run covers at most. */
  readonly stages: number;
  /** The unknowns to compute, in order, with all that their terms read. The default is every one. */
  readonly order?: readonly number[];
}

/** Terms that share this are looked up through one row of offsets. */
export interface Lookup {
  readonly classes: WeightTable["classes"];
  readonly sizes: readonly [number, number];
  readonly perLane: boolean;
}

/** Writes a lookup's offsets for some stages: that of stage `k` and place `i` goes to `ints[at + k × stride + i]`. */
export type WriteOffsets = (
  lookup: Lookup,
  from: number,
  to: number,
  ints: Int32Array,
  at: number,
  stride: number,
) => void;

const BURST_VALUES = 4096;

export class Machine {
  readonly view: View;
  readonly order: readonly number[];
  /** The address of a table that holds only `zero`. */
  readonly zeroTable: number;
  /** The next stage to compute. */
  stage = 0;
  readonly #banks: Int32Array;
  readonly #offsets: Float64Array;
  readonly #bases = [0, 0, 0, 0];
  readonly #ringBytes: number;
  readonly #depth: number;
  readonly #lookups: Lookup[] = [];
  readonly #lookupOf: Int32Array;
  readonly #tableOf: Int32Array;
  readonly #burst: number;
  /** Room for the programs of a few segments, each a range of stages with the same terms. */
  readonly #programs: { readonly address: number; segment?: number; kernel?: Kernel }[];
  /** The stage up to which offsets have been written. */
  #prepared = 0;
  #first = 0;
  #end = 0;

  constructor(
    readonly heap: Heap,
    readonly weighted: Weighted,
    readonly lanes: Lanes,
    readonly geometry: Geometry,
  ) {
    const { equations, tables, perLane } = weighted;
    const { unknowns, reach, chain, breaks } = equations;
    const { row, holds, stages, order = equations.order } = geometry;
    const terms = geometry.order ? order.flatMap((unknown) => unknowns[unknown].terms) : equations.terms;
    this.order = order;
    this.#banks = new Int32Array(unknowns.length);
    this.#offsets = new Float64Array(unknowns.length);
    this.#lookupOf = new Int32Array(tables.length);
    this.#tableOf = new Int32Array(tables.length);
    const { rowBytes } = this;
    // The fixed bank starts with the row of ones.
    const sizes = [rowBytes, 0, 0, 0];
    for (const unknown of order) {
      const { depth, kept } = unknowns[unknown];
      const bank = holds === "block" || row === 1 ? RING : kept ? KEPT : depth > 0 ? RING : FIXED;
      this.#banks[unknown] = bank;
      this.#offsets[unknown] = sizes[bank] + (bank === KEPT ? reach * rowBytes : 0);
      sizes[bank] += bank === KEPT ? (reach + stages) * rowBytes : rowBytes;
    }
    this.#ringBytes = sizes[RING];
    this.#depth = reach + (holds === "block" ? stages : 1);
    sizes[RING] *= this.#depth;

    // The first lookup is all zeros, for a constant that shares a vector with a table.
    const lookups = this.#lookups;
    for (const term of terms.filter((each) => this.isTable(each))) {
      const { classes } = tables[term.id];
      const [{ size: left }, { size: right }] = term.pattern.runs;
      const own = perLane.has(term.id);
      const known = lookups.findIndex(
        (each) =>
          each.classes[0] === classes[0] &&
          each.classes[1] === classes[1] &&
          each.sizes[0] === left &&
          each.sizes[1] === right &&
          each.perLane === own,
      );
      this.#lookupOf[term.id] = known < 0 ? lookups.push({ classes, sizes: [left, right], perLane: own }) : known + 1;
    }
    this.#burst = chain ? Math.max(1, Math.min(stages, Math.floor(BURST_VALUES / row))) : 1;
    sizes[CLASSES] = 4 * row * (lookups.length + 1) * this.#burst;

    heap.clear();
    heap.allocate(bankAt(RING + reach + 1) - ZERO_AT);
    this.#programs = breaks
      .slice(0, 4)
      .map(() => ({ address: heap.allocate(programBytes(order.length, terms.length)) }));
    const tableBytes = (term: Term): number =>
      8 * Math.ceil((tables[term.id].values.length * (perLane.has(term.id) ? row : 1) * lanes.bytes) / 8);
    const tabled = row === 1 ? terms : terms.filter((each) => this.isTable(each));
    let table = heap.allocate(8 + tabled.reduce((all, term) => all + tableBytes(term), 0));
    for (const [bank, size] of sizes.entries()) this.#bases[bank] = heap.allocate(size + rowBytes);
    this.view = heap.view(lanes);
    this.zeroTable = table;
    this.view[table / lanes.bytes] = lanes.zero;
    table += 8;
    for (const term of tabled) {
      this.#tableOf[term.id] = table;
      this.writeTable(term.id, 0, tables[term.id]);
      table += tableBytes(term);
    }
    heap.ints.fill(0, this.#bases[CLASSES] / 4, (this.#bases[CLASSES] + sizes[CLASSES]) / 4);
    this.#fill(ZERO_AT, 16, lanes.zero);
    this.#fill(this.#bases[FIXED], rowBytes, lanes.one);
    this.#fill(this.#bases[FIXED] + rowBytes, sizes[FIXED], lanes.zero);
    this.#fill(this.#bases[KEPT], sizes[KEPT] + rowBytes, lanes.zero);
  }

  get rowBytes(): number {
    return this.geometry.row * this.lanes.bytes;
  }

  #fill(address: number, bytes: number, value: number): void {
    this.view.fill(value, address / this.lanes.bytes, (address + bytes) / this.lanes.bytes);
  }

  isTable(term: Term): boolean {
    return this.weighted.varies[term.id];
  }

  tableOf({ id }: Term): number {
    return this.#tableOf[id];
  }

  classesOf({ id }: Term): number {
    return 4 * this.geometry.row * this.#lookupOf[id];
  }

  operand(unknown: number, back: number, shift: number): { bank: number; offset: number } {
    if (unknown === ONES) return { bank: FIXED, offset: 0 };
    const bank = this.#banks[unknown];
    const offset = this.#offsets[unknown] + shift * this.lanes.bytes;
    return bank === KEPT
      ? { bank, offset: offset - back * this.rowBytes }
      : { bank: bank === RING ? RING + back : bank, offset };
  }

  writeTable(id: number, lane: number, { values }: WeightTable): void {
    const at = this.#tableOf[id] / this.lanes.bytes + lane * values.length;
    for (let k = 0; k < values.length; k++) this.view[at + k] = this.lanes.encode(values[k]);
  }

  #ringAt(stage: number): number {
    return this.#bases[RING] + ((stage - this.#first + this.weighted.equations.reach) % this.#depth) * this.#ringBytes;
  }

  /** Where an unknown's row of a stage starts in `view`. */
  indexOf(unknown: number, stage: number): number {
    const bank = this.#banks[unknown];
    const base = bank === RING ? this.#ringAt(stage) : this.#bases[bank] + (bank === KEPT ? stage * this.rowBytes : 0);
    return (base + this.#offsets[unknown]) / this.lanes.bytes;
  }

  #setBank(bank: number, address: number, step = 0, end = 0, start = 0): void {
    this.heap.ints.set([address, step, end, start], bankAt(bank) / 4);
  }

  /** Begins a run of the stages from `stage` up to `end`, with zeros before them. */
  startAt(stage: number, end: number): void {
    const { reach } = this.weighted.equations;
    const ring = this.#bases[RING];
    this.stage = this.#first = this.#prepared = stage;
    this.#end = end;
    this.#fill(
      ring,
      (this.geometry.holds === "block" ? reach : this.#depth) * this.#ringBytes + this.rowBytes,
      this.lanes.zero,
    );
    this.#setBank(FIXED, this.#bases[FIXED]);
    this.#setBank(KEPT, this.#bases[KEPT] + stage * this.rowBytes, this.rowBytes);
    for (let back = 0; back <= reach; back++)
      this.#setBank(
        RING + back,
        this.#ringAt(stage - back),
        this.#ringBytes,
        ring + this.#depth * this.#ringBytes,
        ring,
      );
  }

  /** Computes `width` values of each row up to the stage before `end`. Stops early, with false, on an alarm. */
  run(end: number, width: number, writeOffsets: WriteOffsets): boolean {
    const { heap, geometry } = this;
    const { breaks } = this.weighted.equations;
    const stride = geometry.row * (this.#lookups.length + 1);
    heap.ints[ALARM_AT / 4] = 0;
    while (this.stage < end && heap.ints[ALARM_AT / 4] === 0) {
      const { stage } = this;
      if (stage === this.#prepared) {
        this.#prepared = Math.min(stage + this.#burst, this.#end);
        for (const [k, lookup] of this.#lookups.entries()) {
          writeOffsets(
            lookup,
            stage,
            this.#prepared,
            heap.ints,
            this.#bases[CLASSES] / 4 + geometry.row * (k + 1),
            stride,
          );
        }
        this.#setBank(CLASSES, this.#bases[CLASSES], 4 * stride);
      }
      const segment = breaks.findLastIndex((each) => each <= stage);
      const program = this.#programs[segment % this.#programs.length];
      if (program.segment !== segment || !program.kernel) {
        program.segment = segment;
        program.kernel = (geometry.row === 1 ? assembleStates : assembleRows)(this, program.address, breaks[segment]);
      }
      const stop = Math.min(end, this.#prepared, breaks[segment + 1] ?? Infinity);
      this.stage = program.kernel(program.address, stage, stop, width * this.lanes.bytes);
    }
    return heap.ints[ALARM_AT / 4] === 0;
  }

  /** Visits the rows that later stages still read. */
  forEachCarried(visit: (index: number, unknown: number, back: number) => void): void {
    const { unknowns } = this.weighted.equations;
    for (const unknown of this.order) {
      for (let back = 1; back <= unknowns[unknown].depth; back++)
        visit(this.indexOf(unknown, this.stage - back), unknown, back);
    }
  }
}
