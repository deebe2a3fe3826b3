export { type BellmanCheckOptions, checkBellman } from "./check-bellman.ts";
export { checkHints, type HintedProblem } from "./check-hints.ts";
export { checkMonge, type MongeCheckOptions } from "./check-monge.ts";
export { checkSolver, checkStorage, type SolverCheckOptions } from "./check-solver.ts";
export { checkUnambiguous } from "./check-unambiguous.ts";
export type { GrammarCheckOptions, GrammarInputs, ProblemBuilder } from "./grammar-cases.ts";
