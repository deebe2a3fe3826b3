import { product } from "@subproblem/dp-core";
import { solve } from "@subproblem/dp-solvers";
import type { ModelRunOptions } from "../../run-options.ts";
import { stage } from "../../run-options.ts";
import type { CovarianceModel } from "../model.ts";
import { linkAlgebras } from "./algebras.ts";
import { boundsOf } from "./bounds.ts";
import { contendersOf } from "./emissions.ts";
import { boundedFronts } from "./exact.ts";
import { filteredGrammar } from "./grammar.ts";
import type { LinkDisplay, LinkRules } from "./options.ts";

/** The options of {@link linkModels}. */
export interface LinkOptions extends LinkRules, LinkDisplay, ModelRunOptions {}

/** One RNA that two models both score well. Scores are bits. */
export interface Link {
  /** The lower of the two scores. */
  readonly linkScore: number;
  readonly scoreA: number;
  readonly scoreB: number;
  readonly rna: string;
  /** Brackets for pairs, dots for other matches, commas for inserts. */
  readonly structureA: string;
  readonly structureB: string;
  /** The node of each step, parents first and left before right. */
  readonly nodesA: readonly number[];
  readonly nodesB: readonly number[];
}

/**
 * The RNA whose lower score in two models is highest, or `undefined` when they have no derivation in common.
 * @example linkModels(a, b, { method: "cmcompare" })?.linkScore
 */
export function linkModels(a: CovarianceModel, b: CovarianceModel, options: LinkOptions = {}): Link | undefined {
  const whole = filteredGrammar(a, b, options, contendersOf(options.method));
  const bounds = options.method === "cmcompare" ? undefined : boundsOf(whole, stage(options, 0, 0.9));
  const grammar = bounds?.hopeful ?? whole;
  const { maxMin, rna, dotBracket, nodes } = linkAlgebras(grammar, options);
  const score = bounds ? boundedFronts(grammar, bounds) : maxMin;
  const problem = product(score, product(rna, product(dotBracket, nodes))).on();
  const [first] = solve(problem, stage(options, bounds ? 0.9 : 0, 1)).value;
  if (!first) return undefined;
  const [[scoreA, scoreB], [[letters], [[structureA, structureB], [nodesA, nodesB]]]] = first;
  return { linkScore: Math.min(scoreA, scoreB), scoreA, scoreB, rna: letters, structureA, structureB, nodesA, nodesB };
}
