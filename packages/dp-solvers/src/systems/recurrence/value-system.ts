// A value recurrence as a system. Its terms are the user's own values, so there is no semiring and no forest.
import type { Index, ValueRecurrence } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { show } from "@subproblem/dp-core/internal";
import type { Table } from "../../runtime/stores.ts";
import { shielded } from "../shield.ts";
import type { Read, System } from "../system.ts";
import { generatedFiller } from "./fillers.ts";
import { placeOf } from "./operands.ts";
import { requireRange } from "./operations.ts";
import type { Calling } from "./rules.ts";
import { Rules } from "./rules.ts";

/** Told of each `min` or `max` that is inside no other, with its winning `k`. */
export type OnChoice = (winner: number | undefined) => void;

function valueTerms(current: () => Index, onChoice?: OnChoice): object {
  let depth = 0;

  function numberAt(name: string, k: number, value: (k: number) => unknown): number {
    const found = value(k);
    if (typeof found === "number" && !Number.isNaN(found)) return found;
    const message = `${name} ${placeOf(current())} got ${show(found)} for k = ${k}. Return a number other than NaN on every path.`;
    throw new SubproblemError("bad-value", message, { indices: [current()] });
  }

  function pick(name: string, sign: 1 | -1, from: number, to: number, value: (k: number) => unknown): number {
    requireRange(name, from, to, current);
    let [best, winner] = [-sign * Infinity, undefined as number | undefined];
    depth++;
    try {
      for (let k = from; k < to; k++) {
        const found = numberAt(name, k, value);
        if (winner === undefined || sign * found > sign * best) [best, winner] = [found, k];
      }
    } finally {
      depth--;
    }
    if (depth === 0) onChoice?.(winner);
    return best;
  }

  return {
    min: (from: number, to: number, value: (k: number) => unknown) => pick("min", -1, from, to, value),
    max: (from: number, to: number, value: (k: number) => unknown) => pick("max", 1, from, to, value),
    sum(from: number, to: number, value: (k: number) => unknown): number {
      requireRange("sum", from, to, current);
      let total = 0;
      for (let k = from; k < to; k++) total += numberAt("sum", k, value);
      return total;
    },
  };
}

export interface ValueSystem extends System<unknown> {
  /** Runs the rule at a slot again, on the entries that `read` gives. */
  replay(slot: number, read: Read<unknown>, onChoice: OnChoice): unknown;
}

const FAST = { semiring: undefined };

export function valueSystem(problem: ValueRecurrence<unknown, Index>): ValueSystem {
  const rules = new Rules(problem, undefined);
  const { numbering } = rules;
  const calling = (read: Read<unknown>, table?: Table): Calling<unknown> => ({
    terms: valueTerms,
    read,
    table,
    fast: FAST,
  });

  function checked(result: unknown, slot: number): unknown {
    if (!Number.isNaN(result)) return result;
    const index = numbering.indexAt(slot);
    const message = `The rule ${placeOf(index)} gave NaN. Look for a read past the end of an array, 0 / 0 or Infinity - Infinity.`;
    throw new SubproblemError("bad-value", message, { indices: [index] });
  }

  return {
    numbering,
    goal: problem.goal,
    zero: undefined,
    cells: false,
    evaluator(read, table) {
      const call = rules.caller(calling(read, table));
      return (slot) => checked(call(slot), slot);
    },
    filler: rules.inliner && ((host) => generatedFiller(rules, host, calling, checked)),
    replay(slot, read, onChoice) {
      const evaluator = (own: Read<unknown>): Read<unknown> =>
        rules.caller({ terms: (current) => valueTerms(current, onChoice), read: own });
      return shielded(evaluator, read, undefined)(slot);
    },
  };
}
