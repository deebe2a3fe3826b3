// Pairwise alignment as the library ships it.
import { distance } from "fastest-levenshtein";
import { logProbability, solve } from "subproblem";
import {
  type Alignment,
  type AlignmentOptions,
  affineGapModel,
  align,
  alignmentScore,
  alignmentScores,
  alignmentScoresOfPairs,
  matchProbabilities,
} from "subproblem/bio";
import { generatedFile } from "../harness/files.ts";
import { releasedBio } from "../harness/release.ts";
import { type Peer, type Row, row } from "../harness/row.ts";
import { answering, call, command, type Side, wholeProcess } from "../harness/sides.ts";
import { fastaFile, mitochondria, sequencesOf } from "../inputs/reference.ts";
import { alikePair, mutated, randomText, unrelatedPair } from "../inputs/text.ts";
import { benchmark } from "../measure.ts";
import { edlib, type Pair, parasail, wfa } from "../peers/aligners.ts";
import { affineLoop } from "../peers/alignment-loops.ts";
import { scoresIn } from "../peers/pair-scores.ts";

const GENOME = 30_000;
/** Wide enough to hold the best alignment of the pair at 5%, so that the answer is that of the whole table. */
const BAND = 200;

const dna = { mode: "global", matrix: "EDNAFULL", gapOpen: 16, gapExtend: 4 } as const;
const dnaFlags = ["--mode", "global", "--matrix", "EDNAFULL", "--gap-open", "16", "--gap-extend", "4"];
const dnaInParasail = { ...dna, mode: "nw", matrix: "dnafull" } as const;
/** EDNAFULL on plain bases. */
const dnaByLetter = { mode: "global", match: 5, mismatch: -4, gapOpen: 16, gapExtend: 4 } as const;
/** WFA2's defaults: a mismatch costs 4, and a gap of k letters 6 + 2k. */
const penalties = { mode: "global", match: 0, mismatch: -4, gapOpen: 8, gapExtend: 2 } as const;
const unitCosts = { mode: "global", match: 0, mismatch: -1, gapOpen: 1, gapExtend: 1 } as const;

type Scoring = Readonly<Record<"match" | "mismatch" | "gapOpen" | "gapExtend", number>>;

/** An alignment's score, from its two rows alone. */
function rescored({ alignedA, alignedB }: Alignment, { match, mismatch, gapOpen, gapExtend }: Scoring): number {
  const columns = Array.from(alignedA, (x, k) => [x, alignedB[k]]).filter((both) => !both.includes("-"));
  const gaps = `${alignedA} ${alignedB}`.match(/-+/g) ?? [];
  const gapCost = (gapOpen - gapExtend) * gaps.length + gapExtend * gaps.join("").length;
  return columns.reduce((sum, [x, y]) => sum + (x === y ? match : mismatch), -gapCost);
}

const scoring = (pair: () => Pair, options: AlignmentOptions): Side<number[]> =>
  call(pair, ([a, b]) => [alignmentScore(a, b, options)]);

const editDistance = (pair: () => Pair): Side<number[]> => answering(scoring(pair, unitCosts), ([score]) => [-score]);

/** The same call to our build and to the release. Alignments must be the same too, so no tie may fall differently. */
function besideRelease(
  method: "alignmentScore" | "align",
  pair: () => Pair,
  options: AlignmentOptions,
  target?: number,
): Pick<Row, "ours" | "peers"> {
  const ours = { alignmentScore, align }[method];
  const released = call(
    async () => [(await releasedBio())[method], ...pair()] as const,
    ([theirs, a, b]) => theirs(a, b, options),
  );
  const essence = (result: number | Alignment): unknown =>
    typeof result === "number" ? result : [result.score, result.alignedA, result.alignedB];
  return {
    ours: answering(
      call(pair, ([a, b]) => ours(a, b, options)),
      essence,
    ),
    peers: [{ name: "the release", side: answering(released, essence), target }],
  };
}

