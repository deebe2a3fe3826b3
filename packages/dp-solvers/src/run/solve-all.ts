import type { Problem } from "@subproblem/dp-core";
import type { ValueOf } from "@subproblem/dp-core/internal";
import type { RunOptions } from "./monitor.ts";
import { solve } from "./solve.ts";

/**
 * The values of many problems, in their order. Those that share a grammar and a numeric semiring run side by side, one
 * to each lane of a vector, even if their weights differ. Progress counts problems.
 * @example solveAll(targets.map((target) => score.on(query, target)))
 */
export function solveAll<P extends Problem>(problems: Iterable<P>, options: RunOptions = {}): ValueOf<P>[] {
  return Array.from(problems, (problem) => solve(problem, options).value);
}
