// The engines for a recurrence whose rules are translated from their source. A rule is parsed and run on symbolic values
// (../source). We choose an order of loops (order.ts), turn its reads into checked loads (lower.ts), and write JavaScript
// (programs.ts) or vector kernels (stretches.ts). runs.ts runs the result, and spot-check.ts compares it with the
// function. From the fastest down, the engines are:
//
//   lines      vectors along a row, an anti-diagonal, or the intervals of one length
//   folds      vectors along a sum within each cell
//   nest       scalar loops in an order that the rules' reads allow
//   demand     scalar recursion from the goal
import type { Explanation } from "@subproblem/dp-core";
import type { CompiledChart } from "../../queries/chart.ts";
import type { OpenTask } from "../../systems/task.ts";
import type { Engine, Plan } from "../engine.ts";
import { isList } from "../source/data.ts";
import { isInt32 } from "../source/nodes.ts";
import { Unfit } from "../unfit.ts";
import { simdObstacle } from "../wasm/heap.ts";
import type { LaneType } from "./carrier.ts";
import { INTEGER_LIMIT, isDiscrete } from "./carrier.ts";
import type { Geometry, Shear } from "./geometry.ts";
import { sheared, shearOf } from "./geometry.ts";
import type { KeyedSchedule } from "./job.ts";
import { Job, jobOf } from "./job.ts";
import type { Vectors } from "./programs.ts";
import { guarded, NOT_IN_ORDER, runNest, runOnDemand } from "./runs.ts";
import { Stopped } from "./stopped.ts";
import type { Fit } from "./vector-fit.ts";
import { fitOfFolds, fitOfLines, WAITS } from "./vector-fit.ts";

/** Shorter lines spend more on calls than vectors save. With a fold, there is a call for each of its terms. */
const [SHORTEST_LINE, SHORTEST_LINE_OF_FOLDS, SHORTEST_LINE_OF_LOGARITHMS] = [24, 16, 8];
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

const ALONG = {
  none: "along its rows",
  lengths: "along the intervals of each length",
  antidiagonals: "along its anti-diagonals",
};
const CHAINED = " Cells that read their near neighbours in the row are filled one at a time.";
const SLIDES = " A sum is carried from each cell to the next, as a prefix or a sliding window.";
const TRANSPOSE =
  "Keep the axis that the rule steps along, such as time, first, and put the longest of the others last.";
const SCALAR = "The rule is compiled from its source to JavaScript loops.";

function vectorPlan(
  job: Job,
  schedule: KeyedSchedule,
  geometry: Geometry,
  vectors: Vectors,
  first: LaneType,
  isEager: boolean,
): Plan {
  const how = `The rule is compiled from its source to WebAssembly SIMD, ${vectors === "folds" ? "along its sums" : ALONG[geometry.shear]}.${vectors === "lines" && schedule.order.lines === "chained" ? CHAINED : ""}${schedule.slides ? SLIDES : ""}`;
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

/** A way to run a job along the lines of one geometry. */
interface Lines {
  readonly schedule: KeyedSchedule;
  readonly geometry: Geometry;
  readonly fit: Fit;
}

function linesOf(job: Job, shear: Shear, isEager: boolean): Lines | Unfit {
  const [plain] = job.geometries;
  const schedule = job.scheduleFor(shear);
  if (!schedule || (shear === "antidiagonals" && schedule.order.reach === undefined)) return WAITS;
  if (shear !== "none" && schedule.order.lines !== "free") return WAITS;
  const fit = job.translation.once(`${schedule.key} lines`, () => fitOfLines(schedule));
  if (fit instanceof Unfit) return fit;
  if (plain.levels[0].extent + plain.width > MOST_DIAGONALS && shear !== "none")
    return new Unfit("it has too many diagonals");
  const geometry = shear === "none" ? plain : sheared(plain);
  if (!geometry) return new Unfit("the ends of its rows move back and forth");
  const addsLogarithms = job.carrier.arithmetic?.plus.simd === "log-add";
  const shortest = addsLogarithms ? SHORTEST_LINE_OF_LOGARITHMS : fit.hasFolds ? SHORTEST_LINE_OF_FOLDS : SHORTEST_LINE;
  const hasLongerAxis = geometry.levels.slice(1).some(({ extent }) => extent >= shortest);
  if (!isEager && geometry.levels[geometry.levels.length - 1].extent < shortest)
    return new Unfit(`its rows or diagonals have fewer than ${shortest} cells`, hasLongerAxis ? TRANSPOSE : "");
  return { schedule, geometry, fit };
}

/**
 * Rows are the simplest lines, so the space is sheared only for a rule whose cells wait for each other along them. Even
 * then, a row of one cell at a time beats a diagonal that must gather from a different row of the data for each lane.
 */
function bestLinesOf(job: Job, isEager: boolean): Lines | Unfit {
  const plain = job.scheduleFor("none");
  // A window along a row does in one step what a diagonal would do in many.
  const shear = plain?.order.lines === "free" || plain?.slides ? "none" : shearOf(job.geometries[0]);
  const preferred = linesOf(job, shear, isEager);
  if (shear === "none" || !(preferred instanceof Unfit || preferred.fit.gathers)) return preferred;
  const rows = linesOf(job, "none", isEager);
  return rows instanceof Unfit && (preferred !== WAITS || rows === WAITS) ? preferred : rows;
}

function planLines(task: OpenTask, fewestSlots: number): Plan | Unfit | undefined {
  const job = task.size < fewestSlots ? undefined : nestJobOf(task, fewestSlots);
  if (!job || job.geometries[0].levels.length < 2) return undefined;
  const lines = bestLinesOf(job, fewestSlots === 0);
  if (lines instanceof Unfit) return lines;
  const { schedule, geometry, fit } = lines;
  const most = INTEGER_LIMIT / geometry.levels[0].extent;
  const isWhole =
    isDiscrete(job.carrier) ||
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
    how: schedule.slides ? SCALAR + SLIDES : SCALAR,
    run: () => guarded(job, NOT_IN_ORDER, () => runNest(job, schedule, job.geometries[0], "none", lanes, false).chart),
  };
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
