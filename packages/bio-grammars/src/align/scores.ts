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

function scoresOf<Item>(name: string, items: Iterable<Item>, request: Request, pose: (item: Item) => Posed): number[] {
  // A string is iterable too, and would be taken letter by letter.
  if (typeof items !== "object" || !items?.[Symbol.iterator]) refuseOption(name, "a list", typeof items);
  const posed = Array.from(items, pose);
  const problems = posed.map(({ problem }) => problem);
  return valuesOf(problems, request.solving()).map((value, k) => value / posed[k].scheme.scale);
}

/** The `alignmentScore` of `query` with each target. The targets run side by side, in the lanes of a vector. */
export function alignmentScores(
  query: Sequence,
  targets: Iterable<Sequence>,
  options: AlignmentOptions = {},
): number[] {
  const request = new Request(options);
  return scoresOf("The targets", targets, request, (target) => request.pose(query, target));
}

/** The `alignmentScore` of each pair. The pairs run side by side, in the lanes of a vector. */
export function alignmentScoresOfPairs(
  pairs: Iterable<readonly [Sequence, Sequence]>,
  options: AlignmentOptions = {},
): number[] {
  const request = new Request(options);
  return scoresOf("The pairs", pairs, request, (pair) =>
    Array.isArray(pair) && pair.length === 2
      ? request.pose(pair[0], pair[1])
      : refuseOption("Each pair", "an array of two sequences", pair),
  );
}
