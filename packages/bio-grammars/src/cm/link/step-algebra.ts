import { algebra, type ListAlgebra } from "@subproblem/dp-core";
import { BASES, type CmState } from "../model.ts";
import type { LinkGrammar } from "./grammar.ts";
import type { LinkFork, LinkStep } from "./walk.ts";

/** What one model's steps mean. `next`, `left` and `right` are the values of what follows. */
export interface LinkStepFunctions<T> {
  begin(next: T, step: LinkStep): T;
  /** A start or delete state. A branch that is given up shows as one, with the penalty as its score. */
  skip(next: T, step: LinkStep, label: "S" | "D"): T;
  /** `left` or `right` is `""` on a side where the state emits nothing. */
  emit(next: T, step: LinkStep, emission: { left: string; right: string; score: number }): T;
  branch(left: T, right: T, state: CmState): T;
  end(state: CmState): T;
}

function emissionOf({ type, emissions }: CmState, symbol: number): { left: string; right: string; score: number } {
  const [score, base] = [emissions[symbol], BASES[symbol % 4]];
  if (type === "MP") return { left: BASES[symbol >> 2], right: base, score };
  return type === "ML" || type === "IL" ? { left: base, right: "", score } : { left: "", right: base, score };
}

/**
 * An algebra that reads each model's side of a derivation by the same functions, and gives A's value and B's.
 * It has no choice, so put it after a score in a `product`.
 */
export function linkStepAlgebra<T>(grammar: LinkGrammar, of: LinkStepFunctions<T>): ListAlgebra<LinkGrammar, [T, T]> {
  const skip = (next: T, step: LinkStep): T => of.skip(next, step, step.state.type === "S" ? "S" : "D");
  const emit = (next: T, step: LinkStep, symbol: number): T => of.emit(next, step, emissionOf(step.state, symbol));
  function drop(next: T, { state, follows, penalty, end }: LinkFork): T {
    const other = penalty ? of.skip(of.end(end), penalty, "D") : of.end(end);
    return follows === "left" ? of.branch(next, other, state) : of.branch(other, next, state);
  }
  return algebra<LinkGrammar, [T, T]>(grammar, {
    begin: ([x, y], a, b) => [of.begin(x, a), of.begin(y, b)],
    skip: ([x, y], a, b) => [skip(x, a), skip(y, b)],
    skipA: ([x, y], a) => [skip(x, a), y],
    skipB: ([x, y], b) => [x, skip(y, b)],
    emit: ([x, y], a, b, symbol) => [emit(x, a, symbol), emit(y, b, symbol)],
    branch: (left, right, a, b) => [of.branch(left[0], right[0], a), of.branch(left[1], right[1], b)],
    drop: ([x, y], a, b) => [drop(x, a), drop(y, b)],
    end: (a, b) => [of.end(a), of.end(b)],
  });
}
