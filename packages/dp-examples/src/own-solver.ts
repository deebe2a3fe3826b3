// A solver of one's own sees numbered subproblems and a way to evaluate one, so it runs recurrences, chart cells and
// grammars alike. Test yours with `checkSolver` from "subproblem/testing".
import type { Chart, Solver, Task } from "@subproblem/dp-core";
import { solve } from "@subproblem/dp-solvers";
import { fibonacci } from "./fibonacci.ts";
import { isMain } from "./is-main.ts";

/** Recursion that remembers only the `capacity` entries used last: it trades time for memory. */
export function forgetful(capacity: number): Solver {
  return {
    name: "forgetful",
    solve<Entry>(task: Task<Entry>): Chart<Entry> {
      const recent = new Map<number, Entry>();
      const evaluate = task.evaluator(get);

      function get(slot: number): Entry {
        const entry = recent.has(slot) ? (recent.get(slot) as Entry) : evaluate(slot);
        // A Map keeps the order of insertion, so its first key is the stalest.
        recent.delete(slot);
        recent.set(slot, entry);
        if (recent.size > capacity) recent.delete(recent.keys().next().value as number);
        return entry;
      }

      return { get, has: (slot) => recent.has(slot) };
    },
  };
}

if (isMain(import.meta)) {
  for (const capacity of [1, 2, 3]) {
    const { value, evaluated } = solve(fibonacci(25), { solver: forgetful(capacity) });
    console.log(`remembering ${capacity}: ${value} after ${evaluated} evaluations`);
  }
}
