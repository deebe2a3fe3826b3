// Posterior probabilities over all alignments, each weighted by exp(score / temperature), after Miyazawa 1995.

import type { Sequence } from "@subproblem/bio-seq";
import { logProbability, SubproblemError } from "@subproblem/dp-core";
import { posteriors, solve } from "@subproblem/dp-solvers";
import { refuseOption } from "../run-options.ts";
import { isForNucleotides } from "./matrix.ts";
import type { AlignmentOptions } from "./options.ts";
import { Request } from "./request.ts";
import type { Scheme } from "./scheme.ts";

/** The options of {@link matchProbabilities}. */
export interface MatchProbabilityOptions extends AlignmentOptions {
  /** The difference in score that makes an alignment e times as likely. Default: the scale of the scores as log odds. */
  readonly temperature?: number;
}

/** The scores of all pairs of unambiguous letters. Match and mismatch are taken to be for four bases. */
function plainScores({ matrix, match, mismatch }: Scheme): number[] {
  if (!matrix) return [match, mismatch, mismatch, mismatch];
  const plain = isForNucleotides(matrix) ? (matrix.letters.includes("T") ? /[ACGT]/ : /[ACGU]/) : /[^BJOUXZ*-]/;
  const isPlain = (_: unknown, k: number): boolean => plain.test(matrix.letters[k]);
  return matrix.scores.filter(isPlain).flatMap((row) => row.filter(isPlain));
}

/** The T at which exp(score / T) averages 1 over equally common letters: 1 / λ of Karlin and Altschul. Failing that, 1. */
export function naturalTemperature(scheme: Scheme): number {
  const scores = plainScores(scheme);
  const counts = new Map<number, number>();
  for (const score of scores) counts.set(score, (counts.get(score) ?? 0) + 1);
  const distinct = [...counts.keys()];
  const total = (of: (score: number) => number): number =>
    distinct.reduce((sum, score) => sum + of(score) * (counts.get(score) as number), 0);
  const highest = Math.max(...distinct);
  if (highest <= 0 || total((score) => score) >= 0) return 1;
  let [low, high] = [0, Math.log(scores.length) / highest];
  for (let step = 0; step < 40; step++) {
    const lambda = (low + high) / 2;
    if (total((score) => Math.expm1(lambda * score)) < 0) low = lambda;
    else high = lambda;
  }
  // Rounded, so that the figure a user is shown gives the same result when typed back.
  return Number((1 / high).toPrecision(3));
}

/**
 * `result[i][j]` is the probability that letter `i` of `a` pairs with letter `j` of `b`, both counted from 0. What a
 * row lacks of 1 is the probability that its letter pairs with none. Time and memory grow with the product of the lengths.
 */
export function matchProbabilities(a: Sequence, b: Sequence, options: MatchProbabilityOptions = {}): Float64Array[] {
  const request = new Request(options);
  const { problem, scheme } = request.pose(a, b, "unambiguous");
  const { temperature = naturalTemperature(scheme), memoryLimit = 2 ** 30 } = options;
  if (!(Number.isFinite(temperature) && temperature > 0)) refuseOption("temperature", "a number above 0", temperature);
  const [n, m] = problem.inputs.map(({ length }) => length);
  // Said before the inside pass, and before the rows are made.
  if (8 * n * m > memoryLimit) {
    const message = `The probabilities of ${n} by ${m} pairs need more than the memory limit. Raise it, or align shorter sequences.`;
    throw new SubproblemError("memory-limit", message);
  }

  const boltzmann = problem.over(logProbability, (score) => score / scheme.scale / temperature);
  const solution = solve(boltzmann, request.solving(true));
  // An error in the logarithm of the total is a relative error in every probability.
  if (Math.abs(solution.value) * Number.EPSILON > 1e-9) {
    refuseOption("temperature", "high enough for the probabilities to keep their precision", temperature);
  }
  const rows = Array.from({ length: n }, () => new Float64Array(m));
  posteriors(solution, {
    // By position, as destructuring would run an iterator for each of millions of pairs.
    pair(probability, span) {
      rows[span[2] - 1][span[4] - 1] = Math.min(1, probability);
    },
  });
  return rows;
}
