// Makes nodes: see nodes.ts.
import type { Linear, Summand } from "./linear.ts";
import { atMost, below, difference, EXACT, isZero, linear, negative, sumOf } from "./linear.ts";
import type { Combiner, Failure, Node, Test, Type } from "./nodes.ts";
import { INT32, intern, isLiteral, isNumeric, joined, literal, NOTHING, ONE, SMALL, ZERO } from "./nodes.ts";

const ROUNDINGS: readonly unknown[] = ["floor", "ceil", "round", "trunc"];
const BITWISE = ["&", "|", "^", "<<", ">>", ">>>"];
export const COMPARISONS: readonly string[] = ["<", "<=", "===", "=="];

/** Minifiers write Infinity as `1/0`, and a table's name may be computed. */
const FOLDED: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "===": (a, b) => a === b,
};

export function not(node: Node): Node {
  if (isLiteral(node)) return literal(!node.value);
  return node.op === "not" && node.args[0].type === "boolean"
    ? node.args[0]
    : intern("not", [node], undefined, "boolean");
}

function wholeBinary(operator: string, a: Node, b: Node): Node | undefined {
  if (operator === "*") {
    // Only a positive factor never gives -0.
    const [factor, other] = isLiteral(a) ? [a, b] : [b, a];
    const scales = isLiteral(factor) && (factor.value as number) > 0 && a.limit * b.limit < EXACT;
    return scales ? linear([[other, factor.value as number]]) : undefined;
  }
  if (a.limit + b.limit >= EXACT) return undefined;
  if (operator === "+" || operator === "-") return (operator === "+" ? sumOf : difference)(a, b);
  if (operator === "<" || operator === "<=") return (operator === "<" ? below : atMost)(a, b);
  return COMPARISONS.includes(operator) ? isZero(difference(a, b)) : undefined;
}

/**
 * Arithmetic on a value of unknown type might give a bigint. Where that matters a test of the result fails, or mixing it
 * with a number throws, so its type is left open.
 */
export function binary(operator: string, a: Node, b: Node): Node {
  if (operator === "!==" || operator === "!=") return not(binary(operator.replace("!", "="), a, b));
  if (operator === ">" || operator === ">=") return binary(operator.replace(">", "<"), b, a);
  if (isLiteral(a) && isLiteral(b) && FOLDED[operator])
    return literal(FOLDED[operator](a.value as number, b.value as number));
  const simple = a.type === "whole" && b.type === "whole" && wholeBinary(operator, a, b);
  if (simple) return simple;
  const known = [a, b].filter((node) => isNumeric(node) || node.type === "boolean").length;
  const isNumber = known >= (operator === "+" ? 2 : 1);
  const type = COMPARISONS.includes(operator)
    ? "boolean"
    : !isNumber
      ? "any"
      : BITWISE.includes(operator)
        ? "whole"
        : "number";
  return intern("binary", [a, b], operator, type, 2 * INT32);
}

/** A function of JavaScript's with one argument, such as `Number`, counts as an operator here. */
export function unary(operator: string, a: Node): Node {
  if (operator === "!") return not(a);
  const converts = operator === "+" || operator === "Number";
  if (converts && isNumeric(a)) return a;
  if (operator === "-" && isLiteral(a)) return literal(-(a.value as number));
  const isNumber = converts || ((operator === "-" || operator === "~") && a.type !== "any");
  return intern("unary", [a], operator, !isNumber ? "any" : operator === "~" ? "whole" : "number");
}

export function math(name: string, args: readonly Node[]): Node {
  const picks = name === "min" || name === "max";
  if (name === "pow" && args.length === 2 && args[1].id === "2") return binary("**", unary("+", args[0]), args[1]);
  if (picks && args.length > 2) return args.reduce((a, b) => math(name, [a, b]));
  const keepsWhole = args.length === (picks ? 2 : 1) && args.every(({ type }) => type === "whole");
  if (keepsWhole && ROUNDINGS.includes(name)) return args[0];
  if (keepsWhole && (picks || name === "abs"))
    return intern("math", args, name, "whole", Math.max(...args.map(({ limit }) => limit)));
  return intern("math", args, name, name === "imul" || name === "clz32" ? "whole" : "number");
}

export function is(test: Test, node: Node): Node {
  if (test === "present" && isLiteral(node)) return literal(node.value !== undefined && node.value !== null);
  if (node.type === "never") return literal(true);
  if (node.type !== "any" && test !== "int32") {
    return literal(
      test === "present" || test === "primitive" || test === (node.type === "whole" ? "number" : node.type),
    );
  }
  return intern("is", [node], test, "boolean");
}

export const member = (object: Node, key: Node): Node => intern("member", [object, key], undefined, "any");

export const required = (test: Node, failure: Failure = "fault"): Node =>
  isLiteral(test) && test.value ? NOTHING : intern("require", [test], failure, "never");

export const fault = (): Node => required(literal(false));

export function block(effects: readonly Node[], value: Node): Node {
  const flat = [...effects, value].flatMap((node) => (node.op === "block" ? node.args : [node]));
  const last = flat[flat.length - 1];
  const kept = [...new Set(flat.slice(0, -1).filter(({ isPure }) => !isPure))];
  if (kept[kept.length - 1] === last) kept.pop();
  return kept.length === 0 ? last : intern("block", [...kept, last], undefined, last.type, last.limit);
}

