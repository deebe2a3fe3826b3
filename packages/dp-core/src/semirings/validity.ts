import { SubproblemError } from "../errors.ts";
import type { Index } from "../space.ts";
import { show } from "../values/show.ts";
import { weightRange } from "./arithmetic.ts";
import { nameOf, type Semiring } from "./semiring.ts";

/** Gives a test for the values that a semiring can hold. It is false for NaN in any semiring. */
export function validityIn(semiring: Semiring<unknown>): (value: unknown) => boolean {
  if (typeof semiring.zero === "bigint" && typeof semiring.one === "bigint")
    return (value) => typeof value === "bigint";
  if (semiring.numeric) {
    const [least, greatest] = weightRange(semiring);
    return (value) => typeof value === "number" && value >= least && value <= greatest;
  }
  if (Array.isArray(semiring.zero) && Array.isArray(semiring.one))
    return (value) => typeof value === "object" && value !== null;
  const mayBeUndefined = semiring.zero === undefined || semiring.one === undefined;
  return (value) => !Number.isNaN(value) && (value !== undefined || mayBeUndefined);
}

export function badWeight(semiring: Semiring<unknown>, weight: unknown, where: string, index?: Index): SubproblemError {
  return new SubproblemError(
    "bad-value",
    `The weight ${show(weight)} ${where} is not a value of ${nameOf(semiring)}. ` +
      `Check how it is computed, and use zero (${show(semiring.zero)}) for an impossible step.`,
    { indices: index && [index] },
  );
}
