// The engines for a recurrence whose rules are translated from their source. A rule is parsed and run on symbolic values
// (../source). We choose an order of loops (order.ts), turn its reads into checked loads (lower.ts), and write JavaScript
// (programs.ts) or vector kernels (stretches.ts). waves.ts runs the result, and spot-check.ts compares it with the
// function. From the fastest down, the engines are:
//
//   lines      vectors along a row, an anti-diagonal, or the intervals of one length
//   folds      vectors along a sum within each cell
//   nest       scalar loops in an order that the rules' reads allow
//   demand     scalar recursion from the goal
import type { Explanation } from "@subproblem/dp-core";
import { validityIn } from "@subproblem/dp-core/internal";
import type { CompiledChart } from "../../queries/chart.ts";
import type { OpenTask } from "../../systems/task.ts";
import type { Engine, Plan } from "../engine.ts";
import { chartOver } from "../rules/kept-chart.ts";
import { shortCutFor } from "../rules/sparse.ts";
import { isList } from "../source/data.ts";
import { isInt32, nodesIn } from "../source/nodes.ts";
import { Unfit, unfit } from "../unfit.ts";
import { simdObstacle } from "../wasm/heap.ts";
import type { LaneType } from "./carrier.ts";
import { INTEGER_LIMIT, isDiscrete } from "./carrier.ts";
import { Demand, generateDemand } from "./demand.ts";
import type { Geometry } from "./geometry.ts";
import { sheared, shearOf } from "./geometry.ts";
import { Job, jobOf } from "./job.ts";
import { keptFor } from "./keeping.ts";
import { Nest } from "./nest.ts";
import type { Vectors } from "./programs.ts";
import { generateAnswer, generateFill } from "./programs.ts";
import { Disagreement, SpotCheck } from "./spot-check.ts";
import { fitOfFolds, fitOfLines, WAITS } from "./vector-fit.ts";
import { Stopped, Waves } from "./waves.ts";

type KeyedSchedule = NonNullable<ReturnType<Job["scheduleFor"]>>;

/** Shorter lines spend more on calls than vectors save. With a fold, there is a call for each of its terms. */
const [SHORTEST_LINE, SHORTEST_LINE_OF_FOLDS, SHORTEST_LINE_OF_LOGARITHMS] = [24, 64, 8];
/** Where each diagonal starts and ends is worked out beforehand, in eight bytes. */
const MOST_DIAGONALS = 2 ** 22;
/** So many elements of each list of the data are looked at, to guess whether integer lanes will do. */
const SAMPLED = 8;

function looksWhole(value: unknown, most: number, depth = 2): boolean {
  if (typeof value === "number") return isInt32(value + 0) && Math.abs(value) <= most;
  if (depth === 0 || typeof value !== "object" || value === null) return true;
  const items = isList(value) ? value : Object.values(value);
  for (let k = 0; k < SAMPLED && k < items.length; k++) {
    if (!looksWhole(items[Math.floor(k * Math.max(1, items.length / SAMPLED))], most, depth - 1)) return false;
  }
  return true;
}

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
function guarded(job: Job, outOfOrder: Unfit, work: () => CompiledChart<unknown>): CompiledChart<unknown> {
  try {
    return (job.isDense ? undefined : triedShortCut(job)) ?? work();
  } catch (error) {
    if (error instanceof Disagreement) job.givenUp = "all";
    if (!(error instanceof Stopped)) throw error;
    if (error.why === "order") throw outOfOrder;
    job.givenUp = "nests";
    unfit(
      "at some index the rule fails, or meets something that compiled code cannot hold",
      "Compiled code needs a number or a boolean at every index, ranges of 32-bit integers, and arrays without holes.",
    );
  }
}

