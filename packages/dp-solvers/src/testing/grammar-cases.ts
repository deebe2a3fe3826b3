// What the checks of grammars share: where their cases come from, and the refusal to pass on none.
import type { Algebra, Input, Problem } from "@subproblem/dp-core";
import { optionCheck, requireArgument, requireInteger } from "@subproblem/dp-core/internal";
import { CheckError, type CheckOptions, falsify } from "@subproblem/dp-core/testing";
import fc from "fast-check";

/** How large the cases of a grammar check may grow. */
export interface GrammarCheckOptions extends CheckOptions {
  /** The most tokens on a tape, when inputs come from an alphabet. The default is 8 shared among the tapes. */
  readonly maxLength?: number;
  /** The most derivations of one input to enumerate. The default is 5,000. */
  readonly maxDerivations?: number;
}

/** The letters or tokens to make inputs of, or an arbitrary that gives one input for each tape. */
export type GrammarInputs = string | readonly unknown[] | fc.Arbitrary<readonly Input[]>;

/** Makes a problem of a generated model. An algebra of a grammar with no tape may stand for its problem. */
export type ProblemBuilder<Model> = (model: Model) => Algebra | Problem;

export interface Applied {
  readonly algebra: Algebra;
  readonly inputs: readonly Input[];
}

/** What is wrong, `undefined` if nothing is, or `UNTESTED` where the input has no derivation or too many. */
export type Verdict = string | undefined | typeof UNTESTED;
export const UNTESTED: unique symbol = Symbol();

const checkOptions = /* @__PURE__ */ optionCheck("numRuns", "seed", "maxLength", "maxDerivations", "tolerance");

/** Few random strings are in a strict language, so this many of the shortest inputs are all tried first. */
const SHORTEST = 400;

const isArbitrary = (value: unknown): value is fc.Arbitrary<unknown> =>
  typeof (value as fc.Arbitrary<unknown>)?.generate === "function";

function shortestInputs(tokens: readonly unknown[], tapeCount: number, maxLength: number): unknown[][][] {
  const found: unknown[][][] = [Array.from({ length: tapeCount }, () => [])];
  for (let next = 0; next < found.length && found.length < SHORTEST; next++) {
    const inputs = found[next];
    // Growing only the last tape in use, or a later one, reaches each input once.
    const inUse = inputs.findLastIndex((input) => input.length > 0);
    for (let tape = Math.max(0, inUse); tape < tapeCount; tape++) {
      if (inputs[tape].length === maxLength) continue;
      for (const token of tokens) found.push(inputs.with(tape, [...inputs[tape], token]));
    }
  }
  return found;
}

function inputsOver(
  alphabet: string | readonly unknown[],
  tapeCount: number,
  { maxLength = Math.ceil(8 / Math.max(1, tapeCount)) }: GrammarCheckOptions,
): { cases: fc.Arbitrary<unknown>; examples: unknown[] } {
  const usable = (typeof alphabet === "string" || Array.isArray(alphabet)) && alphabet.length > 0;
  requireArgument(usable, "The inputs of a check", "an alphabet, an array of tokens or an arbitrary", alphabet);
  requireInteger("maxLength", maxLength, 0);
  const tokens = [...alphabet];
  const spell = (inputs: unknown[][]): Input[] =>
    typeof alphabet === "string" ? inputs.map((input) => input.join("")) : inputs;
  const input = fc.array(fc.constantFrom(...tokens), { maxLength, size: "max" });
  return {
    cases: fc.array(input, { minLength: tapeCount, maxLength: tapeCount }).map(spell),
    examples: shortestInputs(tokens, tapeCount, maxLength).map(spell),
  };
}

function applied(made: Algebra | Problem): Applied {
  const problem = (made as Algebra)?.meaning ? (made as Algebra).on() : made;
  requireArgument("algebra" in Object(problem), "What a check builds", "an algebra, or what its on(…) gives", made);
  return problem as unknown as Applied;
}

export function checkGrammarLaw(
  law: string,
  judge: (each: Applied, maxDerivations: number) => Verdict,
  subject: Algebra | ProblemBuilder<never>,
  source: GrammarInputs | fc.Arbitrary<unknown>,
  options: GrammarCheckOptions,
): void {
  checkOptions(options);
  const { maxDerivations = 5000 } = options;
  requireInteger("maxDerivations", maxDerivations, 1);
  const builds = typeof subject === "function";
  requireArgument(builds || !!subject?.meaning, "The subject of a check", "an algebra or a function", subject);
  requireArgument(!builds || isArbitrary(source), "The models of a check", "a fast-check arbitrary", source);
  let tested = false;

  function fault(each: unknown): string | undefined {
    const verdict = judge(applied(builds ? subject(each as never) : subject.on(...(each as Input[]))), maxDerivations);
    if (verdict === UNTESTED) return undefined;
    tested = true;
    return verdict;
  }

  const cases = isArbitrary(source)
    ? { cases: source }
    : inputsOver(source, (subject as Algebra).grammar.tapeCount ?? 1, options);
  falsify<unknown>({ subject: "The algebra", name: law, fault, ...cases }, options);
  if (tested) return;
  const message = `Every input had no derivation or over ${maxDerivations}, so "${law}" was never tested. Give small inputs that the grammar accepts.`;
  throw new CheckError("nothing-checked", message, { law });
}
