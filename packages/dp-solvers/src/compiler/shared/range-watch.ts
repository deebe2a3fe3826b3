// The watch for underflow and overflow in sums of plain probabilities. While every value that is stored is 0 or lies
// in the safe range, the product of any two is a normal double, so nothing can be lost unseen.

import { listOf } from "../../runtime/basics.ts";
import { type Code, type FunctionBuilder, filled, int, intLane, op } from "../wasm/encode.ts";

/** The safe range is from 2^-SAFE_EXPONENT to 2^SAFE_EXPONENT. */
export const SAFE_EXPONENT = 500;

const EXPONENT_BIAS = 1023;
/** The bits of a double's fraction that lie in its high word, below the exponent. */
const HIGH_FRACTION_BITS = 20;
/** The high words of two doubles, among four 32-bit lanes. */
const HIGH_WORDS = [1, 3];

export interface RangeWatch {
  /** Must run before the others. */
  readonly start: Code;
  see(value: Code): Code;
  /** Not 0 once a value has been seen outside the safe range. */
  readonly tripped: Code;
}

/** Positive doubles are ordered as their high words are, so integer instructions can follow their least and greatest. */
export function rangeWatch(builder: FunctionBuilder): RangeWatch {
  const [low, high, minusOne] = listOf(3, () => builder.local("v128"));
  const highWordOf = (exponent: number): Code => int((EXPONENT_BIAS + exponent) << HIGH_FRACTION_BITS);
  return {
    start: [minusOne.set(filled(0xff)), low.set(minusOne.get)],
    // Taking 1 from the bits first sends 0 to the very top, where it does not count as small.
    see: (value) => [
      low.set(op("i32x4.min_u", low.get, op("i64x2.add", value, minusOne.get))),
      high.set(op("i32x4.max_u", high.get, value)),
    ],
    tripped: HIGH_WORDS.flatMap((lane) => [
      op("i32.lt_u", intLane(low.get, lane), highWordOf(-SAFE_EXPONENT)),
      op("i32.gt_u", intLane(high.get, lane), highWordOf(SAFE_EXPONENT)),
    ]).reduce((a, b) => op("i32.or", a, b)),
  };
}

const [LEAST_SAFE, GREATEST_SAFE] = [2 ** -SAFE_EXPONENT, 2 ** SAFE_EXPONENT];

/** The same test from JavaScript. */
export function isInSafeRange(values: ArrayLike<number>, from: number, to: number): boolean {
  for (let k = from; k < to; k++) {
    if (values[k] !== 0 && !(values[k] > LEAST_SAFE && values[k] < GREATEST_SAFE)) return false;
  }
  return true;
}
