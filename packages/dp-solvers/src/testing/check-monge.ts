import type { Index, SemiringProblem, Solver, Task } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import type { CheckOptions } from "@subproblem/dp-core/testing";
import type fc from "fast-check";
import { solve } from "../front/solve.ts";
import { listOf } from "../runtime/basics.ts";
import { memoizing } from "../solvers/memoizing.ts";
import { requireTolerance } from "../solvers/monge/monge.ts";
import { Quadrangles } from "../solvers/monge/quadrangles.ts";
import { shapeOf, splitterIn } from "../solvers/monge/shape.ts";
import { UNTESTED } from "./grammar-cases.ts";
import { checkInstance, checkInstances, type InstanceLaws } from "./instances.ts";

/** The options of {@link checkMonge}. */
export interface MongeCheckOptions extends CheckOptions {
  /**
   * By how much four terms may miss the inequality. The default is nothing for whole numbers, and otherwise a billionth
   * of the largest term.
   */
  readonly tolerance?: number;
}

const LAW = "the quadrangle inequality";
/** Small inputs have short running sums, so this can be stricter than the solver is. */
const ROUNDING = 1e-9;

/** Tests every quadrangle of some slots, which are in order along a coordinate. `ends` are the columns of their sums. */
function requireMonge(quadrangles: Quadrangles, slots: readonly number[], ends: readonly number[]): void {
  const least = Math.min(...ends);
  const width = Math.max(...ends) - least + 1;
  const terms = slots.map((slot) => listOf(width, (column) => quadrangles.termAt(slot, least + column)));
  // Neighbours would be enough if every term were possible.
  for (const [second, below] of terms.entries()) {
    for (const [first, above] of terms.slice(0, second).entries()) {
      for (let right = 1; right < width; right++) {
        for (let left = 0; left < right; left++) {
          if (quadrangles.holds(above[left], above[right], below[left], below[right])) continue;
          quadrangles.require(slots[first], slots[second], least + left, least + right);
        }
      }
    }
  }
}

/** Tests the rows that the goal needs, and says whether there was anything to test. */
function testRows(task: Task<number>, tolerance: number | undefined): boolean {
  const shape = shapeOf(task);
  if (!shape) return false;
  const chart = memoizing().solve(task);
  const splitter = splitterIn(task, { entries: new Float64Array(0), missing: (slot) => chart.get(slot) });
  const quadrangles = new Quadrangles(task, shape, splitter, splitter.evaluate.bind(splitter), {
    rounding: ROUNDING,
    tolerance,
  });
  const needed = [...task.order()].filter((slot) => chart.has?.(slot) && task.indexAt(slot).length > 0);
  const isInterval = shape.reads === "parts";

  for (const coordinate of isInterval ? [0, 1] : [shape.coordinate]) {
    const tested = new Set<number>();
    for (const line of needed.map((slot) => splitter.lineThrough(slot, coordinate))) {
      if (!line || tested.has(line.first)) continue;
      tested.add(line.first);
      // The solver fills whole rows, but only the intervals that the goal needs.
      const slots = listOf(line.count, (r) => line.first + r * line.stride).filter(
        (slot) => !isInterval || chart.has?.(slot),
      );
      const ends = slots.flatMap((slot) => {
        splitter.evaluate(slot, 0, 0);
        const { hasSum, sumFrom, sumTo } = splitter;
        return hasSum && sumFrom < sumTo ? [sumFrom, sumTo - 1].map((k) => quadrangles.columnOf(slot, k)) : [];
      });
      if (ends.length > 0) requireMonge(quadrangles, slots, ends);
    }
  }
  return true;
}

function lawsWith({ tolerance }: MongeCheckOptions = {}): InstanceLaws<SemiringProblem> {
  requireTolerance(tolerance);
  return {
    subject: "The rule",
    law: LAW,
    untested: "No sum had three terms that read different subproblems. Use larger inputs.",
    judge(problem) {
      let isTested = false;
      const solver: Solver = {
        name: "checkMonge",
        solve(task) {
          isTested = testRows(task as Task<unknown> as Task<number>, tolerance);
          return { get: () => task.zero };
        },
      };
      try {
        solve(problem, { solver });
      } catch (error) {
        if (!(error instanceof SubproblemError && error.code === "not-monge")) throw error;
        return { law: LAW, message: error.message, indices: error.indices as Index[] };
      }
      return isTested ? undefined : UNTESTED;
    },
  };
}

/**
 * Tests every quadrangle of a small problem, which `monge()` does only here and there. A row of n takes n⁴ steps.
 * @throws CheckError whose counterexample is the four indices of a violation.
 * @example checkMonge(clustering([1, 2, 4, 8, 9, 20], 3));
 */
export function checkMonge(problem: SemiringProblem, options?: MongeCheckOptions): void;
/**
 * The same for problems that are built from random models. The counterexample is then the smallest model found.
 * @example checkMonge((points) => clustering(points, 3), fc.array(fc.nat(99), { maxLength: 12 }));
 */
export function checkMonge<Model>(
  build: (model: Model) => SemiringProblem,
  models: fc.Arbitrary<Model>,
  options?: MongeCheckOptions,
): void;
export function checkMonge<Model>(
  subject: SemiringProblem | ((model: Model) => SemiringProblem),
  second?: fc.Arbitrary<Model> | MongeCheckOptions,
  options?: MongeCheckOptions,
): void {
  if (typeof subject === "function") checkInstances(lawsWith(options), subject, second as fc.Arbitrary<Model>, options);
  else checkInstance(lawsWith(second as MongeCheckOptions), subject, second);
}
