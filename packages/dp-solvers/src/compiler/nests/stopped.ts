import type { Monitor } from "../../runtime/monitor.ts";

/** Thrown where generated code gave up, with what it threw: a `Failure`, or an error of the rule's own. */
export class Stopped {
  constructor(readonly why: unknown) {}
}

/** Runs generated code. A function in `data` may throw anything, so only the caller's own interruption is let through. */
export function stoppable<T>(monitor: Monitor, work: () => T): T {
  try {
    return work();
  } catch (why) {
    throw monitor.interrupted ? why : new Stopped(why);
  }
}
