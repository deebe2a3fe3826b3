import { type Index, type Semiring, SubproblemError } from "@subproblem/dp-core";
import { nameOf, show, showIndex, weightRange } from "@subproblem/dp-core/internal";

/** Gives a test for the values that a semiring can hold. It is false for NaN in any semiring. */
export function validityIn(semiring: Semiring<unknown>): (value: unknown) => boolean {
  if (typeof semiring.zero === "bigint" && typeof semiring.one === "bigint")
    return (value) => typeof value === "bigint";
  if (semiring.numeric) {
    const [least, greatest] = weightRange(semiring);
    return (value) => typeof value === "number" && value >= least && value <= greatest;
  }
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

export function badEntry(semiring: Semiring<unknown>, value: unknown, index: Index): SubproblemError {
  const [code, advice] =
    value === Infinity || value === -Infinity
      ? (["overflow", "It passed the range of a double: use logProbability, or counting for exact counts."] as const)
      : (["bad-value", "Check that the rule returns a term there, and that no operation gives NaN."] as const);
  const message = `The value at ${showIndex(index)} is ${show(value)}, which ${nameOf(semiring)} cannot hold. ${advice}`;
  return new SubproblemError(code, message, { indices: [index] });
}
