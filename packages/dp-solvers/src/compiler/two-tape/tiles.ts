// Runs one tile of a table: a rectangle small enough for the cache and for narrow lanes. Its edges come and go as
// doubles, so each tile picks its lanes afresh from the values that really enter it.

import type { Range } from "@subproblem/dp-core/internal";
import { roundUp } from "../../basics.ts";
import { finiteRange } from "../analysis/domain.ts";
import type { Heap } from "../wasm/heap.ts";
import { type Lanes, shorts } from "../wasm/lanes.ts";
import { type Coding, codingFor, decodeAll, decoded, encodeAll, narrowest } from "./coding.ts";
import { type Drift, driftOf } from "./drift.ts";
import { KeptTile, type Rectangle } from "./kept-tile.ts";
import { describeLookup, encodedTable, type Patch, writeClasses, writeMaskRows, writeProfile } from "./lookups.ts";
import { ABSENT, type Program } from "./program.ts";
import { NONE, type Support, supportOf } from "./stencil.ts";

/** Widths are multiples of this, so that any lanes divide them. */
export const COLUMN_UNIT = 8;
const LARGEST_SIDE = 1024;
/** A smaller tile is done before a second kernel has been compiled. */
const SECOND_KERNEL_FROM = 2 ** 16;

/** The values along a rectangle's top, by column, and along its left side, by pass. A run turns them into those along its bottom and right. */
export interface Edges {
  readonly top: Float64Array;
  readonly left: Float64Array;
}

export class Tiles {
  /** The whole table, padded above and to the left to whole passes and vectors. */
  readonly whole: Rectangle;
  readonly height: number;
  readonly width: number;
  readonly supports: readonly Support[];
  readonly #drift: Drift | undefined;
  /** The profiles that are in the heap, which the tiles of one strip share. */
  #strip: { heap: Heap; lanes: Lanes; x: number; width: number; top: number; profiles: number[] } | undefined;

