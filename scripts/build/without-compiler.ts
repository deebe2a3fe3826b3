// Not published. esbuild puts modules in one chunk when the same entries reach them, so bundling this as one more entry
// parts the compiler from the rest. A user's bundler can then drop that chunk whole, where it would keep its constants.
export { solveGrammar } from "../../packages/dp-solvers/src/front/solve-grammar.ts";
export { solveRecurrence } from "../../packages/dp-solvers/src/front/solve-recurrence.ts";
export { bottomUp } from "../../packages/dp-solvers/src/solvers/bottom-up.ts";
export { onDemand } from "../../packages/dp-solvers/src/solvers/on-demand.ts";