export function cond(test: Node, yes: Node, no: Node): Node {
  if (isLiteral(test)) return test.value ? yes : no;
  if (test.op === "not") return cond(test.args[0], no, yes);
  if (yes.id === no.id && yes.type === no.type) return block([test], yes);
  if (test.type === "boolean" && yes.id === "true" && no.id === "false") return test;
  return intern("cond", [test, yes, no], undefined, joined(yes.type, no.type), Math.max(yes.limit, no.limit));
}

export const plus = (a: Node, b: Node): Node =>
  a === ZERO ? b : b === ZERO ? a : intern("plus", [a, b], undefined, "term");

/** A factor `zero` is kept, as the other may have overflowed, which must show. */
export const times = (a: Node, b: Node): Node =>
  a === ONE ? b : b === ONE ? a : intern("times", [a, b], undefined, "term");

export function combined(combiner: Combiner, a: Node, b: Node): Node {
  if (combiner === "plus" || combiner === "times") return (combiner === "plus" ? plus : times)(a, b);
  return combiner === "sum" || combiner === "orderedSum" ? binary("+", a, b) : math(combiner, [a, b]);
}

export const neutralOf = (combiner: Combiner): Node =>
  ({
    plus: ZERO,
    times: ONE,
    min: literal(Infinity),
    max: literal(-Infinity),
    sum: literal(0),
    orderedSum: literal(0),
  })[combiner];

export const fold = (combiner: Combiner, k: Node, from: Node, to: Node, term: Node): Node =>
  intern("fold", [k, from, to, term], combiner, combiner === "plus" || combiner === "times" ? "term" : "number");

function typeOfPart(node: Node, k: number): Type {
  if (node.op === "done") return node.args[k].type;
  if (node.op === "cond") return joined(typeOfPart(node.args[1], k), typeOfPart(node.args[2], k));
  return node.op === "block" ? typeOfPart(node.args[node.args.length - 1], k) : "never";
}

export function part(loop: Node, k: number): Node {
  const type = typeOfPart(loop.args[0], k);
  return intern("part", [loop], k, type === "whole" ? "number" : type);
}

/** A node like this one, over other arguments. */
export function rebuilt(node: Node, args: readonly Node[]): Node {
  if (args.every((arg, k) => arg === node.args[k])) return node;
  const [a, b, c] = args;
  switch (node.op) {
    case "linear": {
      const { coefficients, constant } = node.value as Linear;
      return linear(
        args.map((arg, k): Summand => [arg, coefficients[k]]),
        constant,
      );
    }
    case "negative":
      return negative(a);
    case "isZero":
      return isZero(a);
    case "not":
      return not(a);
    case "binary":
      return binary(node.value as string, a, b);
    case "unary":
      return unary(node.value as string, a);
    case "int32":
      return a.type === "whole" ? a : intern("int32", args, undefined, "whole");
    case "math":
      return math(node.value as string, args);
    case "is":
      return a.type === "whole" && node.value === "int32" ? literal(true) : is(node.value as Test, a);
    case "require":
      return required(a, node.value as Failure);
    case "block":
      return block(args.slice(0, -1), args[args.length - 1]);
    case "cond":
      return cond(a, b, c);
    case "plus":
      return plus(a, b);
    case "times":
      return times(a, b);
    default:
      return intern(node.op, args, node.value, node.type, node.limit);
  }
}

/** Rebuilds a graph from the leaves up. `change` gets each node over its new arguments, and the node as it was. */
export function rewritten(root: Node, change: (node: Node, before: Node) => Node): Node {
  const done = new Map<Node, Node>();
  function visit(node: Node): Node {
    let result = done.get(node);
    if (!result) {
      result = change(rebuilt(node, node.args.map(visit)), node);
      done.set(node, result);
    }
    return result;
  }
  return visit(root);
}

export const replaced = (root: Node, old: Node, fresh: Node): Node =>
  rewritten(root, (node, before) => (before === old ? fresh : node));

/** Fractions may well have a whole sum, and `Math.max(0, i - Infinity)` is whole too. */
const mayBeFraction = ({ op, args, type, value }: Node): boolean =>
  type === "number" &&
  !ROUNDINGS.includes(value) &&
  (op === "literal" || op === "input" || value === "/" || args.some(mayBeFraction));

/**
 * A node as a whole number, for use as an index or a bound, where -0 is as good as 0. It is right if all the tests that
 * this adds to `tests` hold. They are put on the parts of a sum, so that `c - w[i]` is seen to move with `c`.
 */
export function asWhole(node: Node, tests: Node[]): Node {
  if (node.type === "whole") return node;
  const parts = (): Node[] =>
    node.args.map((arg) => (arg.type === "boolean" ? cond(arg, literal(1), literal(0)) : asWhole(arg, tests)));
  const splits = node.size <= SMALL && !node.args.some(mayBeFraction);
  if (splits && node.op === "binary" && (node.value === "+" || node.value === "-")) return rebuilt(node, parts());
  if (splits && node.op === "unary" && node.value === "-") return linear([[parts()[0], -1]]);
  if (splits && node.op === "math" && node.args.length > 0 && ["min", "max", "abs"].includes(node.value as string))
    return rebuilt(node, parts());
  if (node.type === "boolean") tests.push(literal(false));
  else tests.push(is("int32", node));
  return intern("int32", [node], undefined, "whole");
}