function genomes(): Row[] {
  const at = (percent: number) => (): Pair => alikePair(GENOME, percent);
  const unrelated = (): Pair => unrelatedPair(GENOME);
  const besideWfa = (percent: number, target: number): Row =>
    row({
      name: `wfa-${percent}`,
      work: `30 kb each, differing in ${percent}%, score with mismatch 4 and gaps 6 + 2k`,
      ours: scoring(at(percent), penalties),
      peers: [{ name: "WFA2, heuristics off", side: wfa("score", at(percent), penalties), target }],
    });
  const traced = call(at(1), ([a, b]) => align(a, b, penalties));
  const banded = { ...penalties, band: BAND };
  return [
    besideWfa(1, 0.25),
    besideWfa(5, 1),
    besideWfa(15, 3),
    row({
      name: "traceback-1",
      work: "30 kb each, differing in 1%, alignment",
      ours: answering(traced, (alignment) => [rescored(alignment, penalties)]),
      peers: [{ name: "WFA2, heuristics off", side: wfa("alignment", at(1), penalties) }],
    }),
    row({
      name: "traceback-ties",
      work: "30 kb each, differing in 1%, alignment",
      ...besideRelease("align", at(1), penalties),
    }),
    row({
      name: "edlib-5",
      work: "30 kb each, differing in 5%, edit distance",
      ours: editDistance(at(5)),
      peers: [{ name: "edlib", side: edlib(at(5)), target: 0.5 }],
    }),
    // Pruning finds nothing to skip here, and may cost a tenth.
    row({
      name: "unrelated-penalties",
      work: "30 kb each, unrelated, score with mismatch 4 and gaps 6 + 2k",
      ...besideRelease("alignmentScore", unrelated, penalties, 1 / 1.1),
    }),
    row({
      name: "unrelated-defaults",
      work: "30 kb each, unrelated, score with the command's defaults",
      ...besideRelease("alignmentScore", unrelated, { mode: "semiglobal" }, 1 / 1.1),
    }),
    row({
      name: "banded-score",
      work: `30 kb each, differing in 5%, score in a band of ${BAND}`,
      ours: scoring(at(5), banded),
      peers: [{ name: "ours with no band", side: scoring(at(5), penalties) }],
    }),
    row({
      name: "banded-alignment",
      work: `30 kb each, differing in 5%, alignment in a band of ${BAND}`,
      ...besideRelease("align", at(5), banded),
    }),
  ];
}

function mitochondrialRows(): Row[] {
  const pairs = (): Pair[] => [mitochondria()];
  const loop = call(mitochondria, ([a, b]) => [affineLoop(a, b, scoresIn(dna.matrix), dna.gapOpen, dna.gapExtend)]);
  const defaults = { mode: "semiglobal", matrix: "EDNAFULL", gapOpen: 10, gapExtend: 0.5 } as const;
  return [
    row({
      name: "mito-score",
      work: "mitochondria, global score, EDNAFULL 16/4",
      ours: scoring(mitochondria, dna),
      peers: [{ name: "parasail", side: parasail(pairs, dnaInParasail), target: 3 }],
    }),
    row({
      name: "mito-loop",
      work: "mitochondria, global score, EDNAFULL 16/4",
      ours: scoring(mitochondria, dna),
      peers: [{ name: "a scalar JavaScript loop", side: loop, target: 3 }],
    }),
    row({
      name: "mito-alignment",
      work: "mitochondria, global alignment, EDNAFULL 16/4",
      ours: call(mitochondria, ([a, b]) => [align(a, b, dna).score]),
      peers: [{ name: "parasail", side: parasail(pairs, { ...dnaInParasail, trace: true }), target: 2 }],
    }),
    row({
      name: "mito-defaults-score",
      work: "mitochondria, score with the command's defaults",
      ...besideRelease("alignmentScore", mitochondria, defaults, 2),
    }),
    row({
      name: "mito-defaults-alignment",
      work: "mitochondria, alignment with the command's defaults",
      ...besideRelease("align", mitochondria, defaults, 2),
    }),
    row({
      name: "mito-command",
      work: "mitochondria, global alignment, EDNAFULL 16/4, whole process",
      ours: command(() => ["align", fastaFile("mt-human"), fastaFile("mt-orangutan"), ...dnaFlags]),
      maxMegabytes: 150,
    }),
    row({
      name: "mito-edits",
      work: "mitochondria, edit distance",
      ours: editDistance(mitochondria),
      peers: [
        { name: "edlib", side: edlib(mitochondria) },
        { name: "fastest-levenshtein", side: call(mitochondria, ([a, b]) => [distance(a, b)]) },
      ],
    }),
  ];
}

function batches(): Row[] {
  const local = { mode: "local", matrix: "BLOSUM62", gapOpen: 11, gapExtend: 1 } as const;
  const search = (): [string, string[]] => [sequencesOf("query")[0], sequencesOf("proteins")];
  function searchPairs(): Pair[] {
    const [query, targets] = search();
    return targets.map((target) => [query, target]);
  }
  const reads = (): Pair[] =>
    Array.from({ length: 10_000 }, (_, k) => {
      const source = randomText(180, "ACGT", 7919 * k + 1);
      return [source.slice(0, 150), mutated(source, 104_729 * k + 2).slice(0, 150)];
    });
  const profiled = parasail(searchPairs, { ...local, mode: "sw", matrix: "blosum62", profile: true });
  return [
    row({
      name: "proteins",
      work: "a protein against 400, local, BLOSUM62 11/1",
      ours: call(search, ([query, targets]) => alignmentScores(query, targets, local)),
      peers: [{ name: "parasail", side: profiled, target: 1 }],
    }),
    row({
      name: "reads",
      work: "10,000 pairs of 150 bases, global scores",
      ours: call(reads, (pairs) => alignmentScoresOfPairs(pairs, dna)),
      peers: [{ name: "parasail", side: parasail(reads, dnaInParasail), target: 1.5 }],
    }),
  ];
}

