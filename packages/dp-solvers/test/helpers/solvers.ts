import { agenda, bottomUp, compiled, memoizing, recursive } from "@subproblem/dp-solvers";
import { compiledBy, ENGINES } from "../../src/compiler/compiled.ts";

export const solvers = {
  recursive: recursive(),
  memoizing: memoizing(),
  "memoizing, hashed": memoizing({ storage: "hashed" }),
  bottomUp: bottomUp(),
  "bottomUp, in a Map": bottomUp({ storage: () => new Map() }),
  agenda: agenda(),
  default: compiled(),
  "compiled, however small": compiledBy(ENGINES, 0),
};

export const cycleSolvers = { agenda: solvers.agenda, default: solvers.default };

/** Scales the number of cases, for a longer hunt: `EFFORT=20 SEED=5 pnpm test`. `NO_SHRINKING=1` reports a failure at once. */
export const runs = (count: number) => ({
  numRuns: Math.ceil(count * Number(process.env.EFFORT ?? 1)),
  ...(process.env.NO_SHRINKING && { endOnFailure: true }),
});
