import type { Chart, Explanation, Solver, Task } from "@subproblem/dp-core";
import { agenda } from "./agenda/agenda.ts";
import { memoizing } from "./memoizing.ts";
import { untilCycle } from "./until-cycle.ts";

const MEMOIZED: Explanation = {
  path: "interpreter",
  reason: "Subproblems are solved on demand by memoizing(), or by agenda() if they form a cycle.",
};
const CYCLIC: Explanation = { path: "interpreter", reason: "The subproblems form a cycle, so agenda() solved them." };

/** Starts with the chart that `start` gives, and turns to the agenda when a cycle shows, be it in a later query. */
export function orAgenda<Entry>(task: Task<Entry>, start: () => Chart<Entry>): Chart<Entry> {
  if (task.kind === "values") return start();
  return untilCycle(task, start, () => ({ ...agenda().solve(task), explanation: CYCLIC }));
}

/** The plain solver that takes any problem: top down, and by the agenda on a cycle. */
export const onDemand: Solver = {
  name: "onDemand",
  solve(task) {
    const chart = orAgenda(task, () => memoizing().solve(task));
    return { ...chart, explanation: chart.explanation ?? MEMOIZED };
  },
  explain: () => MEMOIZED,
};
