// What a rule may hand to `plus` and `times`. While a problem is solved as it was written, its terms are plain values of
// the semiring. Under `over`, `agenda()` and the queries they are symbolic objects. Both must read a rule alike:
//
// - A plain value where a term belongs is a forgotten `constant`, and means the same.
// - `false` or `null`, as `cond && term` gives, is a missing alternative. As a factor it could mean either `zero` or `one`.
// - Arithmetic or a comparison on terms works only on plain values, and is an error on symbolic ones.
import type { Index, Semiring } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { show, showIndex, validityIn } from "@subproblem/dp-core/internal";
import type { Read } from "../system.ts";

/** Where an operand stands. A `result` is what the rule returns. */
export type Role = "alternative" | "factor" | "result";

let inspections = 0;
const INSPECTED: unique symbol = Symbol();

export abstract class SymbolicTerm {
  /** JavaScript calls this for `Math.max(a, b)`, `a > b` or `a + 1`. */
  [Symbol.toPrimitive](): never {
    inspections++;
    throw INSPECTED;
  }
}

export const placeOf = (index: Index): string => (index.length > 0 ? `at ${showIndex(index)}` : "of the answer");

/** `what` completes "The rule at (3, 7) …". */
export function misusedTerm(what: string, index: Index): SubproblemError {
  const message =
    `The rule ${placeOf(index)} ${what}. A term stands for many solutions, and a rule cannot look at its value. ` +
    "Wrap weights in constant(), and combine terms with plus and times. To compute with values or to branch on them, use valueRecurrence.";
  return new SubproblemError("bad-value", message, { indices: [index] });
}

/** Refuses a rule that turns a symbolic term into a number, even if it catches what that throws. */
export function refusingInspection<T>(call: Read<T>, indexAt: (slot: number) => Index): Read<T> {
  return (slot) => {
    const before = inspections;
    try {
      const result = call(slot);
      if (inspections === before) return result;
    } catch (error) {
      if (inspections === before) throw error;
    }
    inspections = before;
    throw misusedTerm("did arithmetic on a term or compared it, as Math.max, + and > do", indexAt(slot));
  };
}

export function notATerm(found: unknown, role: Role, index: Index): SubproblemError {
  const what = found instanceof SymbolicTerm ? "a term that was kept from another run" : show(found);
  const where = { alternative: "as an alternative", factor: "as a factor of times", result: "as its result" }[role];
  const message =
    `The rule ${placeOf(index)} gave ${what} ${where}, and that is not a term. Return a term on every path: ` +
    "constant(weight) for a weight, zero for what is impossible, and one for a factor that changes nothing.";
  return new SubproblemError("bad-value", message, { indices: [index] });
}

/** The type that all values of a semiring have, where that is known. */
export function typeOfValues({ zero, one, numeric }: Semiring<unknown>): "number" | "bigint" | "boolean" | "any" {
  if (numeric) return "number";
  if (typeof zero === "bigint" && typeof one === "bigint") return "bigint";
  return typeof zero === "boolean" && typeof one === "boolean" ? "boolean" : "any";
}

/** Gives the function that reads a plain operand as a value of the semiring that the rule is written in. */
export function plainOperandIn<V>(semiring: Semiring<V>, current: () => Index): (found: unknown, role: Role) => V {
  const { zero, one } = semiring;
  const type = typeOfValues(semiring);
  const isValid = validityIn(semiring);
  const holdsKindOf = (found: unknown): boolean =>
    [zero, one].some((own) => (found === null ? own === null : typeof own === typeof found));

  return (found, role) => {
    if (typeof found === type) return found as V;
    if ((found === null || typeof found === "boolean") && !holdsKindOf(found)) {
      // Where the semiring's zero and one are JavaScript's own 0 and 1, nothing is ambiguous.
      const isNatural = (zero === 0 && one === 1 && role !== "result") || zero === false;
      if (isNatural) return found ? one : zero;
      if (role === "alternative" && !found) return zero;
    } else if (isValid(found) && !(found instanceof SymbolicTerm)) return found as V;
    throw notATerm(found, role, current());
  };
}
