// The state of a rule while it is run on nodes in place of values: its variables, and what it has evaluated so far.
import { block, cond } from "./build.ts";
import type { Node } from "./nodes.ts";
import { literal, NOTHING } from "./nodes.ts";
import type { FunctionSyntax } from "./syntax.ts";
import { unsupported } from "./tokens.ts";

/** A value is a node, or something that exists only during translation. */
export type Value =
  | Node
  | { readonly op: "closure"; readonly syntax: FunctionSyntax; readonly scope: Scope | undefined }
  | {
      readonly op: "builtin";
      readonly name: string;
      apply(args: readonly Value[]): Value;
      field?(key: string): Value | undefined;
    }
  | { readonly op: "record"; readonly name: string; field(key: string): Value | undefined }
  | { readonly op: "list"; readonly items: readonly Value[] }
  | typeof UNUSABLE;

/** What a variable holds after paths that left different functions, arrays or objects in it. */
export const UNUSABLE: { readonly op: "unusable" } = { op: "unusable" };
export const UNDEFINED: Node = /* @__PURE__ */ literal(undefined);

export const isNode = (value: Value): value is Node => "id" in value;

/** Names, and the numbers of the locals that hold their values. */
export interface Scope {
  readonly names: Map<string, { readonly number: number; readonly isConstant: boolean }>;
  readonly outer: Scope | undefined;
}

/** Bounds the time of a translation, and the size of its result. */
const MOST_STEPS = 20_000;
const DEEPEST = 250;

export class Trace {
  /** `undefined` for a variable whose declaration has not been reached. */
  locals: (Value | undefined)[] = [];
  #effects: Node[] = [];
  #steps = 0;
  #depth = 0;

  /** Counts one step of the translation, and runs it. */
  step<T>(work: () => T): T {
    if (++this.#steps > MOST_STEPS || this.#depth >= DEEPEST)
      unsupported("recursion, or too many branches to translate");
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }

  /** Notes that the rule evaluates a node here, even if it never uses the result. */
  record(node: Node): Node {
    if (!node.isPure) this.#effects.push(node);
    return node;
  }

  /** Runs `work` on a copy of the state, and gives what it did. */
  onCopy<T>(work: () => T): { value: T; effects: Node[]; locals: (Value | undefined)[] } {
    const [locals, effects] = [this.locals, this.#effects];
    [this.locals, this.#effects] = [[...locals], []];
    try {
      return { value: work(), effects: this.#effects, locals: this.locals };
    } finally {
      [this.locals, this.#effects] = [locals, effects];
    }
  }

  /** The node for what `work` gives and evaluates, as the body of a fold. It must leave the variables as they were. */
  isolated(work: () => Node): Node {
    const { value, effects, locals } = this.onCopy(work);
    if (this.locals.some((local, k) => local !== locals[k]))
      unsupported("a callback that assigns to a variable outside it");
    return block(effects, value);
  }

  /**
   * Runs both sides of a test, and merges their results and variables.
   * @param live is how many locals, from the first, are still needed afterwards.
   */
  branch(test: Node, yes: () => Value, no: () => Value, live: number = this.locals.length): Value {
    if (test.op === "literal") return test.value ? yes() : no();
    const [a, b] = [this.onCopy(yes), this.onCopy(no)];
    // What each side evaluated must be recorded once. It goes with the first value that differs between the sides, or
    // else with a placeholder.
    let isRecorded = false;
    const either = (x: Node, y: Node): Node => {
      const isFirst = !isRecorded && (x.id !== y.id || x === NOTHING);
      isRecorded ||= isFirst;
      return this.record(isFirst ? cond(test, block(a.effects, x), block(b.effects, y)) : cond(test, x, y));
    };
    function merged(x: Value | undefined, y: Value | undefined): Value | undefined {
      if (x === y || !x || !y) return x === y ? x : UNUSABLE;
      if (x.op === "list" && y.op === "list" && x.items.length === y.items.length) {
        return { op: "list", items: x.items.map((item, k) => merged(item, y.items[k]) as Value) };
      }
      return isNode(x) && isNode(y) ? either(x, y) : UNUSABLE;
    }
    const value = merged(a.value, b.value) as Value;
    this.locals = this.locals.map((before, k) =>
      k < live
        ? merged(a.locals[k], b.locals[k])
        : a.locals[k] === before && b.locals[k] === before
          ? before
          : UNUSABLE,
    );
    if (!isRecorded) either(NOTHING, NOTHING);
    return value;
  }
}
