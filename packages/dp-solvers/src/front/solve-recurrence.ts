import type { Problem, Solver } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import type { Solution } from "../queries/solution.ts";
import { cellSystem } from "../systems/recurrence/cell-system.ts";
import { recurrenceSystem } from "../systems/recurrence/recurrence-system.ts";
import { valueSystem } from "../systems/recurrence/value-system.ts";
import type { AnyProblem } from "../systems/task.ts";
import type { Opened, SolveOptions } from "./run.ts";
import { solveThrough } from "./run.ts";

export function openRecurrence(problem: AnyProblem): Opened {
  if (problem.kind === "recurrence") return { problem, systemOf: (monitor) => recurrenceSystem(problem, monitor) };
  if (problem.kind === "values") return { problem, systemOf: () => valueSystem(problem) };
  if (problem.kind === "cells") return { problem, systemOf: (monitor) => cellSystem(problem, monitor) };
  throw new SubproblemError(
    "bad-argument",
    "solveRecurrence was given a grammar's problem. Use solveGrammar, or solve.",
  );
}

/**
 * `solve` for a recurrence of any kind and a solver that you name. It refers neither to the compiler nor to grammars, so
 * a bundler can leave those out.
 * @example solveRecurrence(edit("kitten", "sitting"), { solver: bottomUp() }).value
 */
export function solveRecurrence<P extends Problem>(
  problem: P,
  options: SolveOptions<NoInfer<P>> & { readonly solver: Solver },
): Solution<P> {
  return solveThrough({ open: openRecurrence }, problem, options ?? {}) as Solution<P>;
}
