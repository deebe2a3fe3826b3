import { type Chart, type Explanation, type Solver, SubproblemError, type Task } from "@subproblem/dp-core";
import { agenda } from "./agenda/agenda.ts";
import { memoizing } from "./memoizing.ts";

const MEMOIZED: Explanation = {
  path: "interpreter",
  reason: "Subproblems are solved on demand by memoizing(), or by agenda() if they form a cycle.",
};
const CYCLIC: Explanation = { path: "interpreter", reason: "The subproblems form a cycle, so agenda() solved them." };

/** Starts with the chart that `start` gives, and turns to the agenda when a cycle shows, be it in a later query. */
export function orAgenda<Entry>(task: Task<Entry>, start: () => Chart<Entry>): Chart<Entry> {
  let chart: Chart<Entry>;
  let cyclic = false;
  function recover(error: unknown): Chart<Entry> {
    if (cyclic || !(error instanceof SubproblemError && error.code === "cycle")) throw error;
    task.monitor.restart();
    chart = agenda().solve(task);
    cyclic = true;
    return chart;
  }
  try {
    chart = start();
  } catch (error) {
    recover(error);
  }
  return {
    get(slot: number): Entry {
      try {
        return chart.get(slot);
      } catch (error) {
        return recover(error).get(slot);
      }
    },
    has: (slot) => chart.has?.(slot) ?? true,
    explanation: cyclic ? CYCLIC : undefined,
  };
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
