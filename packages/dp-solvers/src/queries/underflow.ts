// A product of probabilities can round to nothing, which must not pass for "no solution".
import { maxPlus, type Semiring, type SemiringProblem, SubproblemError } from "@subproblem/dp-core";
import { arithmeticOf, nameOf, showIndex } from "@subproblem/dp-core/internal";
import { adviceFor, canUnderflow, isSuspect, LEAST_NORMAL, underflowAt, valuesIn } from "../runtime/range.ts";
import type { Run } from "./solution.ts";

/** Far more than rounding can part a product from the sum of its logarithms. */
const AGREEMENT = 1e-9;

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

/** A part that underflowed on the way may have grown since, and then logarithms give another answer. */
function refuseLoss({ task, again }: Run, entry: unknown): void {
  const problem = task.problem as SemiringProblem<number>;
  const { semiring } = problem;
  const logarithms = again(
    problem.over(arithmeticOf(semiring)?.logarithmic as Semiring<number>, Math.log),
    false,
  ).value;
  const agrees = (logarithm: number, value = 0): boolean =>
    logarithm < Math.log(LEAST_NORMAL) ||
    Math.abs(Math.log(value) - logarithm) <= AGREEMENT * Math.max(1, Math.abs(logarithm));
  const intact =
    logarithms instanceof Map
      ? [...logarithms].every(([key, each]) => agrees(each, (entry as Map<unknown, number>).get(key)))
      : agrees(logarithms as number, entry as number);
  if (intact) return;
  const index = task.indexAt(task.goal);
  const message =
    `Part of the value at ${showIndex(index)} became too small for ${nameOf(semiring)} on the way, and was lost. ` +
    adviceFor(semiring);
  throw new SubproblemError("underflow", message, { indices: [index] });
}

export function refuseUnderflow(run: Run, entry: unknown): void {
  const { task, chart, again } = run;
  if (task.problem.kind === "algebra" || !canUnderflow(task.problem.semiring)) return;
  if (!isSuspect(task.problem.semiring, entry)) {
    if (task.monitor.mayHaveUnderflowed && chart.pruned === undefined) refuseLoss(run, entry);
    return;
  }
  const problem = task.problem as SemiringProblem<number>;
  const rounded =
    chart.pruned === undefined
      ? valuesIn(again(problem.over(maxPlus, Math.log)).value).some((value) => value > -Infinity)
      : valuesIn(entry).some((value) => value > 0) || losesProduct(problem, again);
  if (rounded) throw underflowAt(task.problem.semiring, task.indexAt(task.goal));
}
