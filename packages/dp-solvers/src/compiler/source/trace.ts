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

/** Names, and the numbers of the cells that hold their values. */
export interface Scope {
  readonly cells: Map<string, { readonly number: number; readonly isConstant: boolean }>;
  readonly outer: Scope | undefined;
}

/** Bounds the time of a translation, and the size of its result. */
const MOST_STEPS = 20_000;
const DEEPEST = 250;

export class Trace {
  /** `undefined` for a variable whose declaration has not been reached. */
  cells: (Value | undefined)[] = [];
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
  force(node: Node): Node {
    if (!node.isPure) this.#effects.push(node);
    return node;
  }

  /** Runs `work` on a copy of the state, and gives what it did. */
  aside<T>(work: () => T): { value: T; effects: Node[]; cells: (Value | undefined)[] } {
    const [cells, effects] = [this.cells, this.#effects];
    [this.cells, this.#effects] = [[...cells], []];
    try {
      return { value: work(), effects: this.#effects, cells: this.cells };
    } finally {
      [this.cells, this.#effects] = [cells, effects];
    }
  }

  /** The node for what `work` gives and evaluates, as the body of a fold. It must leave the variables as they were. */
  isolated(work: () => Node): Node {
    const { value, effects, cells } = this.aside(work);
    if (this.cells.some((cell, k) => cell !== cells[k]))
      unsupported("a callback that assigns to a variable outside it");
    return block(effects, value);
  }

  /**
   * Runs both sides of a test, and merges their results and variables.
   * @param live is how many cells, from the first, are still needed afterwards.
   */
  branch(test: Node, yes: () => Value, no: () => Value, live: number = this.cells.length): Value {
    if (test.op === "literal") return test.value ? yes() : no();
    const [a, b] = [this.aside(yes), this.aside(no)];
    let isForced = false;
    const force = (node: Node): Node => this.force(node);
    const forced = (x: Node, y: Node): Node => {
      isForced = true;
      return force(cond(test, block(a.effects, x), block(b.effects, y)));
    };
    function merged(x: Value | undefined, y: Value | undefined): Value | undefined {
      if (x === y) return x;
      if (!x || !y || !isNode(x) || !isNode(y)) return UNUSABLE;
      return isForced || x.id === y.id ? force(cond(test, x, y)) : forced(x, y);
    }
    const value = merged(a.value, b.value) as Value;
    this.cells = this.cells.map((before, k) =>
      k < live ? merged(a.cells[k], b.cells[k]) : a.cells[k] === before && b.cells[k] === before ? before : UNUSABLE,
    );
    if (!isForced) forced(NOTHING, NOTHING);
    return value;
  }
}
