// The grammars and algebras themselves, for users who want to ask something else of them.
import { countAlgebra, type Grammar, type ListAlgebra, type Span, type Weights } from "@subproblem/dp-core";
import { ModelError } from "../errors.ts";
import { refuseOption } from "../run-options.ts";
import { type AlignedRows, rowsAlgebra, scoreAlgebra } from "./algebras.ts";
import { type AffineGapRules, type Form, grammarOf, type LinearGapRules } from "./grammars.ts";
import { type AlignmentOptions, type AlignmentScoring, checkCost } from "./options.ts";
import { Request } from "./request.ts";

/** A grammar with one derivation for each alignment, and three of its algebras. Inputs are plain strings. */
export interface AlignmentModel<G extends Grammar> {
  readonly grammar: G;
  readonly score: Weights<G, number>;
  readonly count: Weights<G, bigint>;
  readonly rows: ListAlgebra<G, AlignedRows>;
}

function modelOf<G extends Grammar>(form: Form, options: AlignmentOptions): AlignmentModel<G> {
  const request = new Request(options);
  if (options.matrix == null && options.match == null) {
    throw new ModelError("bad-argument", "A model has no sequences to go by. Give matrix, or match and mismatch.");
  }
  const scheme = request.schemeFor("", "");
  const costs = scheme.costs((score) => score);
  const spell = (letter: string): string => {
    const own = request.spell(scheme, letter, "a letter");
    return !scheme.matrix && own === "U" ? "T" : own;
  };
  const grammar = grammarOf(form, request.mode);
  const model: AlignmentModel<Grammar> = {
    grammar,
    score: scoreAlgebra(grammar, { ...costs, pair: (a, b) => costs.pair(spell(a), spell(b)) }),
    count: countAlgebra(grammar),
    rows: rowsAlgebra(grammar, request.mode),
  };
  return model as AlignmentModel<G>;
}

/**
 * Alignment with affine gaps, in any mode. Under `match` and `mismatch`, U always equals T.
 * @example
 * const { score, rows } = affineGapModel({ mode: "local", matrix: "BLOSUM62" });
 * const [[value, [alignedA, alignedB]]] = solve(product(score, rows).on(a, b)).value;
 */
export function affineGapModel(
  options: AlignmentScoring & Pick<AlignmentOptions, "mode" | "onWarning">,
): AlignmentModel<Grammar<AffineGapRules, Span>> {
  return modelOf("unambiguous", options);
}

/** Needleman and Wunsch's global alignment, where each letter of a gap costs `gap`. */
export function linearGapModel(
  options: Pick<AlignmentOptions, "matrix" | "match" | "mismatch" | "onWarning"> & { readonly gap: number },
): AlignmentModel<Grammar<LinearGapRules, Span>> {
  checkCost("gap", options?.gap ?? refuseOption("gap", "the cost of each letter of a gap", undefined));
  return modelOf("linear", { ...options, mode: "global", gapOpen: options.gap, gapExtend: options.gap });
}
