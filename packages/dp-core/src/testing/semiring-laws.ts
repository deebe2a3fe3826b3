import fc from "fast-check";
import { isZero, type Semiring } from "../semirings/semiring.ts";
import { fingerprinter } from "../values/by-value.ts";
import type { Trial } from "./trial.ts";

type Member = keyof Semiring<unknown>;
type Fault = string | undefined;

export interface SemiringLaw {
  readonly name: string;
  /** The optional members that bring the law into force. */
  readonly declared?: readonly Member[];
  /** Gets as many values as it names. */
  fault<V>(trial: Required<Trial<V>>, ...values: V[]): Fault;
}

export const unless = (holds: boolean, what: string, value: unknown): Fault =>
  holds ? undefined : `${what} is ${fc.stringify(value)}.`;

/** What every semiring obeys. */
export const requiredLaws: readonly SemiringLaw[] = [
  {
    name: "plus and times leave their arguments unchanged",
    fault({ plus, times }, a, b) {
      const fingerprint = fingerprinter("values");
      const before = fingerprint([a, b]);
      plus(a, b);
      times(a, b);
      return unless(fingerprint([a, b]) === before, "Afterwards [a, b]", [a, b]);
    },
  },
  {
    name: "zero is neutral for plus",
    fault: ({ plus, zero, same }, a) => same("a + 0", plus(a, zero), "a", a) ?? same("0 + a", plus(zero, a), "a", a),
  },
  {
    name: "one is neutral for times",
    fault: ({ times, one, same }, a) => same("a · 1", times(a, one), "a", a) ?? same("1 · a", times(one, a), "a", a),
  },
  {
    name: "zero absorbs times",
    // Solvers test for zero exactly, so there is no tolerance here.
    fault: ({ given, times, zero }, a) =>
      unless(isZero(given, times(a, zero)), "a · 0", times(a, zero)) ??
      unless(isZero(given, times(zero, a)), "0 · a", times(zero, a)),
  },
  { name: "plus is commutative", fault: ({ plus, same }, a, b) => same("a + b", plus(a, b), "b + a", plus(b, a)) },
  {
    name: "plus is associative",
    fault: ({ plus, same }, a, b, c) => same("(a + b) + c", plus(plus(a, b), c), "a + (b + c)", plus(a, plus(b, c))),
  },
  {
    name: "times is associative",
    fault: ({ times, same }, a, b, c) =>
      same("(a · b) · c", times(times(a, b), c), "a · (b · c)", times(a, times(b, c))),
  },
  {
    name: "times distributes from the left",
    fault: ({ plus, times, same }, a, b, c) =>
      same("a · (b + c)", times(a, plus(b, c)), "a · b + a · c", plus(times(a, b), times(a, c))),
  },
  {
    name: "times distributes from the right",
    fault: ({ plus, times, same }, a, b, c) =>
      same("(a + b) · c", times(plus(a, b), c), "a · c + b · c", plus(times(a, c), times(b, c))),
  },
];
