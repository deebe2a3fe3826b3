// The three engines for a grammar on one tape. They share its equations (equations.ts), and differ in what a vector holds:
//
//   chain       a linear grammar: two nonterminals of one position, or in a batch, one input each
//   columns     a context-free one that allows it: the subwords that end at one place
//   diagonals   any other context-free one: the subwords of one length

import type { WeightsProblem } from "@subproblem/dp-core";
import type { CompiledChart } from "../../queries/chart.ts";
import { once } from "../../runtime/basics.ts";
import type { Layout } from "../../systems/grammar/layout.ts";
import { VOID } from "../../systems/grammar/layout.ts";
import type { TapeMatcher } from "../../systems/grammar/tape-matcher.ts";
import type { OpenTask } from "../../systems/task.ts";
import { Text } from "../analysis/classes.ts";
import type { Engine, Plan } from "../engine.ts";
import { progressOver } from "../engine.ts";
import { inVectors } from "../shared/tape-engines.ts";
import { widening } from "../shared/widen.ts";
import { orUnfit, Unfit } from "../unfit.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { int16, scaled } from "../wasm/lanes.ts";
import { chainBatchOf } from "./chain-batch.ts";
import { ChainChart } from "./chain-chart.ts";
import { bestChain } from "./chain-trace.ts";
import { ColumnChart } from "./column-chart.ts";
import { columnSchedule } from "./column-schedule.ts";
import type { ValueAt } from "./equations.ts";
import { equationsOf } from "./equations.ts";
import { fillOutside, paysInVectors } from "./outside.ts";
import { SubwordChart } from "./subword-chart.ts";
import type { Weighted } from "./weighted.ts";
import { lanesFor, weigh } from "./weighted.ts";

/** A chart in the terms of the equations. */
interface Filled {
  /** The start's value on the whole input. */
  readonly goal: number;
  readonly valueAt: ValueAt;
  /** Present if the values lie in the heap. It copies them out. */
  leaveHeap?(): void;
  readonly bestChain?: CompiledChart<number>["bestChain"];
}

interface Prepared {
  readonly task: OpenTask<number>;
  readonly layout: Layout;
  readonly weighted: Weighted;
  /** The narrowest that may hold it. */
  readonly lanes: Lanes;
}

function prepare(
  task: OpenTask<number>,
  { form, numbering: layout }: TapeMatcher,
  chain: boolean,
): Prepared | undefined {
  const { algebra } = task.problem as WeightsProblem;
  const equations = equationsOf(form, algebra);
  if (equations.chain !== chain) return undefined;
  const [n] = layout.lengths;
  // Refused here at the narrowest lanes, as the range analysis itself takes time on a huge input.
  if (!chain) task.budget.require(int16.bytes * (n + 1) ** 2 * equations.unknowns.filter(({ kept }) => kept).length);
  // Two engines ask for this in turn, and tabulating is most of the work of planning.
  task.notes.job ??= orUnfit(() => {
    const weighted = weigh(equations, algebra, new Text((task.problem as WeightsProblem).inputs, task.budget));
    return { task, layout, weighted, lanes: lanesFor(weighted, n) };
  });
  if (task.notes.job instanceof Unfit) throw task.notes.job;
  return task.notes.job as Prepared;
}

