// Dynamic time warping within a band (Sakoe and Chiba 1978). A ragged space holds only the cells near the diagonal.
import { minPlus, type Recurrence, ragged, recurrence } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/**
 * The least sum of distances between two series whose points are matched in order, each with one or more that lie at most
 * `width` places away. `width` must be at least the difference of their lengths. An index counts the points matched so far.
 */
export function timeWarping(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  width: number,
): Recurrence<number, [i: number, j: number]> {
  return recurrence(
    minPlus,
    ragged(a.length + 1, (i) => [Math.max(0, i - width), Math.min(b.length, i + width) + 1]),
    ({ f, plus, times, constant, zero, one, data: { a, b, width } }, i, j) => {
      if (i === 0 || j === 0) return i === j ? one : zero;
      const before = plus(f(i - 1, j - 1), j - i < width ? f(i - 1, j) : zero, i - j < width ? f(i, j - 1) : zero);
      return times(before, constant(Math.abs(a[i - 1] - b[j - 1])));
    },
    { data: { a, b, width }, goal: [a.length, b.length] },
  );
}

if (isMain(import.meta)) {
  const [a, b] = [
    [0, 1, 4, 6, 3, 1, 0, 0],
    [0, 0, 0, 1, 5, 6, 3, 0],
  ];
  for (const width of [0, 1, 2]) {
    const { value, indices } = best(solve(timeWarping(a, b, width)));
    const pairs = indices.toReversed().slice(1);
    console.log(`Within ${width}, the distance is ${value}: ${pairs.map((pair) => pair.join("-")).join(" ")}`);
  }
}
