import { readAsWritten, readOver, type SemiringProblem } from "../problem.ts";
import { counting } from "../semirings/counting.ts";
import { isZero, requireSemiring, type Semiring } from "../semirings/semiring.ts";
import { badWeight, validityIn } from "../semirings/validity.ts";
import { showIndex } from "../values/show.ts";
import { type Algebra, checkInputs, functionsFor, type Meaning, type RuleFunction, type Weight } from "./algebra.ts";
import type { Grammar, GrammarIndex, Input, SignatureOf } from "./grammar.ts";
import type { TerminalsOf } from "./rule.ts";

/** An algebra whose results lie in a semiring. */
export interface Weights<G extends Grammar = Grammar, V = unknown> extends Algebra<G, V> {
  readonly semiring: Semiring<V>;
  /** @internal */
  readonly meaning: Extract<Meaning, { kind: "weights" }>;
  on(...inputs: Input[]): WeightsProblem<G, V>;
  /**
   * The same weights in another semiring. `lift` converts each weight that a function gives, except that `zero` stays
   * `zero`. A rule with no function has no weight to convert, and counts as the new semiring's `one`.
   * @example const ways = score.over(counting, () => 1n); solve(ways.on(a, b)).value
   */
  over<W>(semiring: Semiring<W>, lift: (weight: V) => W): Weights<G, W>;
}

/** Weights applied to inputs. */
export interface WeightsProblem<G extends Grammar = Grammar, V = unknown>
  extends SemiringProblem<V, GrammarIndex<G>, V> {
  readonly kind: "weights";
  readonly algebra: Weights<G, V>;
  readonly inputs: readonly Input[];
  over<W>(semiring: Semiring<W>, lift: (weight: V) => W): WeightsProblem<G, W>;
}

/** For any of the rules, a function from its terminals to its weight. */
export type WeightFunctions<G extends Grammar, V> = {
  readonly [Name in keyof SignatureOf<G>]?: (...terminals: TerminalsOf<SignatureOf<G>[Name]>) => V;
};

/** An arrow function with an empty parameter list has no way to see its arguments. */
const isBlind = (of: RuleFunction): boolean =>
  of.length === 0 && /^\(\s*\)\s*=>/.test(Function.prototype.toString.call(of));

class Applied<G extends Grammar, V> implements WeightsProblem<G, V> {
  readonly kind = "weights";
  readonly semiring: Semiring<V>;

  constructor(
    readonly algebra: Weights<G, V>,
    readonly inputs: readonly Input[],
  ) {
    this.semiring = algebra.semiring;
  }

  over<W>(semiring: Semiring<W>, lift: (weight: V) => W): WeightsProblem<G, W> {
    return this.algebra.over(semiring, lift).on(...this.inputs);
  }
}

function liftedWeights<V, W>(
  weights: Weights<Grammar, V>,
  semiring: Semiring<W>,
  lift: (weight: V) => W,
): Map<string, Weight> {
  const convert = readOver(readAsWritten(weights.semiring), semiring, lift).lift as (weight: unknown) => W;
  const isValid = validityIn(weights.semiring);
  const lifted = new Map<string, Weight>();
  for (const [name, { of, blind, written = of }] of weights.meaning.weights) {
    const read: RuleFunction = (...terminals) => {
      const weight = of(...terminals);
      if (isValid(weight)) return convert(weight);
      throw badWeight(weights.semiring, weight, `of rule "${name}" on ${showIndex(terminals)}`);
    };
    lifted.set(name, { of: read, blind, written });
  }
  return lifted;
}

export function weightsFrom<G extends Grammar, V>(
  grammar: G,
  semiring: Semiring<V>,
  byName: ReadonlyMap<string, Weight>,
): Weights<G, V> {
  const self: Weights<G, V> = Object.freeze({
    grammar,
    semiring,
    meaning: { kind: "weights" as const, semiring, weights: byName },
    choose(candidates: V[]): V[] {
      const total = candidates.reduce((sum, each) => semiring.plus(sum, each), semiring.zero);
      return isZero(semiring, total) ? [] : [total];
    },
    on(...inputs: Input[]): WeightsProblem<G, V> {
      checkInputs(grammar, inputs);
      return new Applied(self, inputs);
    },
    over: <W>(other: Semiring<W>, lift: (weight: V) => W): Weights<G, W> =>
      weightsFrom(grammar, other, liftedWeights(self, other, lift)),
  });
  return self;
}

/**
 * Weighs each rule in a semiring. A function sees only its rule's terminals and must be pure; a missing one means
 * `one`. Among the rule's factors the weight stands where its first terminal does, or last if it has none.
 * @example weights(nw, maxPlus, { pair: (a, b) => (a === b ? 1 : -2), delete: () => -1, insert: () => -1 })
 */
export function weights<G extends Grammar, V>(
  grammar: G,
  semiring: Semiring<V>,
  functions: WeightFunctions<NoInfer<G>, NoInfer<V>> = {},
): Weights<G, V> {
  requireSemiring(semiring);
  const byName = new Map<string, Weight>();
  for (const [name, of] of functionsFor(grammar, functions)) byName.set(name, { of, blind: isBlind(of) });
  return weightsFrom(grammar, semiring, byName);
}

/** The algebra that counts derivations, for any grammar. */
export function countAlgebra<G extends Grammar>(grammar: G): Weights<G, bigint> {
  return weights(grammar, counting);
}
