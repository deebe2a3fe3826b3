import type { Index, Task } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { showIndex } from "@subproblem/dp-core/internal";

/** Walks `next` from `start` until a node repeats, and gives that loop. */
export function loopFrom(start: number, next: (node: number) => number): number[] {
  const seen = new Map<number, number>();
  let node = start;
  for (; !seen.has(node); node = next(node)) seen.set(node, seen.size);
  return [...seen.keys()].slice(seen.get(node));
}

export function showCycle(cycle: readonly Index[]): string {
  const shown = cycle.slice(0, 12).map(showIndex);
  if (cycle.length > shown.length) shown.push(`… ${cycle.length - shown.length} more`);
  return [...shown, shown[0]].join(" → ");
}

/** What solves the cycles of a kind of problem. */
export const remedyForCycles = ({ kind }: Pick<Task<unknown>, "kind">): string =>
  kind === "values" ? "iterating({ initial, tolerance })" : kind === "algebra" ? "weights" : "agenda()";

export function cycleError(
  solver: string,
  cycle: readonly Index[],
  task: Pick<Task<unknown>, "kind">,
): SubproblemError {
  const message = `${solver} cannot solve a cycle, and ${showCycle(cycle)} is one: each reads the next. Use ${remedyForCycles(task)}, or break the cycle.`;
  return new SubproblemError("cycle", message, { indices: cycle });
}

/** The rounds of iteration allowed on a cycle: enough for a loop of weight 0.999 to settle in full precision. */
export const DEFAULT_MAX_ITERATIONS = 100_000;
