import { SubproblemError } from "../errors.ts";
import { show } from "../values/show.ts";
import { arithmeticOf, weightRange } from "./arithmetic.ts";
import { isSelective, nameOf, requireSemiring, type Semiring } from "./semiring.ts";

/** Below this, a double has lost precision. */
export const LEAST_NORMAL: number = 2 ** -1022;

export interface Guarded<V> extends Semiring<V> {
  /** Gives its argument, if the semiring can hold it. */
  checked(value: V): V;
}

/**
 * A semiring as a part of another. Solvers cannot see the numbers inside a compound value, so these operations refuse
 * NaN and overflow themselves. Where products are `ranked` they refuse underflow too, as it would erase their order.
 */
export function guarded<V>(semiring: Semiring<V>, ranked: boolean = isSelective(Object(semiring))): Guarded<V> {
  requireSemiring(semiring);
  const { zero, plus, times } = semiring;
  const isAdditive = arithmeticOf(semiring)?.additive === true;
  const [least, greatest] = weightRange(semiring);
  const mayUnderflow = ranked && arithmeticOf(semiring)?.logarithmic !== undefined;

  function checked(value: V, code: "bad-value" | "overflow" = "bad-value"): V {
    const holds = typeof value === "number" ? value >= least && value <= greatest : !semiring.numeric;
    if (holds) return semiring.normalised ? semiring.normalised(value) : value;
    const advice =
      code === "overflow" ? "Use logarithms, or look for a cycle that diverges." : "Check how the weight is computed.";
    const message = `${nameOf(semiring)} cannot hold ${show(value)}. ${advice}`;
    throw new SubproblemError(Number.isNaN(value) ? "bad-value" : code, message);
  }

  return {
    ...semiring,
    checked: (value) => checked(value),
    plus: (a, b) => checked(plus(a, b), "overflow"),
    times(a: V, b: V): V {
      const product = checked(times(a, b), "overflow");
      if (isAdditive && product === zero && a !== zero && b !== zero) {
        const message = `${show(a)} times ${show(b)} passes the range of a double in ${nameOf(semiring)}. Scale the weights down.`;
        throw new SubproblemError("overflow", message);
      }
      if (!mayUnderflow || (product as number) >= LEAST_NORMAL || a === 0 || b === 0) return product;
      const message = `${show(a)} times ${show(b)} is too small for ${nameOf(semiring)} to hold. Use maxPlus on logarithms.`;
      throw new SubproblemError("underflow", message);
    },
  };
}

/** The order of a semiring that `what` is built on. */
export function requireOrder<V>(what: string, semiring: Semiring<V>): (a: V, b: V) => number {
  if (semiring.compare) return semiring.compare;
  const message = `${what} needs an order, and ${nameOf(semiring)} has no compare. Build it on minPlus, maxPlus or viterbi, say.`;
  throw new SubproblemError("unsupported", message);
}
