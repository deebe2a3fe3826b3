import type { Sequence } from "@subproblem/bio-seq";
import { solve } from "@subproblem/dp-solvers";
import { refuseOption, valuesOf } from "../run-options.ts";
import type { AlignmentOptions } from "./options.ts";
import { type Posed, Request } from "./request.ts";

/**
 * The score of a best alignment, in memory linear in the input.
 * @example alignmentScore("kitten", "sitting", { match: 0, mismatch: -1, gapOpen: 1, gapExtend: 1 }) // -3
 */
export function alignmentScore(a: Sequence, b: Sequence, options: AlignmentOptions = {}): number {
  const request = new Request(options);
  const { problem, scheme } = request.pose(a, b);
  return solve(problem, request.solving()).value / scheme.scale;
}

function listOf<Item>(name: string, items: Iterable<Item>): Item[] {
  // A string is iterable too, and would be taken letter by letter.
  if (typeof items !== "object" || !items?.[Symbol.iterator]) refuseOption(name, "a list", typeof items);
  return Array.from(items);
}

function scoresOf(posed: readonly Posed[], request: Request): number[] {
  const problems = posed.map(({ problem }) => problem);
  return valuesOf(problems, request.solving()).map((value, k) => value / posed[k].scheme.scale);
}

/**
 * The `alignmentScore` of `query` with each target. The targets run side by side, in the lanes of a vector.
 * The default matrix is chosen once, for all of them.
 */
export function alignmentScores(
  query: Sequence,
  targets: Iterable<Sequence>,
  options: AlignmentOptions = {},
): number[] {
  const request = new Request(options);
  const all = listOf("The targets", targets);
  request.chooseFor([query], all);
  const posed = all.map((target) => request.pose(query, target));
  return scoresOf(posed, request);
}

/**
 * The `alignmentScore` of each pair. The pairs run side by side, in the lanes of a vector.
 * The default matrix is chosen once, for all of them.
 */
export function alignmentScoresOfPairs(
  pairs: Iterable<readonly [Sequence, Sequence]>,
  options: AlignmentOptions = {},
): number[] {
  const request = new Request(options);
  const all = listOf("The pairs", pairs);
  for (const pair of all) {
    if (!Array.isArray(pair) || pair.length !== 2) refuseOption("Each pair", "an array of two sequences", pair);
  }
  const [firsts, seconds] = [0, 1].map((side) => all.map((pair) => pair[side]));
  request.chooseFor(firsts, seconds);
  const posed = all.map(([a, b]) => request.pose(a, b));
  return scoresOf(posed, request);
}
