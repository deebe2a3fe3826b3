// A recurrence over intervals. Labels are listed left to right, so they spell the bracketing.
import { intervals, minPlus, type Recurrence, recurrence } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/**
 * The fewest multiplications for a product of matrices, of which number `k` is `sizes[k]` by `sizes[k + 1]`. Labels are
 * brackets and the matrices' numbers.
 */
export function matrixChain(sizes: readonly number[]): Recurrence<number, [from: number, to: number]> {
  return recurrence(
    minPlus,
    intervals(sizes.length - 1),
    ({ f, sum, times, constant, label, one, data: sizes }, i, j) =>
      j === i + 1
        ? label(i, one)
        : label(
            "(",
            sum(i + 1, j, (k) => times(f(i, k), f(k, j), label(")", constant(sizes[i] * sizes[k] * sizes[j])))),
          ),
    { data: sizes },
  );
}

if (isMain(import.meta)) {
  const { value, labels } = best(solve(matrixChain([40, 20, 30, 10, 30, 25])));
  console.log(`${labels.map((k) => (typeof k === "number" ? "ABCDE"[k] : k)).join("")} takes ${value} multiplications`);
}
