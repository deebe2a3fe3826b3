// Runs one group of a batch on two tapes: a pair of inputs in each lane, all as large as the largest.

import { writeClassOffsets } from "../shared/class-offsets.ts";
import type { Job } from "../shared/pack-lanes.ts";
import { VECTOR_BYTES, WORD_BYTES } from "../wasm/encode.ts";
import type { Heap, View } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { Coding } from "./coding.ts";
import type { Patch } from "./lookups.ts";
import { describeLookup, encodedTable, walkAlong, writeMaskRows, writeProfile } from "./lookups.ts";
import type { Support } from "./stencil.ts";
import { supportOf } from "./stencil.ts";
import type { WeightedStencil } from "./weighted-stencil.ts";
import { ABSENT, BANDED, BOXED } from "./weighted-stencil.ts";

export class PairGroups {
  readonly #encoded = new Map<Lanes, View[]>();

  constructor(
    private readonly weighted: WeightedStencil,
    /** Whether all pairs have the same columns. A table's own rows can then be transposed, in place of a profile. */
    private readonly shared: boolean,
  ) {}

  #weightsIn(lanes: Lanes): View[] {
    if (!this.#encoded.has(lanes))
      this.#encoded.set(
        lanes,
        this.weighted.lookups.map((lookup) => encodedTable(lanes, lookup)),
      );
    return this.#encoded.get(lanes) as View[];
  }

  #writeLookup(
    heap: Heap,
    lanes: Lanes,
    number: number,
    patches: readonly Patch[],
    supports: readonly Support[][],
  ): void {
    const { weighted } = this;
    const lookup = weighted.lookups[number];
    const { height, width } = patches[0];
    const { rows } = weighted.stencil.frame;
    const weights = this.#weightsIn(lanes)[number];
    const at = heap.allocate(WORD_BYTES * (height * lanes.count + rows)) / WORD_BYTES + rows;
    if (lookup.kind === "table" && this.shared) {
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
      for (const [lane, { rowInput }] of patches.entries()) {
        const walk = walkAlong(weighted, lookup, 0, rowInput);
        writeClassOffsets(walk, 0, height, table, columns * lanes.bytes, heap.ints, at + lane * height);
      }
      return;
    }
    for (const [lane, patch] of patches.entries()) {
      const own = at + lane * height;
      if (lookup.kind === "table") {
        const profile = writeProfile(heap, lanes, weighted, lookup, weights, patch);
        writeClassOffsets(
          walkAlong(weighted, lookup, 0, patch.rowInput),
          0,
          height,
          profile,
          width * lanes.bytes,
          heap.ints,
          own,
        );
      } else if (supports[lane] === supports[lane - 1]) heap.ints.copyWithin(own, own - height, own);
      else writeMaskRows(heap, lanes, lookup, supports[lane], patch, own);
    }
    describeLookup(heap, weighted, number, WORD_BYTES * at, width);
  }

  /** `pairs` has one for each lane. Gives each lane's goal as it is stored. */
  run(heap: Heap, { lanes, base }: Coding, pairs: readonly Job[]): ArrayLike<number> {
    const { weighted } = this;
    const { stencil, header, transitions } = weighted;
    const { rows, above } = stencil.frame;
    const passes = Math.ceil(Math.max(...pairs.map(({ height }) => height)) / rows);
    const width = Math.max(...pairs.map((pair) => pair.width));
    const supports: Support[][] = [];
    for (const [lane, pair] of pairs.entries()) {
      const [n, m] = [pair.height - 1, pair.width - 1];
      const same = pairs[lane - 1]?.height === pair.height && pairs[lane - 1].width === pair.width;
      supports.push(
        same
          ? supports[lane - 1]
          : transitions.map((transition) => {
              const { y, x } = supportOf(transition, stencil, n, m);
              // Past a pair's end, only what reaches the goal does any harm.
              return transition.target < 0
                ? { y, x }
                : { y: y.max === n ? { ...y, max: Infinity } : y, x: x.max === m ? { ...x, max: Infinity } : x };
            }),
      );
    }

    // Transitions that apply only near the top or the bottom are left out in between.
    const lastFull = Math.floor((Math.min(...pairs.map(({ height }) => height)) - 2) / rows);
    const stops = lastFull > 2 ? [0, 1, lastFull, passes] : [0, passes];
    const presences = stops.slice(1).map((end, k) => {
      const each = [...new Set(supports)].map((own) =>
        weighted.presence(own, { min: stops[k] * rows, max: end * rows - 1 }, { min: 0, max: width - 1 }),
      );
      return transitions.map(({ band }, transition) => {
        const any = each.reduce((all, presence) => all | presence[transition], ABSENT);
        return any !== ABSENT && each.some((presence) => presence[transition] === ABSENT)
          ? any | BOXED | (band ? BANDED : 0)
          : any;
      });
    });

    heap.clear();
    heap.allocate(header.bytes);
    const patches = pairs.map(({ input }) => ({
      rowInput: input,
      columnInput: this.shared ? 0 : input,
      y: 0,
      x: 0,
      height: passes * rows,
      width,
    }));
    const anywhere = transitions.map((_, transition) =>
      presences.reduce((all, presence) => all | presence[transition], ABSENT),
    );
    for (const number of weighted.lookupsUsed(anywhere)) this.#writeLookup(heap, lanes, number, patches, supports);
    const stateBytes = VECTOR_BYTES * width * Math.max(1, above.length);
    const state = heap.allocate(stateBytes);
    const view = heap.view(lanes).fill(lanes.zero, state / lanes.bytes, (state + stateBytes) / lanes.bytes);
    weighted.writeHeader(heap, lanes, lanes.encode(weighted.domain.wide.one - base));
    for (const [k, presence] of presences.entries()) {
      const kernel = weighted.kernel(heap, lanes, this.shared ? "shared" : "batch", presence);
      const laneStride = WORD_BYTES * passes * rows;
      kernel({
        firstStep: stops[k],
        endStep: stops[k + 1],
        columns: width,
        above: state,
        side: 0,
        kept: 0,
        laneStride,
        laneShift: 0,
      });
    }
    return view.slice(header.goal / lanes.bytes, header.goal / lanes.bytes + lanes.count);
  }
}
