// The ways to hold a semiring's values in a vector: two doubles for any arithmetic, and more lanes for some.

import type { Semiring } from "@subproblem/dp-core";
import { logProbability, probability } from "@subproblem/dp-core";
import type { Arithmetic, Operation } from "@subproblem/dp-core/internal";
import { arithmeticOf } from "@subproblem/dp-core/internal";
import { type Bytes, type Code, type Compiled, call, encodeModule, type Operator, op, VECTOR_BYTES } from "./encode.ts";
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

type Operations = Pick<Lanes, "zero" | "one" | "plus" | "times">;

function floats(id: string, bytes: 4 | 8, operations: Operations, encode = (value: number): number => value): Lanes {
  return {
    id,
    name: bytes === 4 ? "f32x4" : "f64x2",
    count: VECTOR_BYTES / bytes,
    bytes,
    Array: bytes === 4 ? Float32Array : Float64Array,
    ...operations,
    open: operations.one,
    mask: operations.times,
    encode,
  };
}

/** `moduleFor` puts the routine that adds logarithms first in a module. */
const LOG_ADD_FUNCTION = 0;

function operationsOf({ zero, one, plus, times }: Arithmetic): Operations {
  const code = ({ simd }: Operation): Lanes["plus"] =>
    simd === "log-add" ? (a, b) => call(LOG_ADD_FUNCTION, a, b) : binary(simd as Operator);
  return { zero, one, plus: code(plus), times: code(times) };
}

const wideLanes = /* @__PURE__ */ new Map<Arithmetic, Lanes>();

/** Two doubles, which hold any value of the semiring. */
export function wideLanesOf(semiring: Semiring<number>): Lanes {
  const arithmetic = arithmeticOf(semiring) as Arithmetic;
  if (!wideLanes.has(arithmetic)) wideLanes.set(arithmetic, floats(arithmetic.name, 8, operationsOf(arithmetic)));
  return wideLanes.get(arithmetic) as Lanes;
}

export const LEAST_INT16 = -32768;
export const GREATEST_INT16 = 32767;
/** Single precision holds every whole number up to this. */
export const EXACT_FLOAT32: number = 2 ** 24;

/** Max-plus on whole numbers. Sums saturate, so `zero` can only creep up by what is added to it. */
function integers(name: "i8x16" | "i16x8", bytes: 1 | 2): Lanes {
  const zero = -(2 ** (8 * bytes - 1));
  return {
    id: name,
    name,
    count: VECTOR_BYTES / bytes,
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

export const int8: Lanes = /* @__PURE__ */ integers("i8x16", 1);
export const int16: Lanes = /* @__PURE__ */ integers("i16x8", 2);
/** Max-plus on whole numbers within `EXACT_FLOAT32`. */
export const float32: Lanes = /* @__PURE__ */ floats("float32", 4, {
  zero: -Infinity,
  one: 0,
  plus: /* @__PURE__ */ binary("f32x4.pmax"),
  times: /* @__PURE__ */ binary("f32x4.add"),
});

/** Sums of probabilities in logarithms: slow, and right at any size. */
export const logs: Lanes = /* @__PURE__ */ wideLanesOf(logProbability);
/** The same sums held as plain numbers near a moving scale (Rabiner 1989). */
export const scaled: Lanes = /* @__PURE__ */ floats(
  "scaled",
  8,
  /* @__PURE__ */ operationsOf(/* @__PURE__ */ arithmeticOf(probability) as Arithmetic),
  Math.exp,
);

export const moduleFor = (lanes: Lanes, kernel: Compiled): Uint8Array<ArrayBuffer> =>
  encodeModule(lanes === logs ? [logAddFunction(), kernel] : [kernel]);