/** An answer that reads many waves needs the whole table, and is then worth compiling too. */
function withAnswer(
  job: Job,
  schedule: KeyedSchedule,
  waves: Waves,
  lanes: LaneType,
  check: SpotCheck,
): CompiledChart<unknown> | undefined {
  const { task, translation, carrier } = job;
  const { answer } = translation;
  if (task.goal !== task.system.numbering.answerSlot || !answer) return undefined;
  const isWide = translation.once(`${schedule.key} wide`, () =>
    nodesIn(answer, "read").some(({ args }) => schedule.nest.positionOf(args)[0].free.length > 0),
  );
  const whole = isWide ? waves.fillAll(check) : undefined;
  if (!whole) return undefined;
  const chart = chartOver(task, whole.kept, () => true);
  const evaluate = translation.once(`${schedule.key} answer ${lanes}`, () => generateAnswer(schedule, answer, lanes));
  let value: unknown;
  try {
    value = evaluate(whole.frame);
  } catch {
    // The answer's own function is called instead, and throws the right error.
    return chart;
  }
  if (carrier.kind === "boolean") value = value !== 0;
  if (carrier.kind === "called" || Number.isNaN(value) || (task.semiring && !validityIn(task.semiring)(value)))
    return chart;
  task.monitor.tick(1);
  return { get: (slot) => (slot === task.goal ? value : chart.get(slot)), has: () => true };
}

const NOT_IN_ORDER: Unfit = /* @__PURE__ */ new Unfit("the rule reads a cell that this order of loops has not filled");

function runNest(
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
    { fill, order: schedule.order, lanes, usesVectors: vectors !== "none" },
    geometry,
    names,
  );
  const check = new SpotCheck(task, isExact(job, schedule, vectors));
  const chart =
    withAnswer(job, schedule, waves, lanes, check) ?? chartOver(task, keptFor(waves, check), (slot) => waves.has(slot));
  return { chart, vectorCells: waves.vectorCells };
}

const ALONG = {
  none: "along its rows",
  lengths: "along the intervals of each length",
  antidiagonals: "along its anti-diagonals",
};
const SCALAR = "The rule is compiled from its source to JavaScript loops.";

function vectorPlan(
  job: Job,
  schedule: KeyedSchedule,
  geometry: Geometry,
  vectors: Vectors,
  first: LaneType,
  isEager: boolean,
): Plan {
  const how = `The rule is compiled from its source to WebAssembly SIMD, ${vectors === "folds" ? "along its sums" : ALONG[geometry.shear]}.`;
  function attempt(lanes: LaneType): CompiledChart<unknown> {
    try {
      const { chart, vectorCells } = runNest(job, schedule, geometry, vectors, lanes, isEager);
      const scalar: Explanation = {
        path: "javascript",
        reason: `${SCALAR} No stretch of it was long and regular enough for SIMD.`,
      };
      return { ...chart, explanation: vectorCells > 0 ? { path: "simd", lanes, reason: how } : scalar };
    } catch (error) {
      if (!(error instanceof Stopped) || error.why !== "range" || lanes === "f64x2") throw error;
      job.task.monitor.restart();
      return attempt("f64x2");
    }
  }
  return { lanes: first, how, run: () => guarded(job, NOT_IN_ORDER, () => attempt(first)) };
}

/** The job, if a nest of loops may take it. */
function nestJobOf(task: OpenTask, fewestSlots: number): Job | undefined {
  const job = jobOf(task, fewestSlots);
  return job instanceof Job && job.hasOneSpace && !job.givenUp ? job : undefined;
}

