import type { Chart, Index, Task } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";

/** The chart that `start` gives, until a cycle shows, be it in a later query. From then on, the one that `instead` gives. */
export function untilCycle<Entry>(
  task: Task<Entry>,
  start: () => Chart<Entry>,
  instead: (cycle: readonly Index[]) => Chart<Entry>,
): Chart<Entry> {
  let chart: Chart<Entry> | undefined;
  let switched = false;
  function recover(error: unknown): Chart<Entry> {
    if (switched || !(error instanceof SubproblemError && error.code === "cycle")) throw error;
    task.monitor.restart();
    chart = instead(error.indices);
    switched = true;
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
        return (chart as Chart<Entry>).get(slot);
      } catch (error) {
        return recover(error).get(slot);
      }
    },
    has: (slot) => chart?.has?.(slot) ?? true,
    explanation: chart?.explanation,
  };
}
