import type { Chart, Explanation, Solver, Task } from "@subproblem/dp-core";
import { optionCheck, requireArgument } from "@subproblem/dp-core/internal";
import { memoizing } from "../memoizing.ts";
import { byIntervals } from "./intervals.ts";
import { Quadrangles } from "./quadrangles.ts";
import { byRows } from "./rows.ts";
import type { Shape } from "./shape.ts";
import { shapeOf } from "./shape.ts";
import { SpotChecks } from "./spot-checks.ts";
import { Table } from "./table.ts";

/** The options of {@link monge}. */
export interface MongeOptions {
  /**
   * By how much four terms may miss the inequality before that is an error. The default is nothing for whole numbers,
   * and otherwise a millionth of the largest value.
   */
  readonly tolerance?: number;
}

/** Weights are often differences of large running sums, so their rounding is far more than their own size suggests. */
const ROUNDING = 1e-6;

const checkOptions = /* @__PURE__ */ optionCheck("tolerance");

export function requireTolerance(tolerance: number | undefined): void {
  const isValid = tolerance === undefined || (typeof tolerance === "number" && tolerance >= 0);
  requireArgument(isValid, "tolerance", "a number that is not negative", tolerance);
}

function explanationFor(shape: Shape | undefined): Explanation {
  const reason = !shape
    ? "No sum has three terms that read different subproblems, so monge() has nothing to skip, and memoizing() runs."
    : shape.reads === "parts"
      ? "Each interval reads its two parts, so its best split is sought between those of its neighbours."
      : `Each row reads ${shape.reads === "rows" ? "other rows" : "itself"}, so its best terms are found by divide and conquer.`;
  return { path: "interpreter", reason };
}

function fill(task: Task<number>, tolerance: number | undefined): Chart<number> {
  const shape = shapeOf(task);
  const explanation = explanationFor(shape);
  if (!shape) return { ...memoizing().solve(task), explanation };

  const table = new Table(task);
  const { splitter, entries, splits } = table;
  const scan = table.scan.bind(table);
  const quadrangles = new Quadrangles(task, shape, splitter, scan, { rounding: ROUNDING, tolerance });
  const checks = new SpotChecks(table, quadrangles);
  const work = shape.reads === "parts" ? byIntervals(table, shape, quadrangles, checks) : byRows(table, shape, checks);

  function entryAt(slot: number): number {
    if (!table.has(slot)) table.resolve(slot, work);
    return entries[slot];
  }

  // The sums of a problem's answer are plain ones. It stays out of the table, where no rule must find it.
  const answerSlot = task.indexAt(task.goal).length === 0 ? task.goal : undefined;
  const answer = answerSlot === undefined ? entryAt(task.goal) : task.evaluator(entryAt)(answerSlot);
  return {
    get: (slot) => (slot === task.goal ? answer : entryAt(slot)),
    has: (slot) => slot === task.goal || table.has(slot),
    bestEdge: (slot) => (slot >= 0 && table.has(slot) ? splitter.edgeAt(slot, splits[slot]) : undefined),
    explanation,
  };
}

/**
 * Skips most terms of a `minPlus` or `maxPlus` rule with one `sum`, whose weights obey the quadrangle inequality. It
 * tests that only here and there; `checkMonge` tests it fully.
 * @throws SubproblemError `not-monge` with the four indices of a violation, or `unsupported` for a rule of another shape.
 * @example solve(clusters, { solver: monge() })
 */
export function monge(options: MongeOptions = {}): Solver {
  checkOptions(options);
  const { tolerance } = options ?? {};
  requireTolerance(tolerance);
  // Both refuse a task whose entries are not numbers.
  const numeric = <Entry>(task: Task<Entry>): Task<number> => task as Task<unknown> as Task<number>;
  return {
    name: "monge",
    explain: (task) => explanationFor(shapeOf(numeric(task))),
    solve: <Entry>(task: Task<Entry>) => fill(numeric(task), tolerance) as Chart<unknown> as Chart<Entry>,
  };
}
