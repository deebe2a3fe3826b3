import type { Index } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { optionCheck, requireArgument, requireFunction, show, showIndex } from "@subproblem/dp-core/internal";

/** Says that some states are no better than others. Each function gets the index, as the rule does. */
export interface Dominance<I extends Index = Index> {
  /** Only states with equal keys are compared. Keys are compared by value. */
  key(...index: I): unknown;
  /** With no more of each, a state's value is at least as good. Negate a resource of which more is better. */
  resources(...index: I): readonly number[];
}

/** What you know about a problem, which lets a search skip states. A wrong hint gives a wrong answer: see `checkHints`. */
export interface SearchHints<I extends Index = Index, V = unknown> {
  /**
   * A value that is never worse than that of the state: for `minPlus`, a lower bound on the cost that is left. The
   * semiring's `zero` says that the state has no solution.
   */
  bound?(...index: I): V;
  readonly dominance?: Dominance<I>;
}

const checkOptions = /* @__PURE__ */ optionCheck("bound", "dominance");

export function requireHints(hints: SearchHints): void {
  requireArgument(typeof hints === "object" && hints !== null, "The hints", "an object such as { bound }", hints);
  checkOptions(hints);
  if ("heuristic" in hints && hints.bound === undefined) {
    throw new SubproblemError("bad-argument", "The option heuristic is that of agenda(). Write bound.");
  }
  if (hints.bound !== undefined) requireFunction("bound", hints.bound);
  if (hints.dominance === undefined) return;
  requireFunction("dominance.key", hints.dominance?.key);
  requireFunction("dominance.resources", hints.dominance.resources);
}

/** `what` completes "The hint …". */
export function badHint(what: string, index: Index, advice: string): SubproblemError {
  return new SubproblemError("bad-value", `The hint ${what} at ${showIndex(index)}. ${advice}`, { indices: [index] });
}

const isAmount = (amount: unknown): boolean => typeof amount === "number" && !Number.isNaN(amount);

export function keyAt(dominance: Dominance, index: Index): unknown {
  const key = dominance.key(...index);
  if (key !== undefined) return key;
  throw badHint("dominance.key gave undefined", index, "Return what two states must share to be compared.");
}

export function resourcesAt(dominance: Dominance, index: Index): readonly number[] {
  const resources = dominance.resources(...index);
  if (Array.isArray(resources) && resources.every(isAmount)) return resources;
  throw badHint(`dominance.resources gave ${show(resources)}`, index, "Return an array of numbers, such as [time].");
}

/** Whether `a` has no more of any resource than `b`. `index` is that of either, for the message. */
export function needsNoMore(a: readonly number[], b: readonly number[], index: Index): boolean {
  if (a.length !== b.length) {
    const what = `dominance.resources gave ${show(a)} and ${show(b)} for one key`;
    throw badHint(what, index, "Give the same number of resources for all states that have the same key.");
  }
  for (let k = 0; k < a.length; k++) if (a[k] > b[k]) return false;
  return true;
}
