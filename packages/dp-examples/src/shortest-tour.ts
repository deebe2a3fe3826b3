// The travelling salesman in n² 2ⁿ steps (Held and Karp 1962), over a product of spaces: sets of cities, and cities.
import { cross, grid, minPlus, type Recurrence, recurrence, subsets } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The shortest round trip from city 0 through all others. Labels are the cities in the order of arrival. */
export function shortestTour(
  distances: readonly (readonly number[])[],
): Recurrence<number, [through: number, to: number]> {
  const n = distances.length;
  const bit = (city: number): number => 1 << (city - 1);
  // f(through, to) leaves city 0, visits the set `through`, and arrives at `to`.
  return recurrence(
    minPlus,
    cross(subsets(n - 1), grid(n)),
    ({ f, sum, times, constant, label, zero, data: { distances, n, bit } }, through, to) =>
      through === 0
        ? label(to, constant(distances[0][to]))
        : sum(1, n, (last) =>
            through & bit(last) ? times(f(through ^ bit(last), last), label(to, constant(distances[last][to]))) : zero,
          ),
    { data: { distances, n, bit }, goal: [2 ** (n - 1) - 1, 0] },
  );
}

if (isMain(import.meta)) {
  const [x, y] = [
    [0, 8, 3, 9, 1, 6, 4, 2],
    [0, 1, 7, 6, 4, 9, 2, 9],
  ];
  const distances = x.map((_, a) => x.map((_, b) => Math.hypot(x[a] - x[b], y[a] - y[b])));
  const { value, labels } = best(solve(shortestTour(distances)));
  console.log(`0 → ${labels.join(" → ")} is ${value.toFixed(2)} long`);
}
