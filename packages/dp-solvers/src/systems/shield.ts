// A solver throws from `read` to stop a run, to report a cycle or to unwind its stack. All that passes through the rule
// that was reading, and a rule may have a `try` of its own. So the exception is held back while the rule finishes on
// placeholders, and is thrown again afterwards. Only what a rule itself threw may reach the rule that read it.

import { SubproblemError } from "@subproblem/dp-core";
import type { Read } from "./system.ts";

const NONE: unique symbol = Symbol();

const isStackOverflow = (error: unknown): boolean => error instanceof RangeError && /call stack/.test(error.message);

/**
 * Gives what `evaluator` makes of `read`, with the shield between them.
 * @param placeholder stands in for what could not be read. Without one, as where a rule sees real values and could run
 * wild on a made-up one, the exception does pass through the rule, but catching it changes nothing.
 */
export function shielded<Entry, Result>(
  evaluator: (read: Read<Entry>) => Read<Result>,
  read: Read<Entry>,
  placeholder: Entry | undefined,
): Read<Result> {
  let held: unknown = NONE;
  let fromRule: unknown = NONE;

  const evaluate = evaluator((slot) => {
    if (held === NONE) {
      try {
        return read(slot);
      } catch (error) {
        if (error === fromRule) throw error;
        held = error;
      }
    }
    if (placeholder === undefined) throw held;
    return placeholder;
  });

  return (slot) => {
    try {
      const result = evaluate(slot);
      if (held === NONE) return result;
    } catch (error) {
      if (held === NONE) {
        const isOurs = error instanceof SubproblemError ? error.code !== "outside-space" : isStackOverflow(error);
        if (!isOurs) fromRule = error;
        throw error;
      }
    }
    const error = held;
    held = NONE;
    throw error;
  };
}
