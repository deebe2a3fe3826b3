// What the pictures and the command need of the solvers beyond the public API. Nothing here is published.
export { simdObstacle } from "./compiler/wasm/heap.ts";
export type { Run } from "./queries/solution.ts";
export { type Step, trailOf } from "./queries/trail.ts";
export { extentsOf } from "./runtime/digits.ts";
export type { Numbering } from "./runtime/numbering.ts";
export type { Extent } from "./systems/grammar/layout.ts";
export { TapeMatcher } from "./systems/grammar/tape-matcher.ts";
export type { GrammarSystem } from "./systems/grammar/weights-system.ts";
export type { System } from "./systems/system.ts";
