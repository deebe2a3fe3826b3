// Newton's method for polynomial equations in a semiring (Esparza, Kiefer and Luttenberger 2010). It needs no
// subtraction, solves a linear system in one step, and gains at least a bit a step where plain iteration crawls.
import type { Budget, Semiring } from "@subproblem/dp-core";
import { real } from "@subproblem/dp-core";
import { areEqual, arithmeticOf } from "@subproblem/dp-core/internal";
import { type Rows, solveLinear } from "./linear-system.ts";

const MOST_STEPS = 200;

/** A coefficient times unknowns, in a commutative semiring or with a single unknown on the right. */
export interface Monomial<V> {
  readonly coefficient: V;
  readonly unknowns: readonly number[];
}

export type Polynomials<V> = readonly (readonly Monomial<V>[])[];

function jacobian<V>({ plus, times }: Semiring<V>, system: Polynomials<V>, at: readonly V[]): Rows<V> {
  return system.map((monomials) => {
    const row = new Map<number, V>();
    for (const { coefficient, unknowns } of monomials) {
      for (const [place, unknown] of unknowns.entries()) {
        const slope = unknowns.reduce((all, other, k) => (k === place ? all : times(all, at[other])), coefficient);
        row.set(unknown, row.has(unknown) ? plus(row.get(unknown) as V, slope) : slope);
      }
    }
    return row;
  });
}

/** What a step leaves over: the part of each polynomial at `at + step` that holds two factors of `step` or more. */
function remainders<V>(
  { zero, plus, times }: Semiring<V>,
  system: Polynomials<V>,
  at: readonly V[],
  step: readonly V[],
): V[] {
  return system.map((monomials) =>
    monomials.reduce((total, { coefficient, unknowns }) => {
      let [none, one, more] = [coefficient, zero, zero];
      for (const k of unknowns) {
        more = plus(times(more, plus(at[k], step[k])), times(one, step[k]));
        one = plus(times(one, at[k]), times(none, step[k]));
        none = times(none, at[k]);
      }
      return plus(total, more);
    }, zero),
  );
}

/** Gives the least solution, or an unknown at which the sum diverges. */
export function newton<V>(semiring: Semiring<V>, system: Polynomials<V>, budget: Budget): V[] | number {
  const { zero, plus } = semiring;
  const negative = ({ coefficient }: Monomial<V>): boolean => (coefficient as number) < 0;
  if (arithmeticOf(semiring) === arithmeticOf(real) && system.some((monomials) => monomials.some(negative))) {
    // A sum of signed terms has a value only if it converges absolutely.
    const sizes = system.map((monomials) =>
      monomials.map((each) => ({ ...each, coefficient: Math.abs(each.coefficient as number) as V })),
    );
    const bound = newton(semiring, sizes, budget);
    if (typeof bound === "number") return bound;
  }
  const linear = system.every((monomials) => monomials.every(({ unknowns }) => unknowns.length < 2));
  let values = system.map(() => zero);
  let rest = system.map((monomials) =>
    monomials.reduce((sum, each) => (each.unknowns.length === 0 ? plus(sum, each.coefficient) : sum), zero),
  );
  for (let count = 0; count < MOST_STEPS; count++) {
    const step = solveLinear(semiring, jacobian(semiring, system, values), rest, budget.fresh());
    if (typeof step === "number" || linear) return step;
    const next = values.map((value, k) => plus(value, step[k]));
    if (next.every((value, k) => areEqual(semiring, value, values[k]))) return next;
    rest = remainders(semiring, system, values, step);
    values = next;
  }
  return 0;
}
