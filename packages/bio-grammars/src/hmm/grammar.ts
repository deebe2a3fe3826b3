// A hidden Markov model as a left-linear grammar (Durbin, Eddy, Krogh and Mitchison 1998, chapters 3 and 9):
//
//   path    → state k | nothing
//   state k → into k, symbol                  emit
//   into k  → nothing | state j               start, move
//
// Viterbi is this grammar under max-plus, and forward is the same under log-sum.
import {
  algebra,
  char,
  empty,
  type Grammar,
  grammar,
  type ListAlgebra,
  logProbability,
  maxPlus,
  param,
  type RuleOf,
  rule,
  type Semiring,
  type Span,
  type Sub,
  type WeightFunctions,
  type Weights,
  weights,
} from "@subproblem/dp-core";
import { type HiddenMarkovModel, hiddenMarkovModel } from "./model.ts";
import { columnsOf, emissionOf, type ObservationReader, observationReader } from "./observations.ts";

/** The rules of a hidden Markov model, with the arguments that an algebra gets. States are indices. */
export type HmmGrammar = Grammar<
  {
    nil: [];
    start: [state: number];
    move: [before: Sub, from: number, to: number];
    emit: [before: Sub, state: number, symbol: string];
  },
  Span
>;

/** A model's grammar and its algebras. Add your own with `algebra` or `weights`. */
export interface HmmAlgebras {
  readonly grammar: HmmGrammar;
  /** The log probability of the best path. */
  readonly viterbi: Weights<HmmGrammar, number>;
  /** The log probability summed over all paths. */
  readonly forward: Weights<HmmGrammar, number>;
  /** The states of a path. It copies them at each step, so it suits short inputs. */
  readonly path: ListAlgebra<HmmGrammar, readonly number[]>;
}

export interface PreparedHmm extends HmmAlgebras {
  readonly model: HiddenMarkovModel;
  /** The states that some path reaches. Only these are in the grammar. */
  readonly live: ReadonlySet<number>;
  readonly inputOf: ObservationReader;
}

export const stateName = (state: number): string => `state ${state}`;

function liveStates({ start, transitions }: HiddenMarkovModel): Set<number> {
  const possible = (row: readonly number[]): number[] => [...row.keys()].filter((state) => row[state] > 0);
  const live = new Set(possible(start));
  for (const from of live) for (const to of possible(transitions[from])) live.add(to);
  return new Set([...live].sort((a, b) => a - b));
}

/** Only transitions that can happen become rules. `emitting` gives the alternatives of a state. */
export function chainGrammar(
  model: HiddenMarkovModel,
  emitting: (into: string, state: number) => RuleOf<HmmGrammar>[],
): HmmGrammar {
  const live = [...liveStates(model)];
  const rules: Record<string, (RuleOf<HmmGrammar> | string)[]> = { path: [...live.map(stateName), rule("nil", empty)] };
  for (const to of live) {
    const into = `into ${to}`;
    const sources = live.filter((from) => model.transitions[from][to] > 0);
    rules[stateName(to)] = emitting(into, to);
    rules[into] = sources.map((from) => rule("move", stateName(from), param(from), param(to)));
    if (model.start[to] > 0) rules[into].push(rule("start", empty, param(to)));
  }
  return grammar("path", rules);
}

export function logProbabilitiesOf(model: HiddenMarkovModel): WeightFunctions<HmmGrammar, number> {
  const columns = columnsOf(model);
  return {
    start: (state) => Math.log(model.start[state]),
    emit: (state, symbol) => Math.log(emissionOf(model.emissions[state], columns.get(symbol) ?? [])),
    move: (from, to) => Math.log(model.transitions[from][to]),
  };
}

/** The model's log probabilities, on its own grammar or on that of a model with more transitions. */
export const logWeights = (
  chain: HmmGrammar,
  semiring: Semiring<number>,
  model: HiddenMarkovModel,
): Weights<HmmGrammar, number> => weights(chain, semiring, logProbabilitiesOf(model));

const known = /* @__PURE__ */ new WeakMap<HiddenMarkovModel, PreparedHmm>();

export function prepareHmm(description: HiddenMarkovModel): PreparedHmm {
  const model = hiddenMarkovModel(description);
  let prepared = known.get(model);
  if (prepared) return prepared;
  const chain = chainGrammar(model, (into, state) => [rule("emit", into, param(state), char)]);
  prepared = {
    model,
    live: liveStates(model),
    inputOf: observationReader(model),
    grammar: chain,
    viterbi: logWeights(chain, maxPlus, model),
    forward: logWeights(chain, logProbability, model),
    path: algebra<HmmGrammar, readonly number[]>(chain, {
      nil: () => [],
      start: () => [],
      move: (path) => path,
      emit: (path, state) => [...path, state],
    }),
  };
  known.set(model, prepared);
  return prepared;
}

/**
 * The grammar of a model, and its algebras. Under them a letter that is neither a symbol nor a code for some has probability 0.
 * @example solve(hmmAlgebras(casino).forward.on("3166")).value
 */
export function hmmAlgebras(model: HiddenMarkovModel): HmmAlgebras {
  const { grammar, viterbi, forward, path } = prepareHmm(model);
  return { grammar, viterbi, forward, path };
}
