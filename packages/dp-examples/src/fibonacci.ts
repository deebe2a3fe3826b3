// The smallest recurrence. `f` reads another subproblem, and the semiring says what `plus` means.
import { counting, countingModulo, grid, type Recurrence, recurrence } from "@subproblem/dp-core";
import { solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The `n`th of 0, 1, 1, 2, 3, 5, …, exactly. */
export function fibonacci(n: number): Recurrence<bigint, [n: number]> {
  return recurrence(counting, grid(n + 1), ({ f, plus, zero, one }, i) =>
    i === 0 ? zero : i === 1 ? one : plus(f(i - 1), f(i - 2)),
  );
}

if (isMain(import.meta)) {
  console.log(`F(100) = ${solve(fibonacci(100)).value}`);

  const lastDigits = countingModulo(1e9);
  console.log(`F(1,000,000) ends in ${solve(fibonacci(1e6).over(lastDigits, lastDigits.lift)).value}`);
}
