// The names that a self-contained rule may use from outside itself.
import { unfit } from "../unfit.ts";
import { math, unary } from "./build.ts";
import type { Node } from "./nodes.ts";
import { literal } from "./nodes.ts";
import { unsupported } from "./tokens.ts";
import type { Value } from "./trace.ts";
import { isNode, UNDEFINED } from "./trace.ts";

const DESCRIBED = {
  closure: "an inner function",
  builtin: "a built-in function",
  record: "an object that it makes",
  list: "an array that it makes",
  unusable: "a variable that holds different functions or objects on different paths",
};

/** A value that JavaScript's own operators are applied to. */
export function plainOperand(value: Value): Node {
  if (!isNode(value)) unsupported(`${DESCRIBED[value.op]} where a number or other plain value is needed`);
  if (value.type !== "term" && value.type !== "mixed") return value;
  if (value.type === "mixed")
    unfit(
      "the rule looks into a variable that may hold a term, or an array or object that it makes",
      "Combine terms with `plus` and `times`, and keep numbers in variables of their own.",
    );
  unfit(
    "the rule looks at a term as if it were a number",
    "Combine terms with `plus` and `times`, or write a `valueRecurrence`.",
  );
}

const constantsOf = (owner: object, key: string): Value | undefined => {
  const value = Object.hasOwn(owner, key) && /^[A-Z]/.test(key) ? owner[key as keyof object] : undefined;
  return typeof value === "number" ? literal(value) : undefined;
};

function mathField(name: string): Value | undefined {
  if (name === "random" || !Object.hasOwn(Math, name)) return undefined;
  return (
    constantsOf(Math, name) ?? {
      op: "builtin",
      name: `Math.${name}`,
      apply: (args) => math(name, args.map(plainOperand)),
    }
  );
}

const pureFunction = (name: string): Value => ({
  op: "builtin",
  name,
  apply: (args) =>
    args.length === 1 ? unary(name, plainOperand(args[0])) : unsupported(`${name} with ${args.length} arguments`),
});

const NUMBER: Value = {
  op: "builtin",
  name: "Number",
  apply: ([value = literal(0)]) => unary("Number", plainOperand(value)),
  field: (key) =>
    ["isFinite", "isInteger", "isNaN"].includes(key) ? pureFunction(`Number.${key}`) : constantsOf(Number, key),
};

export const GLOBALS: ReadonlyMap<string, Value> = /* @__PURE__ */ new Map<string, Value>([
  ["undefined", UNDEFINED],
  ["Infinity", /* @__PURE__ */ literal(Infinity)],
  ["NaN", /* @__PURE__ */ literal(NaN)],
  ["Math", { op: "record", name: "Math", field: mathField }],
  ["Number", NUMBER],
  ...["String", "isFinite", "isNaN", "parseFloat", "parseInt"].map((name) => [name, pureFunction(name)] as const),
]);

/** JavaScript would skip a hole in the list, so a list with one is left to the function. */
const EACH = "for (let k = 0; k < list.length; k++) if (list[k] == null) throw k; else";

/** The methods of arrays that take a callback, as functions that are translated like any other. */
export const LIST_METHODS: ReadonlyMap<unknown, string> = /* @__PURE__ */ new Map([
  ["some", `(list, test) => { ${EACH} if (test(list[k], k, list)) return true; return false; }`],
  ["every", `(list, test) => { ${EACH} if (!test(list[k], k, list)) return false; return true; }`],
  ["reduce", `(list, step, total) => { ${EACH} total = step(total, list[k], k, list); return total; }`],
  ["forEach", `(list, visit) => { ${EACH} visit(list[k], k, list); }`],
]);

/** Methods of JavaScript's own collections that change them, and some that are known not to. */
export const CHANGING_METHODS: readonly unknown[] =
  /* @__PURE__ */ "add clear copyWithin delete fill next pop push reverse set shift sort splice unshift".split(" ");
export const READING_METHODS: readonly unknown[] =
  /* @__PURE__ */ "at get has includes indexOf join slice subarray".split(" ");
