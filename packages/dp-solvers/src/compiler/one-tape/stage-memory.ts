// Where the rows of some equations lie in the heap. An unknown gets the least room that its readers allow:
//
//   FIXED     | ones | X | Y |                     read only in their own stage, so one row each
//   RING      | X Y Z | X Y Z | X Y Z |            read a few stages back: a ring of `reach + 1` stages
//   KEPT      | zeros, X0, X1, X2, … | zeros, …    read by a split, so every stage is kept
//   CLASSES   | lookup 0 | lookup 1 | …            for each stage of a burst, where each place finds its weight
//
// The programs and the tables of weights come before these banks.

import { roundUp } from "../../runtime/basics.ts";
import type { WeightTable } from "../analysis/tabulate.ts";
import { VECTOR_BYTES, WORD_BYTES } from "../wasm/encode.ts";
import type { Heap, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { Summand } from "./equations.ts";
import { ONES } from "./equations.ts";
import { programBytes } from "./instructions.ts";
import { bankAt, CLASSES, FIXED, KEPT, RING, ZERO_AT } from "./stage-loop.ts";
import type { Weighted } from "./weighted.ts";

export interface Geometry {
  /** The values in a row. A row of one runs across the states; others hold one vector, or a whole number of chunks. */
  readonly row: number;
  /** A sweep holds only what later stages read. A block holds every value of its stages, and is given the splits. */
  readonly holds: "sweep" | "block";
  /** How many stages the run covers at most. */
  readonly stages: number;
  /** The unknowns to compute, in order, with all that their summands read. The default is every one. */
  readonly order?: readonly number[];
}

/** Summands that agree in this find their weights through one row of offsets. */
export interface Lookup {
  readonly classes: WeightTable["classes"];
  readonly sizes: readonly [number, number];
  readonly perLane: boolean;
}

/** A place that moves with its bank. */
export interface Operand {
  readonly bank: number;
  readonly offset: number;
}

/** A chain gets the offsets of this many values at a time, so that its kernel can run many stages in one call. */
const BURST_VALUES = 4096;
/** A run moves forwards through its segments, but a block that is filled again comes back to the first few. */
const KEPT_PROGRAMS = 4;
/** Tables of weights start on a multiple of a double's size. */
const TABLE_ALIGNMENT = 8;

const sameLookup = (a: Lookup, b: Lookup): boolean =>
  a.classes[0] === b.classes[0] &&
  a.classes[1] === b.classes[1] &&
  a.sizes[0] === b.sizes[0] &&
  a.sizes[1] === b.sizes[1] &&
  a.perLane === b.perLane;

export class StageMemory {
  readonly view: View;
  readonly order: readonly number[];
  readonly rowBytes: number;
  /** Row 0 of the offsets is all zeros, for a constant that shares a vector with a table. These are rows 1 and up. */
  readonly lookups: Lookup[] = [];
  /** How many stages of offsets there is room for. */
  readonly burst: number;
  /** Room for a few programs. */
  readonly programs: readonly number[];
  /** The address of a table that holds only `zero`. */
  readonly zeroTable: number;
  /** By unknown. */
  readonly #banks: Int32Array;
  readonly #offsets: Float64Array;
  /** By summand. */
  readonly #lookupOf: Int32Array;
  readonly #tableOf: Int32Array;
  /** By bank. */
  readonly #bases: number[];
  readonly #ringStageBytes: number;
  readonly #ringStages: number;
  /** The stage that the run began with, which the ring is counted from. */
  #first = 0;

  constructor(
    readonly heap: Heap,
    readonly weighted: Weighted,
    readonly lanes: Lanes,
    readonly geometry: Geometry,
  ) {
    const { equations, tables, perLane } = weighted;
    const { unknowns, reach, chain, breaks } = equations;
    const { row, holds, stages, order = equations.order } = geometry;
    const summands = geometry.order ? order.flatMap((unknown) => unknowns[unknown].summands) : equations.summands;
    const lookedUp = summands.filter((summand) => this.isTable(summand));
    this.order = order;
    this.rowBytes = row * lanes.bytes;
    this.#banks = new Int32Array(unknowns.length);
    this.#offsets = new Float64Array(unknowns.length);
    this.#lookupOf = new Int32Array(tables.length);
    this.#tableOf = new Int32Array(tables.length);

    const sizes = this.#placeUnknowns();
    this.#ringStageBytes = sizes[RING];
    this.#ringStages = reach + (holds === "block" ? stages : 1);
    sizes[RING] *= this.#ringStages;
    for (const summand of lookedUp) this.#placeLookup(summand);
    this.burst = chain ? Math.max(1, Math.min(stages, Math.floor(BURST_VALUES / row))) : 1;
    sizes[CLASSES] = WORD_BYTES * this.offsetsAStage * this.burst;

    // The state kernel reads even constant weights from tables.
    const tabled = row === 1 ? summands : lookedUp;
    const tableBytes = ({ id }: Summand): number =>
      roundUp(tables[id].values.length * (perLane.has(id) ? row : 1) * lanes.bytes, TABLE_ALIGNMENT);
    heap.clear();
    heap.allocate(bankAt(RING + reach + 1) - ZERO_AT);
    this.programs = breaks
      .slice(0, KEPT_PROGRAMS)
      .map(() => heap.allocate(programBytes(order.length, summands.length)));
    this.zeroTable = heap.allocate(tabled.reduce((all, summand) => all + tableBytes(summand), TABLE_ALIGNMENT));
    // A shifted read runs up to a row past the end of its bank.
    this.#bases = sizes.map((size) => heap.allocate(size + this.rowBytes));
    this.view = heap.view(lanes);

    let table = this.zeroTable + TABLE_ALIGNMENT;
    for (const summand of tabled) {
      this.#tableOf[summand.id] = table;
      this.writeTable(summand.id, 0, tables[summand.id]);
      table += tableBytes(summand);
    }
    this.#clear(sizes);
  }

  /** Gives the bytes of each bank; for the ring, those of one stage. */
  #placeUnknowns(): number[] {
    const { rowBytes } = this;
    const { unknowns, reach } = this.weighted.equations;
    const { row, holds, stages } = this.geometry;
    const sizes = [0, 0, 0, 0];
    // The row of ones.
    sizes[FIXED] = rowBytes;
    for (const unknown of this.order) {
      const { depth, kept } = unknowns[unknown];
      const bank = holds === "block" || row === 1 ? RING : kept ? KEPT : depth > 0 ? RING : FIXED;
      this.#banks[unknown] = bank;
      this.#offsets[unknown] = sizes[bank] + (bank === KEPT ? reach * rowBytes : 0);
      sizes[bank] += bank === KEPT ? (reach + stages) * rowBytes : rowBytes;
    }
    return sizes;
  }

  #placeLookup({ id, pattern: { runs } }: Summand): void {
    const { tables, perLane } = this.weighted;
    const lookup: Lookup = {
      classes: tables[id].classes,
      sizes: [runs[0].size, runs[1].size],
      perLane: perLane.has(id),
    };
    const known = this.lookups.findIndex((other) => sameLookup(other, lookup));
    this.#lookupOf[id] = known < 0 ? this.lookups.push(lookup) : known + 1;
  }

  #clear(sizes: readonly number[]): void {
    const { lanes, rowBytes } = this;
    const bases = this.#bases;
    this.heap.ints.fill(0, bases[CLASSES] / WORD_BYTES, (bases[CLASSES] + sizes[CLASSES]) / WORD_BYTES);
    this.#fill(this.zeroTable, lanes.bytes, lanes.zero);
    this.#fill(ZERO_AT, VECTOR_BYTES, lanes.zero);
    this.#fill(bases[FIXED], rowBytes, lanes.one);
    this.#fill(bases[FIXED] + rowBytes, sizes[FIXED], lanes.zero);
    this.#fill(bases[KEPT], sizes[KEPT] + rowBytes, lanes.zero);
  }

  #fill(address: number, bytes: number, value: number): void {
    this.view.fill(value, address / this.lanes.bytes, (address + bytes) / this.lanes.bytes);
  }

  /** How many offsets a stage has, over all its lookups. */
  get offsetsAStage(): number {
    return this.geometry.row * (this.lookups.length + 1);
  }

  /** Where the first offset of `lookups[k]` lies in `heap.ints`. */
  offsetsAt(k: number): number {
    return this.#bases[CLASSES] / WORD_BYTES + this.geometry.row * (k + 1);
  }

  isTable({ id }: Summand): boolean {
    return this.weighted.varies[id];
  }

  tableOf({ id }: Summand): number {
    return this.#tableOf[id];
  }

  /** Where a summand's offsets lie in the bank of classes. */
  classesOf({ id }: Summand): number {
    return WORD_BYTES * this.geometry.row * this.#lookupOf[id];
  }

  operand(unknown: number, back: number, shift: number): Operand {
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
    const place = (stage - this.#first + this.weighted.equations.reach) % this.#ringStages;
    return this.#bases[RING] + place * this.#ringStageBytes;
  }

  /** Where an unknown's row of a stage starts in `view`. */
  indexOf(unknown: number, stage: number): number {
    const bank = this.#banks[unknown];
    const base = bank === RING ? this.#ringAt(stage) : this.#bases[bank] + (bank === KEPT ? stage * this.rowBytes : 0);
    return (base + this.#offsets[unknown]) / this.lanes.bytes;
  }

  #setBank(bank: number, address: number, step = 0, end = 0, start = 0): void {
    this.heap.ints.set([address, step, end, start], bankAt(bank) / WORD_BYTES);
  }

  /** Points the bank of classes at the first stage of a new burst. */
  rewindClasses(): void {
    this.#setBank(CLASSES, this.#bases[CLASSES], WORD_BYTES * this.offsetsAStage);
  }

  /** Points the other banks at a stage, with zeros before it. */
  rewindTo(stage: number): void {
    const { reach } = this.weighted.equations;
    const [ring, step] = [this.#bases[RING], this.#ringStageBytes];
    this.#first = stage;
    const cleared = this.geometry.holds === "block" ? reach : this.#ringStages;
    this.#fill(ring, cleared * step + this.rowBytes, this.lanes.zero);
    this.#setBank(FIXED, this.#bases[FIXED]);
    this.#setBank(KEPT, this.#bases[KEPT] + stage * this.rowBytes, this.rowBytes);
    for (let back = 0; back <= reach; back++) {
      this.#setBank(RING + back, this.#ringAt(stage - back), step, ring + this.#ringStages * step, ring);
    }
  }
}
