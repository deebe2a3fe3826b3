// Moves the edges of a tile between doubles and the tile's own lanes. In a narrow band, JavaScript would take longer over
// that than the kernel takes over the tile, so 16-bit lanes have small kernels for it.
import type { Range } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import { finiteRange } from "../analysis/domain.ts";
import type { Code } from "../wasm/encode.ts";
import {
  advance,
  constant,
  encodeModule,
  FunctionBuilder,
  int,
  less,
  load,
  loadInt16,
  loadSplat,
  op,
  repeatWhile,
  store,
  storeLane,
  VECTOR_BYTES,
} from "../wasm/encode.ts";
import type { Heap } from "../wasm/heap.ts";
import { int16, LEAST_INT16 } from "../wasm/lanes.ts";
import type { Coding } from "./coding.ts";
import { decoded } from "./coding.ts";

/** Adding this to a small whole double leaves it in the low bits, in two's complement. */
const TO_INTEGER = 1.5 * 2 ** 52;
const DOUBLE_BYTES = 8;

const both = (value: number): Code => constant(Float64Array.of(value, value));

/** `run(doubles, end, lanes, stride, base, floor)` goes through the doubles up to `end`, and as many lanes. */
function encodeConverter(direction: "encode" | "decode"): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(["i32", "i32", "i32", "i32", "f64", "f64"]);
  const [doubles, end, lanes, stride, ...scalars] = builder.parameters;
  const [base, floor, extreme, value] = listOf(4, () => builder.local("v128"));
  const encoded = op("f64x2.pmax", op("f64x2.sub", loadSplat(DOUBLE_BYTES, doubles.get), base.get), floor.get);
  const restored = op(
    "v128.bitselect",
    op("f64x2.add", value.get, base.get),
    extreme.get,
    op("f64x2.gt", value.get, floor.get),
  );
  const convert =
    direction === "encode"
      ? storeLane(int16.bytes, lanes.get, 0, op("f64x2.add", encoded, extreme.get), 0)
      : [
          value.set(op("f64x2.splat", op("f64.convert_i32_s", loadInt16(lanes.get)))),
          storeLane(DOUBLE_BYTES, doubles.get, 0, restored, 0),
        ];
  return encodeModule([
    builder.finish(
      [base, floor].map((local, k) => local.set(op("f64x2.splat", scalars[k].get))),
      extreme.set(both(direction === "encode" ? TO_INTEGER : -Infinity)),
      repeatWhile(less(doubles.get, end.get), convert, advance(doubles, int(DOUBLE_BYTES)), advance(lanes, stride.get)),
    ),
  ]);
}

/** `run(doubles, end)` leaves, at `end`, a vector of the least values other than -Infinity and one of the greatest. */
function encodeRanger(): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(["i32", "i32"]);
  const [doubles, end] = builder.parameters;
  const [least, greatest, nothing, value] = listOf(4, () => builder.local("v128"));
  // With all its bits set, -Infinity turns into NaN, which `pmin` passes over.
  const step = [
    value.set(load(doubles.get)),
    greatest.set(op("f64x2.pmax", greatest.get, value.get)),
    least.set(op("f64x2.pmin", least.get, op("v128.or", value.get, op("f64x2.eq", value.get, nothing.get)))),
    advance(doubles, int(VECTOR_BYTES)),
  ];
  return encodeModule([
    builder.finish(
      [nothing, greatest].map((local) => local.set(both(-Infinity))),
      least.set(both(Infinity)),
      repeatWhile(less(doubles.get, end.get), step),
      store(end.get, 0, least.get),
      store(end.get, VECTOR_BYTES, greatest.get),
    ),
  ]);
}

/** As `finiteRange` of two edges, whose values must be whole numbers or -Infinity. */
export function rangeOfWholes(heap: Heap, top: Float64Array, left: Float64Array): Range {
  const count = top.length + left.length;
  const before = heap.top;
  const first = heap.allocate(DOUBLE_BYTES * (count + 1) + 2 * VECTOR_BYTES) / DOUBLE_BYTES;
  const { doubles } = heap;
  const end = first + count + (count % 2);
  doubles.set(top, first);
  doubles.set(left, first + top.length);
  doubles[first + count] = -Infinity;
  heap.kernel("range of edges", encodeRanger)(DOUBLE_BYTES * first, DOUBLE_BYTES * end);
  heap.top = before;
  return { min: Math.min(doubles[end], doubles[end + 1]), max: Math.max(doubles[end + 2], doubles[end + 3]) };
}

/** The same for any values. */
export const rangeOfEdges = (top: Float64Array, left: Float64Array): Range => finiteRange(left, finiteRange(top));

/** Converts a part of an edge, from `from` on, to or from every `stride`-th lane from the one at `address`. */
export type Conversion = (from: number, count: number, address: number, stride: number) => void;

export interface EdgeCoder {
  readonly encode: Conversion;
  readonly decode: Conversion;
  /** Call when all has been decoded. */
  finish(): void;
}

/** It may allocate, so take views of the heap afterwards. */
export function edgeCoder(heap: Heap, coding: Coding, edge: Float64Array): EdgeCoder {
  const { lanes, base, floor } = coding;
  if (lanes !== int16) {
    return {
      encode(from, count, address, stride) {
        const [view, at] = [heap.view(lanes), address / lanes.bytes];
        for (let k = 0; k < count; k++) view[at + k * stride] = lanes.encode(edge[from + k] - base);
      },
      decode(from, count, address, stride) {
        const [view, at] = [heap.view(lanes), address / lanes.bytes];
        for (let k = 0; k < count; k++) edge[from + k] = decoded(coding, view[at + k * stride]);
      },
      finish() {},
    };
  }
  const copy = heap.allocate(DOUBLE_BYTES * edge.length);
  heap.doubles.set(edge, copy / DOUBLE_BYTES);
  const by = (direction: "encode" | "decode", least: number): Conversion => {
    const kernel = heap.kernel(direction, () => encodeConverter(direction));
    return (from, count, address, stride) =>
      void kernel(
        copy + DOUBLE_BYTES * from,
        copy + DOUBLE_BYTES * (from + count),
        address,
        int16.bytes * stride,
        base,
        least,
      );
  };
  return {
    encode: by("encode", LEAST_INT16),
    decode: by("decode", floor),
    finish: () => edge.set(heap.doubles.subarray(copy / DOUBLE_BYTES, copy / DOUBLE_BYTES + edge.length)),
  };
}
