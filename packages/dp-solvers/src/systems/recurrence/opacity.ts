// `===` and `!` on a term call nothing that could object. They work on plain values and are nonsense on symbolic terms.
// So a rule that has run on symbolic terms is run on plain values too, and must give what its symbolic terms are worth.
// Where the real values are not known, as under `agenda()` or `over`, made-up ones serve: all `zero`, and then all `one`.

import type { Semiring } from "@subproblem/dp-core";
import { isObject, sameValue } from "@subproblem/dp-core/internal";
import type { Read } from "../system.ts";
import { plainCaller, treeCaller } from "./callers.ts";
import { misusedTerm } from "./operands.ts";
import type { Rules } from "./rules.ts";

const isPrimitive = (value: unknown): boolean => !isObject(value) && typeof value !== "function";

/** Checks the rule at a slot, with `valueAt` for what it reads. */
export type OpacityCheck = (slot: number, valueAt: Read<unknown>) => void;

/**
 * Gives nothing for a semiring of objects, on which those operators never worked.
 * @param zeroIsShared says that symbolic reads of no solution are `zero` itself, so that a rule may test for that.
 */
export function opacityCheck(
  rules: Rules,
  written: Semiring<unknown>,
  zeroIsShared: boolean,
): OpacityCheck | undefined {
  if (!isPrimitive(written.zero) || !isPrimitive(written.one)) return undefined;
  const { indexAt } = rules.numbering;
  let read: Read<unknown>;
  const plain = plainCaller(rules, written, (slot) => read(slot));
  const symbolic = treeCaller(rules, { semiring: written, written }, (slot) => read(slot), zeroIsShared);
  return (slot, valueAt) => {
    read = valueAt;
    const expected = symbolic(slot).value;
    let cause: unknown;
    try {
      if (sameValue(plain(slot), expected)) return;
    } catch (error) {
      // It ran on symbolic terms a moment ago, so only a look at a value can have led it here.
      cause = error;
    }
    throw Object.assign(
      misusedTerm("looked at a term, as ===, ! and || do, or it is not pure", indexAt(slot)),
      cause && { cause },
    );
  };
}

/** The same check on made-up values. */
export function blindCheck(rules: Rules, written: Semiring<unknown>, zeroIsShared: boolean): Read<void> {
  const check = opacityCheck(rules, written, zeroIsShared);
  const [zeros, ones] = [(): unknown => written.zero, (): unknown => written.one];
  return (slot) => {
    check?.(slot, zeros);
    check?.(slot, ones);
  };
}
