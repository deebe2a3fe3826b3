import {
  algebra,
  type ListAlgebra,
  logProbability,
  maxPlus,
  type Semiring,
  type Weights,
  weights,
} from "@subproblem/dp-core";
import type { CmState, CovarianceModel } from "../model.ts";
import { basesOf } from "./bases.ts";
import { type CmGrammar, cmGrammar } from "./grammar.ts";

/** What {@link cmAlgebras} gives. */
export interface CmAlgebras {
  readonly grammar: CmGrammar;
  /** The best parse's score, in bits. */
  readonly cyk: Weights<CmGrammar, number>;
  /** The odds summed over all parses, as a natural logarithm: divide by `Math.LN2` for bits. */
  readonly inside: Weights<CmGrammar, number>;
  /** Brackets for pairs and dots for all other bases. */
  readonly dotBracket: ListAlgebra<CmGrammar, string>;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Shifts scores so that the probabilities they stand for, 2^score times `prior`, sum to 1. */
function normalized(scores: readonly number[], prior: (k: number) => number): readonly number[] {
  const excess = Math.log2(sum(scores.map((score, k) => 2 ** score * prior(k))));
  return excess === -Infinity ? scores : scores.map((score) => score - excess);
}

/** Files round their scores to three decimals. This repairs them as Infernal does on loading. */
function rescaled({ states, background }: CovarianceModel): CmState[] {
  const base = normalized(background, () => 1).map((score) => 2 ** score);
  return states.map((state) => ({
    ...state,
    transitions: normalized(state.transitions, () => 1),
    emissions: normalized(state.emissions, (k) => (state.type === "MP" ? base[k >> 2] : 1) * base[k % 4]),
  }));
}

/** An ambiguous letter scores the mean of what it stands for. */
function scoring(
  grammar: CmGrammar,
  states: readonly CmState[],
  semiring: Semiring<number>,
  bit: number,
): Weights<CmGrammar, number> {
  const single = (letter: string, v: number): number => bit * mean(basesOf(letter).map((x) => states[v].emissions[x]));
  return weights(grammar, semiring, {
    move: (v, place) => bit * states[v].transitions[place],
    pair: (left, right, v) =>
      bit * mean(basesOf(left).flatMap((x) => basesOf(right).map((y) => states[v].emissions[4 * x + y]))),
    left: single,
    right: single,
  });
}

function build(model: CovarianceModel): CmAlgebras {
  const grammar = cmGrammar(model);
  const states = rescaled(model);
  return {
    grammar,
    cyk: scoring(grammar, states, maxPlus, 1),
    inside: scoring(grammar, states, logProbability, Math.LN2),
    dotBracket: algebra<CmGrammar, string>(grammar, {
      move: (next) => next,
      pair: (_, next) => `(${next})`,
      left: (_, next) => `.${next}`,
      right: (next) => `${next}.`,
      branch: (left, right) => left + right,
      end: () => "",
    }),
  };
}

const algebras = /* @__PURE__ */ new WeakMap<CovarianceModel, CmAlgebras>();

/**
 * A model's grammar of glocal parses, and its algebras. One model has one of each.
 * @example derivations(solve(cmAlgebras(model).cyk.on("GCGGAAGCCGC"))) // all parses, best first
 */
export function cmAlgebras(model: CovarianceModel): CmAlgebras {
  const known = algebras.get(model) ?? build(model);
  algebras.set(model, known);
  return known;
}