  constructor(readonly program: Program) {
    const { stencil, texts, terms } = program;
    const [n, m] = [texts[0].lengthOf(0), texts[1].lengthOf(0)];
    const [height, width] = [roundUp(n + 1, stencil.frame.rows), roundUp(m + 1, COLUMN_UNIT)];
    this.whole = { y: n + 1 - height, x: m + 1 - width, height, width };
    this.supports = terms.map((term) => supportOf(term, stencil, n, m));
    const narrow = narrowest(program);
    const drift = narrow && driftOf(program);
    this.#drift = drift;
    // A guess at the largest tile that narrow lanes will hold; `codingFor` has the last word on each.
    const needs = (side: number): number => (drift ? 3 * drift.rise(side, side) + 1.5 * drift.fall(side, side) : 0);
    let side = LARGEST_SIDE;
    while (narrow && side >= 32 && needs(side) > narrow.room) side = Math.floor(side * 0.9);
    if (side < (narrow?.lanes === shorts ? 160 : 32)) side = LARGEST_SIDE;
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
      this.program,
      entering,
      this.#drift?.rise(height, width) ?? 0,
      this.#drift?.fall(height, width) ?? 0,
    );
  }

  /** The rows in which a derivation may start within some columns. */
  seededRows(x: number, width: number): Range {
    let [min, max] = [Infinity, -Infinity];
    for (const [k, { source, band = { min: -Infinity, max: Infinity } }] of this.program.terms.entries()) {
      const { y: rows, x: columns } = this.supports[k];
      if (source !== NONE || columns.max < x || columns.min >= x + width) continue;
      min = Math.min(min, Math.max(rows.min, x - band.max));
      max = Math.max(max, Math.min(rows.max, x + width - band.min));
    }
    return { min, max };
  }

  /** Call when the heap has been used for something else. */
  forget(): void {
    this.#strip = undefined;
  }

  #writeLookups(heap: Heap, lanes: Lanes, patch: Patch, used: ReadonlySet<number>): void {
    const { program } = this;
    const { x, width, height } = patch;
    let strip = this.#strip;
    if (!(strip?.heap === heap && strip.lanes === lanes && strip.x === x && strip.width === width)) {
      heap.clear();
      heap.allocate(program.header.bytes);
      const profiles = program.lookups.map((lookup) =>
        lookup.kind === "table" ? writeProfile(heap, lanes, program, lookup, encodedTable(lanes, lookup), patch) : 0,
      );
      strip = this.#strip = { heap, lanes, x, width, top: heap.top, profiles };
    }
    heap.top = strip.top;
    // Lanes that have not started or have finished read some harmless row.
    const margin = lanes.count * program.stencil.frame.rows;
    for (const number of used) {
      const lookup = program.lookups[number];
      const at = heap.allocate(4 * (height + 2 * margin)) / 4 + margin;
      if (lookup.kind === "table")
        writeClasses(
          program,
          lookup,
          0,
          0,
          patch.y,
          heap.ints,
          at,
          height,
          strip.profiles[number],
          width * lanes.bytes,
        );
      else writeMaskRows(heap, lanes, lookup, this.supports, patch, at);
      heap.ints.fill(heap.ints[at], at - margin, at).fill(heap.ints[at], at + height, at + height + margin);
      describeLookup(heap, program, number, 4 * at, width / lanes.count);
    }
  }

  /** Moves `edges` across the tile, and gives what the tile adds to the goal: nothing if it is all zeros. */
  run(heap: Heap, tile: Rectangle, edges: Edges, keep?: (kept: KeptTile) => void): number | undefined {
    const { program, supports } = this;
    const { header, domain, stencil } = program;
    const { rows, above, behind } = stencil.frame;
    const passes = tile.height / rows;
    const presenceIn = (from: number, to: number): number[] =>
      program.presence(
        supports,
        { min: tile.y + rows * Math.max(0, from), max: tile.y + rows * Math.min(passes, to) - 1 },
        { min: tile.x, max: tile.x + tile.width - 1 },
      );

    const presence = presenceIn(0, passes);
    const seeded = program.terms.some(({ source }, k) => source === NONE && presence[k] !== ABSENT);
    const entering = finiteRange(
      edges.left,
      finiteRange(edges.top, seeded ? { min: domain.wide.one, max: domain.wide.one } : undefined),
    );
    const coding = this.#coding(entering, tile);
    if (entering.max === -Infinity || (entering.max === domain.wide.zero && entering.min === domain.wide.zero)) {
      keep?.(new KeptTile(tile, stencil, coding));
      return undefined;
    }

    const { lanes, base } = coding;
    const { count, bytes } = lanes;
    const columns = tile.width / count;
    const steps = passes + count - 1;
    const keptPerStep = 16 * columns * rows * stencil.order.length;
    this.#writeLookups(heap, lanes, { rowInput: 0, columnInput: 0, ...tile }, program.lookupsUsed(presence));
    const state = heap.allocate(16 * columns * Math.max(1, above.length));
    const side = heap.allocate(bytes * behind.length * (passes + 2 * count)) + bytes * behind.length * count;
    const kept = keep ? heap.allocate(keptPerStep * steps) : 0;
    const view = heap.view(lanes);
    program.writeHeader(heap, lanes, lanes.encode(domain.wide.one - base));
    encodeAll(coding, edges.left, 0, edges.left.length, view, side / bytes, 1);

    // Lanes start and finish a step apart. In between, terms that apply only near the top or bottom are left out.
    const mode = keep ? "keep" : "tile";
    const middle = passes > 4 * count && tile.height * tile.width > SECOND_KERNEL_FROM;
    const edgeKernel = program.kernel(heap, lanes, mode, presence);
    const middleKernel = middle ? program.kernel(heap, lanes, mode, presenceIn(2, passes - 2)) : edgeKernel;
    const perLane = columns * above.length;
    let goal = domain.wide.zero;
    for (let step = 0; step < steps; ) {
      if (step < count) {
        encodeAll(coding, edges.top, step * perLane, perLane, view, state / bytes + step, count);
        view[header.goal / bytes + step] = lanes.zero;
      }
      const inMiddle = middle && step === count + 1;
      const end = inMiddle ? passes - 2 : step + 1;
      (inMiddle ? middleKernel : edgeKernel)(
        step,
        end,
        columns,
        state,
        side,
        kept + step * keptPerStep,
        -4 * rows,
        columns * bytes,
      );
      step = end;
      const finished = step - passes;
      if (finished < 0) continue;
      decodeAll(coding, view, state / bytes + finished, count, edges.top, finished * perLane, perLane);
      goal = domain.plus(goal, decoded(coding, view[header.goal / bytes + finished]));
    }
    decodeAll(coding, view, side / bytes, 1, edges.left, 0, edges.left.length);
    keep?.(new KeptTile(tile, stencil, coding, view.slice(kept / bytes, (kept + keptPerStep * steps) / bytes)));
    return goal;
  }
}
