// Runs one tile of a table: a rectangle small enough for the cache and for narrow lanes. Its edges come and go as
// doubles, so each tile picks its lanes afresh from the values that really enter it (coding.ts).
//
//                  edges.top
//              +---------------+
//   edges.left |  the kernel's | → becomes edges.left of the next tile
//              |  wavefront    |
//              +---------------+
//                ↓ becomes edges.top of the tile below
import type { Range } from "@subproblem/dp-core/internal";
import { roundUp } from "../../runtime/basics.ts";
import { writeClassOffsets } from "../shared/class-offsets.ts";
import { leastStored } from "../shared/range-watch.ts";
import { VECTOR_BYTES, WORD_BYTES } from "../wasm/encode.ts";
import type { Heap, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { type Coding, codingFor, decoded, narrowest } from "./coding.ts";
import { type Drift, driftOf, isMove } from "./drift.ts";
import { edgeCoder, rangeOfEdges, rangeOfWholes } from "./edge-coder.ts";
import { TileFeatures } from "./feature-layout.ts";
import { KeptTile, type Rectangle } from "./kept-tile.ts";
import { describeLookup, maskWriter, setLookupWords, walkAlong, writeProfile } from "./lookups.ts";
import { NONE, type Support, supportOf } from "./stencil.ts";
import { tileSideFor } from "./tile-size.ts";
import { ABSENT, type WeightedStencil } from "./weighted-stencil.ts";

/** Widths are multiples of this, so that any lanes divide them. */
export const COLUMN_UNIT = 8;
/** A smaller tile is done before a second kernel has been compiled. */
const SECOND_KERNEL_FROM = 2 ** 16;
/** It also needs this many passes for each lane, or most steps have some lane near the top or the bottom. */
const SECOND_KERNEL_PASSES = 4;
/** Transitions that apply only at the top or the bottom of a table do so within this many passes of it. */
const EDGE_PASSES = 2;

/** The values along a rectangle's top, by column, and along its left side, by pass. A run turns them into those along its bottom and right. */
export interface Edges {
  readonly top: Float64Array;
  readonly left: Float64Array;
}

interface Filled {
  readonly goal: number;
  readonly coding: Coding;
  /** Absent if none were asked for, or if only zeros enter. */
  readonly values: View | undefined;
}

export class Tiles {
  /** The whole table, padded above and to the left to whole passes and vectors. */
  readonly whole: Rectangle;
  readonly height: number;
  readonly width: number;
  readonly supports: readonly Support[];
  /** How many diagonals its moves can reach. */
  readonly bandWidth: number;
  readonly #drift: Drift | undefined;
  readonly #features: TileFeatures;
  /** The profiles and the features of columns that are in the heap, which the tiles of one strip share. */
  #strip: { heap: Heap; lanes: Lanes; x: number; width: number; top: number; profiles: number[] } | undefined;

  /** `largestSide` lets tests cut tiny tables into many tiles. */
  constructor(
    readonly weighted: WeightedStencil,
    largestSide = Infinity,
  ) {
    const { stencil, texts, transitions } = weighted;
    const [n, m] = [texts[0].lengthOf(0), texts[1].lengthOf(0)];
    const [height, width] = [roundUp(n + 1, stencil.frame.rows), roundUp(m + 1, COLUMN_UNIT)];
    this.whole = { y: n + 1 - height, x: m + 1 - width, height, width };
    this.#features = new TileFeatures(weighted, this.whole);
    this.supports = transitions.map((transition) => supportOf(transition, stencil, n, m));
    const bands = transitions.filter(isMove).map(({ band }) => band ?? { min: -Infinity, max: Infinity });
    this.bandWidth = Math.max(
      0,
      Math.max(...bands.map(({ max }) => max)) - Math.min(...bands.map(({ min }) => min)) + 1,
    );
    const narrow = narrowest(weighted);
    const drift = narrow && driftOf(weighted);
    this.#drift = drift;
    const side = Math.min(largestSide, tileSideFor(narrow, drift));
    const even = (size: number, unit: number): number => roundUp(size / Math.ceil(size / side), unit);
    this.height = even(height, stencil.frame.rows);
    this.width = even(width, COLUMN_UNIT);
  }

  /** The lanes of the first tile. */
  get lanes(): Lanes {
    return this.#coding({ min: 0, max: 0 }, this).lanes;
  }

  #coding(entering: Range, { height, width }: Pick<Rectangle, "height" | "width">): Coding {
    return codingFor(
      this.weighted,
      entering,
      this.#drift?.rise(height, width) ?? 0,
      this.#drift?.fall(height, width) ?? 0,
    );
  }

  /** Call when the heap has been used for something else. */
  forget(): void {
    this.#strip = undefined;
  }

  #writeLookups(heap: Heap, lanes: Lanes, tile: Rectangle, used: ReadonlySet<number>): void {
    const { weighted } = this;
    const { x, width, height } = tile;
    let strip = this.#strip;
    if (!(strip?.heap === heap && strip.lanes === lanes && strip.x === x && strip.width === width)) {
      heap.clear();
      heap.allocate(weighted.header.bytes);
      const profiles = weighted.lookups.map((lookup) => {
        if (lookup.kind === "table") return writeProfile(heap, lanes, weighted, lookup, 0, tile);
        return lookup.kind === "feature" && lookup.feature.side === 1
          ? this.#features.writeColumns(heap, lanes, lookup, tile)
          : 0;
      });
      strip = this.#strip = { heap, lanes, x, width, top: heap.top, profiles };
    }
    heap.top = strip.top;
    // Lanes that have not started or have finished read some harmless row.
    const margin = lanes.count * weighted.stencil.frame.rows;
    for (const number of used) {
      const lookup = weighted.lookups[number];
      if (lookup.kind === "feature") {
        if (lookup.feature.side === 0) this.#features.writeRows(heap, lanes, number, tile);
        else setLookupWords(heap, weighted, number, { vectors: strip.profiles[number] });
        continue;
      }
      const at = heap.allocate(WORD_BYTES * (height + 2 * margin)) / WORD_BYTES + margin;
      if (lookup.kind === "table") {
        const walk = walkAlong(weighted, lookup, 0, 0);
        writeClassOffsets(walk, tile.y, height, strip.profiles[number], width * lanes.bytes, heap.ints, at);
      } else if (lookup.kind !== "formula")
        maskWriter(heap, lanes, lookup, tile)(this.supports[lookup.kind === "box" ? lookup.transition : 0], at, height);
      heap.ints.fill(heap.ints[at], at - margin, at).fill(heap.ints[at], at + height, at + height + margin);
      describeLookup(heap, weighted, number, WORD_BYTES * at, width / lanes.count);
    }
  }

  /** How each transition meets the passes from `from` up to `to` of a tile. */
  #presenceIn({ y, x, width }: Rectangle, from: number, to: number): number[] {
    const { rows } = this.weighted.stencil.frame;
    return this.weighted.presence(
      this.supports,
      { min: y + rows * from, max: y + rows * to - 1 },
      { min: x, max: x + width - 1 },
    );
  }

  /** Moves `edges` across the tile, and gives what the tile adds to the goal. */
  run(heap: Heap, tile: Rectangle, edges: Edges): number {
    return this.#fill(heap, tile, edges, undefined).goal;
  }

  /** The same, and keeps all the values of some nonterminals. */
  keep(heap: Heap, tile: Rectangle, edges: Edges, nonterminals: readonly number[]): { goal: number; kept: KeptTile } {
    const { goal, coding, values } = this.#fill(heap, tile, edges, nonterminals);
    return { goal, kept: new KeptTile(tile, this.weighted.stencil.frame.rows, nonterminals, coding, values) };
  }

  #fill(heap: Heap, tile: Rectangle, edges: Edges, keep: readonly number[] | undefined): Filled {
    const { transitions, domain, stencil } = this.weighted;
    const { zero, one } = domain.wide;
    const presence = this.#presenceIn(tile, 0, tile.height / stencil.frame.rows);
    const seeded = transitions.some(({ source }, k) => source === NONE && presence[k] !== ABSENT);
    const range = domain.whole ? rangeOfWholes(heap, edges.top, edges.left) : rangeOfEdges(edges.top, edges.left);
    const entering = seeded ? { min: Math.min(one, range.min), max: Math.max(one, range.max) } : range;
    const coding = this.#coding(entering, tile);
    if (entering.max === -Infinity || (entering.max === zero && entering.min === zero))
      return { goal: zero, coding, values: undefined };
    this.#writeLookups(heap, coding.lanes, tile, this.weighted.lookupsUsed(presence));
    return this.#runWavefront(heap, tile, edges, coding, presence, keep);
  }

  #runWavefront(
    heap: Heap,
    tile: Rectangle,
    edges: Edges,
    coding: Coding,
    presence: readonly number[],
    keep: readonly number[] | undefined,
  ): Filled {
    const { weighted } = this;
    const { header, domain, stencil } = weighted;
    const { frame } = stencil;
    const { lanes, base } = coding;
    const { count, bytes } = lanes;
    const passes = tile.height / frame.rows;
    const columns = tile.width / count;
    const steps = passes + count - 1;

    const above = heap.allocate(VECTOR_BYTES * columns * Math.max(1, frame.above.length));
    // Lanes that have not started or have finished use the margins.
    const sideMargin = bytes * frame.behind.length * count;
    const side = heap.allocate(bytes * frame.behind.length * passes + 2 * sideMargin) + sideMargin;
    const keptAStep = VECTOR_BYTES * columns * frame.rows * (keep?.length ?? 0);
    const kept = heap.allocate(keptAStep * steps);
    const top = edgeCoder(heap, coding, edges.top);
    const left = edgeCoder(heap, coding, edges.left);
    const view = heap.view(lanes);
    // Idle lanes compute on whatever is there, which the watch for underflow must not take for a tiny value.
    if (domain.arithmetic.logarithmic) {
      view.fill(0, above / bytes, (side + bytes * frame.behind.length * passes + sideMargin) / bytes);
      view.fill(0, header.behind / bytes, header.lookups / bytes);
    }
    weighted.writeHeader(heap, lanes, lanes.encode(domain.wide.one - base));
    left.encode(0, edges.left.length, side, 1);

    // While no lane is near the top or the bottom, a leaner kernel leaves out the transitions that apply only there.
    const hasMiddle = passes > SECOND_KERNEL_PASSES * count && tile.height * tile.width > SECOND_KERNEL_FROM;
    const [middleStart, middleEnd] = hasMiddle ? [EDGE_PASSES + count - 1, passes - EDGE_PASSES] : [count, passes];
    const edgeKernel = weighted.kernel(heap, lanes, "tile", presence, keep);
    const middleKernel = hasMiddle
      ? weighted.kernel(heap, lanes, "tile", this.#presenceIn(tile, EDGE_PASSES, middleEnd), keep)
      : edgeKernel;

    // Lane k starts at step k, taking its part of the top edge, and gives up its part of the bottom when it is done.
    const edgeALane = columns * frame.above.length;
    const [laneStride, laneShift] = [-WORD_BYTES * frame.rows, columns * bytes];
    let goal = domain.wide.zero;
    for (let step = 0; step < steps; ) {
      if (step < count) {
        top.encode(step * edgeALane, edgeALane, above + bytes * step, count);
        view[header.goal / bytes + step] = lanes.zero;
      }
      const isMiddle = step === middleStart && step < middleEnd;
      const kernel = isMiddle ? middleKernel : edgeKernel;
      const endStep = isMiddle ? middleEnd : step + 1;
      kernel({ firstStep: step, endStep, columns, above, side, kept: kept + step * keptAStep, laneStride, laneShift });
      step = endStep;
      const finished = step - passes;
      if (finished < 0) continue;
      top.decode(finished * edgeALane, edgeALane, above + bytes * finished, count);
      goal = domain.plus(goal, decoded(coding, view[header.goal / bytes + finished]));
    }
    domain.noteLeast(() => leastStored(heap));
    left.decode(0, edges.left.length, side, 1);
    top.finish();
    left.finish();
    return { goal, coding, values: keep && view.slice(kept / bytes, (kept + keptAStep * steps) / bytes) };
  }
}
