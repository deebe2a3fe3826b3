// Rounds of value iteration by a rule that has been compiled from its source. They only skip ahead: the round that would end
// them, by settling or by meeting anything unusual, is left for the user's function to do, and the two must agree on it.
import type { Solver, Store, Task } from "@subproblem/dp-core";

/** A rule over a table of numbers by slot, in which NaN stands for no entry. */
export interface NumericRule {
  readonly table: Float64Array;
  /** Gives NaN where the rule fails, or reads a subproblem that has no entry. */
  evaluate(slot: number): number;
}

/** The default solver, where it is the compiler. Solvers lie below that, and know only this much of it. */
export interface RuleCompiler extends Solver {
  /** `entryAt` is asked for what the table lacks. Gives nothing for a rule that is not translated. */
  numericRule?(task: Task<unknown>, entryAt: (slot: number) => number): NumericRule | undefined;
}

export interface Estimated {
  readonly slot: number;
  estimate: unknown;
}

/** Rounds that were skipped. */
export interface Skip {
  readonly rounds: number;
  /** Call it after the next round. If the function has disagreed, it takes the estimates back to where they were. */
  confirmOrUndo(): boolean;
}

const asNumber = (entry: unknown): number => (typeof entry === "number" ? entry : NaN);

export function numericRuleFor(task: Task<unknown>, settled: Store<unknown>): NumericRule | undefined {
  const compiler: RuleCompiler | undefined = task.defaultSolver;
  return compiler?.numericRule?.(task, (slot) => asNumber(settled.get(slot)));
}

/** Updates `members` in their order, for at most `most` rounds. */
export function skipRounds(
  { table, evaluate }: NumericRule,
  members: readonly Estimated[],
  tolerance: number,
  most: number,
  pulse: () => void,
): Skip {
  const slots = Int32Array.from(members, ({ slot }) => slot);
  const first = Float64Array.from(members, ({ estimate }) => asNumber(estimate));
  let [values, next] = [first.slice(), first.slice()];
  /** The last round is never taken over. What it put in `next`, for so many members, predicts what the function will give. */
  let reached = 0;
  function round(): boolean {
    let isStill = true;
    for (reached = 0; reached < slots.length; reached++) {
      const before = values[reached];
      const after = evaluate(slots[reached]);
      if (after !== before && !(Math.abs(after) < Infinity)) return false;
      isStill &&= after === before || Math.abs(after - before) <= tolerance;
      table[slots[reached]] = next[reached] = after;
    }
    return !isStill;
  }

  let rounds = 0;
  try {
    for (const [k, slot] of slots.entries()) table[slot] = first[k];
    const areNumbers = !first.includes(NaN);
    for (; areNumbers && round() && rounds < most; rounds++) {
      [values, next] = [next, values];
      pulse();
    }
  } finally {
    for (const slot of slots) table[slot] = NaN;
  }
  const set = (estimates: Float64Array): void => {
    if (rounds > 0) for (const [k, member] of members.entries()) member.estimate = estimates[k];
  };
  set(values);
  return {
    rounds,
    confirmOrUndo(): boolean {
      const agrees = members.every(({ estimate }, k) => k >= reached || estimate === next[k]);
      if (!agrees) set(first);
      return agrees;
    },
  };
}
