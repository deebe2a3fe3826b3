// Gets the features of a batch into vectors. Each feature is written once for all the inputs, end to end. For each group,
// a small kernel then transposes the stretches of its lanes, as kernel-weights.ts does with a profile.
import { listOf } from "../../runtime/basics.ts";
import { LONGEST_STEP } from "../analysis/pattern.ts";
import { LONG_TEXT, lookUpAll } from "../wasm/bytes.ts";
import {
  add,
  advance,
  doWhile,
  encodeModule,
  FunctionBuilder,
  int,
  less,
  load,
  loadInt,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
} from "../wasm/encode.ts";
import type { Heap, Kernel } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { transposed } from "../wasm/transpose.ts";
import type { FeatureLookup } from "./feature-layout.ts";
import { setLookupWords } from "./lookups.ts";
import type { WeightedStencil } from "./weighted-stencil.ts";

/** `run(out, end, base, offsets)` fills `out` up to `end` with vectors. Lane `k` reads from `base` plus the `k`th offset on. */
function encodeInterleaver(lanes: Lanes): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(["i32", "i32", "i32", "i32"]);
  const [out, end, base, offsets] = builder.parameters;
  const square = transposed(
    builder,
    lanes,
    listOf(lanes.count, (lane) => load(add(base.get, loadInt(offsets.get, WORD_BYTES * lane)))),
  );
  const oneSquare = [
    square.code,
    square.vectors.map((vector, k) => store(out.get, VECTOR_BYTES * k, vector.get)),
    advance(out, int(VECTOR_BYTES * lanes.count)),
    advance(base, int(VECTOR_BYTES)),
  ];
  return encodeModule([builder.finish(doWhile(oneSquare, less(out.get, end.get)))]);
}

/** A rule reads up to its own length before the first input, and a square of 16 bytes may overhang the last. */
const MARGIN = LONGEST_STEP + VECTOR_BYTES;

/** Fills the vectors of a feature that some rows of a group need. */
export type FillRows = (first: number, end: number) => void;

export class BatchFeatures {
  /** The first free address after all that is written once. */
  readonly top: number;
  readonly #interleave: Kernel;
  /** By lookup: the address of the entry for an input that starts at place 0, before it has given a token. */
  readonly #origins: number[];
  /** For each side, the address of its lanes' offsets. */
  readonly #offsets: number[];

  /** `longest` is the most rows or columns of any group. A short input is read for as long as the others of its group. */
  constructor(
    private readonly heap: Heap,
    readonly lanes: Lanes,
    private readonly weighted: WeightedStencil,
    longest: number,
  ) {
    const { lookups, texts, stencil } = weighted;
    const written: { lookup: FeatureLookup; first: number }[] = [];
    this.#offsets = texts.map(() => heap.allocate(WORD_BYTES * lanes.count));
    this.#origins = lookups.map((lookup) => {
      if (lookup.kind !== "feature") return 0;
      const { side, classes, values, offset } = lookup.feature;
      const isMirrored = stencil.mirrored[side];
      const isSame = ({ lookup: { feature } }: (typeof written)[number]): boolean =>
        feature.side === side && feature.classes === classes && feature.values.every((value, k) => value === values[k]);
      let first = written.find(isSame)?.first;
      if (first === undefined) {
        const length = texts[side].size + longest + 2 * MARGIN;
        const start = heap.allocate(length * lanes.bytes) / lanes.bytes;
        // Where no run fits, any value will do, as the weight then meets a `zero`.
        const view = heap.view(lanes).fill(values[0] ?? 0, start, start + length);
        first = start + MARGIN + (isMirrored ? texts[side].size - 1 : 0);
        const byClass = new lanes.Array(values.length);
        byClass.set(values);
        const [from, end] = [start + MARGIN, start + MARGIN + texts[side].size];
        if (classes.at instanceof Uint8Array && classes.at.length >= LONG_TEXT)
          lookUpAll(heap, classes.at, byClass, from * lanes.bytes);
        else for (let place = 0; place < classes.at.length; place++) view[from + place] = byClass[classes.at[place]];
        if (isMirrored) heap.view(lanes).subarray(from, end).reverse();
        written.push({ lookup, first });
      }
      return lanes.bytes * (first + (isMirrored ? -offset : offset - lookup.size));
    });
    this.#interleave = heap.kernel(`interleave ${lanes.bytes}`, () => encodeInterleaver(lanes));
    this.top = heap.top;
  }

  /** Makes room for the vectors of a feature, and tells the kernel where they are. Gives the function that fills them. */
  allocate(number: number, height: number, width: number): FillRows {
    const { heap, weighted } = this;
    const { side } = (weighted.lookups[number] as FeatureLookup).feature;
    const { count, bytes } = this.lanes;
    // They are written in squares, of which the last may overhang.
    const address = heap.allocate(VECTOR_BYTES * ((side === 0 ? height : width) + count));
    const stepStride = VECTOR_BYTES * weighted.stencil.frame.rows;
    setLookupWords(heap, weighted, number, { rows: address, vectors: address, stepStride, rowStride: VECTOR_BYTES });
    const [interleave, origin, offsets] = [this.#interleave, this.#origins[number], this.#offsets[side]];
    return (first, end) => {
      if (side === 0)
        interleave(address + VECTOR_BYTES * first, address + VECTOR_BYTES * end, origin + bytes * first, offsets);
      else if (first === 0) interleave(address, address + VECTOR_BYTES * width, origin, offsets);
    };
  }

  /** Says which input a lane has, from the row `start` on. A side with a single input has it in every lane. */
  choose(lane: number, input: number, start: number): void {
    const { texts, stencil } = this.weighted;
    for (let side = 0; side < 2; side++) {
      const { starts } = texts[side];
      const own = starts.length > 2 ? input : 0;
      const place = stencil.mirrored[side] ? 1 - starts[own + 1] : starts[own];
      this.heap.ints[this.#offsets[side] / WORD_BYTES + lane] = this.lanes.bytes * (side === 0 ? place - start : place);
    }
  }
}