/** `fill` gives nothing if values left the range of its lanes. `units` is the work that it reports in all. */
function planOf(
  { task, layout, weighted, lanes }: Prepared,
  how: string,
  units: number,
  fill: (lanes: Lanes, tick: (units: number) => void) => Filled | undefined,
): Plan<number> {
  const { restore, wide } = weighted.domain;
  const root = layout.find(layout.last);
  const bounds = [0, 0];

  function run(): CompiledChart<number> {
    const tick = progressOver(task.monitor, units);
    let [filled, used] = [undefined as Filled | undefined, lanes];
    widening([lanes, wide], [task], (tier, work) => {
      [filled, used] = [fill(tier, tick), tier];
      return filled ? [] : work;
    });
    task.monitor.lostProduct ||= weighted.domain.mayHaveLost(!weighted.equations.chain);
    const { goal, valueAt, bestChain } = filled as Filled;
    function get(slot: number): number {
      if (slot === VOID) return task.zero;
      if (slot === root) return restore(goal);
      const unknown = layout.decode(slot, bounds);
      return restore(valueAt(unknown, bounds[1] - bounds[0], bounds[0]));
    }
    const reason = `${how} A value neared the limits of a double, so the sums ran again in logarithms.`;
    const explanation = used === lanes ? undefined : { path: "simd" as const, lanes: used.name, reason };
    if (task.goal !== root) return { get, explanation };
    function outside(values: Float64Array): boolean {
      // The outside pass is about to borrow the heap.
      filled?.leaveHeap?.();
      return fillOutside(task, layout, weighted, valueAt, values);
    }
    return { get, bestChain, fillOutside: paysInVectors(weighted) ? outside : undefined, explanation };
  }

  const scaling = " Sums run without logarithms, and again with them if a value nears the limits of a double.";
  return { lanes: lanes.name, how: lanes === scaled ? how + scaling : how, run };
}

const subwordsIn = ({ lengths: [n] }: Layout): number => ((n + 1) * (n + 2)) / 2;

function planChain(task: OpenTask<number>, matcher: TapeMatcher): Plan<number> | undefined {
  const own = prepare(task, matcher, true);
  if (!own) return undefined;
  const how = "A linear grammar on one tape runs with two of its nonterminals in each vector.";
  return planOf(own, how, own.layout.lengths[0] + 1, (lanes, tick) => {
    const chart = new ChainChart(own.weighted, lanes, task.budget);
    const goal = chart.sweep(tick);
    if (goal === undefined) return undefined;
    return {
      goal,
      valueAt: (unknown, stage) => chart.valueAt(unknown, stage),
      // A region is no single step.
      bestChain: own.weighted.equations.hasRegions ? undefined : () => bestChain(chart, task.budget.fresh()),
    };
  });
}

function planColumns(task: OpenTask<number>, matcher: TapeMatcher): Plan<number> | undefined {
  const own = prepare(task, matcher, false);
  const schedule = own && columnSchedule(own.weighted, own.lanes, task.budget);
  if (!own || !schedule) return undefined;
  const how = "A context-free grammar runs along the columns of its subwords, and skips the cuts that are impossible.";
  return planOf(own, how, subwordsIn(own.layout), (lanes, tick) => {
    const chart = new ColumnChart(own.weighted, lanes, schedule, task.budget, () => task.monitor.checkSignal());
    const goal = chart.sweep(tick);
    return goal === undefined
      ? undefined
      : {
          goal,
          valueAt: (unknown, size, start) => chart.valueAt(unknown, size, start),
          leaveHeap: () => chart.leaveHeap(),
        };
  });
}

function planDiagonals(task: OpenTask<number>, matcher: TapeMatcher): Plan<number> | undefined {
  const own = prepare(task, matcher, false);
  if (!own) return undefined;
  const how = "A context-free grammar runs along the diagonals of its subwords.";
  return planOf(own, how, subwordsIn(own.layout), (lanes, tick) => {
    const chart = new SubwordChart(own.weighted, lanes, task.budget);
    const goal = chart.sweep(task.keepChart, tick);
    const keep = once(
      () =>
        task.keepChart ||
        chart.sweep(true, progressOver(task.monitor.forQuery(task.monitor.total), subwordsIn(own.layout))),
    );
    function valueAt(unknown: number, stage: number, start: number): number {
      keep();
      return chart.valueAt(unknown, stage, start);
    }
    return goal === undefined ? undefined : { goal, valueAt };
  });
}

export const chainEngine: Engine = {
  name: "chain",
  path: "simd",
  plan: /* @__PURE__ */ inVectors(1, planChain),
  batchOf: chainBatchOf,
};
export const columnEngine: Engine = { name: "columns", path: "simd", plan: /* @__PURE__ */ inVectors(1, planColumns) };
export const diagonalEngine: Engine = {
  name: "diagonals",
  path: "simd",
  plan: /* @__PURE__ */ inVectors(1, planDiagonals),
};
