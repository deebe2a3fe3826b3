// A product of probabilities can round to nothing, which must not pass for "no solution".
import { type Index, maxPlus, type Semiring, type SemiringProblem, SubproblemError } from "@subproblem/dp-core";
import { arithmeticOf, nameOf, showIndex } from "@subproblem/dp-core/internal";
import type { Run } from "./solution.ts";

/** Below this, a double has lost precision. */
const LEAST_NORMAL = 2 ** -1022;

const valuesIn = (entry: unknown): number[] => (entry instanceof Map ? [...entry.values()] : [entry as number]);

/** Whether an entry is a probability so small that it may have been rounded away. */
export function isSuspect(semiring: Semiring<unknown>, entry: unknown): boolean {
  if (semiring.zero !== 0 || !semiring.compare || !arithmeticOf(semiring)) return false;
  return valuesIn(entry).every((value) => value < LEAST_NORMAL);
}

export function underflowAt(semiring: Semiring<unknown>, index: Index): SubproblemError {
  return new SubproblemError(
    "underflow",
    `The value at ${showIndex(index)} is too small for ${nameOf(semiring)} to hold, though it is not zero. ` +
      `Use over(${semiring.idempotent ? "maxPlus" : "logProbability"}, Math.log).`,
    { indices: [index] },
  );
}

/** A solver that prunes has its margin in the semiring's own units, so it runs as before with each product watched. */
function losesProduct(problem: SemiringProblem<number>, again: Run["again"]): boolean {
  let lost = false;
  function times(a: number, b: number): number {
    lost ||= a > 0 && b > 0 && a * b < LEAST_NORMAL;
    return a * b;
  }
  again(problem.over({ ...problem.semiring, times }, (weight) => weight));
  return lost;
}

export function refuseUnderflow({ task, chart, again }: Run, entry: unknown): void {
  if (task.problem.kind === "algebra" || !isSuspect(task.problem.semiring, entry)) return;
  const problem = task.problem as SemiringProblem<number>;
  const rounded =
    chart.pruned === undefined
      ? valuesIn(again(problem.over(maxPlus, Math.log)).value).some((value) => value > -Infinity)
      : valuesIn(entry).some((value) => value > 0) || losesProduct(problem, again);
  if (rounded) throw underflowAt(task.problem.semiring, task.indexAt(task.goal));
}
