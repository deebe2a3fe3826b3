// The watch for underflow and overflow in products of plain probabilities. Kernels follow the least and the greatest value
// that they store. Scaled sums must stay in a safe range, where the product of any two is a normal double. The semirings
// `probability` and `viterbi` have no scale to move, so they only note their least value, for `Domain.mayHaveLost`.
import { listOf } from "../../runtime/basics.ts";
import { type Code, type FunctionBuilder, filled, int, intLane, load, op, store, WORD_BYTES } from "../wasm/encode.ts";
import type { Heap } from "../wasm/heap.ts";
import { LEAST_AT } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { scaled } from "../wasm/lanes.ts";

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
  /** In scaled lanes, not 0 once a value has been seen outside the safe range. */
  readonly tripped: Code;
  /** Leaves the least value at `LEAST_AT`, where the next call takes it up. */
  readonly save: Code;
}

/**
 * Positive doubles are ordered as their high words are, so integer instructions can follow their least and greatest.
 * Lanes that cannot underflow get no watch.
 */
export function rangeWatch(builder: FunctionBuilder, lanes: Lanes): RangeWatch | undefined {
  if (lanes.zero !== 0) return undefined;
  const isScaled = lanes === scaled;
  const [low, high, minusOne] = listOf(3, () => builder.local("v128"));
  const highWordOf = (exponent: number): Code => int((EXPONENT_BIAS + exponent) << HIGH_FRACTION_BITS);
  return {
    start: [minusOne.set(filled(0xff)), low.set(isScaled ? minusOne.get : load(int(LEAST_AT)))],
    // Taking 1 from the bits first sends 0 to the very top, where it does not count as small.
    see: (value) => [
      low.set(op("i32x4.min_u", low.get, op("i64x2.add", value, minusOne.get))),
      isScaled ? high.set(op("i32x4.max_u", high.get, value)) : [],
    ],
    save: isScaled ? [] : store(int(LEAST_AT), 0, low.get),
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

/** The least value other than 0 that kernels have stored since the heap was lent, rounded down. */
export function leastStored({ ints }: Heap): number {
  const word = Math.min(...HIGH_WORDS.map((lane) => ints[LEAST_AT / WORD_BYTES + lane] >>> 0));
  return 2 ** ((word >>> HIGH_FRACTION_BITS) - EXPONENT_BIAS);
}

/** The same from JavaScript. */
export function leastIn(values: ArrayLike<number>, from: number, to: number): number {
  let least = Infinity;
  for (let k = from; k < to; k++) if (values[k] !== 0 && Math.abs(values[k]) < least) least = Math.abs(values[k]);
  return least;
}
