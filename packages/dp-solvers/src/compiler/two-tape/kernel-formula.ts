// The part of a two-tape kernel that computes a weight from the features of its tokens: see analysis/formula.ts.
import type { Feature, Formula } from "../analysis/formula.ts";
import type { Code, FunctionBuilder, Operator } from "../wasm/encode.ts";
import { constant, op } from "../wasm/encode.ts";
import type { Lanes } from "../wasm/lanes.ts";

/** A formula with the numbers that its parts have in a kernel. */
export interface BoundFormula {
  readonly root: Formula;
  /** For each of its weights, a number among the kernel's constants, and whether that is 0. */
  readonly constants: readonly { readonly number: number; readonly isNought: boolean }[];
  /** Numbers among the lookups. */
  readonly features: ReadonlyMap<Feature, number>;
  /** What turns a number into the kernel's domain. */
  readonly factor: number;
}

/** Stands for all that a formula's code depends on. */
export function keyOf(bound: BoundFormula, formula = bound.root): string {
  if (formula.op === "weight") return JSON.stringify(bound.constants[formula.index]);
  if (formula.op === "number") return Object.is(formula.value, -0) ? "-0" : `${formula.value}`;
  if (formula.op === "feature") return `${formula.feature.side}:${bound.features.get(formula.feature)}`;
  return `${formula.op === "weigh" ? bound.factor : formula.op}(${formula.args.map((arg) => keyOf(bound, arg))})`;
}

export interface FormulaOperands {
  constant(number: number): Code;
  /** The bits in which two constants differ. */
  difference(a: number, b: number): Code;
  feature(number: number): Code;
}

export function formulaCode(
  bound: BoundFormula,
  lanes: Lanes,
  builder: FunctionBuilder,
  operands: FormulaOperands,
): Code {
  const splat = (value: number): Code => constant(Float64Array.of(value, value));
  const isNought = (formula: Formula): boolean =>
    formula.op === "weight" && bound.constants[formula.index].isNought && lanes.encode(0) === 0;

  /** `bitselect` takes three instructions, so the usual cases get fewer. */
  function selected([test, yes, no]: readonly Formula[]): Code {
    if (test.op === "not") return selected([test.args[0], no, yes]);
    // In `a && b` the test is also an arm.
    if (no === test || isNought(no)) return op("v128.and", codeOf(yes), codeOf(test));
    if (isNought(yes)) return op("v128.andnot", codeOf(no), codeOf(test));
    if (yes.op !== "weight" || no.op !== "weight") return op("v128.bitselect", codeOf(yes), codeOf(no), codeOf(test));
    const difference = operands.difference(bound.constants[yes.index].number, bound.constants[no.index].number);
    return op("v128.xor", op("v128.and", codeOf(test), difference), codeOf(no));
  }

  function codeOf(formula: Formula): Code {
    if (formula.op === "weight") return operands.constant(bound.constants[formula.index].number);
    if (formula.op === "number") return splat(formula.value);
    if (formula.op === "feature") return operands.feature(bound.features.get(formula.feature) as number);
    if (formula.op === "select") return selected(formula.args);
    const args = formula.args.map(codeOf);
    switch (formula.op) {
      case "not":
        return op("v128.not", args[0]);
      case "weigh":
        return bound.factor === 1 ? args[0] : op("f64x2.mul", args[0], splat(bound.factor));
      case "square": {
        const local = builder.local("v128");
        return [local.set(args[0]), op("f64x2.mul", local.get, local.get)];
      }
      case "min":
      case "max":
        return op(`f64x2.p${formula.op}`, ...args);
      default:
        return op(`${lanes.name}.${formula.op}` as Operator, ...args);
    }
  }

  return codeOf(bound.root);
}
