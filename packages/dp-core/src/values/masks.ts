import { requireArgument } from "../arguments.ts";

/**
 * The members of a set that is held as a bit mask, in ascending order. This is many times quicker than a test of each
 * bit, since every operation on a bigint allocates.
 * @example membersOf(0b1101n) // [0, 2, 3]
 */
export function membersOf(mask: bigint): number[] {
  requireArgument(typeof mask === "bigint" && mask >= 0n, "A mask", "a bigint that is not negative", mask);
  const members: number[] = [];
  for (let rest = mask, first = 0; rest > 0n; rest >>= 32n, first += 32) {
    for (let word = Number(BigInt.asIntN(32, rest)); word !== 0; word &= word - 1) {
      members.push(first + 31 - Math.clz32(word & -word));
    }
  }
  return members;
}
