// A recurrence as a state space. The rule runs on terms that stand for its alternatives, with every product multiplied
// out, so that each alternative is a weight and the one index that it reads. No index gets a slot, and nothing is kept.

import type { Definition, Index, Reading, Space, Transition } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { isObject, isSelective, isZero, sameValue, showIndex, snapshot } from "@subproblem/dp-core/internal";
import { digitOf } from "../../runtime/digits.ts";
import { outsideSpace } from "../../runtime/numbering.ts";
import { blindCheck } from "./opacity.ts";
import { misusedTerm, placeOf, refusingInspection, SymbolicTerm } from "./operands.ts";
import type { OperationsOn, TermKind } from "./operations.ts";
import { operationsOn, symbolicOperands } from "./operations.ts";
import { Rules } from "./rules.ts";

/** The rule is checked for opacity at this many indices, and then each time that their count has doubled. */
const CHECKED_AT_FIRST = 4;
const NO_LABELS: readonly unknown[] = [];

/** One alternative, or with `left` and `right` the sum of two terms. One class for both keeps the code monomorphic. */
class Alternative<V> implements Transition<V> {
  declare left: Alternative<V> | undefined;
  declare right: Alternative<V> | undefined;
  declare readonly given: Index | undefined;
  /** A rule may change an object after it has used it as a key, so such an index is copied. */
  declare readonly copy: Index | undefined;
  declare readonly before: V;
  declare readonly after: V;
  declare readonly labelsBefore: readonly unknown[];
  declare readonly labelsAfter: readonly unknown[];

  constructor(
    given: Index | undefined,
    copy: Index | undefined,
    before: V,
    after: V,
    labelsBefore = NO_LABELS,
    labelsAfter = NO_LABELS,
  ) {
    this.left = this.right = undefined;
    this.given = given;
    this.copy = copy;
    this.before = before;
    this.after = after;
    this.labelsBefore = labelsBefore;
    this.labelsAfter = labelsAfter;
  }

  /** It does not extend `SymbolicTerm`, since under tsx a derived class takes several times as long to construct. */
  [Symbol.toPrimitive](): never {
    return SymbolicTerm.prototype[Symbol.toPrimitive]();
  }

  get next(): Index | undefined {
    return this.given === this.copy || sameValue(this.given, this.copy) ? this.given : this.copy;
  }
}

const isAlternative = <V>(found: unknown): found is Alternative<V> => found?.constructor === Alternative;

const joined = (a: readonly unknown[], b: readonly unknown[]): readonly unknown[] =>
  a.length === 0 ? b : b.length === 0 ? a : [...a, ...b];

/** The alternatives of a term that is not `zero`, in order. */
function listed<V>(term: Alternative<V>): Alternative<V>[] {
  const alternatives: Alternative<V>[] = [];
  const stack: Alternative<V>[] = [];
  for (let top: Alternative<V> | undefined = term; top; ) {
    if (top.left) stack.push(top.left);
    else alternatives.push(top);
    top = top.right ?? stack.pop();
  }
  return alternatives.reverse();
}

function alternativeTerms<V>(reading: Reading<V>, current: () => Index): TermKind<Alternative<V>> {
  const { semiring } = reading;
  const { one: unit, times: multiply, commutative } = semiring;
  const compare = semiring.compare as (a: V, b: V) => number;
  const zero = new Alternative(undefined, undefined, semiring.zero, unit);
  const leaf = (weight: V): Alternative<V> =>
    isZero(semiring, weight) ? zero : new Alternative(undefined, undefined, weight, unit);

  function plus(a: Alternative<V>, b: Alternative<V>): Alternative<V> {
    if (a === zero || b === zero) return a === zero ? b : a;
    // Of two weights only the better counts. So a product of such sums is not multiplied out.
    if (!(a.left || b.left || a.given || b.given)) return compare(a.before, b.before) <= 0 ? a : b;
    const sum = new Alternative(undefined, undefined, unit, unit);
    sum.left = a;
    sum.right = b;
    return sum;
  }

  function times(a: Alternative<V>, b: Alternative<V>): Alternative<V> {
    if (a === zero || b === zero) return zero;
    if (a.left) return listed(a).reduce((sum, each) => plus(sum, times(each, b)), zero);
    if (b.left) return listed(b).reduce((sum, each) => plus(sum, times(a, each)), zero);
    if (!a.given) {
      const labels = joined(a.labelsBefore, b.labelsBefore);
      return new Alternative(b.given, b.copy, multiply(a.before, b.before), b.after, labels, b.labelsAfter);
    }
    if (b.given) throw readsTwo(current(), a.given, b.given);
    const before = commutative ? multiply(a.before, b.before) : a.before;
    const after = commutative ? unit : multiply(a.after, b.before);
    return new Alternative(a.given, a.copy, before, after, a.labelsBefore, joined(a.labelsAfter, b.labelsBefore));
  }

  return {
    zero,
    one: leaf(unit),
    plus,
    times,
    label(label, term) {
      const { given, copy, before, after, labelsBefore, labelsAfter } = term;
      if (term === zero || term.left || semiring.label) {
        return times(new Alternative(undefined, undefined, semiring.label?.(label, unit) ?? unit, unit, [label]), term);
      }
      return new Alternative(given, copy, before, after, joined([label], labelsBefore), labelsAfter);
    },
    ...symbolicOperands(reading, current, isAlternative<V>, leaf),
  };
}

