// The travelling salesman with time windows, as Kuroiwa and Beck 2023 model it. There are far too many states to list, so
// the problem comes with hints that let `anytime()` or `bestFirst()` skip most of them.
import { cross, grid, keyed, membersOf, minPlus, type Recurrence, recurrence } from "@subproblem/dp-core";
import { anytime, best, type SearchHints, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The cities still to visit, as a bit mask, the present city, and the time. */
export type TourState = [left: bigint, at: number, time: number];

/**
 * The least travel time of a round trip from city 0 that reaches each city within its window. Waiting is free. Labels are
 * the cities in the order of arrival.
 */
export function timedTour(
  travel: readonly (readonly number[])[],
  windows: readonly (readonly [opens: number, closes: number])[],
): { problem: Recurrence<number, TourState>; hints: SearchHints<TourState, number> } {
  const cities = [...travel.keys()];
  const bits = cities.map((city) => 1n << BigInt(city));
  // A detour can be quicker than the direct way, so take shortest paths (Floyd 1962) to know how late one may leave.
  const quickest = travel.map((row) => Float64Array.from(row));
  for (const via of cities)
    for (const row of quickest) for (const to of cities) row[to] = Math.min(row[to], row[via] + quickest[via][to]);
  const latest = quickest.map((row, from) => row.map((way, to) => (to === from ? Infinity : windows[to][1] - way)));

  // f(left, at, time) is the travel that remains: through the cities that are left, and home.
  const problem = recurrence(
    minPlus,
    cross(keyed<bigint>(), grid(cities.length), keyed<number>()),
    ({ f, sumOver, times, constant, label, zero }, left, at, time) => {
      const ahead = left === 0n ? [0] : membersOf(left);
      return sumOver(ahead, (to) => {
        const arrival = time + travel[at][to];
        const departure = Math.max(arrival, windows[to][0]);
        if (arrival > windows[to][1] || ahead.some((city) => departure > latest[to][city])) return zero;
        const step = label(to, constant(travel[at][to]));
        return to === 0 ? step : times(step, f(left ^ bits[to], to, departure));
      });
    },
    { goal: [(1n << BigInt(cities.length)) - 2n, 0, windows[0][0]] },
  );

  // Each city that is left must be entered once, and left once.
  const waysIn = cities.map((to) => Math.min(...cities.map((from) => (from === to ? Infinity : travel[from][to]))));
  const waysOut = cities.map((from) => Math.min(...travel[from].filter((_, to) => to !== from)));
  function bound(left: bigint, at: number): number {
    if (left === 0n) return travel[at][0];
    let [into, outOf] = [waysIn[0], waysOut[at]];
    for (const city of membersOf(left)) {
      into += waysIn[city];
      outOf += waysOut[city];
    }
    return Math.max(into, outOf);
  }
  return {
    problem,
    hints: { bound, dominance: { key: (left, at) => [left, at], resources: (_, __, time) => [time] } },
  };
}

if (isMain(import.meta)) {
  const places = [0, 8, 3, 9, 1, 6];
  const travel = places.map((a) => places.map((b) => Math.abs(a - b)));
  const windows = [99, 10, 30, 40, 18, 25].map((closes, city): [number, number] => [city && closes - 9, closes]);
  const { problem, hints } = timedTour(travel, windows);
  const found = solve(problem, { solver: anytime({ ...hints, seconds: 2 }) });
  console.log(`0 → ${best(found).labels.join(" → ")} takes ${found.value}, ${found.optimal ? "the least" : "so far"}`);
}
