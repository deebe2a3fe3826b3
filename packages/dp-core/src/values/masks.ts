import { requireArgument } from "../arguments.ts";

export const MOST_IN_64_BITS = 0xffff_ffff_ffff_ffffn;

// A bigint is written to these bytes, and read back as two words, which allocates nothing.
const long = /* @__PURE__ */ BigInt64Array.of(1n);
const halves = /* @__PURE__ */ (() => new Int32Array(long.buffer))();
/** It depends on the machine's byte order. */
const LOW_HALF = /* @__PURE__ */ halves.indexOf(1);

/**
 * The members of a set that is held as a bit mask, in ascending order. This is many times quicker than a test of each
 * bit, since every operation on a bigint allocates.
 * @example membersOf(0b1101n) // [0, 2, 3]
 */
export function membersOf(mask: bigint): number[] {
  requireArgument(typeof mask === "bigint" && mask >= 0n, "A mask", "a bigint that is not negative", mask);
  const members: number[] = [];
  for (let rest = mask, first = 0; ; rest >>= 64n) {
    long[0] = rest;
    for (let half = 0; half < 2; half++, first += 32) {
      for (let word = halves[half ^ LOW_HALF]; word !== 0; word &= word - 1) {
        members.push(first + 31 - Math.clz32(word & -word));
      }
    }
    if (rest <= MOST_IN_64_BITS) return members;
  }
}
