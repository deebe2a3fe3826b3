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
import { listed, onBehalfOf } from "../../costly-flags.ts";
import { type OnProgress, sharesOf } from "../../progress.ts";
import type { Settings } from "./settings.ts";
import { type Found, onStrand, type Strand } from "./strands.ts";

export type Pair = readonly [a: SequenceRecord, b: SequenceRecord];

export interface Result {
  readonly score: number;
  /** The one with the best score, with `--both-strands`. */
  readonly strand?: Strand;
  /** Best first. There are none with `--score-only`. */
  readonly alignments: readonly Found[];
  readonly coOptimal?: bigint;
  /** On that strand, but by the positions of A as it was given. */
  readonly probabilities?: readonly Float64Array[];
}

type Options = Settings & AlignmentOptions;

export const cellsOf = ([a, b]: Pair): number => (a.residues.length + 1) * (b.residues.length + 1);

/** A guess at the time of each pass over a pair, in the order in which they run. */
export function passSeconds(
  pair: Pair,
  { scoreOnly, count, top, posterior, band = Infinity }: Settings,
): [posterior: number, count: number, align: number, list: number] {
  const [n, m] = [pair[0].residues.length, pair[1].residues.length];
  const cells = Math.min(cellsOf(pair), (Math.min(n, m) + 1) * (Math.abs(n - m) + 2 * band + 1));
  const cost = (perCell: number, perLetter: number): number => cells * perCell + (n + m) * perLetter;
  return [
    posterior ? cost(1e-6, 0) : 0,
    count ? cost(1e-8, 5e-6) : 0,
    scoreOnly ? cost(2e-10, 1e-8) : cost(top ? 1e-8 : 6e-10, 2e-7),
    cost(0, (top ?? 0) * 5e-6),
  ];
}

/** Runs `work` on each part in turn, and reports their progress as that of one whole. */
export function inParts<Part, Each>(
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

function alignmentsOf([a, b]: Pair, options: Options, onListed: OnProgress): Alignment[] {
  const { top } = options;
  if (top === undefined) return [align(a, b, options)];
  return listed(`--top ${top}`, () => rankedAlignments(a, b, options), top, onListed);
}

/** `score` is known beforehand with `--score-only`. */
function resultOf(pair: Pair, score: number | undefined, common: Options, onProgress: OnProgress): Result {
  const { count, posterior } = common;
  const [onPosterior, onCount, onAlign, onListed] = sharesOf(onProgress, passSeconds(pair, common));
  // The most demanding comes first, so that a pair that is too large is refused without delay.
  const probabilities =
    posterior && onBehalfOf("--posterior", () => matchProbabilities(...pair, { ...common, onProgress: onPosterior }));
  const coOptimal =
    count && onBehalfOf("--count", () => countBestAlignments(...pair, { ...common, onProgress: onCount }));
  if (score !== undefined) return { score, alignments: [], coOptimal };
  const found = alignmentsOf(pair, { ...common, onProgress: onAlign }, onListed);
  const alignments = probabilities
    ? found.map((each) => ({ ...each, posterior: columnProbabilities(each, probabilities) }))
    : found;
  return { score: found[0].score, alignments, coOptimal, probabilities };
}

/** One ranking over both strands, in which the given strand wins a tie. */
function merged([plus, minus]: readonly Result[], { top = 1 }: Settings): Result {
  const on = (strand: Strand, { alignments }: Result): Found[] => alignments.map((each) => ({ ...each, strand }));
  const alignments = [...on("+", plus), ...on("-", minus)].sort((x, y) => y.score - x.score).slice(0, top);
  if (minus.score > plus.score) {
    return {
      ...minus,
      strand: "-",
      alignments,
      probabilities: minus.probabilities && [...minus.probabilities].reverse(),
    };
  }
  const ties = (minus.score === plus.score && minus.coOptimal) || 0n;
  return { ...plus, strand: "+", alignments, coOptimal: plus.coOptimal && plus.coOptimal + ties };
}

/** Each result goes to `finish` at once, so that a chunk never holds the probabilities of more than one pair. */
export function mapResults<Row>(
  pairs: readonly Pair[],
  common: Options,
  onProgress: OnProgress,
  finish: (pair: Pair, result: Result) => Row,
): Row[] {
  const { scoreOnly, count, top, bothStrands } = common;
  const strands = bothStrands ? [pairs, pairs.map(([a, b]): Pair => [onStrand(a, "-"), b])] : [pairs];
  // Scores come first, for all the pairs at once, and take a small part of the time that counting does.
  const [onScores, onPairs] = sharesOf(onProgress, [scoreOnly ? 1 : 0, scoreOnly && !count ? 0 : 50]);
  const scores = scoreOnly && inParts(strands, onScores, (each, onProgress) => scoresOf(each, common, onProgress));
  const rowOf = (k: number, results: readonly Result[]): Row =>
    finish(pairs[k], bothStrands ? merged(results, common) : results[0]);
  if (scores && !count) {
    const bare = (k: number): Result[] => scores.map((each) => ({ score: each[k], alignments: [] }));
    return pairs.map((_, k) => rowOf(k, bare(k)));
  }
  return inParts([...pairs.keys()], onPairs, (k, onProgress) => {
    const results = inParts([...strands.keys()], onProgress, (side, onProgress) =>
      resultOf(strands[side][k], scores?.[side][k], common, onProgress),
    );
    return top ? onBehalfOf(`--top ${top}`, () => rowOf(k, results)) : rowOf(k, results);
  });
}

/** The probability of each column of an alignment that holds a pair, and `null` for a gap. */
function columnProbabilities(alignment: Alignment, probabilities: readonly Float64Array[]): (number | null)[] {
  const { alignedA, alignedB } = alignment;
  let [i, j] = [alignment.startA - 1, alignment.startB - 1];
  return Array.from(alignedA, (letter, k) => {
    if (letter !== "-") i++;
    if (alignedB[k] !== "-") j++;
    return letter === "-" || alignedB[k] === "-" ? null : probabilities[i][j];
  });
}