/**
 * Each side yields the expected number of paired letters. It is the sum of the match probabilities, and also the
 * derivative of the inside pass's logarithm by a bonus for every pair.
 */
function posteriors(): Row {
  const TEMPERATURE = 5;
  const BONUS = 1e-3;
  /** Well above the error of the central difference, and well below the share of one pair in 2,000. */
  const TOLERANCE = 1e-6;
  const pair = (): Pair => alikePair(2000, 15);
  function inside([a, b]: Pair, bonus: number): number {
    const { match, mismatch } = dnaByLetter;
    const { score } = affineGapModel({ ...dnaByLetter, match: match + bonus, mismatch: mismatch + bonus });
    return solve(score.over(logProbability, (weight) => weight / TEMPERATURE).on(a, b)).value;
  }
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  return row<number>({
    name: "posteriors",
    work: "match probabilities, 2 kb each",
    ours: answering(
      call(pair, ([a, b]) => matchProbabilities(a, b, { ...dnaByLetter, temperature: TEMPERATURE })),
      (rows) => sum(Float64Array.from(rows, sum)),
    ),
    peers: [
      {
        name: "our inside pass",
        side: answering(
          call(pair, (both) => inside(both, 0)),
          () => (TEMPERATURE * (inside(pair(), BONUS) - inside(pair(), -BONUS))) / (2 * BONUS),
        ),
        target: 0.2,
        agree: (ours, peer) => Math.abs(ours - peer) <= TOLERANCE * peer,
      },
    ],
  });
}

function longSequences(): Row[] {
  function long(): Pair {
    const a = randomText(100_000, "ACGT", 5);
    return [a, mutated(a, 6)];
  }
  const files = (): string[] => long().map((text, k) => generatedFile(`long-${k}.fasta`, () => [`>s${k}\n${text}\n`]));
  // Unrelated, so that every cell is filled.
  const square = (power: number): Side<number[]> => scoring(() => unrelatedPair(Math.round(10 ** (power / 2))), dna);
  const growth = (power: number): Row =>
    row({
      name: `cells-1e${power}`,
      work: `a table of 10^${power} cells`,
      ours: square(power),
      peers: [
        {
          name: "ours on a tenth, compared by the cell",
          side: square(power - 1),
          scale: 10,
          target: 1 / 1.5,
          incomparable: "the input differs",
        },
      ],
    });
  return [
    row<Alignment>({
      name: "long",
      work: "100 kb each, alignment, whole process",
      ours: answering(
        command(() => ["align", ...files(), ...dnaFlags, "--format", "json"]),
        JSON.parse,
      ),
      maxMegabytes: 500,
      isRight: (alignment) => rescored(alignment, dnaByLetter) === alignment.score,
    }),
    growth(8),
    growth(9),
  ];
}

function smallJobs(): Row[] {
  const CALLS = 20_000;
  const MAX_SECONDS_A_CALL = 1e-5;
  const words = (): string[] => Array.from({ length: CALLS + 1 }, (_, k) => randomText(10, "ACGT", 7919 * k + 1));
  function starts(): Pair {
    const [human, orangutan] = mitochondria();
    return [human.slice(0, 1000), orangutan.slice(0, 1000)];
  }
  const emptyProcess: Peer<string> = {
    name: "an empty Node process",
    side: wholeProcess(() => ({ program: process.execPath, args: ["--eval", ""] })),
    target: 0.5,
    incomparable: "it has none",
  };
  return [
    row({ name: "small-first", work: "1,000 letters each, score", ours: scoring(starts, dna), maxFirstSeconds: 0.03 }),
    row({
      name: "small-calls",
      work: `${CALLS} calls on two words of 10 letters`,
      ours: call(words, (all) => {
        for (let k = 0; k < CALLS; k++) alignmentScore(all[k], all[k + 1], dna);
      }),
      maxSeconds: CALLS * MAX_SECONDS_A_CALL,
    }),
    row({
      name: "small-command",
      work: "subproblem align on two proteins, whole process",
      ours: command(() => ["align", "samples/hba.fasta", "samples/hbb.fasta"]),
      peers: [emptyProcess],
    }),
  ];
}

await benchmark([...genomes(), ...mitochondrialRows(), ...batches(), posteriors(), ...longSequences(), ...smallJobs()]);
