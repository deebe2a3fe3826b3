// The two SIMD loops of a context-free grammar that is filled by columns. Each adds into `bytes` of a row at `out`.
import { listOf } from "../../runtime/basics.ts";
import {
  add,
  advance,
  type Code,
  doWhile,
  FunctionBuilder,
  int,
  less,
  load,
  loadInt,
  loadSplat,
  multiply,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
} from "../wasm/encode.ts";
import { type Lanes, moduleFor } from "../wasm/lanes.ts";

/** The vectors in a chunk: as many sums as stay in registers. */
export const VECTORS = 8;

/** (out, source, weights, bytes): a row times a row of weights. */
export function encodeSummandKernel(lanes: Lanes): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(listOf(4, () => "i32"));
  const [out, source, weights, bytes] = builder.parameters;
  const sum = (k: number): Code =>
    lanes.plus(
      load(out.get, VECTOR_BYTES * k),
      lanes.times(load(source.get, VECTOR_BYTES * k), load(weights.get, VECTOR_BYTES * k)),
    );
  const body = [
    listOf(VECTORS, (k) => store(out.get, VECTOR_BYTES * k, sum(k))),
    [out, source, weights].map((each) => advance(each, int(VECTOR_BYTES * VECTORS))),
    advance(bytes, int(-VECTOR_BYTES * VECTORS)),
  ];
  return moduleFor(lanes, builder.finish(doWhile(body, less(int(0), bytes.get))));
}

/** (out, table, starts, factors, cuts, cutsEnd, bytes): for each listed cut, that column of the table times one factor. */
export function encodeSplitKernel(lanes: Lanes): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(listOf(7, () => "i32"));
  const [out, table, starts, factors, cuts, cutsEnd, bytes] = builder.parameters;
  const [next, cut, row] = listOf(3, () => builder.local("i32"));
  const [factor, ...sums] = listOf(1 + VECTORS, () => builder.local("v128"));
  const oneCut = [
    cut.set(loadInt(next.get)),
    row.set(add(table.get, loadInt(add(starts.get, multiply(cut.get, int(WORD_BYTES)))))),
    factor.set(loadSplat(lanes.bytes, add(factors.get, multiply(cut.get, int(lanes.bytes))))),
    sums.map((sum, k) => sum.set(lanes.plus(sum.get, lanes.times(load(row.get, VECTOR_BYTES * k), factor.get)))),
    advance(next, int(WORD_BYTES)),
  ];
  const chunk = [
    sums.map((sum, k) => sum.set(load(out.get, VECTOR_BYTES * k))),
    next.set(cuts.get),
    doWhile(oneCut, less(next.get, cutsEnd.get)),
    sums.map((sum, k) => store(out.get, VECTOR_BYTES * k, sum.get)),
    [out, table].map((each) => advance(each, int(VECTOR_BYTES * VECTORS))),
    advance(bytes, int(-VECTOR_BYTES * VECTORS)),
  ];
  return moduleFor(lanes, builder.finish(doWhile(chunk, less(int(0), bytes.get))));
}
