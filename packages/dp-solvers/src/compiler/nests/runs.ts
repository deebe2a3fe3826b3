import type { Chart } from "@subproblem/dp-core";
import { validityIn } from "@subproblem/dp-core/internal";
import type { CompiledChart } from "../../queries/chart.ts";
import { chartOver } from "../rules/kept-chart.ts";
import { shortCutFor } from "../rules/sparse.ts";
import type { Node } from "../source/nodes.ts";
import { nodesIn } from "../source/nodes.ts";
import { Unfit, unfit } from "../unfit.ts";
import type { LaneType } from "./carrier.ts";
import { decoderOf, isDiscrete } from "./carrier.ts";
import { Demand, generateDemand } from "./demand.ts";
import { ExtremeSoFar, extremeOf, isWithin } from "./extreme.ts";
import { Frame } from "./frame.ts";
import type { Geometry } from "./geometry.ts";
import type { Job, KeyedSchedule } from "./job.ts";
import { keptFor } from "./keeping.ts";
import { Nest } from "./nest.ts";
import type { Vectors } from "./programs.ts";
import { generateAnswer, generateFill } from "./programs.ts";
import { Disagreement, SpotCheck } from "./spot-check.ts";
import { Stopped, stoppable } from "./stopped.ts";
import { Waves } from "./waves.ts";

/** Whether generated code adds the terms of each sum in the rule's own order, or in a semiring where that is all one. */
function isExact({ task, carrier }: Job, { slides }: KeyedSchedule, vectors: Vectors): boolean {
  return isDiscrete(carrier) || task.semiring?.idempotent === true || (!slides && vectors === "none");
}

/** Gives a chart if the goal needs so little that it has been solved on demand. */
function triedShortCut(job: Job): CompiledChart<unknown> | undefined {
  // The look may also find a cycle, which no compiled code takes either.
  job.givenUp = "all";
  const found = shortCutFor(job.task, job.hasOneSpace && job.scheduleFor("none")?.order.reach !== undefined);
  if (found === "band") unfit("its goal needs only a band of a very large space", "Give it that band with `ragged`.");
  [job.givenUp, job.isDense] = [undefined, true];
  return found;
}

/** Runs generated code, and makes an `Unfit` of whatever stops it. */
export function guarded(job: Job, outOfOrder: Unfit, work: () => CompiledChart<unknown>): CompiledChart<unknown> {
  try {
    return (job.isDense ? undefined : triedShortCut(job)) ?? work();
  } catch (error) {
    if (error instanceof Disagreement) job.givenUp = "all";
    if (!(error instanceof Stopped)) throw error;
    if (error.why === "order") throw outOfOrder;
    job.givenUp = "nests";
    // Naming an error keeps a fault of the generated code from passing for one of the rule.
    const how = error.why instanceof Error ? `throws a ${error.why.name}` : "fails";
    unfit(
      `at some index the rule ${how}, or meets something that compiled code cannot hold`,
      "Compiled code needs a number or a boolean at every index, ranges of 32-bit integers, and arrays without holes.",
    );
  }
}

/** Evaluates a compiled part of an answer. Gives nothing where it fails, as the answer's own function then throws the right error. */
function evaluated(job: Job, schedule: KeyedSchedule, node: Node, lanes: LaneType, frame: Frame): unknown {
  const { task, translation } = job;
  const evaluate = translation.once(`${schedule.key} answer ${node.id} ${lanes}`, () =>
    generateAnswer(schedule, node, lanes),
  );
  try {
    return stoppable(task.monitor, () => evaluate(frame));
  } catch (error) {
    if (error instanceof Stopped) return undefined;
    throw error;
  }
}

/** A chart that also has the answer, if compiled code has given a valid one. */
function answered({ task, carrier }: Job, chart: Chart<unknown>, found: unknown): CompiledChart<unknown> {
  if (found === undefined || carrier.kind === "called" || Number.isNaN(found)) return chart;
  const value = carrier.kind === "boolean" ? found !== 0 : found;
  if (task.semiring && !validityIn(task.semiring)(value)) return chart;
  task.monitor.tick(1);
  return { get: (slot) => (slot === task.goal ? value : chart.get(slot)), has: () => true };
}

/** What a run of a nest is made of. */
interface NestRun {
  readonly job: Job;
  readonly schedule: KeyedSchedule;
  readonly waves: Waves;
  readonly lanes: LaneType;
  readonly check: SpotCheck;
}

