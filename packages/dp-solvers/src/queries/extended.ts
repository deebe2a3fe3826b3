// Probabilities with an exponent of their own. Unlike logarithms, they round exactly as doubles do, so within the range
// of a double they give the same products, and the same order among ties.

import { LEAST_NORMAL } from "@subproblem/dp-core/internal";
import type { Wider } from "./wide-range.ts";

/** The number `mantissa × STEP^steps`, where the mantissa is within the square root of `STEP` of 1. */
export interface Extended {
  readonly mantissa: number;
  readonly steps: number;
}

const STEP = 2 ** 512;
const [LEAST, BOUND] = [2 ** -256, 2 ** 256];
const ZERO: Extended = { mantissa: 0, steps: -Infinity };

function extended(value: number, start = 0): Extended {
  if (value === 0) return ZERO;
  let [mantissa, steps] = [value, start];
  for (; mantissa < LEAST; steps--) mantissa *= STEP;
  for (; mantissa >= BOUND && mantissa < Infinity; steps++) mantissa /= STEP;
  return { mantissa, steps };
}

function lower({ mantissa, steps }: Extended): number | undefined {
  if (mantissa === 0) return 0;
  let value = mantissa;
  for (let k = 0; k < Math.abs(steps) && value > 0 && value < Infinity; k++)
    value = steps > 0 ? value * STEP : value / STEP;
  return value >= LEAST_NORMAL && value < Infinity ? value : undefined;
}

const compare = (a: Extended, b: Extended): number =>
  a.steps === b.steps ? b.mantissa - a.mantissa : b.steps - a.steps;

/** Only a cycle asks whether values tie, and one that is free but for rounding needs this much slack. */
const ROUNDING = 2 ** -40;

/** Every large double is whole, so a whole mantissa gets the same slack as any other. */
function equals(a: Extended, b: Extended): boolean {
  if (a === ZERO || b === ZERO) return a === b;
  return Math.abs((a.mantissa / b.mantissa) * STEP ** (a.steps - b.steps) - 1) <= ROUNDING;
}

/** `viterbi` in a range with no end. */
export const EXTENDED: Wider<Extended> = {
  semiring: {
    name: "viterbi",
    zero: ZERO,
    one: { mantissa: 1, steps: 0 },
    plus: (a, b) => (compare(a, b) <= 0 ? a : b),
    times: (a, b) => extended(a.mantissa * b.mantissa, a.steps + b.steps),
    compare,
    equals,
    idempotent: true,
    commutative: true,
  },
  lift: (value) => extended(value),
  lower,
  isTooLarge: ({ steps }) => steps > 0,
};
