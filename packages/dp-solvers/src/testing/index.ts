export { type BellmanCheckOptions, checkBellman } from "./check-bellman.ts";
export { checkSolver, checkStorage, type SolverCheckOptions } from "./check-solver.ts";
export { checkUnambiguous } from "./check-unambiguous.ts";
export type { GrammarCheckOptions, GrammarInputs, ProblemBuilder } from "./grammar-cases.ts";
