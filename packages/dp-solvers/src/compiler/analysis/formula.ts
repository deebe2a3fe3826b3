// A weight that a kernel computes from the tokens, in place of looking it up. A table needs an entry for each pair of
// tokens, which words or floats make far too many. A formula needs only some *features*: numbers for each single token.
//
// A *choice* picks among constants by testing codes for equality, and so runs in any lanes. Anything else needs doubles.
import type { Range } from "@subproblem/dp-core/internal";
import type { Classes } from "./classes.ts";
import { SINGLE } from "./classes.ts";

/** The rows' tape, or the columns'. */
export type Side = 0 | 1;

/** A value for each place of one side's inputs. */
export interface TokenValues<Value> {
  readonly side: Side;
  readonly classes: Classes;
  /** Where, in the rule's run of tokens, the part that `classes` tells apart starts. */
  readonly offset: number;
  /** By class. */
  readonly values: readonly Value[];
}

export interface Feature extends TokenValues<number> {
  /** Whether the values only stand for something, and are only tested for equality. */
  readonly isCode: boolean;
}

export type FormulaOp =
  | "eq"
  | "lt"
  | "le"
  | "not"
  | "select"
  | "add"
  | "sub"
  | "mul"
  | "div"
  | "square"
  | "min"
  | "max"
  | "abs"
  | "neg"
  | "sqrt"
  /** Makes a weight of a number. */
  | "weigh";

export type Formula =
  /** One of the `values` of the formula's table. */
  | { readonly op: "weight"; readonly index: number }
  | { readonly op: "number"; readonly value: number }
  | { readonly op: "feature"; readonly feature: Feature }
  | { readonly op: FormulaOp; readonly args: readonly Formula[] };

export const applied = (op: FormulaOp, ...args: Formula[]): Formula => ({ op, args });

export const partsOf = (formula: Formula): Formula[] =>
  "args" in formula ? [formula, ...formula.args.flatMap(partsOf)] : [formula];

export const featuresOf = (formula: Formula): Feature[] => [
  ...new Set(partsOf(formula).flatMap((part) => (part.op === "feature" ? [part.feature] : []))),
];

/** A token that the other side lacks gets the number of its own side as its code, so that few codes are needed. */
const FIRST_SHARED_CODE = 2;

/** Tests whether values of the two sides are equal by `===`. */
export function equalityOf(first: TokenValues<unknown>, second: TokenValues<unknown>): Formula {
  const ofFirst = new Set(first.values);
  const codes = new Map<unknown, number>();
  for (const value of second.values)
    if (ofFirst.has(value) && !codes.has(value) && !Number.isNaN(value))
      codes.set(value, FIRST_SHARED_CODE + codes.size);
  const coded = (own: TokenValues<unknown>): Formula => ({
    op: "feature",
    feature: { ...own, values: own.values.map((value) => codes.get(value) ?? own.side), isCode: true },
  });
  return applied("eq", coded(first), coded(second));
}

export const truthOf = (own: TokenValues<unknown>): Formula =>
  equalityOf(
    { ...own, values: own.values.map(Boolean) },
    { side: own.side === 0 ? 1 : 0, classes: SINGLE, offset: 0, values: [true] },
  );

const NUMERIC: Readonly<Partial<Record<FormulaOp, (a: number, b: number) => number>>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  square: (a) => a * a,
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  neg: (a) => -a,
  sqrt: Math.sqrt,
  weigh: (a) => a,
  eq: (a, b) => Number(a === b),
  lt: (a, b) => Number(a < b),
  le: (a, b) => Number(a <= b),
  not: (a) => Number(!a),
};

/** What a formula comes to, given its features' values: a number, or the constant that it picks. */
export function outcomeOf(formula: Formula, read: (feature: Feature) => number): number | { readonly index: number } {
  if (formula.op === "weight") return formula;
  if (!("args" in formula)) return formula.op === "number" ? formula.value : read(formula.feature);
  const { op, args } = formula;
  if (op === "select") return outcomeOf(args[outcomeOf(args[0], read) ? 1 : 2], read);
  const [a, b] = args.map((arg) => outcomeOf(arg, read) as number);
  return (NUMERIC[op] as (a: number, b: number) => number)(a, b);
}

const hull = (values: readonly number[]): Range => ({
  min: values.reduce((a, b) => Math.min(a, b), Infinity),
  max: values.reduce((a, b) => Math.max(a, b), -Infinity),
});

/** Interval arithmetic on the numbers of a formula. The ends are not finite if some operation may fail. */
export function rangeOf(formula: Formula): Range {
  if (formula.op === "weight") return { min: 0, max: 0 };
  if (!("args" in formula)) return hull(formula.op === "number" ? [formula.value] : formula.feature.values);
  const { op, args } = formula;
  const ranges = args.map(rangeOf);
  if (!ranges.every(({ min, max }) => Number.isFinite(max - min))) return hull([NaN]);
  if (op === "select") return hull(ranges.slice(1).flatMap(({ min, max }) => [min, max]));
  // Each operation is monotonic on either side of 0.
  const [firsts, seconds = [0]] = ranges.map(({ min, max }) => (min < 0 && max > 0 ? [min, 0, max] : [min, max]));
  return hull(firsts.flatMap((a) => seconds.map((b) => (NUMERIC[op] as (a: number, b: number) => number)(a, b))));
}
