import { agenda, bottomUp, memoizing } from "@subproblem/dp-solvers";

/** The default and the plain solvers, for `describe.each`. */
export const everySolver = [
  { name: "the default solver", solver: undefined },
  { name: "bottomUp", solver: bottomUp() },
  { name: "memoizing", solver: memoizing() },
  { name: "agenda", solver: agenda() },
];
