import type { Sequence } from "@subproblem/bio-seq";
import { type Algebra, countAlgebra, product } from "@subproblem/dp-core";
import { best, type Derivation, derivations, solve } from "@subproblem/dp-solvers";
import { type Path, pathAlgebra } from "./algebras.ts";
import { type Alignment, alignmentOf } from "./alignment.ts";
import type { AlignmentGrammar, AlignmentMode } from "./grammars.ts";
import type { AlignmentOptions } from "./options.ts";
import { type Posed, Request, type ScoreProblem } from "./request.ts";

const paths = /* @__PURE__ */ new WeakMap<AlignmentGrammar, Algebra<AlignmentGrammar, Path>>();

function reader(a: Sequence, b: Sequence, posed: Posed, mode: AlignmentMode) {
  const { grammar } = posed.problem.algebra;
  const path = paths.get(grammar) ?? pathAlgebra(grammar, mode);
  paths.set(grammar, path);
  return (found: Derivation<ScoreProblem>): Alignment => alignmentOf(a, b, posed, found.evaluate(path), found.value);
}

/**
 * A best alignment of two sequences.
 * @throws ModelError `bad-argument`, `unknown-name`, `unknown-letter` or `too-large`.
 * @throws SubproblemError `memory-limit` or `aborted`.
 * @example align("HEAGAWGHEE", "PAWHEAE", { mode: "local", matrix: "BLOSUM50", gapOpen: 8, gapExtend: 8 })
 */
export function align(a: Sequence, b: Sequence, options: AlignmentOptions = {}): Alignment {
  const request = new Request(options);
  const posed = request.pose(a, b);
  return reader(a, b, posed, request.mode)(best(solve(posed.problem, request.solving(true))));
}

/**
 * Every alignment once, lazily, best first. Local alignments differ if their rows or their places do, and may overlap.
 * @example const [first, second] = rankedAlignments(a, b);
 */
export function rankedAlignments(
  a: Sequence,
  b: Sequence,
  options: AlignmentOptions = {},
): IterableIterator<Alignment> {
  const request = new Request(options);
  const posed = request.pose(a, b, "stepwise");
  const read = reader(a, b, posed, request.mode);
  const solution = solve(posed.problem, request.solving(true));
  return (function* () {
    for (const found of derivations(solution)) yield read(found);
  })();
}

/** How many of `rankedAlignments` have the best score, exactly and without listing them. */
export function countBestAlignments(a: Sequence, b: Sequence, options: AlignmentOptions = {}): bigint {
  const request = new Request(options);
  const { algebra: score, inputs } = request.pose(a, b, "unambiguous").problem;
  const [[, count]] = solve(product(score, countAlgebra(score.grammar)).on(...inputs), request.solving(true)).value;
  return count;
}
