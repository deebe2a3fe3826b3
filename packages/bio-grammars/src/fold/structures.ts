import type { Sequence } from "@subproblem/bio-seq";
import { countAlgebra, product } from "@subproblem/dp-core";
import { best, derivations, solve } from "@subproblem/dp-solvers";
import { type ModelRunOptions, requireOption, stage, withChart } from "../run-options.ts";
import { basesOf } from "./bases.ts";
import { nussinovAlgebras, type PairingOptions } from "./grammar.ts";

/** The options of every folding call. */
export interface FoldOptions extends PairingOptions, ModelRunOptions {}

/** The options of {@link rankedRnaStructures}. */
export interface SuboptimalOptions extends FoldOptions {
  /** Leaves out structures that are more than this many pairs short of the best. The default is no limit. */
  readonly within?: number;
}

/** A structure with the most base pairs. */
export interface RnaFold {
  readonly maxPairs: number;
  /** One structure with that many pairs, in dot-bracket notation. */
  readonly structure: string;
}

/** A structure in dot-bracket form, and its number of base pairs. */
export interface RnaStructure {
  readonly pairs: number;
  /** In dot-bracket notation. */
  readonly structure: string;
}

/** How many structures a sequence has, and how many of them have the most pairs. */
export interface RnaStructureCounts {
  /** All structures, the one with no pairs among them. */
  readonly structureCount: bigint;
  /** Those with the most pairs. */
  readonly coOptimal: bigint;
}

/**
 * A structure with the most base pairs.
 * @throws ModelError `unknown-letter`, or `too-large` past 20,000 bases.
 * @example foldRna("GGGAAAUCC") // { maxPairs: 3, structure: "(((...)))" }
 */
export function foldRna(sequence: Sequence, options: FoldOptions = {}): RnaFold {
  const { pairs, dotBracket } = nussinovAlgebras(options);
  const solution = solve(pairs.on(basesOf(sequence)), withChart(options));
  return { maxPairs: solution.value, structure: best(solution).evaluate(dotBracket) };
}

/**
 * Every structure once, lazily, those with the most pairs first.
 * @example const coOptimal = [...rankedRnaStructures("GGGAAAUCC", { within: 0 })];
 */
export function* rankedRnaStructures(
  sequence: Sequence,
  options: SuboptimalOptions = {},
): Generator<RnaStructure, void> {
  const { within = Infinity } = options;
  requireOption(typeof within === "number" && within >= 0, "within", "a number from 0", within);
  const { pairs, dotBracket } = nussinovAlgebras(options);
  const solution = solve(pairs.on(basesOf(sequence)), withChart(options));
  for (const each of derivations(solution)) {
    if (each.value < solution.value - within) return;
    yield { pairs: each.value, structure: each.evaluate(dotBracket) };
  }
}

/** Counts structures exactly, without listing them. */
export function countRnaStructures(sequence: Sequence, options: FoldOptions = {}): RnaStructureCounts {
  const { grammar, pairs } = nussinovAlgebras(options);
  const bases = basesOf(sequence);
  const count = countAlgebra(grammar);
  const [[, coOptimal]] = solve(product(pairs, count).on(bases), stage(options, 0, 0.5)).value;
  return { structureCount: solve(count.on(bases), stage(options, 0.5, 1)).value, coOptimal };
}
