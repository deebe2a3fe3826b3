// How the values of a tile are stored in its lanes. Scores grow far past 16 bits over a whole table, but within one tile
// they stay close together. So a tile stores each value less a base, in the narrowest lanes that are proved to hold it:
//
//   LEAST_INT16        floor                                                       ceiling
//   |  zero, and what   |   the least value that enters,       the greatest that   |
//   |  it can rise to   |   less the most it can fall    …     enters, plus its rise |
//
// Sums saturate, so `zero` is stored as the least integer and can only creep up by what a path adds to it. drift.ts
// bounds the rise and the fall. Sums of logarithms use the same idea: they are stored as e^(value - base).
import type { Range } from "@subproblem/dp-core/internal";
import { EXACT_FLOAT32, float32, GREATEST_INT16, int16, type Lanes, LEAST_INT16, logs, scaled } from "../wasm/lanes.ts";
import type { WeightedStencil } from "./weighted-stencil.ts";

export interface Coding {
  readonly lanes: Lanes;
  readonly base: number;
  /** Stored values up to this stand for `zero`. */
  readonly floor: number;
}

/** A double holds the exponential of a number within this in full. */
const LOG_RANGE = 700;

/** A weight of `zero` is stored as the least integer, which brings only sums with a value up to 0 down to the floor. */
const ceilingOf = (weighted: WeightedStencil): number => (weighted.hasZeros ? 0 : GREATEST_INT16);

/** The narrow lanes of a stencil, with how wide a range of values they have room for. */
export function narrowest(weighted: WeightedStencil): { lanes: Lanes; room: number } | undefined {
  if (weighted.needsDoubles) return undefined;
  if (weighted.domain.wide === logs) return { lanes: scaled, room: 2 * LOG_RANGE };
  const fits =
    weighted.codeCount <= 2 ** 16 &&
    weighted.transitions.every(({ range }) => range.min > LEAST_INT16 && range.max <= GREATEST_INT16);
  if (!weighted.domain.whole || weighted.codeCount > EXACT_FLOAT32) return undefined;
  return fits ? { lanes: int16, room: ceilingOf(weighted) - LEAST_INT16 } : { lanes: float32, room: EXACT_FLOAT32 };
}

/** Values enter within `entering`, and no path moves one up by more than `rise` or down by more than `fall`. */
export function codingFor(weighted: WeightedStencil, entering: Range, rise: number, fall: number): Coding {
  const narrow = narrowest(weighted);
  const top = entering.max + rise;
  const span = top - (entering.min - fall);
  // A stored `zero` can rise too, and must stay below every true value.
  if (narrow?.lanes === int16 && span + rise < narrow.room)
    return { lanes: int16, base: top - ceilingOf(weighted), floor: LEAST_INT16 + rise };
  if (narrow?.lanes === scaled) {
    const weightsFit = weighted.transitions.every(({ range }) => range.min > -LOG_RANGE && range.max < LOG_RANGE);
    if (weightsFit && span < narrow.room) return { lanes: scaled, base: top - span / 2, floor: 0 };
  } else if (narrow && span < EXACT_FLOAT32) return { lanes: float32, base: top, floor: -Infinity };
  return { lanes: weighted.domain.wide, base: 0, floor: -Infinity };
}

export function decoded({ lanes, base, floor }: Coding, stored: number): number {
  if (stored <= floor) return -Infinity;
  return base + (lanes === scaled ? Math.log(stored) : stored);
}
