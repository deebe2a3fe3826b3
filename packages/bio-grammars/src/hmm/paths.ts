import { algebra } from "@subproblem/dp-core";
import { best, type Derivation, derivations, type SampleOptions, sample, solve } from "@subproblem/dp-solvers";
import { ModelError } from "../errors.ts";
import { sampleOptionsOf, withChart } from "../run-options.ts";
import { checkSamplingSpelling } from "../spelling.ts";
import { type HmmGrammar, prepareHmm } from "./grammar.ts";
import type { HiddenMarkovModel } from "./model.ts";
import { checkHmmSpelling, type HmmOptions, type Observations } from "./observations.ts";

/** One way for a model to emit a sequence. */
export interface HmmPath {
  /** The natural logarithm of the joint probability of the path and the sequence. */
  readonly logProbability: number;
  /** For each position, an index into the model's `states`. */
  readonly states: Uint16Array;
}

/** A stretch of a path in one state: 0-based and half-open, as in BED. */
export interface StateRun {
  readonly state: number;
  readonly start: number;
  readonly end: number;
}

export const impossibleSequence = (): ModelError =>
  new ModelError("impossible-sequence", "The model cannot emit this sequence: every path has probability 0.");

/** The algebra's result is only a count, so that ten million steps allocate nothing. */
export function pathOf(derivation: Derivation, chain: HmmGrammar, mostSteps: number): HmmPath {
  const states = new Uint16Array(mostSteps);
  const record = algebra<HmmGrammar, number>(chain, {
    nil: () => 0,
    start: () => 0,
    move: (count) => count,
    emit(count, state) {
      states[count] = state;
      return count + 1;
    },
  });
  return { logProbability: derivation.value as number, states: states.subarray(0, derivation.evaluate(record)) };
}

/**
 * The most probable path, or `undefined` when the model cannot emit the sequence.
 * @throws ModelError `unknown-letter`
 */
export function viterbiPath(
  model: HiddenMarkovModel,
  observed: Observations,
  options: HmmOptions = {},
): HmmPath | undefined {
  checkHmmSpelling(options);
  const { grammar, viterbi, inputOf } = prepareHmm(model);
  const input = inputOf(observed, options);
  const solution = solve(viterbi.on(input), withChart(options));
  return solution.value === -Infinity ? undefined : pathOf(best(solution), grammar, input.length);
}

/**
 * Every possible path, lazily, the most probable first.
 * @example const [first, second, third] = rankedHmmPaths(casino, "3166");
 */
export function* rankedHmmPaths(
  model: HiddenMarkovModel,
  observed: Observations,
  options: HmmOptions = {},
): Generator<HmmPath, void> {
  checkHmmSpelling(options);
  const { grammar, viterbi, inputOf } = prepareHmm(model);
  const input = inputOf(observed, options);
  for (const each of derivations(solve(viterbi.on(input), withChart(options)))) {
    yield pathOf(each, grammar, input.length);
  }
}

/**
 * Draws paths from their posterior distribution, given the sequence.
 * @throws ModelError `unknown-letter` or `impossible-sequence`
 */
export function sampleHmmPaths(
  model: HiddenMarkovModel,
  observed: Observations,
  options: HmmOptions & SampleOptions = {},
): HmmPath[] {
  checkSamplingSpelling(options);
  checkHmmSpelling(options);
  const { grammar, forward, inputOf } = prepareHmm(model);
  const input = inputOf(observed, options);
  const solution = solve(forward.on(input), withChart(options));
  if (solution.value === -Infinity) throw impossibleSequence();
  return sample(solution, sampleOptionsOf(options)).map((drawn) => pathOf(drawn, grammar, input.length));
}

/** The stretches of a path that stay in one state. */
export function* stateRuns(states: ArrayLike<number>): Generator<StateRun, void> {
  for (let start = 0, end = 1; end <= states.length; end++) {
    if (end < states.length && states[end] === states[start]) continue;
    yield { state: states[start], start, end };
    start = end;
  }
}
