// Reads one branch of a rule as operations on vectors, whose lanes are neighbouring values of one variable. Whatever does
// not depend on that variable is *uniform*: JavaScript computes it once and hands it to the kernel, so it may be anything.
// What has no vector form but reads no subproblem, such as `score[a[i]][b[j]]`, is *gathered*: JavaScript computes it for
// each lane, into a buffer.

import { VECTOR_OPERATORS } from "../shared/vector-operators.ts";
import { asWhole, cond, required } from "../source/build.ts";
import { below, difference, slopeOf, summandsOf } from "../source/linear.ts";
import type { Chain, Node } from "../source/nodes.ts";
import { dependsOn, isLiteral, isNumeric, literal, nodesIn, SMALL, walk } from "../source/nodes.ts";
import { orUnfit, Unfit, unfit } from "../unfit.ts";
import type { Carrier } from "./carrier.ts";
import { isShort } from "./sliding.ts";
import type { Coding, Operand, Vector, Vectorised, VectorOp } from "./vectors.ts";
import { bufferedIn } from "./vectors.ts";

const MATH: Readonly<Record<string, number>> = { min: 2, max: 2, abs: 1, sqrt: 1, floor: 1, ceil: 1, trunc: 1 };

function describe({ op, value }: Node): string {
  if (op === "math") return `Math.${value}`;
  if (op === "binary" || op === "unary") return `\`${value}\``;
  if (op === "member" || op === "charCode" || (op === "is" && value === "present"))
    return "a read of a list other than `list[k + offset]`, with a whole offset and the same list throughout";
  if (op === "load" || op === "int32" || op === "is" || op === "negative")
    return "a read of a subproblem whose index jumps about, where it should move by one from lane to lane";
  if (op === "require") return "a read that is outside the space or out of order";
  if (op === "call") return "a call of a method, or of a function that is not inlined, perhaps in a label";
  if (op === "fold") return "a sum whose length changes from cell to cell";
  return op === "window"
    ? "a window whose ends move by more than one term at a time"
    : "a loop, or a test that may fail";
}

const decline = (node: Node): never =>
  unfit(`the rule has ${describe(node)}`, node.value === "==" ? "Write `===`." : "");

/** Whether a rule could tell 0 from -0. If not, the quicker instructions that mix them up will do. */
export function seesSignOfZero(rule: Node): boolean {
  let sees = false;
  walk(rule, ({ op, value, args }) => {
    // The sign shows only where a zero is a divisor, or is raised to a negative power.
    if (op === "binary" && value === "/") sees ||= args[1].op !== "literal" && args[1].op !== "input";
    else if (op === "binary" && value === "**") sees ||= args[1].id !== "2";
    else sees ||= op === "call" || value === "atan2" || value === "pow";
  });
  return sees;
}

/** An operand of arithmetic, which takes a boolean for 0 or 1. */
function coerced(node: Node): Node {
  const [test, yes, no] = node.args;
  if (node.op === "cond" && node.type === "any" && node.size <= SMALL) return cond(test, coerced(yes), coerced(no));
  return node.type === "boolean" ? cond(node, literal(1), literal(0)) : node;
}

const isOfTable = (node: Node): boolean => node.type === "term" || nodesIn(node, "load", "fold", "window").length > 0;

class Vectoriser {
  readonly operands: Operand[] = [];
  readonly vectors: Vector[] = [];
  readonly effects: Node[] = [];
  readonly laneEffects: Node[] = [];
  readonly limits: Node[] = [];
  readonly #known = new Map<string, Vector>();
  /** Whether an arm of a select is being read. */
  #isGuarded = false;

  constructor(
    private readonly along: Node,
    private readonly carrier: Carrier,
    private readonly wave: Node | undefined,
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

  #stepOf(position: Node): number | undefined {
    const slope = position.type === "whole" && position.isPure ? slopeOf(position, this.along) : undefined;
    return slope === 1 || slope === -1 ? slope : undefined;
  }

