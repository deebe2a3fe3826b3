import {
  type AlgebraProblem,
  type CellRecurrence,
  type Grammar,
  type Index,
  type Problem,
  type Recurrence,
  SubproblemError,
  type Task,
  type WeightsProblem,
} from "@subproblem/dp-core";
import { requireArgument } from "@subproblem/dp-core/internal";
import { algebraSystem } from "../grammar/algebra-system.ts";
import { weightsSystem } from "../grammar/weights-system.ts";
import { cellSystem } from "../recurrence/cell-system.ts";
import { recurrenceSystem } from "../recurrence/recurrence-system.ts";
import { badEntry, validityIn } from "./check-values.ts";
import { Monitor, type RunOptions } from "./monitor.ts";
import { outsideSpace } from "./numbering.ts";
import type { Evaluate, Read, System } from "./system.ts";
import { canUnderflow, isFaint } from "./underflow.ts";

export type AnyProblem =
  | Recurrence<unknown, Index>
  | CellRecurrence<unknown, Index, unknown>
  | WeightsProblem
  | AlgebraProblem<Grammar, unknown>;

export interface TaskOptions extends RunOptions {
  readonly goal?: Index;
  readonly keepChart?: boolean;
  readonly onEvaluate?: (index: Index) => void;
}

/** A task as `solve` makes it. The built-in solvers use the extra members as short cuts. */
export interface OpenTask<Entry = unknown> extends Task<Entry> {
  readonly problem: AnyProblem;
  readonly system: System<Entry>;
  readonly monitor: Monitor;
  readonly keepChart: boolean;
  evaluator(read: Read<Entry>, table?: Float64Array): Read<Entry>;
  /** Adds to any way of computing an entry what `evaluator` adds: checks, counts and progress. */
  watched(evaluate: Read<Entry>): Read<Entry>;
  /** `evaluator` as it was made, to tell whether another solver has wrapped it since. */
  readonly original: OpenTask<Entry>["evaluator"];
}

export const opened = <Entry>(task: Task<Entry>): OpenTask<Entry> => task as OpenTask<Entry>;

/** Whether entries may be computed some other way than by `task.evaluator`, with nobody the wiser. */
export const mayBypass = <Entry>(task: OpenTask<Entry>): boolean =>
  task.evaluator === task.original && !task.monitor.onEvaluate;

export function requireProblem(problem: Problem): asserts problem is AnyProblem {
  if (["recurrence", "cells", "weights", "algebra"].includes(problem?.kind)) return;
  requireArgument(
    false,
    "A problem",
    "a recurrence, or what an algebra's on(…) gives",
    "on" in Object(problem) ? "an algebra" : problem,
  );
}

function systemOf(problem: AnyProblem, monitor: Monitor, alsoRead?: WeightsProblem["algebra"]): System {
  switch (problem.kind) {
    case "recurrence":
      return recurrenceSystem(problem);
    case "cells":
      return cellSystem(problem);
    case "weights":
      return weightsSystem(problem, alsoRead);
    case "algebra":
      return algebraSystem(problem, monitor.budget);
  }
}

/** `alsoRead` are weights that will be evaluated over this task's alternatives later. */
export function openTask(problem: AnyProblem, options: TaskOptions, alsoRead?: WeightsProblem["algebra"]): OpenTask {
  const monitor: Monitor = new Monitor(options, () => `Solving over ${system.numbering.name}`, options.onEvaluate);
  const system = systemOf(problem, monitor, alsoRead);
  const { numbering, semiring } = system;
  monitor.total = numbering.count;

  function slotOf(index: Index): number {
    requireArgument(Array.isArray(index), "An index", "an array", index);
    const slot = numbering.find(index);
    if (slot < 0) throw outsideSpace(numbering, index);
    return slot;
  }

  const evaluator = (read: Read<unknown>, table?: Float64Array): Read<unknown> =>
    watched(system.evaluator(read, table));

  function watched(evaluate: Evaluate<unknown>): Evaluate<unknown> {
    const checked = system.cells ? undefined : semiring;
    const isValid = checked && validityIn(checked);
    const isProbability = canUnderflow(semiring);
    const counted: Evaluate<unknown> = (slot) => {
      const entry = evaluate(slot);
      if (monitor.tentative) return entry;
      if (isValid && !isValid(entry)) throw badEntry(checked, entry, numbering.indexAt(slot));
      if (isProbability && isFaint(entry)) monitor.mayHaveUnderflowed = true;
      monitor.onEvaluate?.(numbering.indexAt(slot));
      monitor.tick(1);
      return entry;
    };
    counted.during = evaluate.during;
    return counted;
  }

  const goal = options.goal ?? system.goal ?? numbering.last;
  if (!goal) {
    throw new SubproblemError(
      "bad-argument",
      `${numbering.name} has no last index to solve for. Pass { goal: [key] }.`,
    );
  }
  return {
    problem,
    system,
    monitor,
    keepChart: options.keepChart ?? false,
    goal: slotOf(goal),
    size: numbering.size,
    zero: system.zero,
    numeric: !system.cells && semiring?.numeric === true,
    order: () => numbering.order(),
    slotOf,
    indexAt: (slot) => numbering.indexAt(slot),
    evaluator,
    original: evaluator,
    watched,
    reserve: (bytes) => monitor.budget.reserve(bytes),
  };
}
