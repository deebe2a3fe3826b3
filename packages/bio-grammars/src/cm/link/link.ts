import { product } from "@subproblem/dp-core";
import { solve } from "@subproblem/dp-solvers";
import type { ModelRunOptions } from "../../run-options.ts";
import type { CovarianceModel } from "../model.ts";
import { linkAlgebras } from "./algebras.ts";
import { contendersOf } from "./emissions.ts";
import { exactLinkAlgebra } from "./exact.ts";
import { filteredGrammar } from "./grammar.ts";
import type { LinkDisplay, LinkRules } from "./options.ts";
import { stage } from "./stage.ts";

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
  const { method } = options;
  const grammar = filteredGrammar(a, b, options, contendersOf(method));
  const { maxMin, rna, dotBracket, nodes } = linkAlgebras(grammar, options);
  const boundsShare = method === "cmcompare" ? 0 : 0.8;
  const score = method === "cmcompare" ? maxMin : exactLinkAlgebra(grammar, stage(options, 0, boundsShare));
  const [first] = solve(
    product(score, product(rna, product(dotBracket, nodes))).on(),
    stage(options, boundsShare, 1),
  ).value;
  if (!first) return undefined;
  const [[scoreA, scoreB], [[letters], [[structureA, structureB], [nodesA, nodesB]]]] = first;
  return { linkScore: Math.min(scoreA, scoreB), scoreA, scoreB, rna: letters, structureA, structureB, nodesA, nodesB };
}
