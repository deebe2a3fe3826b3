// The greatest min(a, b), exactly. A pair of scores that loses in its own cell can win once the rest is added, so a cell
// must keep its Pareto front. Fronts run to thousands of pairs, but the bounds rule out nearly all of them.

import { algebra, type ListAlgebra, pareto } from "@subproblem/dp-core";
import type { ModelRunOptions } from "../../run-options.ts";
import { checkRunSpelling } from "../../spelling.ts";
import { type Bounds, boundsOf } from "./bounds.ts";
import type { LinkGrammar } from "./grammar.ts";
import { addScores, blend, maxMin, type Scores } from "./scores.ts";

export function boundedFronts(grammar: LinkGrammar, { promising, goalRow }: Bounds): ListAlgebra<LinkGrammar, Scores> {
  const fronts = pareto(blend(grammar, 1), blend(grammar, 0));
  return algebra(grammar, addScores, (candidates, index) => {
    const left = promising(candidates, ...index);
    const front = left.length > 1 && fronts.choose ? fronts.choose(left, index) : left;
    return index[0] === goalRow ? maxMin(front) : front;
  });
}

/**
 * The scores in both models, with a choice that obeys Bellman's principle and so finds the true link score. Making it
 * runs the inside and outside passes for its bounds.
 */
export function exactLinkAlgebra(
  grammar: LinkGrammar,
  options: ModelRunOptions = {},
): ListAlgebra<LinkGrammar, [number, number]> {
  checkRunSpelling(options);
  return boundedFronts(grammar, boundsOf(grammar, options));
}
