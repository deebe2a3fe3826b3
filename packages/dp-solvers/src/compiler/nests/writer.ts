// Writes nodes as JavaScript statements. Each node is computed once on a path, a pure one is lifted out of the loops that
// it does not depend on, and a test is dropped where the rule's own conditions have settled it. So the interior of a
// table, which a rule reaches past its base cases, has no tests of its indices left.
import type { Summand } from "../source/linear.ts";
import { Facts, linear, summandsOf } from "../source/linear.ts";
import type { Failure, Node, Test } from "../source/nodes.ts";
import { FIRST_CARRIED, isLiteral, loopParts, nodesIn, SMALL, walk } from "../source/nodes.ts";
import { unfit } from "../unfit.ts";
import { EXACT_DIVIDEND } from "./vectors.ts";

interface Scope {
  readonly lines: string[];
  readonly names: Map<string, string>;
  /** The variables that it brings in, if it runs more than once. */
  readonly variables: readonly Node[];
  readonly facts: Facts;
}

/** Bounds the size of a generated function. V8 would not optimise a longer one. */
const MOST_NAMES = 5000;

/** Only the rule's own literals get here, and JSON keeps a string a string. */
export const literalSource = (value: unknown): string =>
  typeof value === "string"
    ? JSON.stringify(value)
    : typeof value === "number" && (value < 0 || Object.is(value, -0))
      ? `(-${-value})`
      : String(value);

const TESTS: Readonly<Record<Test, (x: string) => string>> = {
  int32: (x) => `${x} === (${x} | 0)`,
  present: (x) => `${x} != null`,
  list: (x) => `Array.isArray(${x}) || run.isList(${x})`,
  number: (x) => `typeof ${x} === "number"`,
  primitive: (x) => `typeof ${x} !== "object" && typeof ${x} !== "function"`,
  boolean: (x) => `typeof ${x} === "boolean"`,
};

/** A comparison is written where it is used, so that V8 can branch on it directly. */
const isComparison = ({ op, type }: Node): boolean =>
  type === "boolean" && ["negative", "isZero", "not", "binary"].includes(op);

/** Whether a node is cheap enough to compute on paths that do not need it. */
const isOfIndices = (node: Node): boolean =>
  node.size <= SMALL &&
  ["literal", "variable", "input", "linear", "negative", "isZero", "not", "cond"].includes(node.op) &&
  node.args.every(isOfIndices);

/** Writes all that does not concern a table or a semiring. The generated code has the run's `Frame` as `run`. */
export abstract class Writer {
  #scopes: Scope[] = [{ lines: [], names: new Map(), variables: [], facts: new Facts() }];
  #count = 0;
  /** Whether what is being written may be evaluated where the rule would not have. */
  protected isSpeculating = false;
  readonly #loops: Node[] = [];

  protected abstract special(node: Node): string;

  /** The statement that gives up. */
  protected failure(why: Failure): string {
    return `throw "${why}";`;
  }

