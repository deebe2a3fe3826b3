// The engine for a recurrence over a bounded space: it fills the space in order.

import type { Chart } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { once } from "../../runtime/basics.ts";
import { NumberStore } from "../../runtime/stores.ts";
import { bottomUp } from "../../solvers/bottom-up.ts";
import { memoizing } from "../../solvers/memoizing.ts";
import { orAgenda } from "../../solvers/on-demand.ts";
import type { OpenTask } from "../../systems/task.ts";
import { mayBypass } from "../../systems/task.ts";
import type { Engine } from "../engine.ts";
import { unfit } from "../unfit.ts";

/** Above this many slots, it pays to look whether the goal needs only a few of them. */
const LARGE = 2 ** 25;
const WINDOW_ROWS = 16;
const WINDOW_SLOTS = 2 ** 15;

/** Filling every index may meet faults that the goal never would, so a failure only means: try the next way. */
function attempt<T>({ monitor }: Pick<OpenTask, "monitor">, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (monitor.interrupted) throw error;
    monitor.restart();
    return undefined;
  }
}

/** Top down, giving up once that has proved to be no short cut. */
function ifSparse<Entry>(task: OpenTask<Entry>): Chart<Entry> | undefined {
  const { budget } = task.monitor;
  const { limit } = budget;
  budget.limit = Math.min(limit, task.size / 32, 2 ** 27);
  try {
    return attempt(task, () => memoizing({ storage: "hashed" }).solve(task));
  } finally {
    budget.limit = limit;
  }
}

/** Fresh memory costs more than the arithmetic does, so a large table is first tried as a window on its last rows. */
function windowed<Entry>(task: OpenTask<Entry>): Chart<Entry> | undefined {
  const { size, system, monitor } = task;
  const { rowSize = 1 } = system.numbering;
  const slots = rowSize * Math.max(WINDOW_ROWS, Math.floor(WINDOW_SLOTS / rowSize));
  const large = size > 8 * slots || !monitor.budget.fits(8 * size);
  if (!large || rowSize === 1 || slots > size || task.keepChart || !system.sweep || !mayBypass(task)) return undefined;
  const value = attempt(task, () => {
    const { table } = new NumberStore(slots, monitor.budget);
    function notKept(): never {
      throw new SubproblemError("not-kept", "The rule reads outside the window.");
    }
    return table[task.goal - (system.sweep?.(table, notKept, monitor) ?? 0)] as Entry;
  });
  if (value === undefined) return undefined;
  const whole = once(() => {
    monitor.restart();
    return bottomUp().solve(task);
  });
  return { get: (slot) => (slot === task.goal ? value : whole().get(slot)) };
}

function sweep<Entry>(task: OpenTask<Entry>): Chart<Entry> {
  const sparse = task.size > LARGE ? ifSparse(task) : undefined;
  if (sparse) return orAgenda(task, () => sparse);
  return windowed(task) ?? attempt(task, () => bottomUp().solve(task)) ?? unfit("the rule reads against the order");
}

export const sweepEngine: Engine = {
  name: "sweep",
  path: "javascript",
  plan(task) {
    const { numbering } = task.system;
    if (task.kind !== "recurrence" || task.size === Infinity || numbering.find(numbering.last ?? []) !== task.goal)
      return undefined;
    return { how: "The space is filled in order.", run: () => sweep(task) };
  },
};
