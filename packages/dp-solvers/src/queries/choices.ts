import type { Index, ValueRecurrence } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import type { ValueSystem } from "../systems/recurrence/value-system.ts";
import type { Solution } from "./solution.ts";
import { requireSolution } from "./solution.ts";

/**
 * The decisions at an index of a value recurrence: the winning `k` of each `min` or `max` that is inside no other, in the
 * order in which the rule calls them. Of several that tie, the first wins. A range that is empty leaves its place empty.
 * With no index, it gives the decisions at the goal, or those of the problem's `answer`.
 * @throws SubproblemError `unsupported` for any other kind of problem.
 * @example const [action] = choices(solve(worth, { solver: iterating({ initial: 0, tolerance: 1e-12 }) }), state);
 */
export function choices<V, I extends Index>(
  solution: Solution<ValueRecurrence<V, I>>,
  ...index: NoInfer<I> | []
): number[] {
  requireSolution("choices", solution);
  const { task, chart } = solution.run;
  if (task.kind !== "values") {
    throw new SubproblemError(
      "unsupported",
      "choices needs a valueRecurrence. In a semiring, label the alternatives and use best.",
    );
  }
  const winners: number[] = [];
  let count = 0;
  const slot = index.length === 0 ? task.goal : task.slotOf(index);
  (task.system as ValueSystem).replay(
    slot,
    (other) => chart.get(other),
    (winner) => {
      if (winner !== undefined) winners[count] = winner;
      count++;
    },
  );
  winners.length = count;
  return winners;
}
