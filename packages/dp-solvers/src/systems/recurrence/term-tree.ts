// Symbolic terms that carry their values: a call of the rule leaves the tree of its operations, as the forward pass of
// automatic differentiation does. The best alternative is a walk down that tree, and the outside pass is its reverse mode.
// A problem that is read `over` another semiring uses them too, to tell a value of that semiring from a written weight.

import type { Edge, EdgeForm, Index, Reading, Semiring } from "@subproblem/dp-core";
import { trimmed } from "../../runtime/basics.ts";
import type { Spread } from "../forest.ts";
import { SymbolicTerm } from "./operands.ts";
import type { TermKind } from "./operations.ts";
import { symbolicOperands } from "./operations.ts";

const [ZERO, ONE, WEIGHT, READ, LABEL, PLUS, TIMES] = [0, 1, 2, 3, 4, 5, 6];

export class TermTree<V> extends SymbolicTerm {
  // These are only declared, as a field would be set twice, and a query makes millions of terms.
  declare readonly kind: number;
  declare readonly value: V;
  declare readonly left: TermTree<V> | undefined;
  declare readonly right: TermTree<V> | undefined;
  /** The node of a read, or a label. */
  declare readonly mark: unknown;

  constructor(kind: number, value: V, left: TermTree<V> | undefined, right: TermTree<V> | undefined, mark: unknown) {
    super();
    this.kind = kind;
    this.value = value;
    this.left = left;
    this.right = right;
    this.mark = mark;
  }
}

export const readTerm = <V>(node: number, value: V): TermTree<V> =>
  new TermTree(READ, value, undefined, undefined, node);

/** 1 for a read itself, and 0 for any other term. */
export const readsIn = ({ kind }: TermTree<unknown>): number => Number(kind === READ);

const isTree = <V>(found: unknown): found is TermTree<V> => found instanceof TermTree;

export interface TreeTerms<V> extends TermKind<TermTree<V>> {
  /** How many operations there have been, and how many reads more than their uses as operands. */
  readonly count: { operations: number; unusedReads: number };
}

export function treeTerms<V>(reading: Reading<V>, current: () => Index): TreeTerms<V> {
  const { plus, times, label, zero: nothing } = reading.semiring;
  const leaf = (kind: number, value: V): TermTree<V> => new TermTree(kind, value, undefined, undefined, undefined);
  const [zero, one] = [leaf(ZERO, nothing), leaf(ONE, reading.semiring.one)];
  const count = { operations: 0, unusedReads: 0 };
  function joined(kind: number, value: V, left: TermTree<V>, right?: TermTree<V>, mark?: unknown): TermTree<V> {
    count.operations++;
    count.unusedReads -= readsIn(left) + (right ? readsIn(right) : 0);
    return new TermTree(kind, value, left, right, mark);
  }
  return {
    zero,
    one,
    count,
    plus: (a, b) => (a === zero ? b : joined(PLUS, plus(a.value, b.value), a, b)),
    times: (a, b) => joined(TIMES, times(a.value, b.value), a, b),
    label: (name, term) => joined(LABEL, label ? label(name, term.value) : term.value, term, undefined, name),
    ...symbolicOperands(reading, current, isTree<V>, (weight) => (weight === nothing ? zero : leaf(WEIGHT, weight))),
  };
}

/** A term may be used more than once, so a tree can be far larger than the work that made it. Walks give up past this. */
export const stepsAllowedFor = (operations: number): number => 8 * operations + 64;

const NO_LABELS: EdgeForm["labels"] = [];
const NO_TERMINALS: readonly unknown[] = [];

/** The first of the best alternatives, as one edge. The semiring must pick, and its `times` commute and keep the order strict. */
export function bestEdgeOf<V>(
  root: TermTree<V>,
  { compare, times, one }: Semiring<V>,
  steps: number,
): Edge<V> | undefined {
  const tails: number[] = [];
  let labels = NO_LABELS;
  let weight = one;
  let left = steps;
  for (const stack = [root]; stack.length > 0; left--) {
    if (left < 0) return undefined;
    const term = stack.pop() as TermTree<V>;
    const [a, b] = [term.left as TermTree<V>, term.right as TermTree<V>];
    if (term.kind === PLUS) stack.push((compare as (x: V, y: V) => number)(a.value, b.value) <= 0 ? a : b);
    else if (term.kind === TIMES) stack.push(b, a);
    else if (term.kind === READ) tails.push(term.mark as number);
    else if (term.kind !== LABEL) weight = times(weight, term.value);
    else {
      labels = labels === NO_LABELS ? [] : labels;
      (labels as EdgeForm["labels"][number][]).push({ at: tails.length, label: term.mark });
      stack.push(a);
    }
  }
  return {
    form: { arity: tails.length, weightAt: 0, labels: trimmed(labels) },
    tails: trimmed(tails),
    terminals: NO_TERMINALS,
    weight,
  };
}

/** Hands `around`, the weight outside the root, down to each read and label. False if it ran out of steps. */
export function spreadOver<V>(
  root: TermTree<V>,
  around: V,
  { times }: Semiring<V>,
  to: Spread<V>,
  steps: number,
): boolean {
  let left = steps;
  // The walk goes down the left of each term in a loop, and keeps the right ones for later.
  const pending: unknown[] = [];
  for (let term = root, weight = around; left-- > 0; ) {
    const [a, b] = [term.left as TermTree<V>, term.right as TermTree<V>];
    if (term.kind === READ) to.node(term.mark as number, weight);
    else if (term.kind === LABEL) to.label?.(term.mark, times(weight, term.value));
    else if (term.kind === PLUS && b.kind > WEIGHT) pending.push(b, weight);
    else if (term.kind === TIMES) {
      if (b.kind > WEIGHT && a.kind !== ZERO) pending.push(b, times(weight, a.value));
      if (a.kind > WEIGHT) weight = times(weight, b.value);
    }
    if (term.kind > READ && !(term.kind === TIMES && b.kind === ZERO)) term = a;
    else if (pending.length === 0) return true;
    else {
      weight = pending.pop() as V;
      term = pending.pop() as TermTree<V>;
    }
  }
  return false;
}
