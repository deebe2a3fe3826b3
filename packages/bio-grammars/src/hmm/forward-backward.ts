import { type Outside, outside, solve } from "@subproblem/dp-solvers";
import { type ModelRunOptions, requireOption, withChart } from "../run-options.ts";
import { prepareHmm, stateName } from "./grammar.ts";
import type { HiddenMarkovModel } from "./model.ts";
import type { Observations } from "./observations.ts";
import { impossibleSequence } from "./paths.ts";

/** The forward and backward tables of a sequence. Positions count from 0, and each row has a number for each state. */
export interface ForwardBackward {
  readonly logLikelihood: number;
  /** How many symbols the sequence has. */
  readonly length: number;
  /** ln P(the symbols up to and including `position`, and the state there). */
  forward(position: number): number[];
  /** ln P(the symbols after `position`, given the state there); `-Infinity` where the forward value is. */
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
export function hmmLogLikelihood(
  model: HiddenMarkovModel,
  observed: Observations,
  options: ModelRunOptions = {},
): number {
  const { forward, inputOf } = prepareHmm(model);
  return solve(forward.on(inputOf(observed)), options).value;
}

/**
 * Runs the forward pass, and the backward pass when something first needs it.
 * @example forwardBackward(casino, "3166").posterior(2)
 */
export function forwardBackward(
  description: HiddenMarkovModel,
  observed: Observations,
  options: ModelRunOptions = {},
): ForwardBackward {
  const { model, live, forward: weights, inputOf } = prepareHmm(description);
  const solution = solve(weights.on(inputOf(observed)), withChart(options));
  const length = solution.goal[2];
  const names = model.states.map((_, state) => (live.has(state) ? stateName(state) : undefined));
  let around: Outside<typeof solution.problem> | undefined;

  function forward(position: number): number[] {
    const inside = Number.isInteger(position) && position >= 0 && position < length;
    requireOption(inside, "position", `a whole number from 0 to below ${length}`, position);
    return names.map((name) => (name ? solution.get(name, 0, position + 1) : -Infinity));
  }

  function backward(position: number, before: readonly number[] = forward(position)): number[] {
    around ??= outside(solution);
    const { get } = around;
    return names.map((name, state) => (name && before[state] > -Infinity ? get(name, 0, position + 1) : -Infinity));
  }

  function posterior(position: number): number[] {
    if (solution.value === -Infinity) throw impossibleSequence();
    const before = forward(position);
    const shares = backward(position, before).map((after, state) => Math.exp(before[state] + after - solution.value));
    // On a long sequence the logarithms drift by rounding, but all alike.
    const sum = shares.reduce((total, share) => total + share, 0);
    return shares.map((share) => share / sum);
  }

  const likeliest = (row: readonly number[]): number => row.indexOf(Math.max(...row));
  return {
    logLikelihood: solution.value,
    length,
    forward,
    backward: (position) => backward(position),
    posterior,
    posteriorPath: () => new Uint16Array(length).map((_, position) => likeliest(posterior(position))),
  };
}
