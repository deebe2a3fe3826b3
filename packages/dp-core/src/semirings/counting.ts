import type { Semiring } from "./semiring.ts";

function ratio(part: bigint, whole: bigint): number {
  // Drop low bits from both until the larger fits a double.
  const excess = Number(whole) < Infinity ? 0n : BigInt(whole.toString(16).length * 4 - 1000);
  return Number(part >> excess) / Number(whole >> excess);
}

/** The exact number of solutions. */
export const counting: Semiring<bigint> = /* @__PURE__ */ Object.freeze<Semiring<bigint>>({
  name: "counting",
  zero: 0n,
  one: 1n,
  plus: (a, b) => a + b,
  times: (a, b) => a * b,
  commutative: true,
  star: (a) => (a === 0n ? 1n : undefined),
  share: ratio,
});
