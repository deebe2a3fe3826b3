export { type BellmanOptions, checkBellman } from "./check-bellman.ts";
export { checkUnambiguous } from "./check-unambiguous.ts";
export type { GrammarCheckOptions } from "./grammar-cases.ts";
