// Yield-size analysis (Giegerich and Steffen 2002), as the solution of equations over ranges.
import type { Range } from "@subproblem/dp-core/internal";
import { flatMapped, listOf } from "../../runtime/basics.ts";
import { components } from "../../runtime/components.ts";

export const NOTHING: Range = { min: 0, max: 0 };
export const ANYTHING: Range = { min: 0, max: Infinity };

export const ONE_TOKEN: Range = { min: 1, max: 1 };

// Where one range is the result, it is shared, as a large grammar has very many that are alike.
export const added = (a: Range, b: Range): Range =>
  a === NOTHING ? b : b === NOTHING ? a : { min: a.min + b.min, max: a.max + b.max };
export const total = (ranges: readonly Range[]): Range => ranges.reduce(added, NOTHING);
export const meet = (a: Range, b: Range): Range =>
  a.min >= b.min && a.max <= b.max ? a : { min: Math.max(a.min, b.min), max: Math.min(a.max, b.max) };
export const holds = ({ min, max }: Range, value: number): boolean => value >= min && value <= max;
export const isAnything = ({ min, max }: Range): boolean => min === 0 && max === Infinity;
export const isFixed = ({ min, max }: Range): boolean => min === max;

/** The unknown `head` can be `fixed` plus all the unknowns in `parts`, within `limit`. */
export interface Option {
  readonly head: number;
  readonly parts: readonly number[];
  readonly fixed: Range;
  readonly limit: Range;
}

/** For each of `count` unknowns, a range that holds every value its options allow. */
export function solveRanges(count: number, options: readonly Option[]): Range[] {
  const optionsOf = listOf(count, (): Option[] => []);
  for (const option of options) optionsOf[option.head].push(option);
  const min = new Array<number>(count).fill(Infinity);
  const max = new Array<number>(count).fill(0);
  function sum(parts: readonly number[], of: readonly number[], start: number): number {
    let all = start;
    for (const part of parts) all += of[part];
    return all;
  }

  for (const members of components(count, (head) => flatMapped(optionsOf[head], ({ parts }) => parts))) {
    const own = flatMapped(members, (head) => optionsOf[head]);
    for (let changed = true; changed; ) {
      changed = false;
      for (const { head, parts, fixed, limit } of own) {
        const least = Math.max(limit.min, sum(parts, min, fixed.min));
        if (least < min[head]) [min[head], changed] = [least, true];
      }
    }
    // Members reach each other, so they share one bound: that of the ways out, unless going round adds to it.
    const inside = new Set(members);
    let bound = 0;
    let doubles = false;
    for (const { parts, fixed, limit } of own) {
      const loops = parts.filter((part) => inside.has(part)).length;
      const extra = sum(parts, max, fixed.max);
      bound = Math.max(bound, Math.min(limit.max, loops > 0 && extra > 0 ? Infinity : extra));
      doubles ||= loops > 1;
    }
    for (const head of members) max[head] = doubles && bound > 0 ? Infinity : bound;
    for (const head of members) {
      const greatest = optionsOf[head].map(({ parts, fixed, limit }) =>
        Math.min(limit.max, sum(parts, max, fixed.max)),
      );
      max[head] = greatest.reduce((a, b) => Math.max(a, b), min[head]);
    }
  }
  return min.map((least, k) => ({ min: least, max: max[k] }));
}
