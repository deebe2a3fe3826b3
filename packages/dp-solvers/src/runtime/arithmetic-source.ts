// A semiring's operations as JavaScript source, for all generated code.

import type { Arithmetic } from "@subproblem/dp-core/internal";
import { LEAST_NORMAL } from "@subproblem/dp-core/internal";
import { canLose } from "./range.ts";

export interface Inline {
  plus(a: string, b: string): string;
  times(a: string, b: string): string;
  /** Tests that a number is a value of the semiring. */
  isValue(v: string): string;
}

function isValueSource({ range: [least, greatest] }: Arithmetic, v: string): string {
  const tests = [
    ...(least > -Infinity ? [least === 0 ? `${v} >= 0` : `${v} > -1e999`] : []),
    ...(greatest < Infinity ? [`${v} < 1e999`] : []),
  ];
  return tests.join(" && ") || `${v} === ${v}`;
}

/** A product that may have been lost is handed to the run's own semiring, which notes it: see range.ts. */
function watchedProduct(
  { additive, zero }: Arithmetic,
  times: Inline["times"],
  noted: Inline["times"],
): Inline["times"] {
  const isSafe = additive ? (zero > 0 ? "< 1e999" : "> -1e999") : `>= ${LEAST_NORMAL}`;
  const nothing = additive ? (zero > 0 ? "1e999" : "-1e999") : "0";
  return (a, b) =>
    `(${times(a, b)} ${isSafe} || ${a} === ${nothing} || ${b} === ${nothing} ? ${times(a, b)} : ${noted(a, b)})`;
}

/** `owner` names the semiring, for operations that have no source. Operands must be plain names. */
export function inlineOf(arithmetic: Arithmetic | undefined, owner: string, numeric = true): Inline {
  const called =
    (name: string): Inline["plus"] =>
    (a, b) =>
      `${numeric ? "+" : ""}${owner}.${name}(${a}, ${b})`;
  const sourceOf = (name: "plus" | "times"): Inline["plus"] => arithmetic?.[name].source ?? called(name);
  return {
    plus: sourceOf("plus"),
    times: canLose(arithmetic) ? watchedProduct(arithmetic, sourceOf("times"), called("times")) : sourceOf("times"),
    isValue: (v) => (arithmetic ? isValueSource(arithmetic, v) : `${v} === ${v}`),
  };
}

/** Declares `name` as the product of any expressions, left to right. */
export function productSource(name: string, factors: readonly string[], times: Inline["times"]): string {
  const [first = "one", ...rest] = factors;
  const steps = rest.map((factor) => `{ const factor = ${factor}; ${name} = ${times(name, "factor")}; }`);
  return `let ${name} = ${first}; ${steps.join(" ")}`;
}

/** Declares the coordinates of `slot`, in a box whose extents are `n0`, `n1` and so on. */
export function indexOfSlot(index: readonly string[]): string {
  const steps = index.map((i, k) =>
    k === 0 ? `const ${i} = rest;` : `const ${i} = rest % n${k}; rest = (rest - ${i}) / n${k};`,
  );
  return `let rest = slot; ${steps.reverse().join(" ")}`;
}
