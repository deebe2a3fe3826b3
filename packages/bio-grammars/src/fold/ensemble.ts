import type { Sequence } from "@subproblem/bio-seq";
import { posteriors, type SampleOptions, sample, solve } from "@subproblem/dp-solvers";
import { requireOption, sampleOptionsOf, withChart } from "../run-options.ts";
import { basesOf } from "./bases.ts";
import { nussinovAlgebras } from "./grammar.ts";
import type { FoldOptions, RnaStructure } from "./structures.ts";

/** How structures are weighed against each other, for probabilities and samples. */
export interface EnsembleOptions extends FoldOptions {
  /** A structure weighs exp(pairs / temperature). The default is 1; under `Infinity` all are equally likely. */
  readonly temperature?: number;
}

/** The options of {@link pairProbabilities}. */
export interface PairProbabilityOptions extends EnsembleOptions {
  /** Leaves out pairs that are less probable than this. The default is 0. */
  readonly minProbability?: number;
}

/** Positions count from 0, and `i < j`. */
export interface PairProbability {
  readonly i: number;
  readonly j: number;
  readonly probability: number;
}

/**
 * The probability of each pair that some structure has, in order of `i` and then `j`.
 * @throws ModelError `unknown-letter`
 */
export function pairProbabilities(sequence: Sequence, options: PairProbabilityOptions = {}): PairProbability[] {
  const { temperature = 1, minProbability = 0 } = options;
  const fits = typeof minProbability === "number" && minProbability >= 0 && minProbability <= 1;
  requireOption(fits, "minProbability", "a number from 0 to 1", minProbability);
  const ensemble = nussinovAlgebras(options).boltzmann(temperature);
  const pairs: PairProbability[] = [];
  posteriors(solve(ensemble.on(basesOf(sequence)), withChart(options)), {
    pair(share, [, from, to]) {
      if (share >= minProbability) pairs.push({ i: from, j: to - 1, probability: Math.min(share, 1) });
    },
  });
  return pairs.sort((a, b) => a.i - b.i || a.j - b.j);
}

/** Draws structures independently, each in proportion to its weight. */
export function sampleRnaStructures(sequence: Sequence, options: EnsembleOptions & SampleOptions = {}): RnaStructure[] {
  const { temperature = 1 } = options;
  const { boltzmann, pairs, dotBracket } = nussinovAlgebras(options);
  const solution = solve(boltzmann(temperature).on(basesOf(sequence)), withChart(options));
  return sample(solution, sampleOptionsOf(options)).map((drawn) => ({
    pairs: drawn.evaluate(pairs),
    structure: drawn.evaluate(dotBracket),
  }));
}
