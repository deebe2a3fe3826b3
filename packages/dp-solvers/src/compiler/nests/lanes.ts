// Reads one branch of a rule as operations on vectors, whose lanes are neighbouring values of one variable. Whatever does
// not depend on that variable is *uniform*: JavaScript computes it once and hands it to the kernel, so it may be anything.

import { cond } from "../source/build.ts";
import { difference, slopeOf, summandsOf } from "../source/linear.ts";
import type { Node } from "../source/nodes.ts";
import { dependsOn, isLiteral, literal, nodesIn, SMALL, walk } from "../source/nodes.ts";
import { unfit } from "../unfit.ts";
import type { Carrier } from "./carrier.ts";

/** How a value of the user's data becomes a lane. Equal values have equal codes. */
export type Coding = "number" | "code" | "truth" | "charCode" | "present";

/** What a kernel is given. A `node` is taken at the first lane. */
export type Operand =
  | { readonly kind: "uniform"; readonly node: Node; readonly coding: "number" | "code" }
  | { readonly kind: "counter" | "table"; readonly node: Node; readonly slope: number }
  | { readonly kind: "fold"; readonly node: Node }
  | {
      readonly kind: "stream";
      readonly list: Node;
      readonly node: Node;
      readonly slope: number;
      readonly coding: Coding;
      readonly field?: string;
    };

export type VectorOp =
  | "operand"
  | "weight"
  | "plus"
  | "times"
  | "select"
  | "add"
  | "sub"
  | "mul"
  | "div"
  | "min"
  | "max"
  | "abs"
  | "neg"
  | "sqrt"
  | "floor"
  | "ceil"
  | "trunc"
  | "lt"
  | "le"
  | "eq"
  | "not";

export interface Vector {
  readonly op: VectorOp;
  readonly args: readonly Vector[];
  /** The number of the operand that it is. */
  readonly operand?: number;
  /** How many times over it may hold `zero`, if `times` adds. */
  readonly zeros: number;
}

export interface Vectorised {
  readonly operands: readonly Operand[];
  /** Each comes after its arguments. */
  readonly vectors: readonly Vector[];
  readonly result: Vector;
  /** What JavaScript evaluates first, as the rule would have. */
  readonly effects: readonly Node[];
  /** Sums that must be negative in every lane. */
  readonly limits: readonly Node[];
}

const BINARY: Readonly<Record<string, VectorOp>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "<": "lt",
  "<=": "le",
  "===": "eq",
};
const MATH: Readonly<Record<string, number>> = { min: 2, max: 2, abs: 1, sqrt: 1, floor: 1, ceil: 1, trunc: 1 };

function describe({ op, value }: Node): string {
  if (op === "math") return `Math.${value}`;
  if (op === "binary" || op === "unary") return `\`${value}\``;
  if (op === "member" || op === "charCode" || op === "load" || op === "int32" || op === "is")
    return "a read that does not move by one element from a cell to the next, as `a[j]` does";
  if (op === "require") return "a read that is outside the space or out of order";
  return op === "call"
    ? "a call of a function that is not inlined"
    : op === "fold"
      ? "a sum whose length changes from cell to cell"
      : "a loop, or a test that may fail";
}

const ADVICE: ReadonlyMap<unknown, string> = /* @__PURE__ */ new Map([
  ["==", "Write `===`."],
  ["%", "To count modulo a number, use `countingModulo`."],
]);

const decline = (node: Node): never => unfit(`the rule has ${describe(node)}`, ADVICE.get(node.value));

/** Whether a rule could tell 0 from -0. If not, the quicker instructions that mix them up will do. */
export function seesSignOfZero(rule: Node): boolean {
  let sees = false;
  walk(rule, ({ op, value }) => {
    sees ||= op === "call" || value === "/" || value === "**" || value === "atan2" || value === "pow";
  });
  return sees;
}

class Vectoriser {
  readonly operands: Operand[] = [];
  readonly vectors: Vector[] = [];
  readonly effects: Node[] = [];
  readonly limits: Node[] = [];
  readonly #known = new Map<string, Vector>();

  constructor(
    private readonly along: Node,
    private readonly carrier: Carrier,
  ) {}

