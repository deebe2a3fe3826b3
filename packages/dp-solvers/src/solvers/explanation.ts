import type { Explanation } from "@subproblem/dp-core";

/** What to say of a solver that does not explain itself. */
export const explanationOf = (solver: string): Explanation => ({
  path: "interpreter",
  reason: `It runs under the solver that was named, ${solver}(). Leave the solver out to let the compiler choose.`,
});
