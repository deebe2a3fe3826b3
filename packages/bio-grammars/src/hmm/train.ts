// Baum-Welch. The expected counts are the posteriors of the grammar's rules.

import { logProbability } from "@subproblem/dp-core";
import { posteriors, solve } from "@subproblem/dp-solvers";
import { ModelError } from "../errors.ts";
import { requireOption } from "../run-options.ts";
import { runSpellingCheck } from "../spelling.ts";
import { logWeights, prepareHmm } from "./grammar.ts";
import { type HiddenMarkovModel, hiddenMarkovModel, quoted } from "./model.ts";
import { columnsOf, emissionOf, type HmmOptions, type Observations } from "./observations.ts";
import { impossibleSequence } from "./paths.ts";

const checkSpelling = /* @__PURE__ */ runSpellingCheck("iterations", "tolerance", "pseudocount", "missing");

/** The options of {@link trainHmm}. */
export interface HmmTrainingOptions extends HmmOptions {
  /** How many times to re-estimate the model. The default is 100. */
  readonly iterations?: number;
  /** Stops sooner, once an iteration changes the log likelihood by less than this. The default, 0, never does. */
  readonly tolerance?: number;
  /** Added to the expected count of everything that the first model allows. The default is 0. */
  readonly pseudocount?: number;
}

/** A trained model, and how its training went. */
export interface HmmTraining {
  readonly model: HiddenMarkovModel;
  /** Of all the sequences together: under the first model, and after each iteration. */
  readonly logLikelihoods: readonly number[];
  /** Whether `tolerance` was met. */
  readonly converged: boolean;
}

interface Counts {
  readonly start: number[];
  readonly transitions: number[][];
  readonly emissions: number[][];
}

/** What was never visited has no evidence, and so stays as it was. */
function normalized(counts: readonly number[], before: readonly number[]): readonly number[] {
  const sum = counts.reduce((total, count) => total + count, 0);
  return sum > 0 ? counts.map((count) => count / sum) : before;
}

const reestimated = (model: HiddenMarkovModel, counts: Counts): HiddenMarkovModel =>
  hiddenMarkovModel({
    ...model,
    start: normalized(counts.start, model.start),
    transitions: counts.transitions.map((row, state) => normalized(row, model.transitions[state])),
    emissions: counts.emissions.map((row, state) => normalized(row, model.emissions[state])),
  });

function priorCounts({ start, transitions, emissions }: HiddenMarkovModel, pseudocount: number): Counts {
  const prior = (row: readonly number[]): number[] => row.map((probability) => (probability > 0 ? pseudocount : 0));
  return { start: prior(start), transitions: transitions.map(prior), emissions: emissions.map(prior) };
}

/** An ambiguous observation is shared among its symbols as the state emits them. A missing one says nothing of them. */
function countEmission(counts: number[], row: readonly number[], columns: readonly number[], share: number): void {
  if (columns.length === 1) counts[columns[0]] += share;
  else if (columns.length < row.length && share > 0) {
    const total = emissionOf(row, columns);
    for (const column of columns) counts[column] += (share * row[column]) / total;
  }
}

function inSequence(error: unknown, observed: Observations, index: number): unknown {
  if (!(error instanceof ModelError)) return error;
  const id = (observed as { id?: string } | undefined)?.id;
  return new ModelError(error.code, `Sequence ${index + 1}${id ? ` (${quoted(id)})` : ""}: ${error.message}`);
}

/**
 * Fits a model to sequences by Baum-Welch, from `first` to a local optimum. A probability of 0 stays 0.
 * Progress counts symbols, over all iterations.
 * @throws ModelError `unknown-letter` or `impossible-sequence`, naming the sequence.
 * @example trainHmm(guess, ["3166", "1524"], { iterations: 20 }).model
 */
export function trainHmm(
  first: HiddenMarkovModel,
  sequences: Iterable<Observations>,
  options: HmmTrainingOptions = {},
): HmmTraining {
  checkSpelling(options);
  const { iterations = 100, tolerance = 0, pseudocount = 0, solver, signal, memoryLimit, onProgress } = options;
  requireOption(Number.isSafeInteger(iterations) && iterations >= 0, "iterations", "a whole number from 0", iterations);
  requireOption(Number.isFinite(tolerance) && tolerance >= 0, "tolerance", "a number from 0", tolerance);
  requireOption(Number.isFinite(pseudocount) && pseudocount >= 0, "pseudocount", "a number from 0", pseudocount);
  requireOption(
    typeof sequences === "object" && Symbol.iterator in Object(sequences),
    "sequences",
    "a list",
    sequences,
  );
  const { model: initial, grammar, inputOf } = prepareHmm(first);
  const columns = columnsOf(initial);
  const all = [...sequences];
  const inputs = all.map((observed, index) => {
    try {
      return inputOf(observed, options);
    } catch (error) {
      throw inSequence(error, observed, index);
    }
  });
  const total = (iterations + 1) * inputs.reduce((sum, input) => sum + input.length, 0);
  if (total === 0) throw new ModelError("bad-argument", "There are no symbols to train on. Give a sequence with some.");
  let done = 0;

  /** Gives the log likelihood, and adds the expected counts to `counts`. */
  function expectation(model: HiddenMarkovModel, counts: Counts | undefined): number {
    const forward = logWeights(grammar, logProbability, model);
    return inputs.reduce((sum, input, index) => {
      const solution = solve(forward.on(input), { solver, signal, memoryLimit, keepChart: counts !== undefined });
      if (solution.value === -Infinity) throw inSequence(impossibleSequence(), all[index], index);
      if (counts) {
        posteriors(solution, {
          start: (share, _, state) => (counts.start[state] += share),
          move: (share, _, from, to) => (counts.transitions[from][to] += share),
          emit: (share, _, state, symbol) =>
            countEmission(counts.emissions[state], model.emissions[state], columns.get(symbol) ?? [], share),
        });
      }
      done += input.length;
      onProgress?.({ done, total });
      return sum + solution.value;
    }, 0);
  }

  const logLikelihoods: number[] = [];
  for (let model = initial, iteration = 0; ; iteration++) {
    const counts = iteration < iterations ? priorCounts(initial, pseudocount) : undefined;
    logLikelihoods.push(expectation(model, counts));
    const converged = iteration > 0 && Math.abs(logLikelihoods[iteration] - logLikelihoods[iteration - 1]) < tolerance;
    if (converged || !counts) return { model, logLikelihoods, converged };
    model = reestimated(model, counts);
  }
}
