// Where the range of a double ends. A product that passes the far end, such as Infinity in `maxPlus`, is no value of its
// semiring, and shows. One that passes the near end turns into `zero`, and would read as "no solution": a probability
// underflows to 0, or a cost overflows to Infinity. We say that such a product is *lost*, and every path watches for it.

import type { Index, Semiring } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import type { Arithmetic } from "@subproblem/dp-core/internal";
import { arithmeticOf, LEAST_NORMAL, nameOf } from "@subproblem/dp-core/internal";

/** Whether the products of a semiring can be lost. */
export const canLose = (arithmetic: Arithmetic | undefined): arithmetic is Arithmetic =>
  arithmetic !== undefined && (arithmetic.additive || arithmetic.logarithmic !== undefined);

/** What is told of lost products. */
export interface LossWatcher {
  lostProduct: boolean;
  /** Asks for an upper bound in place of each probability that underflows. */
  readonly roundsUp?: boolean;
}

/**
 * The same semiring, with a `times` that tells `watcher` when it loses a product. It also tells of one that passes the far
 * end, since a query groups factors in its own way, and nothing checks what it makes of them.
 */
export function watchedSemiring<V>(semiring: Semiring<V>, watcher: LossWatcher): Semiring<V> {
  const arithmetic = arithmeticOf(semiring);
  if (!canLose(arithmetic)) return semiring;
  const { zero } = arithmetic;
  // `zero` absorbs even a product that has overflowed, where plain arithmetic would give NaN.
  function add(a: number, b: number): number {
    if (Number.isFinite(a + b)) return a + b;
    if (a === zero || b === zero) return a === -b ? zero : a + b;
    watcher.lostProduct = true;
    return a + b;
  }
  function multiply(a: number, b: number): number {
    if (a * b >= LEAST_NORMAL && a * b < Infinity) return a * b;
    if (a === 0 || b === 0) return a + b === Infinity ? 0 : a * b;
    watcher.lostProduct = true;
    return watcher.roundsUp ? a * b + Number.MIN_VALUE : a * b;
  }
  const times = Object.assign(arithmetic.additive ? add : multiply, { unwatched: arithmetic.times.apply });
  return { ...semiring, times } as Semiring<unknown> as Semiring<V>;
}

/** `what` is the subject of a sentence, such as "The value at (3, 7)". */
export function outOfRange(
  semiring: Semiring<unknown>,
  what: string,
  tooLarge: boolean,
  index?: Index,
): SubproblemError {
  const logarithmic = arithmeticOf(semiring)?.logarithmic;
  const advice = logarithmic
    ? `Use over(${nameOf(logarithmic)}, Math.log).`
    : "Scale the weights down, and use zero for an impossible step.";
  const [code, how] =
    tooLarge || !logarithmic
      ? ([
          "overflow",
          `passes the range of a double, in whole or in part, so ${nameOf(semiring)} cannot hold it`,
        ] as const)
      : ([
          "underflow",
          `is too small for ${nameOf(semiring)} to hold, in whole or in part, though it is not zero`,
        ] as const);
  return new SubproblemError(code, `${what} ${how}. ${advice}`, { indices: index && [index] });
}
