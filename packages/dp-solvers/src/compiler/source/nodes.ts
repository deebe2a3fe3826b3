// The expression form of a rule: a graph without assignments, in which equal expressions are one node. The constructors
// infer types and simplify, and never change what JavaScript would compute.
//
// Nothing here throws the user's errors. Whatever might go wrong is a `require`, and when one fails the engine steps down
// to calling the rule, which throws the right error. So only *whether* a node is evaluated matters, and not when.
import { unfit } from "../unfit.ts";

/**
 * A `whole` is an integer, never -0, whose sums are exact. A `term` is a value of the semiring, and `mixed` is a term on
 * some paths only. A node of type `never` gives no value.
 */
export type Type = "whole" | "number" | "boolean" | "term" | "mixed" | "any" | "never";

/**
 * Combines the terms of a fold. The first two are the semiring's, and the next three those of a value recurrence. `orderedSum`
 * is a loop's `+=`, whose terms must be added in their order.
 */
export type Combiner = "plus" | "times" | "min" | "max" | "sum" | "orderedSum";

/** Why generated code gave up: the rule would fail, it read a cell that is not filled, or a value left integer lanes. */
export type Failure = "fault" | "order" | "range";

/** Marks a load from the line that is being filled: of the cell just before, or of any earlier one. */
export type Chain = "previous" | "earlier";

export type Op =
  | "literal" // `value`
  | "variable"
  | "input" // `value` is where the run keeps it
  | "linear" // a sum of whole arguments; `value` is a `Linear`
  | "negative" // whether a whole argument is below 0
  | "isZero"
  | "not"
  | "binary" // `value` is JavaScript's operator
  | "unary"
  | "int32" // a number that has been tested to be a 32-bit integer
  | "math" // `value` is the name in `Math`
  | "member" // object, key; a `require` or a test has made sure that there is an object
  | "charCode" // string, position
  | "entry" // one of our own arrays of whole numbers, position
  | "is" // `value` is a `Test`
  | "items" // an iterable as a list
  | "call" // function, receiver, arguments
  | "cond" // test, then, else
  | "block" // evaluates each argument, and gives the last
  | "require" // `value` is the `Failure` if the argument is false
  | "read" // index; `value` is the number of the table
  | "load" // address; `value` may be a `Chain`
  | "demand" // address, index; `value` is the number of the table
  | "zero"
  | "one"
  | "weight"
  | "plus"
  | "times"
  | "fold" // variable, from, to, term; `value` is the `Combiner`
  | "window" // a fold whose terms are shared by neighbouring cells
  | "loop" // body, its variables, their first values; each path of the body ends in `again` or `done`
  | "again"
  | "done"
  | "part"; // loop; `value` says which argument of `done`

export type Test = "int32" | "present" | "list" | "number" | "boolean" | "primitive";

export interface Node {
  /** Equal expressions have equal ids. */
  readonly id: string;
  readonly op: Op;
  readonly args: readonly Node[];
  readonly value: unknown;
  readonly type: Type;
  /** For a whole: its greatest absolute value. */
  readonly limit: number;
  /** The variables that it depends on. */
  readonly free: readonly Node[];
  /** Whether it may be evaluated where the rule would not have, or be left out. */
  readonly isPure: boolean;
  /** How many nodes it would have as a tree, with nothing shared. Recursion over a small one needs no memory of nodes. */
  readonly size: number;
  /** The longest path down from it. */
  readonly depth: number;
  /** Orders the nodes by age. Literals have 0. */
  readonly serial: number;
  /** The nodes whose youngest argument this is. Kept here, they are collected with the rule. */
  users?: Map<string, Node>;
}

/** The greatest `size` that a plain recursion follows. */
export const SMALL = 200;
export const INT32: number = 2 ** 31;
const IMPURE: readonly Op[] = [
  "items",
  "call",
  "require",
  "read",
  "load",
  "demand",
  "weight",
  "times",
  "fold",
  "window",
  "loop",
  "again",
  "done",
];
/** Every pass over a graph is a recursion, which must fit the stack. */
const DEEPEST = 300;
const NONE: readonly Node[] = [];

let serial = 0;

function leaf(op: Op, id: string, value: unknown, type: Type, limit: number, age: number): Node {
  return {
    id,
    op,
    args: NONE,
    value,
    type,
    limit,
    free: NONE,
    isPure: true,
    size: 1,
    depth: 0,
    serial: age,
    users: undefined,
  };
}

