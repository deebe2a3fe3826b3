// Runs one group of a batch on two tapes: a pair of inputs in each lane, all as large as the largest.

import { writeClassOffsets } from "../shared/class-offsets.ts";
import type { Job } from "../shared/pack-lanes.ts";
import { VECTOR_BYTES, WORD_BYTES } from "../wasm/encode.ts";
import type { Heap, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { BatchFeatures } from "./batch-features.ts";
import type { Coding } from "./coding.ts";
import type { Rectangle } from "./kept-tile.ts";
import type { CellLookup, TapeKernel } from "./kernel-shape.ts";
import type { MaskLookup, TableLookup } from "./lookups.ts";
import { describeLookup, encodedTable, maskWriter, walkAlong, writeProfile } from "./lookups.ts";
import type { Support } from "./stencil.ts";
import { NONE, supportOf } from "./stencil.ts";
import type { WeightedStencil } from "./weighted-stencil.ts";
import { ABSENT, BANDED, BOXED, presenceOf } from "./weighted-stencil.ts";

/** All of a group that depends only on the sizes of its pairs. It lies in the heap, and serves the next group of those sizes. */
interface Setup {
  readonly coding: Coding;
  readonly pairs: readonly Job[];
  readonly passes: number;
  readonly width: number;
  /** Each kernel runs from its stop to the next. */
  readonly stops: readonly number[];
  readonly kernels: readonly TapeKernel[];
  /** Fill the vectors of each feature. */
  readonly features: readonly (() => void)[];
  /** The numbers of the lookups that are tables. */
  readonly tables: readonly number[];
  readonly state: number;
  /** The heap's first free address. */
  readonly top: number;
}

/** Beyond the end of any input. */
const FAR = 2 ** 30;

const hasSize = (a: Job | undefined, b: Job): boolean => a?.height === b.height && a.width === b.width;

export class PairGroups {
  readonly #encoded = new Map<Lanes, View[]>();
  /** Where each transition applies. Past a pair's end only what reaches the goal does any harm, so the rest have no end. */
  readonly #unbounded: readonly Support[];
  #features: BatchFeatures | undefined;
  #setup: Setup | undefined;

  constructor(
    private readonly weighted: WeightedStencil,
    /** Whether all pairs have the same columns. A table's own rows can then be transposed, in place of a profile. */
    private readonly shared: boolean,
    /** The most rows or columns of any pair. */
    private readonly longest: number,
  ) {
    this.#unbounded = weighted.transitions.map((transition) => supportOf(transition, weighted.stencil, FAR, FAR));
  }

  #weightsIn(lanes: Lanes): View[] {
    if (!this.#encoded.has(lanes))
      this.#encoded.set(
        lanes,
        this.weighted.lookups.map((lookup) => encodedTable(lanes, lookup)),
      );
    return this.#encoded.get(lanes) as View[];
  }

  /** Makes room for the address of each row of each lane, and gives the place of the first among the heap's words. */
  #allocateRows(heap: Heap, lanes: Lanes, height: number): number {
    const { rows } = this.weighted.stencil.frame;
    return heap.allocate(WORD_BYTES * (height * lanes.count + rows)) / WORD_BYTES + rows;
  }

  #writeTable(heap: Heap, { coding: { lanes }, passes, width }: Setup, number: number, pairs: readonly Job[]): void {
    const { weighted, shared } = this;
    const lookup = weighted.lookups[number] as TableLookup;
    const { rows } = weighted.stencil.frame;
    const height = passes * rows;
    const weights = this.#weightsIn(lanes)[number];
    const at = this.#allocateRows(heap, lanes, height);
    const writeRows = (lane: number, first: number, rowBytes: number): void =>
      writeClassOffsets(
        walkAlong(weighted, lookup, 0, pairs[lane].input),
        0,
        height,
        first,
        rowBytes,
        heap.ints,
        at + lane * height,
      );
    if (!shared) {
      for (const [lane, { input }] of pairs.entries())
        writeRows(
          lane,
          writeProfile(heap, lanes, weighted, lookup, weights, input, { x: 0, width }),
          width * lanes.bytes,
        );
      describeLookup(heap, weighted, number, WORD_BYTES * at, width);
      return;
    }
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
    for (const lane of pairs.keys()) writeRows(lane, table, columns * lanes.bytes);
  }

  /** For each transition, where it applies in each lane. One that is the same in all has a single entry. */
  #supportsIn(pairs: readonly Job[]): Support[][] {
    const { transitions, stencil } = this.weighted;
    return transitions.map((transition, k) =>
      transition.target === NONE
        ? pairs.map(({ height, width }) => supportOf(transition, stencil, height - 1, width - 1))
        : [this.#unbounded[k]],
    );
  }

  #writeMask(heap: Heap, lanes: Lanes, number: number, supports: readonly Support[][], area: Rectangle): void {
    const lookup = this.weighted.lookups[number] as MaskLookup;
    const at = this.#allocateRows(heap, lanes, area.height);
    const write = maskWriter(heap, lanes, lookup, area);
    const own = lookup.kind === "box" ? supports[lookup.transition] : [];
    for (let lane = 0; lane < lanes.count; lane++) write(own[lane] ?? own[0], at + lane * area.height);
    describeLookup(heap, this.weighted, number, WORD_BYTES * at, area.width);
  }

  #setUp(heap: Heap, coding: Coding, pairs: readonly Job[]): Setup {
    const { weighted } = this;
    const { lanes } = coding;
    const { stencil, header, transitions, lookups } = weighted;
    const { rows, above } = stencil.frame;
    const heights = pairs.map(({ height }) => height);
    const passes = Math.ceil(Math.max(...heights) / rows);
    const width = Math.max(...pairs.map((pair) => pair.width));
    const supports = this.#supportsIn(pairs);

    // Transitions that apply only near the top or the bottom are left out in between.
    const lastFull = Math.floor((Math.min(...heights) - 2) / rows);
    const stops = lastFull > 2 ? [0, 1, lastFull, passes] : [0, passes];
    const x = { min: 0, max: width - 1 };
    const presences = stops.slice(1).map((end, stop) => {
      const y = { min: stops[stop] * rows, max: end * rows - 1 };
      return transitions.map(({ band }, k) => {
        const each = supports[k].map((support) => presenceOf(support, band, y, x));
        const any = each.reduce((all, presence) => all | presence);
        return any !== ABSENT && each.includes(ABSENT) ? any | BOXED | (band ? BANDED : 0) : any;
      });
    });

    if (this.#features?.lanes !== lanes) {
      heap.clear();
      heap.allocate(header.bytes);
      this.#features = new BatchFeatures(heap, lanes, weighted, this.longest + rows);
    }
    heap.top = this.#features.top;
    const used = [
      ...weighted.lookupsUsed(
        transitions.map((_, k) => presences.reduce((all, presence) => all | presence[k], ABSENT)),
      ),
    ];
    const usedOf = (...kinds: CellLookup["kind"][]): number[] =>
      used.filter((number) => kinds.includes(lookups[number].kind));
    for (const number of usedOf("box", "band"))
      this.#writeMask(heap, lanes, number, supports, { y: 0, x: 0, height: passes * rows, width });
    const features = usedOf("feature").map((number) =>
      (this.#features as BatchFeatures).allocate(number, passes * rows, width),
    );
    const state = heap.allocate(VECTOR_BYTES * width * Math.max(1, above.length));
    weighted.writeHeader(heap, lanes, lanes.encode(weighted.domain.wide.one - coding.base));
    const kernels = presences.map((presence) =>
      weighted.kernel(heap, lanes, this.shared ? "shared" : "batch", presence),
    );
    return { coding, pairs, passes, width, stops, kernels, features, tables: usedOf("table"), state, top: heap.top };
  }

  /** `pairs` has one for each lane. Gives each lane's goal as it is stored, until the next run. */
  run(heap: Heap, coding: Coding, pairs: readonly Job[]): ArrayLike<number> {
    const { header, stencil } = this.weighted;
    const { lanes } = coding;
    const last = this.#setup;
    const isLike =
      last?.coding.lanes === lanes &&
      last.coding.base === coding.base &&
      pairs.every((pair, lane) => hasSize(last.pairs[lane], pair));
    const setup = isLike ? last : this.#setUp(heap, coding, pairs);
    this.#setup = setup;
    const { passes, width: columns, stops, state, top } = setup;
    heap.top = top;
    this.#features?.choose(pairs);
    for (const fill of setup.features) fill();
    for (const number of setup.tables) this.#writeTable(heap, setup, number, pairs);
    const goal = header.goal / lanes.bytes;
    const view = heap
      .view(lanes)
      .fill(lanes.zero, state / lanes.bytes, top / lanes.bytes)
      .fill(lanes.zero, goal, goal + lanes.count);
    const laneStride = WORD_BYTES * passes * stencil.frame.rows;
    for (const [k, kernel] of setup.kernels.entries())
      kernel({
        firstStep: stops[k],
        endStep: stops[k + 1],
        columns,
        above: state,
        side: 0,
        kept: 0,
        laneStride,
        laneShift: 0,
      });
    return view.subarray(goal, goal + lanes.count);
  }
}