function planLines(task: OpenTask, fewestSlots: number): Plan | Unfit | undefined {
  const job = task.size < fewestSlots ? undefined : nestJobOf(task, fewestSlots);
  // A window does in one step what vectors would do in many.
  if (!job || job.geometries[0].levels.length < 2 || job.scheduleFor("none")?.slides) return undefined;
  const {
    translation,
    carrier,
    geometries: [plain],
  } = job;
  // Rows are the simplest lines, so the space is sheared only for a rule whose cells wait for each other along them.
  const shear = job.scheduleFor("none")?.order.hasFreeLines ? "none" : shearOf(plain);
  const schedule = job.scheduleFor(shear);
  if (!schedule || (shear === "antidiagonals" && schedule.order.reach === undefined)) return WAITS;
  const fit = translation.once(`${schedule.key} lines`, () => fitOfLines(schedule));
  if (fit instanceof Unfit) return fit;
  if (plain.levels[0].extent + plain.width > MOST_DIAGONALS && shear !== "none")
    return new Unfit("it has too many diagonals");
  const geometry = shear === "none" ? plain : sheared(plain);
  if (!geometry) return new Unfit("the ends of its rows move back and forth");
  const shortest =
    carrier.arithmetic?.plus.simd === "log-add"
      ? SHORTEST_LINE_OF_LOGARITHMS
      : fit.hasFolds
        ? SHORTEST_LINE_OF_FOLDS
        : SHORTEST_LINE;
  if (fewestSlots > 0 && geometry.levels[geometry.levels.length - 1].extent < shortest) {
    return new Unfit("its rows or diagonals are too short", "Put the longest axis last.");
  }
  const most = INTEGER_LIMIT / geometry.levels[0].extent;
  const isWhole =
    isDiscrete(carrier) ||
    (fit.allowsIntegers &&
      job.data.every((each) => (isList(each) ? looksWhole(each, most) : looksWhole(each, INTEGER_LIMIT, 0))));
  return simdObstacle() ?? vectorPlan(job, schedule, geometry, "lines", isWhole ? "i32x4" : "f64x2", fewestSlots === 0);
}

function planFolds(task: OpenTask, fewestSlots: number): Plan | Unfit | undefined {
  const job = nestJobOf(task, fewestSlots);
  const schedule = job?.scheduleFor("none");
  if (!job || !schedule) return undefined;
  const fit = job.translation.once(`${schedule.key} folds`, () => fitOfFolds(schedule));
  if (!fit || fit instanceof Unfit) return fit;
  return (
    simdObstacle() ??
    vectorPlan(job, schedule, job.geometries[0], "folds", fit.allowsIntegers ? "i32x4" : "f64x2", fewestSlots === 0)
  );
}

function planNest(task: OpenTask, fewestSlots: number): Plan | undefined {
  const job = nestJobOf(task, fewestSlots);
  const schedule = job?.scheduleFor("none");
  if (!job || !schedule) return undefined;
  const lanes = isDiscrete(job.carrier) ? "i32x4" : "f64x2";
  return {
    how: schedule.slides
      ? `${SCALAR} A sum is carried from each cell to the next, as a prefix or a sliding window.`
      : SCALAR,
    run: () => guarded(job, NOT_IN_ORDER, () => runNest(job, schedule, job.geometries[0], "none", lanes, false).chart),
  };
}

function runOnDemand(job: Job): CompiledChart<unknown> {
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

function planDemand(task: OpenTask, fewestSlots: number): Plan | Unfit | undefined {
  const job = jobOf(task, fewestSlots);
  if (!(job instanceof Job)) return job;
  if (job.givenUp === "all") return undefined;
  return {
    how: "The rule is compiled from its source to JavaScript, and solves what the goal needs on demand.",
    run: () => guarded(job, new Unfit("its subproblems form a cycle"), () => runOnDemand(job)),
  };
}

export const ruleLinesEngine: Engine = {
  name: "ruleLines",
  path: "simd",
  refusal: "It does not run in SIMD along its rows or diagonals",
  plan: planLines,
};
export const ruleFoldsEngine: Engine = {
  name: "ruleFolds",
  path: "simd",
  refusal: "It does not run in SIMD along its sums",
  plan: planFolds,
};
export const ruleNestEngine: Engine = {
  name: "ruleNest",
  path: "javascript",
  refusal: "It does not run as compiled loops",
  plan: planNest,
};
export const ruleDemandEngine: Engine = {
  name: "ruleDemand",
  path: "javascript",
  refusal: "The rule is not compiled from its source",
  plan: planDemand,
};
