// Translates the weight and the filter of a rule on two tapes into a formula, with the front end for recurrences. Whatever
// depends on one tape only becomes a feature, and may be anything. What joins the two must be an operation of formula.ts.
//
// A constant may come from outside the function, as in `x === y ? 0 : cost`. We learn it by calling the function on a pair
// of tokens that picks it. The same calls check the formula, as the function is the meaning.
import type { Semiring, Weights } from "@subproblem/dp-core";
import type { RuleFunction, Weight } from "@subproblem/dp-core/internal";
import { arithmeticOf, validityIn } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import type { Production } from "../../systems/grammar/production.ts";
import { isToken } from "../../systems/grammar/tape.ts";
import { isConstant, weigherOf } from "../../systems/grammar/weigher.ts";
import { VECTOR_OPERATORS } from "../shared/vector-operators.ts";
import { summandsOf } from "../source/linear.ts";
import type { Node } from "../source/nodes.ts";
import { isLiteral } from "../source/nodes.ts";
import { unfit } from "../unfit.ts";
import type { Text } from "./classes.ts";
import { ONE_TOKEN, SINGLE } from "./classes.ts";
import { Features } from "./features.ts";
import type { Feature, Formula, FormulaOp } from "./formula.ts";
import { applied, equalityOf, outcomeOf, partsOf, rangeOf, truthOf } from "./formula.ts";
import type { Pattern } from "./pattern.ts";
import type { WeightTable } from "./tabulate.ts";
import { weigherAt } from "./tabulate.ts";

const MATH: Readonly<Record<string, number>> = { min: 2, max: 2, abs: 1, sqrt: 1 };
/** How many pairs of places, spread over the inputs, the function is called on. */
const SAMPLES = 16;
const OPAQUE = "a lookup, a call or a loop";

const numberOf = (value: number): Formula => ({ op: "number", value });
const isConversion = ({ op, value }: Node): boolean => op === "unary" && (value === "+" || value === "Number");

/** Reads the nodes of one function as formulas. */
class Reader {
  constructor(
    private readonly features: Features,
    /** Takes note of a constant that may be the weight. One that is yet to be learnt is `undefined`. */
    private readonly constant: (value: unknown) => Formula,
  ) {}