/**
 * The terms of the language. The ordinary ones serve every kind of term, so V8 can inline nothing into them. These take
 * the usual cases themselves, which are most of the work of a search.
 */
function quickOperations<V>(kind: TermKind<Alternative<V>>, current: () => Index): OperationsOn<Alternative<V>> {
  const ordinary = operationsOn(kind, current);
  const { zero, plus, times, label, operand } = kind as Required<typeof kind>;
  return {
    ...ordinary,
    label: (name, term) => (isAlternative<V>(term) ? label(name, term) : ordinary.label(name, term)),
    times(...parts) {
      const isUsual = parts.length === 2 && isAlternative<V>(parts[0]) && isAlternative<V>(parts[1]);
      return isUsual ? times(parts[0], parts[1]) : ordinary.times(...parts);
    },
    sumOver(items, term) {
      if (!Array.isArray(items) || term.length > 1) return ordinary.sumOver(items, term);
      let total = zero;
      for (let k = 0; k < items.length; k++) {
        const found = term(items[k]);
        if (found !== zero) total = plus(total, isAlternative<V>(found) ? found : operand(found, "alternative"));
      }
      return total;
    },
  };
}

function readsTwo(index: Index, first: Index, second: Index): SubproblemError {
  const message =
    `The rule ${placeOf(index)} multiplies f${showIndex(first)} by f${showIndex(second)}, but bestFirst() and anytime() ` +
    "need alternatives that each read one subproblem at most. Use memoizing(), or agenda() if there are cycles.";
  return new SubproblemError("unsupported", message, { indices: [index, first, second] });
}

/** Tests whether an index is in a space, which a numbering would do by giving it a slot. */
function membership({ axes, tables }: Space): (index: Index, start: number) => boolean {
  if (tables) {
    const tests = new Map<unknown, ReturnType<typeof membership>>();
    for (const [name, space] of tables) tests.set(name, membership(space));
    return (index) => tests.get(index[0])?.(index, 1) ?? false;
  }
  const digits = axes.map(digitOf);
  return (index, start) => {
    let place = start;
    for (const digit of digits) {
      if (digit.valueAt(index, place) < 0) return false;
      place += digit.arity;
    }
    return place === index.length;
  };
}

/** See `transitionsOf` in ../rule-views.ts. */
export function transitionLister<V>(
  definition: Definition,
  reading: Reading<V>,
): ((index: Index) => Transition<V>[]) | undefined {
  const { semiring, written } = reading;
  if (!isSelective(semiring)) return undefined;
  // Rules of its own, so that the indices which the opacity check numbers do not end up in the task.
  const rules = new Rules(definition, written, false);
  const { numbering } = rules;
  const isInside = membership(definition.space);
  const checkOpacity = blindCheck(rules, written, false);
  let index: Index = [];
  const current = (): Index => index;

  function f(...next: Index): Alternative<V> {
    const holdsObjects = next.some(isObject);
    if (holdsObjects && next.some(isAlternative)) throw misusedTerm("used a term as an index", index);
    if (!isInside(next, 0)) throw outsideSpace(numbering, next, index);
    return new Alternative(next, holdsObjects ? snapshot(next) : next, semiring.one, semiring.one);
  }

  const kind = alternativeTerms(reading, current);
  const terms = { ...quickOperations(kind, current), f, data: definition.data };
  const call = refusingInspection(() => rules.call(terms, index), current);
  let calls = 0;
  return (at) => {
    index = at;
    const term = kind.operand(call(0), "result");
    calls++;
    if (calls <= CHECKED_AT_FIRST || (calls & (calls - 1)) === 0) {
      checkOpacity(at.length === 0 ? (numbering.answerSlot as number) : numbering.find(at));
    }
    return term === kind.zero ? [] : listed(term);
  };
}
