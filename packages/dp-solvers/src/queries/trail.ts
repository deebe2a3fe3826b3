import type { Index } from "@subproblem/dp-core";
import { isZero } from "@subproblem/dp-core/internal";
import { bestSteps, rankable } from "./derivations.ts";
import { forestOf, type Run } from "./solution.ts";

/** A subproblem of the best derivation. */
export interface Step {
  readonly index: Index;
  readonly key: unknown;
  /** The number of the step that reads it, or -1. */
  readonly parent: number;
}

/** The best derivation as a tree, which `Derivation.indices` flattens. It is empty if none is best. */
export function trailOf(solved: Run): Step[] {
  if (!solved.task.system.semiring?.compare) return [];
  const run = rankable(solved);
  const forest = forestOf(run, true);
  if (isZero(forest.semiring, forest.value(forest.root))) return [];
  const { nodes, edges } = bestSteps(forest, run)();
  const steps: Step[] = [];
  const parents = [-1];
  for (const [k, node] of nodes.entries()) {
    const parent = parents.pop() as number;
    const index = forest.indexAt(node);
    const own = index ? steps.push({ index, key: forest.keyAt?.(node), parent }) - 1 : parent;
    for (const _ of edges[k].tails) parents.push(own);
  }
  return steps;
}
