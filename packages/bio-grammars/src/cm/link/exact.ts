// The greatest min(a, b), exactly. A pair of scores that loses in its own cell can win once the rest is added, so a cell
// must keep its Pareto front. Those run to thousands of pairs, but for any share s, min(a, b) ≤ s a + (1 − s) b. The
// outside pass of that blend therefore bounds what a pair can still become, and few can reach a score already achieved.
import { algebra, type ListAlgebra, pareto } from "@subproblem/dp-core";
import { best, outside, solve } from "@subproblem/dp-solvers";
import type { ModelRunOptions } from "../../run-options.ts";
import { MARGIN } from "./emissions.ts";
import type { LinkGrammar } from "./grammar.ts";
import { addScores, blend, lower, maxMin, type Scores } from "./scores.ts";
import { stage } from "./stage.ts";

const SHARES = [0.5, 0.25, 0.75, 0, 1];

/**
 * The scores in both models, with a choice that obeys Bellman's principle and so finds the true link score. Making it
 * runs the inside and outside passes for its bounds.
 */
export function exactLinkAlgebra(
  grammar: LinkGrammar,
  options: ModelRunOptions = {},
): ListAlgebra<LinkGrammar, Scores> {
  const scores = algebra(grammar, addScores);
  const bounds = [];
  let achieved = -Infinity;
  let goalRow = 0;
  for (const [k, share] of SHARES.entries()) {
    const solution = solve(blend(grammar, share).on(), stage(options, k / SHARES.length, (k + 1) / SHARES.length));
    if (solution.value === -Infinity) return algebra(grammar, addScores, () => []);
    achieved = Math.max(achieved, lower(best(solution).evaluate(scores)));
    bounds.push({ share, around: outside(solution) });
    [goalRow] = solution.goal;
  }
  const front = pareto(blend(grammar, 1), blend(grammar, 0));
  const all = bounds;
  return algebra(grammar, addScores, (candidates, index) => {
    let hopeful = candidates;
    for (const { share, around } of all) {
      const needed = achieved - MARGIN - around.get(...index);
      hopeful = hopeful.filter((pair) => share * pair[0] + (1 - share) * pair[1] >= needed);
      if (hopeful.length === 0) return hopeful;
    }
    const kept = front.choose?.(hopeful, index) ?? hopeful;
    return index[0] === goalRow ? maxMin(kept) : kept;
  });
}