export const isInt32 = (value: unknown): value is number => typeof value === "number" && Object.is(value, value | 0);

export function literal(value: string | number | boolean | null | undefined): Node {
  const type = isInt32(value)
    ? "whole"
    : typeof value === "number" || typeof value === "boolean"
      ? (typeof value as Type)
      : "any";
  const id = typeof value === "string" ? JSON.stringify(value) : Object.is(value, -0) ? "-0" : String(value);
  return leaf("literal", id, value, type, type === "whole" ? Math.abs(value as number) : 0, 0);
}

export const ZERO: Node = /* @__PURE__ */ leaf("zero", "zero", undefined, "term", 0, 0);
export const ONE: Node = /* @__PURE__ */ leaf("one", "one", undefined, "term", 0, 0);
/** Stands where a value is needed that nothing reads. */
export const NOTHING: Node = /* @__PURE__ */ leaf("literal", "0", 0, "never", 0, 0);

export function variable(type: Type): Node {
  const free: Node[] = [];
  const node = { ...leaf("variable", `v${++serial}`, undefined, type, INT32, serial), free };
  free.push(node);
  return node;
}

/** `place` is our own source for a field of the run, such as `data[2]`. */
export const input = (place: string, type: Type): Node => leaf("input", `in${++serial}`, place, type, INT32, serial);

/** The variables that a fold or a loop brings in. */
export function boundBy(op: Op, args: readonly Node[]): readonly Node[] {
  if (op === "loop") return args.slice(1, (args.length + 1) / 2);
  return op === "fold" || op === "window" ? [args[0]] : NONE;
}

/** The arguments of `done` are whether the function returned, what it returned, and then the loop's variables. */
export const [RETURNED, RESULT, FIRST_CARRIED] = [0, 1, 2];

export function loopParts({ args }: Node): { body: Node; variables: readonly Node[]; initial: readonly Node[] } {
  const variables = boundBy("loop", args);
  return { body: args[0], variables, initial: args.slice(1 + variables.length) };
}

/** The one node with these parts. `detail` is `value` as text. */
export function intern(
  op: Op,
  args: readonly Node[],
  value: unknown,
  type: Type,
  limit: number = INT32,
  detail: unknown = value,
): Node {
  let key = `${op} ${detail} ${type}`;
  let youngest = ZERO;
  let isPure = !IMPURE.includes(op);
  let size = 1;
  let depth = 0;
  for (const arg of args) {
    key += ` ${arg.id}`;
    isPure &&= arg.isPure;
    size += arg.size;
    depth = Math.max(depth, arg.depth + 1);
    if (arg.serial > youngest.serial) youngest = arg;
  }
  const known = youngest.users?.get(key);
  if (known) return known;
  if (depth > DEEPEST) unfit("the rule is too long to translate");
  const bound = boundBy(op, args);
  const free: Node[] = [];
  for (const arg of args)
    for (const each of arg.free) if (!free.includes(each) && !bound.includes(each)) free.push(each);
  const node: Node = {
    id: `n${++serial}`,
    op,
    args,
    value,
    type,
    limit,
    free,
    isPure,
    size,
    depth,
    serial,
    users: undefined,
  };
  if (youngest !== ZERO) youngest.users = (youngest.users ?? new Map()).set(key, node);
  return node;
}

export const isLiteral = (node: Node): boolean => node.op === "literal";
export const isNumeric = ({ type }: Node): boolean => type === "whole" || type === "number";
export const dependsOn = (node: Node, on: Node): boolean => node.free.includes(on);

export function joined(a: Type, b: Type): Type {
  if (a === b || b === "never") return a;
  if (a === "never") return b;
  if ([a, b].some((type) => type === "term" || type === "mixed")) return "mixed";
  return [a, b].every((type) => type === "whole" || type === "number") ? "number" : "any";
}

/** Visits each node once, from the root down. `visit` returns false to leave out what is below a node. */
export function walk(root: Node, visit: (node: Node) => unknown, seen: Set<Node> = new Set()): void {
  if (seen.has(root)) return;
  seen.add(root);
  if (visit(root) !== false) for (const arg of root.args) walk(arg, visit, seen);
}

export function nodesIn(root: Node, ...ops: Op[]): Node[] {
  const found: Node[] = [];
  walk(root, (node) => void (ops.includes(node.op) && found.push(node)));
  return found;
}
