// Seeded inputs for the benchmarks of the solvers that skip work.
import type { Round } from "../peers/search-loops.ts";

const listOf = <T>(length: number, make: (k: number) => T): T[] => Array.from({ length }, (_, k) => make(k));

/** Marsaglia's xorshift generator. `between` includes both ends. */
function random(seed: number): { unit(): number; between(low: number, high: number): number } {
  let state = Math.imul(seed, 2654435761) | 1;
  function unit(): number {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  }
  return { unit, between: (low, high) => low + Math.floor(unit() * (high - low + 1)) };
}

/** Sorted points from seven normal distributions. */
export function blobs(count: number): number[] {
  const { unit, between } = random(35);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - unit())) * Math.cos(2 * Math.PI * unit());
  return listOf(count, () => normal() + 3 * between(0, 6)).sort((a, b) => a - b);
}

/** Rising heights. */
export function stones(count: number): number[] {
  const { between } = random(26);
  const heights = [between(1, 8)];
  while (heights.length < count) heights.push(heights[heights.length - 1] + between(1, 8));
  return heights;
}

/** A file in which every fifth line is a brace, and a copy with 1% of its lines removed, changed or followed by another. */
export function alikeFiles(lines: number): string[][] {
  const { unit, between } = random(46);
  const line = (): string => (unit() < 0.2 ? "}" : listOf(30, () => "abcdefgh ();"[between(0, 11)]).join(""));
  const before = listOf(lines, line);
  return [before, before.flatMap((old) => (unit() < 0.01 ? [[], [line()], [old, line()]][between(0, 2)] : [old]))];
}

/** Cities in a square, with windows around the times of a tour in their own order. */
export function round(cities: number): Round {
  const { between } = random(49);
  const places = listOf(cities, () => [between(0, 100), between(0, 100)]);
  const travel = places.map(([x, y]) => places.map(([u, v]) => Math.ceil(Math.hypot(x - u, y - v))));
  let clock = 0;
  const windows = listOf(cities, (k): [number, number] => {
    clock += travel[(k + cities - 1) % cities][k];
    return [Math.max(0, clock - between(50, 400)), clock + between(50, 400)];
  });
  return { travel, windows: windows.with(cities - 1, [0, 1e6]) };
}
