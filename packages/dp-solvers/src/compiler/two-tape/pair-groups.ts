// Runs one group of a batch on two tapes: a pair of inputs in each lane, all as wide as the widest. A lane whose pair ends
// early may go on with another.

import { writeClassOffsets } from "../shared/class-offsets.ts";
import type { Job, PlacedJob } from "../shared/pack-lanes.ts";
import { VECTOR_BYTES, WORD_BYTES } from "../wasm/encode.ts";
import type { Heap } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { FillRows } from "./batch-features.ts";
import { BatchFeatures } from "./batch-features.ts";
import type { Coding } from "./coding.ts";
import type { Schedule } from "./group-schedule.ts";
import { scheduler } from "./group-schedule.ts";
import type { CellLookup, TapeKernel } from "./kernel-shape.ts";
import type { MaskLookup, TableLookup } from "./lookups.ts";
import { describeLookup, encodedTable, maskWriter, walkAlong, writeProfile } from "./lookups.ts";
import type { WeightedStencil } from "./weighted-stencil.ts";

/** All of a group that depends only on the sizes of its pairs. It lies in the heap, and serves the next group of those sizes. */
interface Setup {
  readonly coding: Coding;
  readonly pairs: readonly Job[];
  readonly schedule: Schedule;
  /** One for each leg. */
  readonly kernels: readonly TapeKernel[];
  readonly features: readonly FillRows[];
  /** The numbers of the lookups that are tables. */
  readonly tables: readonly number[];
  /** The address of the rows above a pass, which end at the heap's first free address, `top`. */
  readonly state: number;
  readonly top: number;
}

const hasSize = (a: Job, b: Job): boolean => a.height === b.height && a.width === b.width;

export class PairGroups {
  readonly #schedule: (jobs: readonly PlacedJob[]) => Schedule;
  #features: BatchFeatures | undefined;
  #setup: Setup | undefined;

  constructor(
    private readonly weighted: WeightedStencil,
    /** Whether all pairs have the same columns. A table's own rows can then be transposed, in place of a profile. */
    private readonly shared: boolean,
    /** The most rows or columns of any pair. */
    private readonly longest: number,
  ) {
    this.#schedule = scheduler(weighted);
  }

