import { requireFunction } from "./arguments.ts";
import { isZero, requireSemiring, type Semiring } from "./semirings/semiring.ts";
import type { Index } from "./space.ts";

declare const types: unique symbol;
declare const labelType: unique symbol;

/**
 * A dynamic program, described but not run. `I` names its subproblems, `Entry` is what the chart holds for each, and
 * `Value` is the answer.
 */
export interface Problem<I extends Index = Index, Entry = unknown, Value = Entry> {
  readonly kind: "recurrence" | "values" | "cells" | "weights" | "algebra";
  readonly [types]?: { readonly index: I; readonly entry: Entry; readonly value: Value };
}

/** A problem whose values come from a semiring. Queries such as `best` and `sample` take these. */
export interface SemiringProblem<V = unknown, I extends Index = Index, Entry = unknown> extends Problem<I, Entry> {
  readonly semiring: Semiring<V>;
  readonly [labelType]?: { readonly label: unknown };
  /**
   * The same problem in another semiring. `lift` converts each weight, except that `zero` stays `zero`.
   * @example edit(a, b).over(counting, () => 1n)
   */
  over<W>(semiring: Semiring<W>, lift: (weight: V) => W): SemiringProblem<W, I>;
}

/** A semiring problem whose labels have a known type. */
export interface LabelledProblem<V, I extends Index, Entry, Label> extends SemiringProblem<V, I, Entry> {
  readonly [labelType]?: { readonly label: Label };
}

/** The index of a problem's subproblems. */
export type IndexOf<P extends Problem> = NonNullable<P[typeof types]>["index"];
/** What a problem's chart holds for each subproblem. */
export type EntryOf<P extends Problem> = NonNullable<P[typeof types]>["entry"];
/** A problem's answer. */
export type ValueOf<P extends Problem> = NonNullable<P[typeof types]>["value"];
/** The labels of a problem's derivations. */
export type LabelOf<P extends SemiringProblem> = NonNullable<P[typeof labelType]>["label"];
/** The values of a problem's semiring. */
export type WeightOf<P extends SemiringProblem> = P["semiring"]["zero"];

/** The options of a recurrence or an indexed grammar. */
export interface ProblemOptions<I extends Index> {
  /** The index whose value is the answer. The default is the space's last index. */
  readonly goal?: Readonly<I>;
}

/** The semiring that weights are written in, the one they are read in, and the way from one to the other. */
export interface Reading<V> {
  readonly semiring: Semiring<V>;
  /** @internal */
  readonly written: Semiring<unknown>;
  /** @internal Absent when the two are the same. */
  readonly lift?: (weight: unknown) => V;
}

export function readAsWritten<V>(semiring: Semiring<V>): Reading<V> {
  requireSemiring(semiring);
  return { semiring, written: semiring };
}

export function readOver<V, W>(reading: Reading<V>, semiring: Semiring<W>, lift: (weight: V) => W): Reading<W> {
  requireSemiring(semiring);
  requireFunction("The lift of over(semiring, lift)", lift);
  const { semiring: before, lift: liftBefore, written } = reading;
  return {
    semiring,
    written,
    lift(weight: unknown): W {
      const value = liftBefore ? liftBefore(weight) : (weight as V);
      return isZero(before, value) ? semiring.zero : lift(value);
    },
  };
}
