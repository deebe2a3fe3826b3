import fc from "fast-check";
import { requireArgument } from "../arguments.ts";
import { optionCheck } from "../options.ts";
import { requireSemiring, type Semiring } from "../semirings/semiring.ts";
import { snapshot } from "../values/by-value.ts";
import { type ToleranceOptions, toleranceOf } from "./closeness.ts";
import { declaredLaws, numericLaw } from "./declared-laws.ts";
import { type CheckOptions, falsify } from "./falsify.ts";
import { requiredLaws } from "./semiring-laws.ts";
import { type Trial, trialOf } from "./trial.ts";

/** The options of {@link checkSemiring}. */
export interface SemiringCheckOptions extends CheckOptions, ToleranceOptions {}

const checkOptions = /* @__PURE__ */ optionCheck("numRuns", "seed", "tolerance");

/** A value as a sum of products of the user's, so that lists and sets longer than theirs are met too. */
type Recipe<V> = V[][];

function recipesFrom<V>({ zero, one }: Semiring<V>, given: fc.Arbitrary<V>): fc.Arbitrary<Recipe<V>> {
  const value = fc.oneof({ arbitrary: given, weight: 4 }, { arbitrary: fc.constantFrom(zero, one), weight: 1 });
  const few = <T>(each: fc.Arbitrary<T>, maxLength: number): fc.Arbitrary<T[]> =>
    fc.array(each, { minLength: 1, maxLength });
  return fc.oneof({ withCrossShrink: true }, few(few(value, 1), 1), few(few(value, 2), 3));
}

/** Every way to fill a law's places with `zero` and `one`. */
function corners<V>({ zero, one }: Semiring<V>, arity: number): Recipe<V>[][] {
  const corner = (bits: number): Recipe<V>[] =>
    Array.from({ length: arity }, (_, k) => [[(bits >> k) & 1 ? one : zero]]);
  return Array.from({ length: 2 ** arity }, (_, bits) => corner(bits));
}

/**
 * Checks the semiring laws, and those of each optional member that is declared. The cases are made of `values`, `zero`
 * and `one`, and of their sums and products.
 * @throws CheckError naming the first law that fails, with the smallest values found that break it.
 * @example checkSemiring(minPlus, fc.integer({ min: -100, max: 100 }));
 */
export function checkSemiring<V>(
  semiring: Semiring<V>,
  values: fc.Arbitrary<NoInfer<V>> | readonly NoInfer<V>[],
  options: SemiringCheckOptions = {},
): void {
  requireSemiring(semiring);
  checkOptions(options);
  const tolerance = toleranceOf(options);
  const usable = Array.isArray(values) ? values.length > 0 : "generate" in Object(values);
  requireArgument(usable, "The values of checkSemiring", "an arbitrary, or an array of at least one", values);
  const recipes = recipesFrom(
    semiring,
    Array.isArray(values) ? fc.constantFrom(...values) : (values as fc.Arbitrary<V>),
  );
  const { plus, times } = semiring;
  // Copies keep an operation that changes its arguments from spoiling `zero`, or the cases still to come.
  const made = (recipe: Recipe<V>): V =>
    snapshot(recipe)
      .map((factors) => factors.reduce((a, b) => times(a, b)))
      .reduce((a, b) => plus(a, b));

  for (const { name, declared = [], fault } of [numericLaw, ...requiredLaws, ...declaredLaws()]) {
    if (!declared.every((member) => semiring[member])) continue;
    const arity = fault.length - 1;
    const law = {
      subject: semiring.name ?? "The semiring",
      name,
      cases: fc.array(recipes, { minLength: arity, maxLength: arity }),
      examples: corners(semiring, arity),
      fault(each: Recipe<V>[]): string | undefined {
        const values = each.map(made);
        return fault(trialOf(semiring, values, tolerance) as Required<Trial<V>>, ...values);
      },
      reported: (each: Recipe<V>[]): V[] => each.map(made),
      show: (values: unknown): string =>
        (values as V[]).map((value, k) => `${"abc"[k]} = ${fc.stringify(value)}`).join(", ") || "none is needed",
    };
    falsify(law, options);
  }
}
