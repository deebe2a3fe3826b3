// The model read from the other end, as a right-linear grammar with the same rules and weights:
//
//   path    → state k | nothing               start
//   state k → symbol, after k                 emit
//   after k → state j | nothing               move
//
// The table of `after` is the backward table. The outside pass of the left-linear grammar gives the same numbers, but
// holds them all at once; as an inside pass they need only checkpoints, so a chromosome fits in memory.
import {
  char,
  empty,
  type Grammar,
  grammar,
  logProbability,
  param,
  type RuleOf,
  rule,
  type Span,
  type Sub,
  type Weights,
  weights,
} from "@subproblem/dp-core";
import { logProbabilitiesOf, type PreparedHmm, stateName } from "./grammar.ts";

export type BackwardGrammar = Grammar<
  {
    nil: [];
    start: [state: number, after: Sub];
    move: [from: number, to: number, after: Sub];
    emit: [state: number, symbol: string, after: Sub];
  },
  Span
>;

export const afterName = (state: number): string => `after ${state}`;

/** Every state may start and stay, if only with probability 0, so that the table has every state at every position. */
function mirrored({ model }: PreparedHmm): BackwardGrammar {
  const states = [...model.states.keys()];
  const nil = rule("nil", empty);
  const rules: Record<string, RuleOf<BackwardGrammar>[]> = {
    path: [...states.map((to) => rule("start", param(to), stateName(to))), nil],
  };
  for (const from of states) {
    const targets = states.filter((to) => to === from || model.transitions[from][to] > 0);
    rules[stateName(from)] = [rule("emit", param(from), char, afterName(from))];
    rules[afterName(from)] = [...targets.map((to) => rule("move", param(from), param(to), stateName(to))), nil];
  }
  return grammar("path", rules);
}

const known = /* @__PURE__ */ new WeakMap<PreparedHmm, Weights<BackwardGrammar, number>>();

export function backwardWeights(hmm: PreparedHmm): Weights<BackwardGrammar, number> {
  if (!known.has(hmm)) known.set(hmm, weights(mirrored(hmm), logProbability, logProbabilitiesOf(hmm.model)));
  return known.get(hmm) as Weights<BackwardGrammar, number>;
}