  #make(op: VectorOp, ...args: Vector[]): Vector {
    const counts = args.map(({ zeros }) => zeros);
    const vector = { op, args, zeros: op === "times" ? counts[0] + counts[1] : Math.max(...counts) };
    this.vectors.push(vector);
    return vector;
  }

  #operand(operand: Operand, mayBeZero = false): Vector {
    const vector: Vector = {
      op: "operand",
      args: [],
      operand: this.operands.push(operand) - 1,
      zeros: Number(mayBeZero),
    };
    this.vectors.push(vector);
    return vector;
  }

  #once(key: string, make: () => Vector): Vector {
    if (!this.#known.has(key)) this.#known.set(key, make());
    return this.#known.get(key) as Vector;
  }

  #stepOf(position: Node, user: Node): number {
    const slope = position.type === "whole" && position.isPure ? slopeOf(position, this.along) : undefined;
    return slope === 1 || slope === -1 ? slope : decline(user);
  }

  /** An element of a list that is itself uniform, or one field of such an element. */
  #stream(node: Node, coding: Coding): Vector {
    return this.#once(`${coding} ${node.id}`, () => {
      const [object, key] = node.args;
      const field = node.op === "member" && isLiteral(key) && object.op === "member" ? String(key.value) : undefined;
      const [list, position] = field === undefined ? node.args : object.args;
      if ((node.op !== "member" && node.op !== "charCode") || dependsOn(list, this.along)) decline(node);
      // A function may give the same array each time with other contents, and copies are known by their array.
      if (nodesIn(list, "call").length > 0) unfit("the rule reads a list that a function gives");
      return this.#operand({
        kind: "stream",
        list,
        node: position,
        slope: this.#stepOf(position, node),
        coding,
        field,
      });
    });
  }

  /** Of sums that differ only by a constant, the greatest stands for all. */
  #limit(sum: Node): void {
    const place = this.limits.findIndex((other) => isLiteral(difference(sum, other)));
    if (place < 0) this.limits.push(sum);
    else if ((difference(sum, this.limits[place]).value as number) > 0) this.limits[place] = sum;
  }

  #effect(node: Node): void {
    const [test] = node.args;
    if (!dependsOn(node, this.along)) this.effects.push(node);
    else if (node.op !== "require") void (node.type === "boolean" ? this.mask(node) : this.number(node));
    else if (test.op === "negative" && test.isPure && slopeOf(test.args[0], this.along) !== undefined)
      this.#limit(test.args[0]);
    else if (test.op === "is" && test.value === "present") this.#stream(test.args[0], "present");
    else decline(test);
  }

  /** All ones where a node is truthy. */
  mask(node: Node): Vector {
    return this.#once(`mask ${node.id}`, () => {
      const { op, args, value } = node;
      const zero = (): Vector => this.number(literal(0));
      if (isLiteral(node)) return this.#make(node.value ? "eq" : "lt", zero(), zero());
      if (!dependsOn(node, this.along))
        return this.#make("lt", zero(), this.number(cond(node, literal(1), literal(0))));
      if (op === "block") return this.#block(node, (last) => this.mask(last));
      if (op === "not") return this.#make("not", this.mask(args[0]));
      if (op === "negative" || op === "isZero")
        return this.#make(op === "isZero" ? "eq" : "lt", this.number(args[0]), zero());
      if (op === "cond") return this.#make("select", ...args.map((arg) => this.mask(arg)));
      if (op === "member" && dependsOn(node, this.along)) return this.#make("lt", zero(), this.#stream(node, "truth"));
      if (op !== "binary" || node.type !== "boolean")
        return this.#make("lt", zero(), this.#make("abs", this.number(node)));
      const isCoded = (arg: Node): boolean => arg.op === "member" || !dependsOn(arg, this.along);
      if (value === "===" && args.every(isCoded)) return this.#make("eq", ...args.map((arg) => this.#code(arg)));
      return this.#make(
        BINARY[value as string] ?? decline(node),
        ...args.map((arg) => (value === "===" ? this.number(arg) : this.#coerced(arg))),
      );
    });
  }

  #code(node: Node): Vector {
    return dependsOn(node, this.along)
      ? this.#stream(node, "code")
      : this.#operand({ kind: "uniform", node, coding: "code" });
  }

  #block({ args }: Node, last: (node: Node) => Vector): Vector {
    for (const effect of args.slice(0, -1)) this.#effect(effect);
    return last(args[args.length - 1]);
  }

  /** An operand of arithmetic, which takes a boolean for 0 or 1. */
  #coerced(node: Node): Vector {
    if (node.op === "cond" && node.type === "any" && node.size <= SMALL) {
      return this.#make("select", this.mask(node.args[0]), this.#coerced(node.args[1]), this.#coerced(node.args[2]));
    }
    if (node.type !== "boolean") return this.number(node);
    return this.#make("select", this.mask(node), this.number(literal(1)), this.number(literal(0)));
  }

  number(node: Node): Vector {
    return this.#once(`number ${node.id}`, () => this.#number(node));
  }

  #number(node: Node): Vector {
    const { op, args, value } = node;
    const { kind, arithmetic } = this.carrier;
    const all = (name: VectorOp): Vector => this.#make(name, ...args.map((arg) => this.#coerced(arg)));
    if (node.op === "require" || node.type === "boolean") decline(node);
    if (!dependsOn(node, this.along)) {
      return this.#operand(
        { kind: "uniform", node, coding: "number" },
        node.type === "term" && op !== "weight" && op !== "one",
      );
    }
    const slope = node.type === "whole" && node.isPure ? slopeOf(node, this.along) : undefined;
    if (slope !== undefined) return this.#operand({ kind: "counter", node, slope });
    switch (op) {
      case "block":
        return this.#block(node, (last) => this.number(last));
      case "load":
        return this.#operand(
          { kind: "table", node: args[0], slope: this.#stepOf(args[0], node) },
          node.type === "term",
        );
      case "member":
      case "charCode":
        return this.#stream(node, op === "member" ? "number" : "charCode");
      case "cond":
        return this.#make("select", this.mask(args[0]), this.number(args[1]), this.number(args[2]));
      case "linear": {
        const { summands, constant } = summandsOf(node);
        const scaled = summands.map(([atom, by]) =>
          by === 1 ? this.number(atom) : this.#make("mul", this.number(atom), this.number(literal(by))),
        );
        return scaled.reduce((a, b) => this.#make("add", a, b), this.number(literal(constant)));
      }
      case "binary":
        if (value === "**" && args[1].id === "2")
          return this.#make("mul", this.#coerced(args[0]), this.#coerced(args[0]));
        return all(BINARY[value as string] ?? decline(node));
      case "unary":
        return value === "-"
          ? all("neg")
          : value === "+" || value === "Number"
            ? this.#coerced(args[0])
            : decline(node);
      case "math":
        return MATH[value as string] === args.length ? all(value as VectorOp) : decline(node);
      case "weight":
      case "times":
      case "plus":
        if (kind === "modular" && op !== "plus") unfit("products modulo a number have no vector form");
        return arithmetic && op !== "weight" && !arithmetic[op].simd
          ? decline(node)
          : this.#make(op, ...args.map((arg) => this.number(arg)));
      case "fold": {
        const [from, to] = [args[1], args[2]].map((end) => (end.isPure ? slopeOf(end, this.along) : undefined));
        return from !== undefined && from === to && value !== "times"
          ? this.#operand({ kind: "fold", node }, node.type === "term")
          : decline(node);
      }
      default:
        return decline(node);
    }
  }
}

/** @throws Unfit which names what has no vector form. */
export function vectorised(branch: Node, along: Node, carrier: Carrier): Vectorised {
  const vectoriser = new Vectoriser(along, carrier);
  const result = vectoriser.number(branch);
  const { operands, vectors, effects, limits } = vectoriser;
  return { operands, vectors, result, effects, limits };
}

const FRACTIONAL: readonly VectorOp[] = ["div", "sqrt", "floor", "ceil", "trunc"];

/** Whether integer lanes can do its operations. A sum of two `zero`s would overflow them. */
export const fitsIntegers = ({ vectors }: Vectorised, { arithmetic }: Carrier): boolean =>
  vectors.every(({ op, zeros }) => !FRACTIONAL.includes(op) && (zeros <= 1 || !arithmetic));