  get #scope(): Scope {
    return this.#scopes[this.#scopes.length - 1];
  }

  get source(): string {
    return this.#scopes[0].lines.join("\n");
  }

  line(text: string): void {
    this.#scope.lines.push(text);
  }

  /** Puts a line before the one that was written last. */
  beforeLast(text: string): void {
    this.#scope.lines.splice(-1, 0, text);
  }

  fresh(): string {
    if (this.#count > MOST_NAMES) unfit("the rule has too many branches to write out");
    return `t${this.#count++}`;
  }

  constant(expression: string): string {
    const name = this.fresh();
    this.line(`const ${name} = ${expression};`);
    return name;
  }

  /** A field of the run, read once. */
  field(place: string): string {
    const [{ lines, names }] = this.#scopes;
    if (!names.has(place)) {
      names.set(place, this.fresh());
      lines.push(`const ${names.get(place)} = run.${place};`);
    }
    return names.get(place) as string;
  }

  /** Writes `header { body }`. `known` are tests that hold inside. */
  within(header: string, variables: readonly Node[], known: readonly Node[], body: () => void): void {
    this.line(`${header} ${this.#block(variables, known, body)}`);
  }

  /** Both sides are written before either is placed, as what they lift must come before the `if`. */
  protected either(condition: string, side: (holds: boolean) => void): void {
    const [yes, no] = [true, false].map((holds) => this.#block([], [], () => side(holds)));
    this.line(`if (${condition}) ${yes} else ${no}`);
  }

  #block(variables: readonly Node[], known: readonly Node[], body: () => void): string {
    const scope: Scope = { lines: [], names: new Map(), variables, facts: new Facts(this.#scope.facts) };
    for (const test of known) scope.facts.assume(test, true);
    this.#scopes.push(scope);
    body();
    this.#scopes.pop();
    return `{\n${scope.lines.join("\n")}\n}`;
  }

  unless(test: string, why: Failure = "fault"): void {
    this.line(`if (!(${test})) ${this.failure(why)}`);
  }

  #depthOf({ free }: Node): number {
    return Math.max(
      0,
      this.#scopes.findLastIndex(({ variables }) => variables.some((each) => free.includes(each))),
    );
  }

  /** The first loop that a pure node can be lifted out of, or -1. */
  #liftedFrom(node: Node): number {
    const depth = this.#depthOf(node);
    return node.isPure ? this.#scopes.findIndex(({ variables }, k) => k > depth && variables.length > 0) : -1;
  }

  /** Writes what computes a node, and gives a name or a simple expression for it. */
  value(node: Node): string {
    if (isLiteral(node)) return literalSource(node.value);
    if (node.op === "variable") return node.id;
    if (node.op === "input") return this.field(node.value as string);
    const verdict = node.type === "boolean" && node.isPure ? this.#scope.facts.verdictOn(node) : undefined;
    if (verdict !== undefined) return String(verdict);
    const known = this.#scopes.findLast(({ names }) => names.has(node.id));
    if (known) return known.names.get(node.id) as string;
    const [scopes, wasSpeculating] = [this.#scopes, this.isSpeculating];
    const loop = isComparison(node) ? -1 : this.#liftedFrom(node);
    if (loop > 0) [this.#scopes, this.isSpeculating] = [scopes.slice(0, loop), true];
    const name = this.#computed(node);
    this.#scope.names.set(node.id, name);
    [this.#scopes, this.isSpeculating] = [scopes, wasSpeculating];
    return name;
  }

  /** V8 calls the C library for the remainder of a double, as in a count modulo a prime. The usual case needs only a division. */
  #remainder({ args }: Node): string {
    const [a, b] = args.map((arg) => this.constant(this.value(arg)));
    const isUsual = `typeof ${a} === "number" && ${a} >= 0 && ${a} < ${EXACT_DIVIDEND} && ${b} === (${b} | 0) && ${b} > 0`;
    const rest = this.constant(
      `!(${isUsual}) ? ${a} % ${b} : ${a} < ${b} ? ${a} : ${a} - Math.floor(${a} / ${b}) * ${b}`,
    );
    return this.constant(`${rest} < 0 && ${a} > 0 ? ${rest} + ${b} : ${rest}`);
  }

  #computed(node: Node): string {
    const { op, value } = node;
    const args = (): string[] => node.args.map((arg) => this.value(arg));
    switch (op) {
      case "linear":
        return this.constant(this.#sum(node));
      case "negative":
      case "isZero":
        return this.#comparedWithZero(node.args[0], op === "negative" ? "<" : "===");
      case "not":
        return `(!${args()})`;
      case "binary": {
        if (value === "%" && nodesIn(node.args[0], "load", "demand", "part").length > 0) return this.#remainder(node);
        const expression = `(${args().join(` ${value} `)})`;
        return isComparison(node) ? expression : this.constant(expression);
      }
      case "unary":
        return this.constant(`${value}(${args()})`);
      case "int32":
        return this.constant(`${args()} | 0`);
      case "math":
        return this.constant(`Math.${value}(${args()})`);
      case "is":
        return this.constant(TESTS[value as Test](args()[0]));
      case "member":
        return this.constant(this.#member(node, args()));
      case "charCode":
      case "entry": {
        const [list, at] = args();
        return this.constant(
          op === "charCode" ? `${list}.charCodeAt(${at})` : `${at} >= 0 && ${at} < ${list}.length ? ${list}[${at}] : 0`,
        );
      }
      case "items": {
        const [items] = args();
        return this.constant(`${TESTS.list(items)} ? ${items} : [...${items}]`);
      }
      case "call": {
        const [callee, receiver, ...rest] = args();
        return this.constant(
          receiver === "undefined" ? `(${callee})(${rest})` : `(${callee}).call(${[receiver, ...rest]})`,
        );
      }
      case "block":
        return args().pop() as string;
      case "require": {
        const [test] = args();
        if (test !== "true") this.unless(test, value as Failure);
        this.#scope.facts.assume(node.args[0], true);
        return "0";
      }
      case "cond":
        return this.#cond(node);
      case "loop":
        return this.#loop(node);
      case "again":
      case "done":
        return this.#leave(node);
      case "part":
        return `${args()}_${value}`;
      default:
        return this.special(node);
    }
  }

  /** The part of a sum that the innermost of its loops does not change is a node of its own, and so is lifted. */
  #sum(node: Node): string {
    let { summands, constant } = summandsOf(node);
    const depth = this.#depthOf(node);
    const outer = summands.filter(([atom]) => atom.isPure && this.#depthOf(atom) < depth);
    if (outer.length > 0 && outer.length + Number(constant !== 0) > 1) {
      summands = [[linear(outer, constant), 1], ...summands.filter((each) => !outer.includes(each))];
      constant = 0;
    }
    const signed = ([atom, coefficient]: Summand): string =>
      `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient) === 1 ? "" : `${Math.abs(coefficient)} * `}${this.value(atom)}`;
    // Starting from a number keeps the result from being -0.
    return `${literalSource(constant)} ${summands.map(signed).join(" ")}`.replace(/^0 \+ /, "");
  }

  /** Writes `j - n < 0` as `j < n`. */
  #comparedWithZero(node: Node, operator: string): string {
    const { summands, constant } = summandsOf(node);
    const depth = this.#depthOf(node);
    const inner = summands.filter(([atom]) => this.#depthOf(atom) === depth);
    const rest = summands.filter((each) => !inner.includes(each));
    const sign = inner[0][1] > 0 ? 1 : -1;
    const scaled = (parts: Summand[], by: number): Summand[] =>
      parts.map(([atom, coefficient]) => [atom, by * coefficient]);
    const sides = [linear(scaled(inner, sign)), linear(scaled(rest, -sign), -sign * constant)].map((side) =>
      this.value(side),
    );
    return `(${(sign > 0 ? sides : sides.reverse()).join(` ${operator} `)})`;
  }

  /** A read that may give `undefined` makes V8 box every number that it gives, so the plain form is used wherever it is safe. */
  #member({ args: [, key] }: Node, [from, at]: string[]): string {
    if (!this.isSpeculating) return `(${from})[${at}]`;
    // One read past the end would slow down all later ones at this place.
    return key.type === "whole"
      ? `${at} >= 0 && ${at} < (${from})?.length ? (${from})[${at}] : run.memberOf(${from}, ${at})`
      : `(${from})?.[${at}]`;
  }

  /** Computes the conditionals that both sides of one need. A chain of those would otherwise be written exponentially often. */
  #share(yes: Node, no: Node): void {
    const isNew = ({ id, op }: Node): boolean =>
      op !== "fold" && op !== "window" && op !== "loop" && !this.#scopes.some(({ names }) => names.has(id));
    const inYes = new Set<Node>();
    walk(yes, isNew, inYes);
    const wasSpeculating = this.isSpeculating;
    this.isSpeculating = true;
    walk(no, (node) => {
      if (node.op === "cond" && node.isPure && inYes.has(node)) this.value(node);
      return isNew(node);
    });
    this.isSpeculating = wasSpeculating;
  }

  #cond(node: Node): string {
    const [test, yes, no] = node.args;
    const condition = this.value(test);
    if (condition === "true" || condition === "false") return this.value(condition === "true" ? yes : no);
    if (node.type === "boolean" && isOfIndices(node)) {
      const [a, b] = [this.value(yes), this.value(no)];
      return `(${yes === test || a === "true" ? `${condition} || ${b}` : no === test || b === "false" ? `${condition} && ${a}` : `${condition} ? ${a} : ${b}`})`;
    }
    this.#share(yes, no);
    const name = this.fresh();
    this.line(`let ${name};`);
    this.either(condition, (holds) => {
      this.#scope.facts.assume(test, holds);
      this.line(`${name} = ${this.value(holds ? yes : no)};`);
    });
    return name;
  }

  /** The loop's name is its label, and with a number that of each of its results. */
  #loop(node: Node): string {
    const { body, variables, initial } = loopParts(node);
    const firsts = initial.map((first, k) => `${variables[k].id} = ${this.value(first)}`);
    this.line(`var ${Array.from({ length: FIRST_CARRIED + variables.length }, (_, k) => `${node.id}_${k}`)};`);
    this.#loops.push(node);
    // A loop that carries nothing still needs a variable, to count as one.
    this.within(
      `${node.id}: for (${firsts.length > 0 ? `let ${firsts}` : ""};;)`,
      variables.length > 0 ? variables : [node],
      [],
      () => void this.value(body),
    );
    this.#loops.pop();
    return node.id;
  }

  #leave({ op, args }: Node): string {
    const loop = this.#loops[this.#loops.length - 1];
    const { variables } = loopParts(loop);
    const values = args.map((arg) => this.constant(this.value(arg)));
    for (const [k, value] of values.entries())
      this.line(`${op === "again" ? variables[k].id : `${loop.id}_${k}`} = ${value};`);
    this.line(`${op === "again" ? "continue" : "break"} ${loop.id};`);
    return "0";
  }
}
