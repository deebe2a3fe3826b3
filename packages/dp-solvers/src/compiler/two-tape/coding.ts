// Picks the narrowest lanes that are proved to hold a tile, and the base that its values are stored relative to.

import type { Range } from "@subproblem/dp-core/internal";
import { isAnything } from "../../grammar/sizes.ts";
import type { View } from "../wasm/heap.ts";
import { GREATEST_SHORT, type Lanes, LEAST_SHORT, logs, octets, scaled, shorts, singles } from "../wasm/lanes.ts";
import type { Program } from "./program.ts";
import { NONE } from "./stencil.ts";

export interface Coding {
  readonly lanes: Lanes;
  readonly base: number;
  /** Stored values up to this stand for `zero`. */
  readonly floor: number;
}

/** Whole numbers that single precision holds exactly, and logarithms whose exponential a double holds in full. */
const SINGLE_RANGE = 2 ** 24;
const LOG_RANGE = 700;

/** A weight of `zero` is stored as the least short, which brings only sums with a value up to 0 down to the floor. */
const ceilingOf = (program: Program): number => (program.hasZeros ? 0 : GREATEST_SHORT);

/** The narrow lanes of a program, with how wide a range of values they have room for. */
export function narrowest(program: Program): { lanes: Lanes; room: number } | undefined {
  if (program.domain.wide === logs) return { lanes: scaled, room: 2 * LOG_RANGE };
  const fits = program.terms.every(({ range }) => range.min > LEAST_SHORT && range.max <= GREATEST_SHORT);
  if (!program.domain.whole) return undefined;
  return fits ? { lanes: shorts, room: ceilingOf(program) - LEAST_SHORT } : { lanes: singles, room: SINGLE_RANGE };
}

/** Values enter within `entering`, and no path moves one up by more than `rise` or down by more than `fall`. */
export function codingFor(program: Program, entering: Range, rise: number, fall: number): Coding {
  const narrow = narrowest(program);
  const top = entering.max + rise;
  const span = top - (entering.min - fall);
  // A stored `zero` can rise too, and must stay below every true value.
  if (narrow?.lanes === shorts && span + rise < narrow.room)
    return { lanes: shorts, base: top - ceilingOf(program), floor: LEAST_SHORT + rise };
  if (narrow?.lanes === scaled) {
    const tame = program.terms.every(({ range }) => range.min > -LOG_RANGE && range.max < LOG_RANGE);
    if (tame && span < narrow.room) return { lanes: scaled, base: top - span / 2, floor: 0 };
  } else if (narrow && span < SINGLE_RANGE) return { lanes: singles, base: top, floor: -Infinity };
  return { lanes: program.domain.wide, base: 0, floor: -Infinity };
}

export function decoded({ lanes, base, floor }: Coding, stored: number): number {
  if (stored <= floor) return -Infinity;
  return base + (lanes === scaled ? Math.log(stored) : stored);
}

// Shorts have loops of their own, which the engine can keep free of calls and of checks on the array's type.

export function encodeAll(
  { lanes, base }: Coding,
  values: Float64Array,
  from: number,
  count: number,
  view: View,
  at: number,
  stride: number,
): void {
  if (lanes !== shorts) for (let k = 0; k < count; k++) view[at + k * stride] = lanes.encode(values[from + k] - base);
  else {
    for (let k = 0; k < count; k++) {
      view[at + k * stride] = Math.max(values[from + k] - base, LEAST_SHORT);
    }
  }
}

export function decodeAll(
  coding: Coding,
  view: View,
  at: number,
  stride: number,
  values: Float64Array,
  from: number,
  count: number,
): void {
  const { lanes, base, floor } = coding;
  if (lanes !== shorts) for (let k = 0; k < count; k++) values[from + k] = decoded(coding, view[at + k * stride]);
  else {
    for (let k = 0; k < count; k++) {
      const stored = view[at + k * stride];
      values[from + k] = stored > floor ? base + stored : -Infinity;
    }
  }
}

/**
 * Eight bits do for a grammar that can start and end anywhere wherever it gains. A value that fell to the floor and
 * gains is then outdone by a fresh start, and one that reaches the ceiling shows in the goal. So a stored goal between
 * `floor` and `ceiling` is exact.
 */
export function octetCoding({ domain, terms, hasZeros }: Program): (Coding & { readonly ceiling: number }) | undefined {
  if (!domain.whole || hasZeros || terms.some(({ range }) => range.min < -100 || range.max > 50)) return undefined;
  const free = terms.filter(({ taken, left, band, whole, table }) => {
    const limited = band || whole?.limits.band || whole?.limits.lengths;
    return taken.every(isAnything) && left.every(isAnything) && !limited && table === undefined;
  });
  let [gain, start, end] = [0, 0, 0];
  for (const { source, target, range } of terms) {
    if (range.max <= 0) continue;
    const opening = free.find((term) => term.source === NONE && term.target === target);
    const closing = free.find((term) => term.source === target && term.target === NONE);
    if (!opening || !closing || source === NONE) return undefined;
    gain = Math.max(gain, range.max);
    start = Math.min(start, opening.range.min);
    end = Math.min(end, closing.range.min);
  }
  const floor = octets.zero + gain;
  const origin = floor + 1 - start - end;
  return gain > 0 && origin < 0 ? { lanes: octets, base: -origin, floor, ceiling: octets.open + end } : undefined;
}
