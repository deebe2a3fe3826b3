// The source of a rule's inlined terms, other than `f`: see inliner.ts. V8 inlines only so much bytecode into a rule, so
// each term holds just its usual case, and calls `slow` for the rest. Where such a call can happen in a fast run, it is
// coerced with `+`, which lets numbers stay unboxed even after V8 has seen it run.

import type { Arithmetic } from "@subproblem/dp-core/internal";
import { inlineOf } from "../../runtime/arithmetic-source.ts";
import type { typeOfValues } from "./operands.ts";

/** The type of a rule's terms in a fast run. A value recurrence has `values`, which are whatever the user likes. */
export type TermType = ReturnType<typeof typeOfValues> | "values";

export interface TermsSource {
  /** Functions that the members share. */
  readonly helpers: string;
  /** The members of the object of terms. */
  readonly members: string;
  /** Tests that a result can be stored as it is. */
  isEntry(v: string): string;
}

const hasEnds = "from > -1e999 && to < 1e999";

function valueTermsSource(): TermsSource {
  const over = (name: string, start: string, step: string): string => `
    ${name}(from, to, value) {
      if (!(fast === true && ${hasEnds})) return +slow.${name}(from, to, value);
      let total = ${start};
      for (let k = from; k < to; k++) {
        const v = value(k);
        if (typeof v !== "number" || v !== v) slow.${name}(k, k + 1, () => v);
        ${step}
      }
      return total;
    }`;
  const members = [
    over("min", "1e999", "if (v < total) total = v;"),
    over("max", "-1e999", "if (v > total) total = v;"),
    over("sum", "0", "total += v;"),
  ];
  return {
    helpers: "",
    members: members.join(),
    isEntry: (v) => `(typeof ${v} === "number" ? ${v} === ${v} : holdsAny && ${v} !== undefined)`,
  };
}

/** `normalises` says that the semiring has a `normalised`, which weights and entries must go through. */
export function termsSource(type: TermType, arithmetic: Arithmetic | undefined, normalises: boolean): TermsSource {
  if (type === "values") return valueTermsSource();
  const coerced = type === "number" ? "+" : "";
  const inline = inlineOf(arithmetic, "semiring", type === "number");
  const isTerm = (v: string): string => (type === "any" ? `semiring.isValue(${v})` : `typeof ${v} === "${type}"`);
  const isValue = (v: string): string => (type === "number" ? `${isTerm(v)} && ${inline.isValue(v)}` : isTerm(v));
  const normalised = (v: string): string => (normalises ? `${coerced}semiring.normalised(${v})` : v);

  /** `arguments.length` is a constant wherever V8 inlines the call, so only one arm is left of the test. */
  const variadic = (name: "plus" | "times"): string => `
    function ${name}(a, b, c) {
      if (arguments.length === 2 && fast === true && ${isTerm("a")} && ${isTerm("b")}) return ${inline[name]("a", "b")};
      return arguments.length === 3 ? ${name}3(a, b, c) : ${name}Other(...arguments);
    }
    function ${name}3(a, b, c) {
      if (!(fast === true && ${["a", "b", "c"].map(isTerm).join(" && ")})) return ${name}Other(a, b, c);
      a = ${inline[name]("a", "b")};
      return ${inline[name]("a", "c")};
    }
    function ${name}Other() {
      return fast === true ? ${coerced}${name}All(arguments) : slow.${name}(...arguments);
    }
    function ${name}All(terms) {
      let total = terms[0];
      if (!(${isTerm("total")})) return slow.${name}(...terms);
      for (let k = 1; k < terms.length; k++) { ${folded(name, "terms[k]")} }
      return total;
    }`;
  const folded = (name: "plus" | "times", term: string): string => `
    let next = ${term};
    if (!(${isTerm("next")})) next = ${coerced}slow.${name}(next);
    total = ${inline[name]("total", "next")};`;
  const overItems = (member: string, name: "plus" | "times", start: string): string => `
    ${member}(items, term) {
      if (fast !== true) return slow.${member}(items, term);
      const wantsPosition = term.length > 1;
      let total = ${coerced}${start}, position = 0;
      for (const item of items) { ${folded(name, "wantsPosition ? term(item, position++) : term(item)")} }
      return total;
    }`;

  return {
    helpers: `${variadic("plus")} ${variadic("times")}
      function otherWeight(weight) { return slow.constant(weight); }`,
    members: `
      constant: (v) => (fast === true && ${isValue("v")} ? ${normalised("v")} : otherWeight(v)),
      plus,
      times,
      sum(from, to, term) {
        if (!(fast === true && ${hasEnds})) return slow.sum(from, to, term);
        let total = ${coerced}zero;
        for (let k = from; k < to; k++) { ${folded("plus", "term(k)")} }
        return total;
      },
      ${overItems("sumOver", "plus", "zero")},
      ${overItems("timesOver", "times", "one")},
      label: (label, term) => (fast === true ? term : slow.label(label, term))`,
    isEntry: (v) => `${isValue(v)}${normalises ? ` && ${normalised(v)} === ${v}` : ""}`,
  };
}
