// Eight bits are too few to prove anything beforehand, but they do for a grammar like Smith and Waterman's, which can
// start and end anywhere that it gains. Saturation then cannot hide:
//
// - A value that fell to the bottom and gains again is outdone by a fresh start, so it never reaches the goal.
// - A value that reaches the top can end right there, so it shows in the goal.
//
// So a stored goal between `floor` and `ceiling` is exact, and any other is solved again in wider lanes.

import { isAnything } from "../../systems/grammar/sizes.ts";
import { int8 } from "../wasm/lanes.ts";
import type { Coding } from "./coding.ts";
import { NONE } from "./stencil.ts";
import type { WeightedStencil, WeightedTransition } from "./weighted-stencil.ts";

/** Weights beyond these leave so little room that most pairs would have to be solved again. */
const [LEAST_WEIGHT, GREATEST_WEIGHT] = [-100, 50];

export interface Int8Coding extends Coding {
  readonly ceiling: number;
}

function appliesEverywhere({ taken, left, band, whole, table }: WeightedTransition): boolean {
  const limited = band || whole?.limits.band || whole?.limits.lengths;
  return taken.every(isAnything) && left.every(isAnything) && !limited && table === undefined;
}

export function int8CodingOf({ domain, transitions, hasZeros, codeCount }: WeightedStencil): Int8Coding | undefined {
  const small = transitions.every(({ range }) => range.min >= LEAST_WEIGHT && range.max <= GREATEST_WEIGHT);
  if (!domain.whole || hasZeros || !small || codeCount > 2 ** 8) return undefined;
  const free = transitions.filter(appliesEverywhere);
  // The greatest gain of a step, and the worst weights for starting and for ending where there is one.
  let [gain, start, end] = [0, 0, 0];
  for (const { source, target, range } of transitions) {
    if (range.max <= 0) continue;
    const opening = free.find((other) => other.source === NONE && other.target === target);
    const closing = free.find((other) => other.source === target && other.target === NONE);
    if (!opening || !closing || source === NONE) return undefined;
    gain = Math.max(gain, range.max);
    start = Math.min(start, opening.range.min);
    end = Math.min(end, closing.range.min);
  }
  const floor = int8.zero + gain;
  // Where `one` is stored: as low as it can be while starting and ending at once stays above the floor.
  const origin = floor + 1 - start - end;
  return gain > 0 && origin < 0 ? { lanes: int8, base: -origin, floor, ceiling: int8.open + end } : undefined;
}
