import type { Index, SemiringProblem } from "@subproblem/dp-core";
import { rankable } from "./derivations.ts";
import { Ranking } from "./ranking.ts";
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
  const problem = solved.task.problem as SemiringProblem;
  if (!solved.task.system.semiring?.compare) return [];
  const run = rankable({ problem, run: solved });
  const forest = forestOf(run);
  const ranking = new Ranking(forest, run.task.monitor.budget);
  if (!ranking.find(forest.root, 0)) return [];
  const { nodes, edges } = ranking.steps(forest.root, 0);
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
