import type { Chart, Index, Solver, Task } from "@subproblem/dp-core";
import { aStar } from "./a-star.ts";
import { chartOf, explained } from "./chart.ts";
import type { SearchHints } from "./hints.ts";
import { requireHints } from "./hints.ts";
import { Search } from "./search.ts";

const METHOD = "Best-first search";

/**
 * A* over a state space that is too large to list. The goal is the first state, and the rule is called only on the states
 * that are expanded. The semiring must be ordered and idempotent, and each alternative may read one subproblem at most.
 * @throws SubproblemError `unsupported` for any other problem, or `diverges` for a cycle that improves.
 * @example solve(route, { solver: bestFirst({ bound: (x: number, y: number) => Math.hypot(x, y) }) })
 */
export function bestFirst<I extends Index = Index>(hints: SearchHints<I> = {}): Solver {
  requireHints(hints);
  const searchOf = <Entry>(task: Task<Entry>): Search<Entry> =>
    new Search(task, "bestFirst()", hints, task.indexAt(task.goal));
  return {
    name: "bestFirst",
    explain: (task) => explained(METHOD, searchOf(task).bounding),
    solve<Entry>(task: Task<Entry>): Chart<Entry> {
      const search = searchOf(task);
      aStar(search);
      return chartOf(search, METHOD);
    },
  };
}
