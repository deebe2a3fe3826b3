import type { WeightsProblem } from "@subproblem/dp-core";
import { type Solution, solve } from "@subproblem/dp-solvers";
import { requireOption, runOptionsOf, withChart } from "../run-options.ts";
import { afterName, type BackwardGrammar, backwardWeights } from "./backward.ts";
import { prepareHmm, stateName } from "./grammar.ts";
import type { HiddenMarkovModel } from "./model.ts";
import { checkHmmSpelling, type HmmOptions, type Observations } from "./observations.ts";
import { impossibleSequence } from "./paths.ts";

/** The forward and backward tables of a sequence. Positions count from 0, and each row has a number for each state. */
export interface ForwardBackward {
  readonly logLikelihood: number;
  /** How many symbols the sequence has. */
  readonly length: number;
  /** ln P(the symbols up to and including `position`, and the state there). */
  forward(position: number): number[];
  /** ln P(the symbols after `position`, given the state there). */
  backward(position: number): number[];
  /**
   * P(the state at `position`, given the whole sequence).
   * @throws ModelError `impossible-sequence`
   */
  posterior(position: number): number[];
  /** The most probable state at each position. Taken together they may use a transition of probability 0. */
  posteriorPath(): Uint16Array;
}

/**
 * The natural logarithm of the probability of a sequence, over all paths; `-Infinity` when it is impossible.
 * @throws ModelError `unknown-letter`
 */
export function hmmLogLikelihood(model: HiddenMarkovModel, observed: Observations, options: HmmOptions = {}): number {
  checkHmmSpelling(options);
  const { forward, inputOf } = prepareHmm(model);
  return solve(forward.on(inputOf(observed, options)), runOptionsOf(options)).value;
}

/**
 * Runs the forward pass, and the backward pass when something first needs it.
 * @example forwardBackward(casino, "3166").posterior(2)
 */
export function forwardBackward(
  description: HiddenMarkovModel,
  observed: Observations,
  options: HmmOptions = {},
): ForwardBackward {
  checkHmmSpelling(options);
  const hmm = prepareHmm(description);
  const input = hmm.inputOf(observed, options);
  const prefixes = solve(hmm.forward.on(input), withChart(options));
  const {
    value: logLikelihood,
    goal: [, , length],
  } = prefixes;
  let suffixes: Solution<WeightsProblem<BackwardGrammar, number>> | undefined;

  const reached = hmm.model.states.map((_, state) => (hmm.live.has(state) ? stateName(state) : undefined));
  const afters = hmm.model.states.map((_, state) => afterName(state));

  function cutAfter(position: number): number {
    const inside = Number.isInteger(position) && position >= 0 && position < length;
    if (!inside) requireOption(false, "position", `a whole number from 0 to below ${length}`, position);
    return position + 1;
  }

  function forward(position: number): number[] {
    const cut = cutAfter(position);
    return reached.map((name) => (name ? prefixes.get(name, 0, cut) : -Infinity));
  }

  function backward(position: number): number[] {
    const cut = cutAfter(position);
    suffixes ??= solve(backwardWeights(hmm).on(input), withChart(options));
    const table = suffixes;
    return afters.map((name) => table.get(name, cut, length));
  }

  function posterior(position: number): number[] {
    if (logLikelihood === -Infinity) throw impossibleSequence();
    const before = forward(position);
    const shares = backward(position).map((after, state) => Math.exp(before[state] + after - logLikelihood));
    // On a long sequence the logarithms drift by rounding, but all alike.
    const sum = shares.reduce((total, share) => total + share, 0);
    return shares.map((share) => share / sum);
  }

  const likeliest = (row: readonly number[]): number => row.indexOf(Math.max(...row));
  return {
    logLikelihood,
    length,
    forward,
    backward,
    posterior,
    posteriorPath: () => new Uint16Array(length).map((_, position) => likeliest(posterior(position))),
  };
}
