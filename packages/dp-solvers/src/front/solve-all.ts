import type { Problem, Solver, ValueOf } from "@subproblem/dp-core";
import { optionCheck, requireArgument } from "@subproblem/dp-core/internal";
import { solveBatches } from "../compiler/batches.ts";
import { compiled, ENGINES } from "../compiler/compiled.ts";
import { Monitor, type RunOptions } from "../runtime/monitor.ts";
import { type AnyProblem, requireProblem } from "../systems/task.ts";
import { requireSolver } from "./run.ts";
import { solve } from "./solve.ts";

/** The options of {@link solveAll}. */
export interface SolveAllOptions extends RunOptions {
  /** The default is `compiled()`. Under any other, the problems are solved one by one. */
  readonly solver?: Solver;
}

const checkOptions = /* @__PURE__ */ optionCheck("solver", "onProgress", "signal", "memoryLimit");

/**
 * The values of many problems, in their order. Those of one linear grammar run side by side where they can, one to
 * each lane of a vector: on two tapes if they share their weights, on one tape even if not. Progress counts problems.
 * @example solveAll(targets.map((target) => score.on(query, target)))
 */
export function solveAll<P extends Problem>(problems: Iterable<P>, options: SolveAllOptions = {}): ValueOf<P>[] {
  checkOptions(options);
  requireArgument(
    typeof problems?.[Symbol.iterator] === "function",
    "The first argument of solveAll",
    "a list of problems",
    problems,
  );
  const list: Problem[] = Array.from(problems);
  for (const problem of list) requireProblem(problem);
  const monitor = new Monitor(options, () => "A batch of problems");
  monitor.total = list.length;
  const values = new Array<ValueOf<P> | undefined>(list.length).fill(undefined);
  const { solver = compiled(), signal, memoryLimit, onProgress } = options;
  requireSolver(solver);
  solveBatches(solver === compiled() ? ENGINES : [], list as AnyProblem[], monitor, (k, value) => {
    values[k] = value;
    monitor.tick(1);
  });
  const within = {
    solver,
    signal,
    memoryLimit,
    onProgress: onProgress && ((): void => onProgress({ done: monitor.evaluated, total: list.length })),
  };
  for (const [k, problem] of list.entries()) {
    if (values[k] !== undefined) continue;
    values[k] = solve(problem, within).value;
    monitor.tick(1);
  }
  monitor.finish();
  return values;
}
