// Two more parts of the public contract of a task. They are functions and not members, so that a bundle holds them only if
// one of its solvers skips work.
import type { Index, Reading, Recurrence, Semiring, SplitTable, Splitter, Task, Transition } from "@subproblem/dp-core";
import { Rules } from "./recurrence/rules.ts";
import { splitterFor } from "./recurrence/splitter.ts";
import { transitionLister } from "./recurrence/transitions.ts";
import type { OpenTask } from "./task.ts";

/** Every task is made by `openTask`, or is a copy of one. */
function recurrenceIn<V>(task: Task<V>): [Recurrence<V, Index>, Reading<V>] | undefined {
  const { problem, semiring } = task as OpenTask<V>;
  if (problem.kind !== "recurrence") return undefined;
  const own = problem as Recurrence<V, Index>;
  return [own, { semiring: semiring as Semiring<V>, written: own.written, lift: own.lift }];
}

/**
 * For a solver of your own: gives the function that lists the alternatives of an index, and neither numbers nor keeps what
 * they read. That function throws `unsupported` for one that reads two subproblems. Absent unless the problem is a simple
 * recurrence whose `plus` picks the better of its arguments.
 */
export function transitionsOf<Entry>(task: Task<Entry>): ((index: Index) => readonly Transition<Entry>[]) | undefined {
  const found = recurrenceIn(task);
  return found && transitionLister(...found);
}

/**
 * For a solver of your own: calls a rule on a part of its one `sum`. Absent unless the problem is a simple recurrence in
 * `minPlus` or `maxPlus`, with one table over a bounded space.
 */
export function splitterOf<Entry>(task: Task<Entry>, table: SplitTable): Splitter | undefined {
  const [problem, reading] = recurrenceIn(task) ?? [];
  return (
    problem &&
    reading &&
    splitterFor(new Rules(problem, reading.written), reading, table, (task as OpenTask<Entry>).monitor)
  );
}
