// RNA folding (Nussinov 1978). The last base is either unpaired or closes a pair, so each structure has one derivation.
import { algebra, char, empty, grammar, maxPlus, rule, weights } from "subproblem";

const PAIRS = new Set(["AU", "UA", "GC", "CG", "GU", "UG"]);
const SHORTEST_LOOP = 3;

const folding = grammar("S", {
  S: [rule("nil", empty), rule("unpaired", "S", char), rule("branch", "S", "P")],
  P: [
    rule("pair", char, "S", char)
      .where((left, right) => PAIRS.has((left + right).toUpperCase().replaceAll("T", "U")))
      .spanning({ min: SHORTEST_LOOP + 2 }),
  ],
});

export const pairs = weights(folding, maxPlus, { pair: () => 1 });

export const dotBracket = algebra<typeof folding, string>(folding, {
  nil: () => "",
  unpaired: (before) => `${before}.`,
  branch: (before, closed) => before + closed,
  pair: (_, inside) => `(${inside})`,
});
