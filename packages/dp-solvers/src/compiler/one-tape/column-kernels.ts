// The two SIMD loops of a context-free grammar that is filled by columns. Each adds into `bytes` of a row at `out`.
import { listOf } from "../../basics.ts";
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
} from "../wasm/encode.ts";
import { type Lanes, moduleFor } from "../wasm/lanes.ts";

export const VECTORS = 8;

/** (out, source, weights, bytes): a row times a row of weights. */
export function encodeTermKernel(lanes: Lanes): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(listOf(4, () => "i32"));
  const [out, source, weights, bytes] = builder.parameters;
  const sum = (k: number): Code =>
    lanes.plus(load(out.get, 16 * k), lanes.times(load(source.get, 16 * k), load(weights.get, 16 * k)));
  const body = [
    listOf(VECTORS, (k) => store(out.get, 16 * k, sum(k))),
    [out, source, weights].map((each) => advance(each, int(16 * VECTORS))),
    advance(bytes, int(-16 * VECTORS)),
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
    row.set(add(table.get, loadInt(add(starts.get, multiply(cut.get, int(4)))))),
    factor.set(loadSplat(lanes.bytes, add(factors.get, multiply(cut.get, int(lanes.bytes))))),
    sums.map((sum, k) => sum.set(lanes.plus(sum.get, lanes.times(load(row.get, 16 * k), factor.get)))),
    advance(next, int(4)),
  ];
  const chunk = [
    sums.map((sum, k) => sum.set(load(out.get, 16 * k))),
    next.set(cuts.get),
    doWhile(oneCut, less(next.get, cutsEnd.get)),
    sums.map((sum, k) => store(out.get, 16 * k, sum.get)),
    [out, table].map((each) => advance(each, int(16 * VECTORS))),
    advance(bytes, int(-16 * VECTORS)),
  ];
  return moduleFor(lanes, builder.finish(doWhile(chunk, less(int(0), bytes.get))));
}
