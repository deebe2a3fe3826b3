import type { Index, IndexOf, SemiringProblem } from "@subproblem/dp-core";
import { isZero } from "@subproblem/dp-core/internal";
import type { Cell } from "../systems/recurrence/cell-rules.ts";
import { forestOf, type Run, requireSolved, type Solution } from "./solution.ts";

/** What a subproblem takes in the set of those reached, and in the result. */
const NODE_BYTES = 128;

/** Gives, for a subproblem with no solution, those without one that it depends on; for any other, `undefined`. */
function blamer(run: Run): { blamed(node: number): number[] | undefined; indexAt(node: number): Index | undefined } {
  const { task, chart } = run;
  if (task.system.cells) {
    const isEmpty = (slot: number): boolean => (chart.get(slot) as Cell<unknown>).size === 0;
    let reads: number[] = [];
    const evaluate = task.system.evaluator((slot) => {
      reads.push(slot);
      return chart.get(slot);
    });
    function blamed(slot: number): number[] | undefined {
      if (!isEmpty(slot)) return undefined;
      reads = [];
      evaluate(slot);
      return reads.filter(isEmpty);
    }
    return { blamed, indexAt: task.indexAt };
  }
  const forest = forestOf(run);
  const isDead = (node: number): boolean => isZero(forest.semiring, forest.value(node));
  function blamed(root: number): number[] | undefined {
    if (!isDead(root)) return undefined;
    // Nodes without an index are seen through, so that blame lands on the user's subproblems.
    const through = new Set([root]);
    const found: number[] = [];
    for (const node of through) {
      forest.edges(node, ({ form, tails }) => {
        for (const tail of tails.slice(0, form.arity).filter(isDead)) {
          if (forest.indexAt(tail)) found.push(tail);
          else through.add(tail);
        }
      });
    }
    return found;
  }
  return { blamed, indexAt: forest.indexAt };
}

/**
 * Why the goal has no solution: the subproblems that it needs and that have no alternative at all, nearest first. If the
 * blame only goes round a cycle, the subproblems on the way. Empty when the goal has a solution.
 */
export function deadEnds<P extends SemiringProblem>(solution: Solution<P>): IndexOf<P>[] {
  requireSolved("deadEnds", solution);
  const { goal, monitor } = solution.run.task;
  const { blamed, indexAt } = blamer(solution.run);
  if (!blamed(goal)) return [];
  const budget = monitor.budget.fresh();
  const reached = new Set([goal]);
  const ends: number[] = [];
  for (const node of reached) {
    const below = blamed(node) ?? [];
    budget.reserve(NODE_BYTES);
    if (below.length === 0) ends.push(node);
    for (const each of below) reached.add(each);
  }
  return (ends.length > 0 ? ends : [...reached]).map((node) => indexAt(node) ?? []) as IndexOf<P>[];
}
