// Sums of whole numbers in a normal form, so that the offset of a read can be seen at once: `(i - 1) - i` is the literal -1.
import type { Node } from "./nodes.ts";
import { intern, isLiteral, literal, SMALL } from "./nodes.ts";

export interface Linear {
  /** One for each argument of the node. */
  readonly coefficients: readonly number[];
  readonly constant: number;
}

export type Summand = readonly [node: Node, coefficient: number];

/** Below this, sums of whole numbers are exact in any order. */
export const EXACT: number = 2 ** 52;

export function summandsOf(node: Node): { summands: Summand[]; constant: number } {
  if (isLiteral(node)) return { summands: [], constant: node.value as number };
  if (node.op !== "linear") return { summands: [[node, 1]], constant: 0 };
  const { coefficients, constant } = node.value as Linear;
  return { summands: node.args.map((arg, k) => [arg, coefficients[k]]), constant };
}

export function linear(given: readonly Summand[], offset = 0): Node {
  const merged = new Map<Node, number>();
  let constant = offset;
  for (const [node, factor] of given) {
    const inner = summandsOf(node);
    constant += factor * inner.constant;
    for (const [atom, coefficient] of inner.summands) merged.set(atom, (merged.get(atom) ?? 0) + factor * coefficient);
  }
  const args = [...merged.keys()].filter((atom) => merged.get(atom) !== 0).sort((a, b) => a.serial - b.serial);
  const coefficients = args.map((atom) => merged.get(atom) as number);
  if (args.length === 0) return literal(constant + 0);
  if (args.length === 1 && coefficients[0] === 1 && constant === 0) return args[0];
  const limit = args.reduce((all, atom, k) => all + atom.limit * Math.abs(coefficients[k]), Math.abs(constant));
  return intern("linear", args, { coefficients, constant }, "whole", limit, `${coefficients} ${constant}`);
}

export const sumOf = (a: Node, b: Node): Node =>
  linear([
    [a, 1],
    [b, 1],
  ]);
export const difference = (a: Node, b: Node, offset = 0): Node =>
  linear(
    [
      [a, 1],
      [b, -1],
    ],
    offset,
  );
export const shifted = (node: Node, offset: number): Node => linear([[node, 1]], offset);

export const negative = (node: Node): Node =>
  isLiteral(node) ? literal((node.value as number) < 0) : intern("negative", [node], undefined, "boolean");

export function isZero(node: Node): Node {
  if (isLiteral(node)) return literal(node.value === 0);
  const isFlipped = summandsOf(node).summands[0][1] < 0;
  return intern("isZero", [isFlipped ? linear([[node, -1]]) : node], undefined, "boolean");
}

/** `a < b`, and `a ≤ b`. */
export const below = (a: Node, b: Node): Node => negative(difference(a, b));
export const atMost = (a: Node, b: Node): Node => negative(difference(a, b, -1));

/** How much a node grows when `along` grows by 1, if that is a constant. */
export function slopeOf(node: Node, along: Node): number | undefined {
  if (!node.free.includes(along)) return 0;
  let slope = 0;
  for (const [atom, coefficient] of summandsOf(node).summands) {
    if (atom === along) slope += coefficient;
    else if (atom.free.includes(along)) return undefined;
  }
  return slope;
}

/** What is known on one path through a rule: the greatest value of some sums, by their parts. */
export class Facts {
  readonly #greatest = new Map<string, number>();

  constructor(private readonly outer?: Facts) {}

  /** Names `sign · node` without its constant, which comes second. */
  static #parts(node: Node, sign: number): [key: string, constant: number] {
    const { summands, constant } = summandsOf(node);
    return [summands.map(([atom, coefficient]) => `${sign * coefficient} ${atom.id}`).join(), sign * constant];
  }

  #lookUp(key: string): number {
    return this.#greatest.get(key) ?? (this.outer ? this.outer.#lookUp(key) : Infinity);
  }

  #greatestOf(node: Node, sign: number): number {
    const [key, constant] = Facts.#parts(node, sign);
    return this.#lookUp(key) + constant;
  }

  /** Notes that `sign · node ≤ greatest`. */
  #bound(node: Node, sign: number, greatest: number): void {
    const [key, constant] = Facts.#parts(node, sign);
    this.#greatest.set(key, Math.min(this.#lookUp(key), greatest - constant));
  }

  assume(test: Node, holds: boolean): void {
    const [first, yes, no] = test.args;
    if (test.op === "negative") this.#bound(first, holds ? 1 : -1, holds ? -1 : 0);
    else if (test.op === "not") this.assume(first, !holds);
    else if (test.op === "isZero") {
      for (const sign of [1, -1])
        if (holds || this.#greatestOf(first, sign) === 0) this.#bound(first, sign, holds ? 0 : -1);
    } else if (test.op === "cond" && test.size <= SMALL) {
      // A true `a && b`, or a false `a || b`, tells of both sides.
      const isRuledOut = (arm: Node, when: boolean): boolean =>
        isLiteral(arm) ? !!arm.value !== holds : arm === first && when !== holds;
      const taken = isRuledOut(no, false) ? true : isRuledOut(yes, true) ? false : undefined;
      if (taken === undefined) return;
      this.assume(first, taken);
      this.assume(taken ? yes : no, holds);
    }
  }

  /** Whether a test is known to hold, known to fail, or neither. */
  verdictOn(test: Node): boolean | undefined {
    if (isLiteral(test)) return !!test.value;
    if (test.op !== "negative" && test.op !== "isZero") return undefined;
    const [greatest, least] = [this.#greatestOf(test.args[0], 1), -this.#greatestOf(test.args[0], -1)];
    if (test.op === "negative") return greatest < 0 ? true : least >= 0 ? false : undefined;
    return greatest < 0 || least > 0 ? false : greatest === 0 && least === 0 ? true : undefined;
  }
}
