// The ways to hold a semiring's values in a vector. Min-plus runs as max-plus with the signs turned.
import { type Bytes, type Code, type Compiled, call, encodeModule, type Operator, op } from "./encode.ts";
import { logAddFunction } from "./log-add.ts";

export interface Lanes {
  readonly id: string;
  readonly name: "i8x16" | "i16x8" | "f32x4" | "f64x2";
  readonly count: number;
  readonly bytes: Bytes;
  readonly Array: new (length: number) => Int8Array | Int16Array | Float32Array | Float64Array;
  readonly zero: number;
  readonly one: number;
  /** What a mask holds where a term applies. Elsewhere it holds `zero`. */
  readonly open: number;
  plus(a: Code, b: Code): Code;
  times(a: Code, b: Code): Code;
  mask(value: Code, mask: Code): Code;
  /** A weight or a value, as it is stored. */
  encode(value: number): number;
}

const binary =
  (name: Operator) =>
  (a: Code, b: Code): Code =>
    op(name, a, b);

function floats(
  id: string,
  bytes: 4 | 8,
  plus: Lanes["plus"],
  times: Operator,
  encode = (value: number): number => value,
): Lanes {
  const [zero, one] = times === "f64x2.mul" ? [0, 1] : [-Infinity, 0];
  const name = bytes === 4 ? "f32x4" : "f64x2";
  return {
    id,
    name,
    count: 16 / bytes,
    bytes,
    Array: bytes === 4 ? Float32Array : Float64Array,
    zero,
    one,
    open: one,
    plus,
    times: binary(times),
    mask: binary(times),
    encode,
  };
}

export const LEAST_SHORT = -32768;
export const GREATEST_SHORT = 32767;

/** Max-plus on whole numbers. Sums saturate, so `zero` can only creep up by what is added to it. */
function integers(name: "i8x16" | "i16x8", bytes: 1 | 2): Lanes {
  const zero = -(2 ** (8 * bytes - 1));
  return {
    id: name,
    name,
    count: 16 / bytes,
    bytes,
    Array: bytes === 1 ? Int8Array : Int16Array,
    zero,
    one: 0,
    open: -zero - 1,
    plus: binary(`${name}.max_s`),
    times: binary(`${name}.add_sat_s`),
    mask: binary(`${name}.min_s`),
    encode: (value) => Math.max(value, zero),
  };
}

export const octets: Lanes = /* @__PURE__ */ integers("i8x16", 1);
export const shorts: Lanes = /* @__PURE__ */ integers("i16x8", 2);

/** Max-plus on whole numbers below 2^24, which single precision holds exactly. */
export const singles: Lanes = /* @__PURE__ */ floats("singles", 4, /* @__PURE__ */ binary("f32x4.pmax"), "f32x4.add");
export const doubles: Lanes = /* @__PURE__ */ floats("doubles", 8, /* @__PURE__ */ binary("f64x2.pmax"), "f64x2.add");
/** Unlike `pmax`, `max` lets the NaN of an overflow through to the goal. */
export const products: Lanes = /* @__PURE__ */ floats("products", 8, /* @__PURE__ */ binary("f64x2.max"), "f64x2.mul");
export const sums: Lanes = /* @__PURE__ */ floats("sums", 8, /* @__PURE__ */ binary("f64x2.add"), "f64x2.mul");
/** Sums of probabilities that are given as logarithms, held as plain numbers near a moving scale. */
export const scaled: Lanes = /* @__PURE__ */ floats(
  "scaled",
  8,
  /* @__PURE__ */ binary("f64x2.add"),
  "f64x2.mul",
  Math.exp,
);
/** The same sums in logarithms: slower, and right at any size. */
export const logs: Lanes = /* @__PURE__ */ floats("logs", 8, (a, b) => call(0, a, b), "f64x2.add");

export const moduleFor = (lanes: Lanes, kernel: Compiled): Uint8Array<ArrayBuffer> =>
  encodeModule(lanes === logs ? [logAddFunction(), kernel] : [kernel]);
