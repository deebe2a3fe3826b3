// A semiring of one's own needs four members. With polynomials, any problem gives the whole distribution of its costs.
// Test yours with `checkSemiring` from "subproblem/testing".
import type { Semiring } from "@subproblem/dp-core";
import { solve } from "@subproblem/dp-solvers";
import { coinChange } from "./coin-change.ts";
import { isMain } from "./is-main.ts";

/** Generating functions: the entry at `k` is the number of solutions that cost `k`. */
export const polynomials: Semiring<readonly bigint[]> = {
  zero: [],
  one: [1n],
  plus: (a, b) => Array.from({ length: Math.max(a.length, b.length) }, (_, k) => (a[k] ?? 0n) + (b[k] ?? 0n)),
  times: (a, b) =>
    Array.from({ length: a.length && b.length && a.length + b.length - 1 }, (_, k) =>
      a.reduce((sum, count, i) => sum + count * (b[k - i] ?? 0n), 0n),
    ),
  commutative: true,
};

/** The polynomial of one solution that costs `cost`, a whole number. */
export const monomial = (cost: number): readonly bigint[] => [...Array<bigint>(cost).fill(0n), 1n];

if (isMain(import.meta)) {
  const bySize = solve(coinChange([2, 5, 10], 20).over(polynomials, monomial)).value;
  for (const [coins, ways] of bySize.entries()) if (ways > 0n) console.log(`20 in ${coins} coins: ${ways}`);
}
