import type { WeightsProblem } from "@subproblem/dp-core";
import { once } from "../../basics.ts";
import { VOID } from "../../grammar/layout.ts";
import type { TapeMatcher } from "../../grammar/tape-matcher.ts";
import type { OpenTask } from "../../run/task.ts";
import { Text } from "../analysis/classes.ts";
import { type CompiledChart, type Plan, progressOver } from "../plan.ts";
import { scaled } from "../wasm/lanes.ts";
import { ChainChart } from "./chain-chart.ts";
import { bestChain } from "./chain-trace.ts";
import { ColumnChart } from "./column-chart.ts";
import { type ColumnSchedule, columnSchedule } from "./column-schedule.ts";
import { equationsOf } from "./equations.ts";
import { SubwordChart } from "./subword-chart.ts";
import { lanesFor, weigh } from "./weighted.ts";

export function oneTapePlan(task: OpenTask<number>, { form, tapes, numbering: layout }: TapeMatcher): Plan<number> {
  const { algebra } = task.problem as WeightsProblem;
  const { monitor } = task;
  const [n] = layout.lengths;
  const equations = equationsOf(form, algebra);
  // Refused here at the narrowest lanes, as the range analysis itself takes time on a huge input.
  if (!equations.chain) monitor.budget.require(2 * (n + 1) ** 2 * equations.unknowns.filter(({ kept }) => kept).length);
  const weighted = weigh(equations, algebra, new Text(tapes));
  const lanes = lanesFor(weighted, n);
  const root = layout.find(layout.last);
  const bounds = [0, 0];

  function reader(
    goal: number,
    valueAt: (unknown: number, stage: number, start: number) => number,
  ): (slot: number) => number {
    return (slot) => {
      if (slot === VOID) return task.zero;
      if (slot === root) return weighted.domain.restore(goal);
      const unknown = layout.decode(slot, bounds);
      return weighted.domain.restore(valueAt(unknown, bounds[1] - bounds[0], bounds[0]));
    };
  }

  function runChain(): CompiledChart<number> {
    const chart = new ChainChart(weighted, lanes, monitor.budget);
    const goal = chart.sweep(progressOver(monitor, n + 1));
    return {
      get: reader(goal, (unknown, stage) => chart.valueAt(unknown, stage)),
      bestChain: task.goal === root ? () => bestChain(chart, monitor.budget.fresh()) : undefined,
    };
  }

  function runColumns(columns: ColumnSchedule): CompiledChart<number> {
    const chart = new ColumnChart(weighted, lanes, columns, monitor.budget, () => monitor.checkSignal());
    const goal = chart.sweep(progressOver(monitor, ((n + 1) * (n + 2)) / 2));
    return { get: reader(goal, (unknown, size, start) => chart.valueAt(unknown, size, start)) };
  }

  function runSubwords(): CompiledChart<number> {
    const chart = new SubwordChart(weighted, lanes, monitor.budget);
    const goal = chart.sweep(task.keepChart, progressOver(monitor, ((n + 1) * (n + 2)) / 2));
    const keep = once(() => task.keepChart || chart.sweep(true, () => monitor.checkSignal()));
    return {
      get: reader(goal, (unknown, stage, start) => {
        keep();
        return chart.valueAt(unknown, stage, start);
      }),
    };
  }

  const schedule = equations.chain ? undefined : columnSchedule(weighted, lanes, monitor.budget);
  const how = equations.chain
    ? "A linear grammar on one tape runs across its nonterminals."
    : `A context-free grammar runs along the ${schedule ? "columns" : "diagonals"} of its subwords.`;
  return {
    path: "simd",
    lanes: lanes.name,
    reason:
      lanes === scaled
        ? `${how} Sums run without logarithms, and again with them if a value nears the limits of a double.`
        : how,
    run: equations.chain ? runChain : schedule ? () => runColumns(schedule) : runSubwords,
  };
}
