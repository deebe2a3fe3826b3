import { algebra, char, logProbability, param, rule, type Terminal } from "@subproblem/dp-core";
import { type SampleOptions, sample, solve } from "@subproblem/dp-solvers";
import { ModelError } from "../errors.ts";
import { type ModelRunOptions, requireOption, sampleOptionsOf, withChart } from "../run-options.ts";
import { checkSamplingSpelling } from "../spelling.ts";
import { chainGrammar, type HmmGrammar, logWeights } from "./grammar.ts";
import { type HiddenMarkovModel, hiddenMarkovModel, transitionCount } from "./model.ts";
import { type HmmPath, pathOf } from "./paths.ts";

const MOST_SYMBOLS = 1_000_000;
const MOST_RULES = 500_000;

/** A letter of the input. It comes last among a rule's arguments and no function takes it, so its type leaves it out. */
const blank = char as Terminal as Terminal<[]>;

/** A sequence drawn from a model, with the path that emitted it. */
export interface HmmSimulation extends HmmPath {
  readonly symbols: readonly string[];
}

/**
 * Draws sequences of `length` symbols from a model, up to a million.
 * @example const [{ symbols, states }] = simulateHmm(casino, 300, { seed: 1 });
 */
export function simulateHmm(
  description: HiddenMarkovModel,
  length: number,
  options: ModelRunOptions & SampleOptions = {},
): HmmSimulation[] {
  checkSamplingSpelling(options);
  const model = hiddenMarkovModel(description);
  const fits = Number.isInteger(length) && length >= 0 && length <= MOST_SYMBOLS;
  requireOption(fits, "length", `a whole number from 0 to ${MOST_SYMBOLS}`, length);
  // Here a state has a rule for each symbol, and the input is only blanks to write on.
  const { states, symbols } = model;
  const rules = 1 + states.length * (symbols.length + 2) + transitionCount(model);
  if (rules > MOST_RULES) {
    const problem = `Simulating ${states.length} states with ${symbols.length} symbols takes ${rules} rules.`;
    throw new ModelError("too-large", `${problem} The limit is ${MOST_RULES}. Use fewer of either.`);
  }
  const chain = chainGrammar(model, (into, state) =>
    model.symbols.map((symbol) => rule("emit", into, param(state), param(symbol), blank)),
  );
  const emitted = algebra<HmmGrammar, string[]>(chain, {
    nil: () => [],
    start: () => [],
    move: (symbols) => symbols,
    emit(symbols, _, symbol) {
      symbols.push(symbol);
      return symbols;
    },
  });
  const solution = solve(logWeights(chain, logProbability, model).on(" ".repeat(length)), withChart(options));
  return sample(solution, sampleOptionsOf(options)).map((drawn) => ({
    ...pathOf(drawn, chain, length),
    symbols: drawn.evaluate(emitted),
  }));
}
