// Finds out whether a goal needs so little of its space that filling all of it would be a waste.
import type { Chart, Definition } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { memoizing } from "../../solvers/memoizing.ts";
import { orAgenda } from "../../solvers/on-demand.ts";
import type { OpenTask } from "../../systems/task.ts";
import { unfit } from "../unfit.ts";
import { guessBand } from "./band.ts";
import { rowsOf } from "./rows.ts";

/** Solving top down is first tried on this share of the cells: for the last index only in a large space, and briefly. */
export const LARGE: number = 2 ** 25;
const [SHARE_FOR_LAST, SHARE_FOR_OTHERS] = [1 / 2048, 1 / 128];
/** What a subproblem takes in a hashed store. A try of fewer than `FEWEST_TRIED` of them tells nothing. */
const [HASHED_BYTES, FEWEST_TRIED] = [64, 16];

export const cellsOf = ({ size, system }: OpenTask): number => system.numbering.answerSlot ?? size;
export const isForLast = ({ goal, system: { numbering } }: OpenTask): boolean =>
  goal === numbering.answerSlot || goal === numbering.find(numbering.last ?? []);

/** Solves top down, and gives up once that has proved to be no short cut past a sweep of `cells`. */
export function ifSparse(task: OpenTask, cells: number, share?: number): Chart<unknown> | undefined {
  const { budget, monitor } = task;
  const tried = cells * (share ?? (isForLast(task) ? (cells > LARGE ? SHARE_FOR_LAST : 0) : SHARE_FOR_OTHERS));
  if (tried < FEWEST_TRIED) return undefined;
  const { limit } = budget;
  budget.limit = Math.min(limit, HASHED_BYTES * tried);
  try {
    return memoizing({ storage: "hashed" }).solve(task);
  } catch (error) {
    if (!(error instanceof SubproblemError) || monitor.interrupted) throw error;
    if (error.code === "cycle") unfit("its subproblems form a cycle");
    if (error.code !== "memory-limit") throw error;
    monitor.restart();
    return undefined;
  } finally {
    budget.limit = limit;
  }
}

export function sparseChart(task: OpenTask, sparse: Chart<unknown>): Chart<unknown> {
  const reason = "The goal needs only a small part of the space, so memoizing() solved that on demand.";
  return { ...orAgenda(task, () => sparse), explanation: { path: "interpreter", reason } };
}

/** Compiled code fills a cell some ten times as fast as a call does, so it is worth looking only in a far larger space. */
const [LARGE_WHEN_COMPILED, LARGE_WHEN_IRREGULAR, SHARE_WHEN_COMPILED] = [2 ** 27, 2 ** 22, 2 ** -12];

/**
 * Looks at whether calling the rule would beat compiled code over the whole space: on demand, which gives a chart, or on a band.
 * @param isRegular says that the rule reads at constant offsets, and so is unlikely to skip much.
 */
export function shortCutFor(task: OpenTask, isRegular: boolean): Chart<unknown> | "band" | undefined {
  const cells = cellsOf(task);
  if (cells <= (isRegular ? LARGE_WHEN_COMPILED : LARGE_WHEN_IRREGULAR)) return undefined;
  const rows = cells > LARGE_WHEN_COMPILED ? rowsOf((task.problem as Definition).space, cells) : undefined;
  const band = rows && task.kind === "recurrence" ? guessBand(task, rows) : undefined;
  if (band && band.cells < cells * SHARE_FOR_OTHERS) return "band";
  const sparse = ifSparse(task, cells, SHARE_WHEN_COMPILED);
  return sparse && sparseChart(task, sparse);
}
