// The fewest coins and the number of ways are one recurrence in two semirings.
import { counting, grid, minPlus, type Recurrence, recurrence } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The fewest coins that make `amount`, each kind as often as needed. Labels are the coins. */
export function coinChange(
  coins: readonly number[],
  amount: number,
): Recurrence<number, [kinds: number, owed: number]> {
  // Finishing with one kind before the next gives each handful a single derivation, which is what makes the count right.
  return recurrence(
    minPlus,
    grid(coins.length + 1, amount + 1),
    ({ f, plus, times, constant, label, zero, one, data: coins }, k, owed) => {
      if (k === 0) return owed === 0 ? one : zero;
      const coin = coins[k - 1];
      return plus(f(k - 1, owed), coin > owed ? zero : times(label(coin, constant(1)), f(k, owed - coin)));
    },
    { data: coins },
  );
}

if (isMain(import.meta)) {
  const pence = coinChange([1, 2, 5, 10, 20, 50, 100, 200], 288);
  console.log(`Fewest coins: ${best(solve(pence)).labels.join(" + ")}`);
  console.log(`Ways to pay: ${solve(pence.over(counting, () => 1n)).value}`);
}