  /** Makes room for the address of each row of each lane, and gives the place of the first among the heap's words. */
  #allocateRows(heap: Heap, lanes: Lanes, height: number): number {
    const { rows } = this.weighted.stencil.frame;
    return heap.allocate(WORD_BYTES * (height * lanes.count + rows)) / WORD_BYTES + rows;
  }

  #writeTable(heap: Heap, { coding: { lanes }, schedule }: Setup, number: number, pairs: readonly Job[]): void {
    const { passes, width, turns } = schedule;
    const { weighted, shared } = this;
    const lookup = weighted.lookups[number] as TableLookup;
    const { rows } = weighted.stencil.frame;
    const height = passes * rows;
    const at = this.#allocateRows(heap, lanes, height);
    function writeRows(turn: number, first: number, rowBytes: number): void {
      const { lane, start, length } = turns[turn];
      const walk = walkAlong(weighted, lookup, 0, pairs[turn].input);
      writeClassOffsets(walk, 0, length, first, rowBytes, heap.ints, at + lane * height + start);
    }
    if (!shared) {
      for (const [turn, { input }] of pairs.entries())
        writeRows(turn, writeProfile(heap, lanes, weighted, lookup, input, { x: 0, width }), width * lanes.bytes);
      describeLookup(heap, weighted, number, WORD_BYTES * at, width);
      return;
    }
    const weights = encodedTable(lanes, lookup);
    const columns = lookup.table.classes[1].count;
    const table = heap.allocate(weights.length * lanes.bytes + VECTOR_BYTES);
    const offsets = heap.allocate(WORD_BYTES * width);
    const vectors = describeLookup(heap, weighted, number, WORD_BYTES * at, columns, offsets);
    heap.view(lanes).set(weights, table / lanes.bytes);
    writeClassOffsets(
      walkAlong(weighted, lookup, 1, 0),
      0,
      width,
      vectors,
      VECTOR_BYTES * rows,
      heap.ints,
      offsets / WORD_BYTES,
    );
    for (const turn of pairs.keys()) writeRows(turn, table, columns * lanes.bytes);
  }

  #writeMask(heap: Heap, lanes: Lanes, number: number, { passes, width, turns }: Schedule): void {
    const lookup = this.weighted.lookups[number] as MaskLookup;
    const height = passes * this.weighted.stencil.frame.rows;
    const at = this.#allocateRows(heap, lanes, height);
    const write = maskWriter(heap, lanes, lookup, { y: 0, x: 0, height, width });
    const transition = lookup.kind === "box" ? lookup.transition : 0;
    for (const { lane, start, length, supports } of turns)
      write(supports[transition], at + lane * height + start, length);
    describeLookup(heap, this.weighted, number, WORD_BYTES * at, width);
  }

  #setUp(heap: Heap, coding: Coding, pairs: readonly PlacedJob[]): Setup {
    const { weighted } = this;
    const { lanes } = coding;
    const { stencil, header, lookups } = weighted;
    const { rows, above } = stencil.frame;
    const schedule = this.#schedule(pairs);
    const { passes, width, legs, presences } = schedule;

    if (this.#features?.lanes !== lanes) {
      heap.clear();
      heap.allocate(header.bytes);
      this.#features = new BatchFeatures(heap, lanes, weighted, this.longest + rows);
    }
    heap.top = this.#features.top;
    const used = [...weighted.lookupsUsed(presences.all.map((presence, k) => presence | presences.inner[k]))];
    const usedOf = (...kinds: CellLookup["kind"][]): number[] =>
      used.filter((number) => kinds.includes(lookups[number].kind));
    for (const number of usedOf("box", "band")) this.#writeMask(heap, lanes, number, schedule);
    const features = usedOf("feature").map((number) =>
      (this.#features as BatchFeatures).allocate(number, passes * rows, width),
    );
    const state = heap.allocate(VECTOR_BYTES * width * Math.max(1, above.length));
    weighted.writeHeader(heap, lanes, lanes.encode(weighted.domain.wide.one - coding.base));
    const kernelFor = (presence: readonly number[]): TapeKernel =>
      weighted.kernel(heap, lanes, this.shared ? "shared" : "batch", presence);
    const rim = kernelFor(presences.all);
    const inner = legs.some((leg) => leg.isInner) ? kernelFor(presences.inner) : rim;
    const kernels = legs.map((leg) => (leg.isInner ? inner : rim));
    return { coding, pairs, schedule, kernels, features, tables: usedOf("table"), state, top: heap.top };
  }

  #setupFor(heap: Heap, coding: Coding, firsts: readonly Job[], refills: readonly PlacedJob[]): Setup {
    const last = this.#setup;
    const isLike =
      last?.coding.lanes === coding.lanes &&
      last.coding.base === coding.base &&
      refills.length === 0 &&
      last.pairs.length === firsts.length &&
      firsts.every((pair, lane) => hasSize(last.pairs[lane], pair));
    if (isLike) return last;
    const placed = firsts.map(({ input, height, width }, lane) => ({ input, height, width, lane, start: 0 }));
    this.#setup = this.#setUp(heap, coding, [...placed, ...refills]);
    return this.#setup;
  }

  /** `firsts` has a pair for each lane. Gives their goals as they are stored, and then those of the refills. */
  run(heap: Heap, coding: Coding, firsts: readonly Job[], refills: readonly PlacedJob[]): number[] {
    const { header, stencil } = this.weighted;
    const { rows } = stencil.frame;
    const { lanes } = coding;
    const setup = this.#setupFor(heap, coding, firsts, refills);
    const { passes, width: columns, turns, legs } = setup.schedule;
    const pairs = refills.length > 0 ? [...firsts, ...refills] : firsts;
    heap.top = setup.top;
    for (const number of setup.tables) this.#writeTable(heap, setup, number, pairs);
    const [goal, state, top] = [header.goal / lanes.bytes, setup.state / lanes.bytes, setup.top / lanes.bytes];
    const { zero, count } = lanes;
    const view = heap.view(lanes).fill(zero, state, top);
    const goals: number[] = new Array(pairs.length);
    const laneStride = WORD_BYTES * passes * rows;
    for (let k = 0; k < legs.length; k++) {
      const { firstPass: firstStep, endPass: endStep, starting, ending } = legs[k];
      for (const turn of starting) {
        const { lane, start } = turns[turn];
        view[goal + lane] = zero;
        if (start > 0) for (let at = state + lane; at < top; at += count) view[at] = zero;
        this.#features?.choose(lane, pairs[turn].input, start);
      }
      for (const fill of setup.features) fill(firstStep * rows, endStep * rows);
      setup.kernels[k]({ firstStep, endStep, columns, above: setup.state, side: 0, kept: 0, laneStride, laneShift: 0 });
      for (const turn of ending) goals[turn] = view[goal + turns[turn].lane];
    }
    return goals;
  }
}
