// The quadrangle inequality, on the terms of a sum. Take two subproblems along a row, and two columns, each in order.
// In min-plus, the two terms that pair them in that order add up to no more than the two that cross over.
// The values that the terms read from a row cancel out of this, so it is a fact about the weights.

import type { Splitter, Task } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { showIndex } from "@subproblem/dp-core/internal";
import type { Shape } from "./shape.ts";

/** Below this, sums of two whole numbers are exact. */
const EXACT_BELOW = 2 ** 52;

const isExact = (term: number): boolean => Number.isInteger(term) && Math.abs(term) < EXACT_BELOW;

export class Quadrangles {
  /** The size of the largest value so far, to which rounding is taken to be in proportion. */
  #scale = 1;

  /**
   * @param scan calls the rule on some terms of a slot, after which `splitter` tells the best.
   * @param rounding is the share of the largest value that is forgiven, unless `tolerance` says how much.
   */
  constructor(
    private readonly task: Task<number>,
    private readonly shape: Shape,
    private readonly splitter: Splitter,
    private readonly scan: (slot: number, from: number, to: number) => unknown,
    private readonly allowance: { readonly rounding: number; readonly tolerance: number | undefined },
  ) {}

  columnOf(slot: number, k: number): number {
    return this.shape.slope * k + this.shape.offsetAt(this.task.indexAt(slot));
  }

  #kOf(slot: number, column: number): number {
    return this.shape.slope * (column - this.shape.offsetAt(this.task.indexAt(slot))) + 0;
  }

  /** It is `zero` outside the sum's range. */
  termAt(slot: number, column: number): number {
    const k = this.#kOf(slot, column);
    this.scan(slot, k, k + 1);
    this.notice(this.splitter.term);
    return this.splitter.term;
  }

  /** Takes a value of the problem into account as a measure of its rounding. */
  notice(value: number): void {
    if (Number.isFinite(value)) this.#scale = Math.max(this.#scale, Math.abs(value));
  }

  /** The terms are those of the first subproblem in the two columns, and then those of the second. */
  holds(a: number, b: number, c: number, d: number): boolean {
    const excess = Math.sign(this.task.zero) * (a + d - (b + c));
    // It is NaN if both sides are impossible.
    if (!(excess > 0)) return true;
    const { rounding, tolerance } = this.allowance;
    return excess <= (tolerance ?? ([a, b, c, d].every(isExact) ? 0 : rounding * this.#scale));
  }

  /**
   * The slot `first` must come before `second` along a coordinate, and the column `left` before `right`.
   * @throws SubproblemError `not-monge`
   */
  require(first: number, second: number, left: number, right: number): void {
    const [a, b] = [this.termAt(first, left), this.termAt(first, right)];
    const [c, d] = [this.termAt(second, left), this.termAt(second, right)];
    if (this.holds(a, b, c, d)) return;
    const { indexAt, zero } = this.task;
    const term = (slot: number, column: number, value: number): string =>
      `${value} (k = ${this.#kOf(slot, column)} at ${showIndex(indexAt(slot))})`;
    const message =
      `The terms of the sum break the quadrangle inequality: ${term(first, left, a)} + ${term(second, right, d)} is ` +
      `${zero > 0 ? "more" : "less"} than ${term(first, right, b)} + ${term(second, left, c)}. ` +
      "Use another solver, or if this is only rounding, raise the option tolerance.";
    const placeIn = (slot: number, column: number): unknown[] => indexAt(slot).with(this.shape.coordinate, column);
    const indices = [indexAt(first), indexAt(second), placeIn(first, left), placeIn(first, right)];
    throw new SubproblemError("not-monge", message, { indices });
  }
}