  /** Both arms of a select are computed. Work that the rule may never reach could be slow, or could never end. */
  #unguarded(node: Node): Node {
    const isCostly = (each: Node): boolean => each.op !== "fold" || !isShort(each);
    if (this.#isGuarded && nodesIn(node, "call", "items", "loop", "fold").some(isCostly))
      unfit("the rule has a call, a loop or a sum behind a test of its data");
    return node;
  }

  /** Checks that JavaScript can evaluate a node for each lane, ahead of the kernel. */
  #laneWork(node: Node, blamed = node): Node {
    if (!this.wave || isOfTable(node) || this.#isGuarded) decline(blamed);
    return node;
  }

  #gathered(node: Node, blamed = node): Vector {
    return this.#operand({ kind: "gathered", node: this.#laneWork(node, blamed) });
  }

  /** A conditional may keep one of its parts from failing, so if any part must be gathered, the whole is. */
  #isGatheredAtOnce(node: Node, read: "mask" | "number"): boolean {
    if (!this.wave || this.#isGuarded || isOfTable(node)) return false;
    const probe = new Vectoriser(this.along, this.carrier, this.wave);
    // Nothing is gathered behind a guard, so the probe fails just where this would gather.
    probe.#isGuarded = true;
    return orUnfit(() => probe[read](node)) instanceof Unfit;
  }

  #select(test: Node, arms: readonly Node[], read: (arm: Node) => Vector): Vector {
    const mask = this.mask(test);
    const wasGuarded = this.#isGuarded;
    this.#isGuarded = true;
    const vectors = arms.map(read);
    this.#isGuarded = wasGuarded;
    return this.#make("select", mask, ...vectors);
  }

  /** Where a node is an element of a list that is itself uniform, or one field of such an element. */
  #elementOf(node: Node): Omit<Operand & { kind: "stream" }, "coding"> | undefined {
    if (node.op !== "member" && node.op !== "charCode") return undefined;
    const [object, key] = node.args;
    const field = node.op === "member" && isLiteral(key) && object.op === "member" ? String(key.value) : undefined;
    const [list, position] = field === undefined ? node.args : object.args;
    const slope = this.#stepOf(position);
    // A function may give the same array each time with other contents, and copies are known by their array.
    if (!slope || dependsOn(list, this.along) || nodesIn(list, "call", "loop").length > 0) return undefined;
    // A row such as `cost[i]` serves one wave only, so a copy of it is not worth keeping.
    if (this.wave && list.op === "member" && list.args[1].type === "whole" && slopeOf(list.args[1], this.wave))
      return undefined;
    return { kind: "stream", list, node: position, slope, field };
  }

  #streamOf(node: Node, coding: Coding): Vector | undefined {
    const element = this.#elementOf(node);
    return element && this.#once(`${coding} ${node.id}`, () => this.#operand({ ...element, coding }));
  }

  /** 1 where a node is truthy, and elsewhere 0. */
  #truth(node: Node): Vector {
    return this.#streamOf(node, "truth") ?? this.#gathered(cond(node, literal(1), literal(0)), node);
  }

  /** Of sums that differ only by a constant, the greatest stands for all. */
  #limit(sum: Node): void {
    const place = this.limits.findIndex((other) => isLiteral(difference(sum, other)));
    if (place < 0) this.limits.push(sum);
    else if ((difference(sum, this.limits[place]).value as number) > 0) this.limits[place] = sum;
  }

  #effect(node: Node): void {
    const [test] = node.args;
    if (!dependsOn(node, this.along)) this.effects.push(this.#unguarded(node));
    else if (node.op === "call" || node.op === "items") this.laneEffects.push(this.#laneWork(node));
    else if (node.op !== "require") void (node.type === "boolean" ? this.mask(node) : this.number(node));
    else if (test.op === "negative" && test.isPure && slopeOf(test.args[0], this.along) !== undefined)
      this.#limit(test.args[0]);
    else if (!(test.op === "is" && test.value === "present" && this.#streamOf(test.args[0], "present")))
      this.laneEffects.push(this.#laneWork(node, test));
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
      if (op === "load" && node.type === "boolean") return this.#make("lt", zero(), this.#load(node));
      // As in `list[k] ?? 0`. A list is copied only if all of it is present, as zeros, and scalar code reads past its ends.
      const presence = op === "is" && value === "present" ? this.#streamOf(args[0], "present") : undefined;
      if (presence) return this.#make("eq", zero(), presence);
      if (op === "negative" || op === "isZero")
        return this.#make(op === "isZero" ? "eq" : "lt", this.number(args[0]), zero());
      if (op === "cond" && this.#isGatheredAtOnce(node, "mask")) return this.#make("lt", zero(), this.#truth(node));
      if (op === "cond") return this.#select(args[0], args.slice(1), (arm) => this.mask(arm));
      if (isNumeric(node)) return this.#make("lt", zero(), this.#make("abs", this.number(node)));
      if (op !== "binary" || node.type !== "boolean" || !VECTOR_OPERATORS[value as string]) {
        return this.#make(
          "lt",
          zero(),
          isOfTable(node) && node.type !== "boolean" ? this.#make("abs", this.number(node)) : this.#truth(node),
        );
      }
      const isCoded = (arg: Node): boolean =>
        !dependsOn(arg, this.along) || (arg.op === "member" && !!this.#elementOf(arg));
      if (value === "===" && args.every(isCoded)) return this.#make("eq", ...args.map((arg) => this.#code(arg)));
      // Letters and other values that are not numbers are best compared where they are read.
      if (
        args.some((arg) => (arg.op === "member" || arg.op === "call") && !isCoded(arg)) &&
        this.wave &&
        !isOfTable(node)
      )
        return this.#make("lt", zero(), this.#truth(node));
      return this.#make(
        VECTOR_OPERATORS[value as string],
        ...args.map((arg) => (value === "===" ? this.number(arg) : this.#coerced(arg))),
      );
    });
  }

  /** A boolean as a table holds it. */
  bit(node: Node): Vector {
    if (!dependsOn(node, this.along)) return this.#coerced(node);
    return this.#make("select", this.mask(node), this.number(literal(1)), this.number(literal(0)));
  }

  #code(node: Node): Vector {
    return dependsOn(node, this.along)
      ? (this.#streamOf(node, "code") as Vector)
      : this.#operand({ kind: "uniform", node: this.#unguarded(node), coding: "code" });
  }

  #block({ args }: Node, last: (node: Node) => Vector): Vector {
    for (const effect of args.slice(0, -1)) this.#effect(effect);
    return last(args[args.length - 1]);
  }

  #coerced(node: Node): Vector {
    return this.number(coerced(node));
  }

  number(node: Node): Vector {
    return this.#once(`number ${node.id}`, () => this.#number(node));
  }

  /** A window is one entry of each of two stacks, as in scalar code. An end that stays needs no stack. */
  #window(node: Node): Vector {
    const [, from, to, term] = node.args;
    const slopes = [from, to].map((end) => (end.isPure ? slopeOf(end, this.along) : undefined));
    if (!this.wave || dependsOn(term, this.along) || slopes.some((slope) => slope !== 0 && slope !== 1)) decline(node);
    const [older, newer] = ([-1, 1] as const).map((slope, k) =>
      slopes[k] ? this.#operand({ kind: "stack", node, slope }, node.type === "term") : undefined,
    );
    return older && newer
      ? this.#make(node.value === "sum" ? "add" : (node.value as VectorOp), older, newer)
      : ((older ?? newer) as Vector);
  }

  #remainder({ args: [dividend, divisor] }: Node): Vector {
    const tests: Node[] = [];
    const whole = asWhole(this.#unguarded(divisor), tests);
    this.effects.push(...[...tests, below(literal(0), whole)].map((test) => required(test)));
    return this.#make("rem", this.#coerced(dividend), this.number(whole));
  }

  #load(node: Node): Vector {
    const [address] = node.args;
    const slope = this.#stepOf(address) ?? decline(node);
    const chain = node.value as Chain | undefined;
    return this.#operand({ kind: "table", node: address, slope, chain }, node.type === "term");
  }

  #number(node: Node): Vector {
    const { op, args, value } = node;
    const { kind, arithmetic } = this.carrier;
    const all = (name: VectorOp): Vector => this.#make(name, ...args.map((arg) => this.#coerced(arg)));
    if (node.op === "require" || node.type === "boolean") decline(node);
    if (!dependsOn(node, this.along)) {
      return this.#operand(
        { kind: "uniform", node: this.#unguarded(node), coding: "number" },
        node.type === "term" && op !== "weight" && op !== "one",
      );
    }
    const slope = node.type === "whole" && node.isPure ? slopeOf(node, this.along) : undefined;
    if (slope !== undefined) return this.#operand({ kind: "counter", node, slope });
    switch (op) {
      case "block":
        return this.#block(node, (last) => this.number(last));
      case "load":
        return this.#load(node);
      case "member":
      case "charCode":
        return this.#streamOf(node, op === "member" ? "number" : "charCode") ?? this.#gathered(node);
      case "cond":
        return this.#isGatheredAtOnce(node, "number")
          ? this.#gathered(node)
          : this.#select(args[0], args.slice(1), (arm) => this.number(arm));
      case "linear": {
        const { summands, constant } = summandsOf(node);
        const scaled = summands.map(([atom, by]) =>
          by === 1 ? this.number(atom) : this.#make("mul", this.number(atom), this.number(literal(by))),
        );
        return scaled.reduce((a, b) => this.#make("add", a, b), this.number(literal(constant)));
      }
      case "binary":
        if (value === "%" && isOfTable(node) && !dependsOn(args[1], this.along)) return this.#remainder(node);
        if (value === "**" && args[1].id === "2")
          return this.#make("mul", this.#coerced(args[0]), this.#coerced(args[0]));
        return VECTOR_OPERATORS[value as string] ? all(VECTOR_OPERATORS[value as string]) : this.#gathered(node);
      case "unary":
        return value === "-"
          ? all("neg")
          : value === "+" || value === "Number"
            ? this.#coerced(args[0])
            : this.#gathered(node);
      case "math":
        return MATH[value as string] === args.length ? all(value as VectorOp) : this.#gathered(node);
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
          ? this.#operand({ kind: "fold", node: this.#unguarded(node) }, node.type === "term")
          : decline(node);
      }
      case "window":
        return this.#window(node);
      default:
        return this.#gathered(node);
    }
  }
}

/**
 * @param wave is the variable of the outermost loop. The term of a fold has none, and gathers nothing, as gathering for each
 * term costs as much as scalar code does.
 * @throws Unfit which names what has no vector form.
 */
export function vectorised(branch: Node, along: Node, carrier: Carrier, wave: Node | undefined): Vectorised {
  const vectoriser = new Vectoriser(along, carrier, wave);
  const storesBoolean = carrier.kind === "booleanValues" && wave !== undefined;
  if (storesBoolean && branch.type !== "boolean")
    unfit("the rule may give something other than a boolean", "Write `!!` before the data that it gives.");
  const result = storesBoolean ? vectoriser.bit(branch) : vectoriser.number(branch);
  const { operands, vectors, effects, laneEffects, limits } = vectoriser;
  const found = { operands, vectors, result, effects, laneEffects, limits };
  // The stacks are built anew for each stretch, which a buffer would cut short.
  if (operands.some(({ kind }) => kind === "stack") && bufferedIn(found).length > 0)
    unfit("the rule has a window beside another sum, or beside a read with no vector form");
  return found;
}
