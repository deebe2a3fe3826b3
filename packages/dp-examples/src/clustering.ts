// Optimal k-means on a line (Wang and Song 2011). The rule tries every border, which is quadratic. But its weights obey
// the quadrangle inequality, so `monge()` can skip nearly all of them.
import { grid, minPlus, type Recurrence, recurrence, typed } from "@subproblem/dp-core";
import { best, monge, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/**
 * The least sum of squared distances from each point to the mean of its cluster. Labels are the least point of each
 * cluster, in ascending order.
 */
export function clustering(points: readonly number[], count: number): Recurrence<number, [number, number], number> {
  const x = Float64Array.from(points).sort();
  const [sums, squares] = [new Float64Array(x.length + 1), new Float64Array(x.length + 1)];
  for (let i = 0; i < x.length; i++) {
    // Measured from the median, the running sums stay small and so keep their precision.
    const centred = x[i] - x[x.length >> 1];
    sums[i + 1] = sums[i] + centred;
    squares[i + 1] = squares[i] + centred ** 2;
  }

  // f(k, j) puts the first j points into k clusters.
  return recurrence(
    minPlus,
    grid(count + 1, x.length + 1),
    ({ f, sum, times, constant, label, zero, one }, k, j) => {
      if (k === 0) return j === 0 ? one : zero;
      return sum(0, j, (i) => {
        const error = squares[j] - squares[i] - (sums[j] - sums[i]) ** 2 / (j - i);
        return times(f(k - 1, i), label(x[i], constant(error)));
      });
    },
    { labels: typed<number>() },
  );
}

if (isMain(import.meta)) {
  const { value, labels } = best(solve(clustering([21, 3, 1, 10, 2, 12, 25, 11, 23], 3), { solver: monge() }));
  console.log(`clusters start at ${labels.join(", ")}, and their squared error is ${value.toFixed(1)}`);
}
