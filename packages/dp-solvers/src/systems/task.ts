import type { Definition, Forest, Solver, Storage, Store, ValueRecurrence } from "@subproblem/dp-core";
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
import { requireArgument, validityIn } from "@subproblem/dp-core/internal";
import type { Budget } from "../runtime/budget.ts";
import { requireStorage } from "../runtime/check-storage.ts";
import { badEntry } from "../runtime/check-values.ts";
import { DEFAULT_MAX_ITERATIONS } from "../runtime/cycles.ts";
import { Monitor, type RunOptions } from "../runtime/monitor.ts";
import { outsideSpace } from "../runtime/numbering.ts";
import type { Table } from "../runtime/stores.ts";
import { chargeFor, storeFor, TableStore } from "../runtime/stores.ts";
import type { Filler } from "./filler.ts";
import { halted, stretchesOf } from "./filler.ts";
import { shielded } from "./shield.ts";
import type { Read, System } from "./system.ts";

export type AnyProblem =
  | Recurrence<unknown, Index>
  | ValueRecurrence<unknown, Index>
  | CellRecurrence<unknown, Index, unknown>
  | WeightsProblem
  | AlgebraProblem<Grammar, unknown>;

export interface TaskOptions extends RunOptions {
  readonly goal?: Index;
  readonly keepChart?: boolean;
  /** See `LossWatcher`. */
  readonly roundUp?: boolean;
  readonly onEvaluate?: (index: Index) => void;
}

/** A task as `solve` makes it. Engines and queries see these members too; plain solvers do not. */
export interface OpenTask<Entry = unknown> extends Task<Entry> {
  readonly problem: AnyProblem;
  readonly system: System<Entry>;
  readonly monitor: Monitor;
  readonly budget: Budget;
  readonly keepChart: boolean;
  /** Adds to any way of computing an entry what `evaluator` adds: checks, counts and progress. */
  watched(evaluate: Read<Entry>): Read<Entry>;
}

/** Whether entries may be computed some other way than by `task.evaluator`, with nobody the wiser. */
export const mayBypass = <Entry>(task: OpenTask<Entry>): boolean => !task.isWrapped() && !task.monitor.onEvaluate;

const ANSWER: Index = [];

export function requireProblem(problem: Problem): asserts problem is AnyProblem {
  if (["recurrence", "values", "cells", "weights", "algebra"].includes(problem?.kind)) return;
  requireArgument(
    false,
    "A problem",
    "a recurrence, or what an algebra's on(…) gives",
    "on" in Object(problem) ? "an algebra" : problem,
  );
}

/** `systemOf` is given, so that a bundle holds only the kinds of problem that its program can solve. */
export function openTask(
  problem: AnyProblem,
  systemOf: (monitor: Monitor) => System,
  options: TaskOptions,
  defaultSolver: Solver | undefined,
): OpenTask {
  const monitor: Monitor = new Monitor(options, () => `Solving over ${system.numbering.name}`, options.onEvaluate);
  const system = systemOf(monitor);
  const { numbering, semiring } = system;
  monitor.total = numbering.count;

  function slotOf(index: Index): number {
    requireArgument(Array.isArray(index), "An index", "an array", index);
    const slot = numbering.find(index);
    if (slot < 0) throw outsideSpace(numbering, index);
    return slot;
  }

  const evaluator = (read: Read<unknown>): Read<unknown> => evaluatorOn(undefined, read);

  function evaluatorOn(table: Table | undefined, read: Read<unknown>): Read<unknown> {
    const evaluate = (own: Read<unknown>): Read<unknown> => system.evaluator(own, table);
    // A grammar on tapes reads its subproblems outside the user's functions.
    return watched(numbering.voidSlot === undefined ? shielded(evaluate, read, system.zero) : evaluate(read));
  }

  function watched(evaluate: Read<unknown>): Read<unknown> {
    const checked = system.cells ? undefined : semiring;
    const isValid = checked && validityIn(checked);
    return (slot) => {
      const entry = evaluate(slot);
      if (monitor.tentative) return entry;
      if (isValid && !isValid(entry)) throw badEntry(checked, entry, numbering.indexAt(slot));
      if (slot !== numbering.answerSlot) monitor.onEvaluate?.(numbering.indexAt(slot));
      monitor.tick(1);
      return entry;
    };
  }

  const goal = options.goal ?? system.goal ?? (numbering.answerSlot === undefined ? numbering.last : ANSWER);
  if (!goal) {
    throw new SubproblemError(
      "bad-argument",
      `${numbering.name} has no last index to solve for. Pass { goal: index }, such as { goal: [key] }.`,
    );
  }
  return {
    problem,
    system,
    monitor,
    keepChart: options.keepChart ?? false,
    goal: goal === ANSWER ? (numbering.answerSlot as number) : slotOf(goal),
    size: numbering.size,
    zero: system.zero,
    numeric: !system.cells && semiring?.numeric === true,
    order: () => numbering.order(),
    slotOf,
    indexAt: (slot) => numbering.indexAt(slot),
    evaluator,
    watched,
    reserve: (bytes) => monitor.budget.reserve(bytes),
    kind: problem.kind,
    name: numbering.name,
    semiring,
    rowSize: numbering.rowSize,
    budget: monitor.budget,
    defaultSolver,
    // These go through `this`, so that they notice a copy of the task with another `evaluator`.
    isWrapped(): boolean {
      return this.evaluator !== evaluator;
    },
    store(storage?: Storage): Store<unknown> {
      requireStorage(storage);
      return storeFor(this, numbering.size - (numbering.answerSlot === undefined ? 0 : 1), storage, monitor.budget);
    },
    evaluatorOver(store: Store<unknown>, read: Read<unknown>): Read<unknown> {
      const direct = store instanceof TableStore && !this.isWrapped();
      return direct ? evaluatorOn(store.table, read) : this.evaluator(read);
    },
    sweep,
    forest(maxIterations = DEFAULT_MAX_ITERATIONS): Forest<unknown> | undefined {
      return system.forest?.(system.keyFinder?.(this, maxIterations), this.goal);
    },
    transitions: () => system.transitions?.(),
    splitter: (table) => system.splitter?.(table, monitor),
    settled(index: Index | undefined): void {
      if (index?.length) monitor.onEvaluate?.(index);
      monitor.tick(1);
    },
  };
}

/** Progress is reported between bursts of this many slots. */
export const BURST = 4096;

function sweep(this: OpenTask, store: Store<unknown>, read: (slot: number, reader: number) => unknown): void {
  const { system, problem } = this;
  let current = 0;
  const evaluate = this.evaluatorOver(store, (slot) => read(slot, current));
  if (!(store instanceof TableStore && system.filler && mayBypass(this))) {
    for (current of this.order()) store.set(current, evaluate(current));
    return;
  }
  const filler: Filler = system.filler({ table: store.table, read: () => halted(filler, this.zero), failed() {} });
  for (const { first, count } of stretchesOf((problem as Definition).space)) {
    current = first;
    for (let left = count; left > 0; current = filler.next) {
      const done = filler.fill(current, Math.min(left, BURST), false);
      chargeFor(store.table, current, done, this.budget);
      this.monitor.tick(done);
      left -= done;
      if (done > 0) continue;
      // Whatever stopped the loop is dealt with the slow way, which also throws the right error.
      store.set(current, evaluate(current));
      left--;
      filler.skip(current);
    }
  }
  current = system.numbering.answerSlot ?? -1;
  if (current >= 0) store.set(current, evaluate(current));
}
