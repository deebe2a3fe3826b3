// Asks the library for what the flags want to know of each pair.
import {
  type Alignment,
  type AlignmentOptions,
  align,
  alignmentScore,
  alignmentScores,
  alignmentScoresOfPairs,
  countBestAlignments,
  matchProbabilities,
  rankedAlignments,
} from "@subproblem/bio-grammars";
import type { SequenceRecord } from "@subproblem/bio-seq";
import type { OnProgress } from "../../progress.ts";
import type { Settings } from "./settings.ts";

export type Pair = readonly [a: SequenceRecord, b: SequenceRecord];

export interface Result {
  readonly score: number;
  /** Best first. There are none with `--score-only`. */
  readonly alignments: readonly Alignment[];
  readonly coOptimal?: bigint;
  readonly probabilities?: readonly Float64Array[];
}

type Options = Settings & AlignmentOptions;

export const cellsOf = ([a, b]: Pair): number => (a.residues.length + 1) * (b.residues.length + 1);

/** Runs `work` on each part in turn, and reports their progress as that of one whole. */
function inParts<Part, Each>(
  parts: readonly Part[],
  onProgress: OnProgress,
  work: (part: Part, onProgress: OnProgress) => Each,
): Each[] {
  return parts.map((part, k) =>
    work(part, ({ done, total }) => onProgress({ done: k + done / total, total: parts.length })),
  );
}

function scoresOf(pairs: readonly Pair[], options: Options, onProgress: OnProgress): number[] {
  if (pairs.length === 1) return [alignmentScore(...pairs[0], { ...options, onProgress })];
  const searches: { query: SequenceRecord; targets: SequenceRecord[] }[] = [];
  for (const [a, b] of pairs) {
    if (searches.at(-1)?.query !== a) searches.push({ query: a, targets: [] });
    searches.at(-1)?.targets.push(b);
  }
  // With few targets for each query, only pairs from several queries fill the lanes.
  if (pairs.length < 16 * searches.length) return alignmentScoresOfPairs(pairs, { ...options, onProgress });
  return inParts(searches, onProgress, ({ query, targets }, onProgress) =>
    alignmentScores(query, targets, { ...options, onProgress }),
  ).flat();
}

function alignmentsOf([a, b]: Pair, options: Options): Alignment[] {
  if (options.top === undefined) return [align(a, b, options)];
  const alignments: Alignment[] = [];
  for (const each of rankedAlignments(a, b, options)) if (alignments.push(each) === options.top) break;
  return alignments;
}

/** Each result goes to `finish` at once, so that a chunk never holds more than one table of probabilities. */
export function mapResults<Row>(
  pairs: readonly Pair[],
  common: Options,
  onProgress: OnProgress,
  finish: (pair: Pair, result: Result) => Row,
): Row[] {
  const scores = common.scoreOnly && scoresOf(pairs, common, common.count ? () => {} : onProgress);
  if (scores && !common.count) return pairs.map((pair, k) => finish(pair, { score: scores[k], alignments: [] }));
  return inParts([...pairs.entries()], onProgress, ([k, pair], onProgress) => {
    const options = { ...common, onProgress };
    // The most demanding comes first, so that a pair that is too large is refused without delay.
    const probabilities = options.posterior && matchProbabilities(...pair, options);
    const coOptimal = options.count && countBestAlignments(...pair, options);
    const alignments = scores ? [] : alignmentsOf(pair, options);
    return finish(pair, { score: scores ? scores[k] : alignments[0].score, alignments, coOptimal, probabilities });
  });
}

/** The probability of each column of an alignment that holds a pair, and `null` for a gap. */
export function columnProbabilities(alignment: Alignment, probabilities: readonly Float64Array[]): (number | null)[] {
  const { alignedA, alignedB } = alignment;
  let [i, j] = [alignment.startA - 1, alignment.startB - 1];
  return Array.from(alignedA, (letter, k) => {
    if (letter !== "-") i++;
    if (alignedB[k] !== "-") j++;
    return letter === "-" || alignedB[k] === "-" ? null : probabilities[i][j];
  });
}
