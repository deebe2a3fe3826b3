// Where the range of a double ends.
import type { Index, Semiring } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { arithmeticOf, nameOf, showIndex } from "@subproblem/dp-core/internal";

/** Below this, a double has lost precision. */
export const LEAST_NORMAL: number = 2 ** -1022;

/** While every entry is above this, a product of two cannot underflow. */
export const FAINT: number = 2 ** -500;

export const valuesIn = (entry: unknown): number[] => (entry instanceof Map ? [...entry.values()] : [entry as number]);

/** Whether values are plain probabilities, which can underflow. */
export const canUnderflow = (semiring: Semiring<unknown> | undefined): boolean =>
  semiring !== undefined && arithmeticOf(semiring)?.logarithmic !== undefined;

export function isFaint(entry: unknown): boolean {
  return typeof entry === "number" ? entry > 0 && entry < FAINT : valuesIn(entry).some(isFaint);
}

/** Whether an entry is a probability so small that it may have been rounded away. */
export function isSuspect(semiring: Semiring<unknown>, entry: unknown): boolean {
  return canUnderflow(semiring) && valuesIn(entry).every((value) => value < LEAST_NORMAL);
}

export const adviceFor = ({ idempotent }: Semiring<unknown>): string =>
  `Use over(${idempotent ? "maxPlus" : "logProbability"}, Math.log).`;

export function underflowAt(semiring: Semiring<unknown>, index: Index): SubproblemError {
  return new SubproblemError(
    "underflow",
    `The value at ${showIndex(index)} is too small for ${nameOf(semiring)} to hold, though it is not zero. ` +
      adviceFor(semiring),
    { indices: [index] },
  );
}