/** An answer that picks from a rectangle is found while the table is filled. */
function withExtreme(
  { job, schedule, waves, lanes, check }: NestRun,
  answer: Node,
): CompiledChart<unknown> | undefined {
  const { task, translation, carrier, geometries } = job;
  const extreme = translation.once("extreme", () => extremeOf(answer, carrier));
  // A query of such an answer reads every cell, and 0 and -0 tie in it.
  if (!extreme || task.keepChart || schedule.seesSign) return undefined;
  const frame = new Frame(job, [waves.geometry], new Float64Array(0), -1);
  const ends = extreme.ends.map((end) => evaluated(job, schedule, end, lanes, frame) as number);
  if (!isWithin(ends, geometries[0])) return undefined;
  const soFar = new ExtremeSoFar(extreme, ends, waves.geometry, waves.waveSize);
  const chart = chartOver(task, keptFor(waves, { check, extreme: soFar }), () => true);
  frame.extreme = decoderOf(carrier, lanes)(soFar.held);
  return answered(job, chart, evaluated(job, schedule, extreme.rest, lanes, frame));
}

/** Any other answer that reads many waves needs the whole table, and is then worth compiling too. */
function withWideAnswer(
  { job, schedule, waves, lanes, check }: NestRun,
  answer: Node,
): CompiledChart<unknown> | undefined {
  const isWide = job.translation.once(`${schedule.key} wide`, () =>
    nodesIn(answer, "read").some(({ args }) => schedule.nest.positionOf(args)[0].free.length > 0),
  );
  const whole = isWide ? waves.fillAll({ check }) : undefined;
  if (!whole) return undefined;
  const chart = chartOver(job.task, whole.kept, () => true);
  return answered(job, chart, evaluated(job, schedule, answer, lanes, whole.frame));
}

function chartOf(run: NestRun): CompiledChart<unknown> {
  const { job, waves, check } = run;
  const { task } = job;
  const answer = task.goal === task.system.numbering.answerSlot ? job.translation.answer : undefined;
  const chart = answer && (withExtreme(run, answer) ?? withWideAnswer(run, answer));
  return chart ?? chartOver(task, keptFor(waves, { check }), (slot) => waves.has(slot));
}

export const NOT_IN_ORDER: Unfit = /* @__PURE__ */ new Unfit(
  "the rule reads a cell that this order of loops has not filled",
);

export function runNest(
  job: Job,
  schedule: KeyedSchedule,
  geometry: Geometry,
  vectors: Vectors,
  lanes: LaneType,
  isEager: boolean,
): { chart: CompiledChart<unknown>; vectorCells: number } {
  const { task, translation, names } = job;
  const fill = translation.once(`${schedule.key} ${vectors} ${lanes} ${isEager}`, () =>
    generateFill(schedule, vectors, lanes, isEager),
  );
  const waves = new Waves(
    job,
    {
      fill,
      order: schedule.order,
      lanes,
      usesVectors: vectors !== "none",
      slides: schedule.slides && vectors === "lines",
    },
    geometry,
    names,
  );
  const check = new SpotCheck(task, isExact(job, schedule, vectors));
  const chart = chartOf({ job, schedule, waves, lanes, check });
  return { chart, vectorCells: waves.vectorCells };
}

export function runOnDemand(job: Job): CompiledChart<unknown> {
  const { task, translation, geometries, carrier, names } = job;
  const program = translation.once("demand", () => {
    const nests = geometries.map(
      ({ levels }, k) =>
        new Nest(
          "none",
          levels.map(({ kind }) => kind),
          k,
        ),
    );
    return generateDemand(
      nests.map((nest, table) => translation.ruleOver(table, nest)),
      nests,
      carrier,
    );
  });
  const demand = new Demand(job, program, geometries, names);
  const peek = (slot: number): unknown => demand.peek(slot);
  let hasStopped = false;
  function kept(slot: number): unknown {
    try {
      return hasStopped ? peek(slot) : demand.get(slot);
    } catch (error) {
      // The plain solvers take over the cells that are left, and throw the right error if there is one.
      if (!(error instanceof Stopped)) throw error;
      hasStopped = true;
      return undefined;
    }
  }
  const chart = chartOver(task, kept, (slot) => peek(slot) !== undefined);
  const cells = task.system.numbering.answerSlot ?? task.size;
  if (task.goal < cells) demand.get(task.goal);
  else chart.get(task.goal);
  const check = new SpotCheck(task, true);
  if (task.goal < cells) check.check(task.goal, peek);
  for (let tries = 4 * check.left + 4; tries > 0 && check.left > 0; tries--) {
    const slot = task.system.numbering.find(task.indexAt(check.pick(0, cells)));
    if (slot >= 0 && peek(slot) !== undefined) check.check(slot, peek);
  }
  return chart;
}
