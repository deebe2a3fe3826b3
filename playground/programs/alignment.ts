// Global alignment as a grammar. The grammar says what an alignment is, and each algebra what to make of one.
// On longer inputs, compiled() turns this into WebAssembly SIMD.
import { algebra, char, empty, grammar, maxPlus, none, rule, tapes, weights } from "subproblem";

const alignment = grammar("A", {
  A: [
    rule("pair", "A", tapes(char, char)),
    rule("delete", "A", tapes(char, none)),
    rule("insert", "A", tapes(none, char)),
    rule("nil", empty),
  ],
});

export const score = weights(alignment, maxPlus, {
  pair: (a, b) => (a === b ? 1 : -2),
  delete: () => -1,
  insert: () => -1,
});

export const rows = algebra<typeof alignment, [string, string]>(alignment, {
  pair: ([x, y], a, b) => [x + a, y + b],
  delete: ([x, y], a) => [x + a, `${y}-`],
  insert: ([x, y], b) => [`${x}-`, y + b],
  nil: () => ["", ""],
});
