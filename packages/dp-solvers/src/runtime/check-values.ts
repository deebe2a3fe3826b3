import { type Index, type Semiring, SubproblemError } from "@subproblem/dp-core";
import { nameOf, show, showIndex } from "@subproblem/dp-core/internal";

/** A problem's `answer` has the empty index. */
export const showSubproblem = (index: Index): string => (index.length > 0 ? showIndex(index) : "the answer");

export function badEntry(semiring: Semiring<unknown>, value: unknown, index: Index): SubproblemError {
  const [code, advice] =
    value === Infinity || value === -Infinity
      ? (["overflow", "It passed the range of a double: use logProbability, or counting for exact counts."] as const)
      : (["bad-value", "Check that the rule returns a term there, and that no operation gives NaN."] as const);
  const message = `The value at ${showSubproblem(index)} is ${show(value)}, which ${nameOf(semiring)} cannot hold. ${advice}`;
  return new SubproblemError(code, message, { indices: [index] });
}

export function changedSinceSolving(index: Index | undefined): SubproblemError {
  const message = `No alternative gives the value that the chart holds${index ? ` at ${showIndex(index)}` : ""}. Make the rule pure, and do not change what it reads after solving.`;
  return new SubproblemError("bad-value", message, { indices: index && [index] });
}
