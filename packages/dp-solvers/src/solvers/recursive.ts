import { type Chart, type Solver, SubproblemError, type Task } from "@subproblem/dp-core";
import { showIndex } from "@subproblem/dp-core/internal";
import { cycleError } from "../runtime/cycles.ts";

/** Well within the call stack of any engine. */
const DEEPEST = 400;

/**
 * Plain recursion with no memory, so often exponential: the reference for small cases.
 * @throws SubproblemError `cycle`, or `too-deep` past 400 nested subproblems.
 */
export function recursive(): Solver {
  return {
    name: "recursive",
    solve<Entry>(task: Task<Entry>): Chart<Entry> {
      const path: number[] = [];
      const evaluate = task.evaluator(read);

      function read(slot: number): Entry {
        if (path.includes(slot))
          throw cycleError("recursive()", path.slice(path.indexOf(slot)).map(task.indexAt), task);
        if (path.length === DEEPEST) {
          const index = task.indexAt(slot);
          const message = `recursive() is ${DEEPEST} subproblems deep at ${showIndex(index)}. Use memoizing(), which has no such limit.`;
          throw new SubproblemError("too-deep", message, { indices: [index] });
        }
        path.push(slot);
        try {
          return evaluate(slot);
        } finally {
          path.pop();
        }
      }

      const answer = read(task.goal);
      return { get: (slot) => (slot === task.goal ? answer : read(slot)), has: (slot) => slot === task.goal };
    },
  };
}
