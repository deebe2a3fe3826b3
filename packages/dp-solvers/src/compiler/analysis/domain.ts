// The numbers that kernels work with: the semiring's own, times a factor that turns min into max and halves into wholes.
import type { Semiring } from "@subproblem/dp-core";
import type { Arithmetic } from "@subproblem/dp-core/internal";
import { arithmeticOf, LEAST_NORMAL } from "@subproblem/dp-core/internal";
import { leastIn } from "../shared/range-watch.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { wideLanesOf } from "../wasm/lanes.ts";
import type { WeightTable } from "./tabulate.ts";

/** The smallest fraction that is scaled up to a whole number is one in this many. */
const FINEST = 2 ** 10;
/** Far from where sums of whole doubles stop being exact, and so from where the order of additions matters. */
const LARGEST_WHOLE = 2 ** 22;

export interface Domain {
  /** That of the converted values. Its `plus` sums or takes the maximum, and never the minimum. */
  readonly arithmetic: Arithmetic;
  /** Lanes that hold any value. */
  readonly wide: Lanes;
  readonly factor: number;
  /** Whether it is max-plus over whole numbers, so that narrow lanes can be exact. */
  readonly whole: boolean;
  plus(a: number, b: number): number;
  /** Back to the semiring. */
  restore(value: number): number;
  /** Takes note of the least value other than 0 that a run has stored. It asks only if products can underflow. */
  noteLeast(least: () => number): void;
  /** Whether a product may have left the range of a double. With `splits`, values multiply each other too. */
  mayHaveLost(splits: boolean): boolean;
}

/** The least power of two that makes every weight whole, if there is a small one. */
function scaleOf(tables: readonly WeightTable[]): number | undefined {
  let scale = 1;
  let largest = 0;
  for (const { values } of tables) {
    for (const value of values) {
      if (!Number.isFinite(value)) continue;
      while (scale <= FINEST && !Number.isInteger(value * scale)) scale *= 2;
      if (scale > FINEST) return undefined;
      largest = Math.max(largest, Math.abs(value));
    }
  }
  return largest * scale <= LARGEST_WHOLE ? scale : undefined;
}

/** No derivation has enough smaller weights than this for their sum to overflow. */
const HUGE_WEIGHT = 2 ** 900;

export const hasHugeWeight = (tables: readonly WeightTable[]): boolean =>
  tables.some(({ values }) => values.some((value) => Math.abs(value) >= HUGE_WEIGHT && Math.abs(value) < Infinity));

/** Picks the domain, and converts the tables to it in place. With `wideOnly`, it does not look for whole numbers. */
export function enterDomain(semiring: Semiring<number>, tables: readonly WeightTable[], wideOnly = false): Domain {
  const { negated } = arithmeticOf(semiring) as Arithmetic;
  const arithmetic = arithmeticOf(negated ?? semiring) as Arithmetic;
  const scale = arithmetic.integerLanes && !wideOnly ? scaleOf(tables) : undefined;
  const factor = (negated ? -1 : 1) * (scale ?? 1);
  for (const table of tables) convert(table, factor);
  let leastValue = Infinity;
  return {
    arithmetic,
    wide: wideLanesOf(negated ?? semiring),
    factor,
    whole: scale !== undefined,
    plus: arithmetic.plus.apply,
    // Adding 0 turns -0 into 0.
    restore: (value) => value / factor + 0,
    noteLeast(least) {
      if (arithmetic.logarithmic) leastValue = Math.min(leastValue, least());
    },
    mayHaveLost(splits) {
      if (!arithmetic.logarithmic) return arithmetic.additive && hasHugeWeight(tables);
      const leastWeight = tables.reduce((least, { values }) => Math.min(least, leastIn(values, 0, values.length)), 1);
      return leastValue * Math.min(leastWeight, splits ? leastValue : 1) < LEAST_NORMAL;
    },
  };
}

export function convert({ values }: WeightTable, factor: number): void {
  if (factor !== 1) for (let k = 0; k < values.length; k++) values[k] *= factor;
}

/** The least and greatest of the finite values; an empty range when there is none. */
export function finiteRange(
  values: ArrayLike<number>,
  range = { min: Infinity, max: -Infinity },
): { min: number; max: number } {
  let { min, max } = range;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    // NaN comes of an overflow, and must not pass for nothing.
    if (!(value <= max)) max = Number.isNaN(value) ? Infinity : value;
    if (value < min && value > -Infinity) min = value;
  }
  return { min, max };
}