  /** A kernel leaves out what is evaluated only for its effect, so that is tried here on every token, in case it throws. */
  #tryEffect(node: Node): void {
    if (node.isPure) return;
    const sides = this.features.sidesOf(node);
    if (sides.length < 2) this.features.valuesOf(node, sides[0] ?? 0);
    else if (["call", "require", "items", "fold", "loop"].includes(node.op))
      unfit(`it joins tokens of both inputs with ${OPAQUE}`);
    else for (const arg of node.args) this.#tryEffect(arg);
  }

  /** The argument of a block or a conversion that gives its value. */
  #lastOf({ args }: Node): Node {
    for (const effect of args.slice(0, -1)) this.#tryEffect(effect);
    return args[args.length - 1];
  }

  /** Whether a node is truthy. */
  mask(node: Node): Formula {
    const { features } = this;
    const { op, args, value, type } = node;
    const sides = features.sidesOf(node);
    if (sides.length < 2) return truthOf(features.valuesOf(node, sides[0] ?? 0));
    if (op === "block") return this.mask(this.#lastOf(node));
    if (op === "not") return applied("not", this.mask(args[0]));
    if (op === "cond") {
      const test = this.mask(args[0]);
      return applied("select", test, ...args.slice(1).map((arm) => (arm === args[0] ? test : this.mask(arm))));
    }
    if (op === "negative" || op === "isZero")
      return applied(op === "isZero" ? "eq" : "lt", this.number(args[0]), numberOf(0));
    if (op !== "binary" || type !== "boolean") return applied("not", applied("eq", this.number(node), numberOf(0)));
    const [first, second] = args.map((arg) => features.sidesOf(arg));
    if (value === "===" && first.length === 1 && second.length === 1)
      return equalityOf(features.valuesOf(args[0], first[0]), features.valuesOf(args[1], second[0]));
    if (value === "==") unfit("it has `==`", "Write `===`.");
    if (args.some((arg) => arg.type === "boolean")) unfit("it compares booleans");
    return applied(VECTOR_OPERATORS[value as string], ...args.map((arg) => this.number(arg)));
  }

  /** A node as an operand of arithmetic. */
  number(node: Node): Formula {
    const { op, args, value, type } = node;
    const sides = this.features.sidesOf(node);
    const all = (name: FormulaOp): Formula => applied(name, ...args.map((arg) => this.number(arg)));
    if (type === "boolean") return applied("select", this.mask(node), numberOf(1), numberOf(0));
    if (sides.length < 2) {
      const found = this.features.valuesOf(node, sides[0] ?? 0);
      if (!found.values.every(Number.isFinite)) unfit("it computes with something that is not a finite number");
      return isLiteral(node)
        ? numberOf(value as number)
        : { op: "feature", feature: { ...found, isCode: false } as Feature };
    }
    if (op === "block" || isConversion(node)) return this.number(this.#lastOf(node));
    if (op === "cond") return applied("select", this.mask(args[0]), this.number(args[1]), this.number(args[2]));
    if (op === "unary" && value === "-") return all("neg");
    if (op === "binary" && ((value === "**" && args[1].id === "2") || (value === "*" && args[0] === args[1])))
      return applied("square", this.number(args[0]));
    if (op === "binary" && VECTOR_OPERATORS[value as string]) return all(VECTOR_OPERATORS[value as string]);
    if (op === "math" && MATH[value as string] === args.length) return all(value as FormulaOp);
    if (op === "linear") {
      const { summands, constant } = summandsOf(node);
      const scaled = summands.map(([atom, by]) => applied("mul", this.number(atom), numberOf(by)));
      return scaled.reduce((a, b) => applied("add", a, b), numberOf(constant));
    }
    const isOperator = op === "binary" || op === "unary";
    unfit(
      `it joins tokens of both inputs with ${op === "math" ? `Math.${value}` : isOperator ? `\`${value}\`` : OPAQUE}`,
    );
  }

  weight(node: Node): Formula {
    const { op, args, value, type } = node;
    if (this.features.sidesOf(node).length === 0) return this.constant(isLiteral(node) ? (value ?? NaN) : undefined);
    if (op === "block") return this.weight(this.#lastOf(node));
    if (op === "cond") return applied("select", this.mask(args[0]), this.weight(args[1]), this.weight(args[2]));
    if (isConversion(node) && args[0].type === "boolean")
      return applied("select", this.mask(args[0]), this.constant(1), this.constant(0));
    return type === "boolean" ? this.constant(NaN) : applied("weigh", this.number(node));
  }
}

/** Places at which the rule's runs may start: some from all over the inputs, and a pair that passes each test of equality. */
function witnessesOf(formula: Formula, { runs }: Pattern, texts: readonly [Text, Text]): number[][] {
  const spread = listOf(SAMPLES, (k) =>
    texts.map(({ starts }, side) => Math.floor((starts[starts.length - 1] * ((k + side * k * k) % SAMPLES)) / SAMPLES)),
  );
  const passing = partsOf(formula).flatMap((part) => {
    const codes =
      part.op === "eq"
        ? part.args.flatMap((arg) => (arg.op === "feature" && arg.feature.isCode ? [arg.feature] : []))
        : [];
    if (codes.length < 2) return [];
    const [rows, columns] = codes.toSorted((a, b) => a.side - b.side);
    const shared = new Set(columns.values);
    return [rows.values.find((code) => shared.has(code)), rows.values.findLast((code) => shared.has(code))].map(
      (code) =>
        [rows, columns].map(({ classes, values, offset }) => classes.examples[values.indexOf(code as number)] - offset),
    );
  });
  return [...passing, ...spread].filter((places) =>
    places.every((place, side) => texts[side].holds(place, runs[side].size)),
  );
}

/** Adds the ends of what a formula computes to its constants, so that they bound all its weights. */
function withRanges(formula: Formula, constants: readonly unknown[], semiring: Semiring<number>): number[] {
  const ranges = partsOf(formula).flatMap((part) => (part.op === "weigh" ? [rangeOf(part)] : []));
  if (!Number.isFinite(rangeOf(formula).max))
    unfit("it may overflow, divide by 0 or take the root of a negative number");
  if (ranges.length > 0 && arithmeticOf(semiring)?.logarithmic)
    unfit("its probabilities could not be watched for underflow", "Use logarithms.");
  const values = [...constants, ...ranges.flatMap(({ min, max }) => [min, max])];
  if (values.includes(undefined))
    unfit(
      "it picks a constant that could not be learnt",
      "Write the number in the function, and do not convert it with `over`.",
    );
  if (!values.every(validityIn(semiring))) unfit("it may give something that is no weight");
  return values as number[];
}

/** @throws Unfit whose reason completes "Nor can vectors compute it, as …". */
export function translateWeight(pattern: Pattern, texts: readonly [Text, Text], weights: Weights): WeightTable {
  const semiring = weights.semiring as Semiring<number>;
  const production = pattern.production as Production;
  const weigh = weigherOf<number>(weights);
  const constants: unknown[] = [];
  const constant = (value: unknown): Formula => ({ op: "weight", index: constants.push(value) - 1 });
  function read(code: RuleFunction, as: "mask" | "weight", note = constant): Formula {
    const features = new Features(code, pattern, texts);
    return new Reader(features, note)[as](features.root);
  }
  const tests = pattern.literals.map(({ run: side, offset, token }) => {
    const classes = texts[side].classesOf(ONE_TOKEN);
    return truthOf({
      side,
      classes,
      offset,
      values: classes.examples.map((place) => isToken(texts[side].letterAt(place), token)),
    });
  });
  if (production.limits.accepts) tests.push(read(production.limits.accepts, "mask"));
  function weightFrom({ of, written }: Weight): Formula {
    if (!written) return read(of, "weight");
    // `over` converts what the function gives, so each of its constants must be learnt.
    const choice = read(written, "weight", () => constant(undefined));
    if (!partsOf(choice).some(({ op }) => op === "weigh")) return choice;
    unfit("`over` converts a number that it computes", "Write these weights with `weights`.");
  }
  const own = !isConstant(weights, production) && weights.meaning.weights.get(production.rule?.name as string);
  const weight = own ? weightFrom(own) : constant(weigh(production, pattern.constants));
  const formula = tests.reduce((inner, test) => applied("select", test, inner, constant(semiring.zero)), weight);

  const weighAt = weigherAt(pattern, texts, weigh, semiring);
  for (const places of witnessesOf(formula, pattern, texts)) {
    const outcome = outcomeOf(
      formula,
      ({ side, classes, offset, values }) => values[classes.at[places[side] + offset] ?? 0],
    );
    const actual = weighAt(places[0], places[1]);
    if (typeof outcome !== "number") constants[outcome.index] ??= actual;
    if ((typeof outcome === "number" ? outcome : constants[outcome.index]) !== actual)
      unfit("the function and its translation disagreed", "Check that it is pure.");
  }
  return { classes: [SINGLE, SINGLE], values: withRanges(formula, constants, semiring), formula };
}
