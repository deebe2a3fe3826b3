// A semiring's operations as JavaScript source, for all generated code.
import type { Arithmetic } from "@subproblem/dp-core/internal";
import { FAINT } from "./range.ts";

export interface Inline {
  plus(a: string, b: string): string;
  times(a: string, b: string): string;
  /** A cheap test that passes only values of the semiring; what fails it goes the slow way. */
  isValue(v: string): string;
}

function isValueSource({ range: [least, greatest], logarithmic }: Arithmetic, v: string): string {
  // A faint probability goes the slow way too, where it is noted.
  if (logarithmic) return `(${v} >= ${FAINT} ? ${v} < 1e999 : ${v} === 0)`;
  const tests = [...(least > -Infinity ? [`${v} > -1e999`] : []), ...(greatest < Infinity ? [`${v} < 1e999`] : [])];
  return tests.join(" && ") || `${v} === ${v}`;
}

/** `owner` names the semiring, for operations that have no source. Operands must be plain names. */
export function inlineOf(arithmetic: Arithmetic | undefined, owner: string, numeric = true): Inline {
  const sourceOf = (name: "plus" | "times"): Inline["plus"] =>
    arithmetic?.[name].source ?? ((a, b) => `${numeric ? "+" : ""}${owner}.${name}(${a}, ${b})`);
  return {
    plus: sourceOf("plus"),
    times: sourceOf("times"),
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
