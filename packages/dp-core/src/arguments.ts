import { SubproblemError } from "./errors.ts";
import { show } from "./values/show.ts";

export function requireArgument(holds: boolean, what: string, expected: string, got: unknown): asserts holds {
  if (!holds) throw new SubproblemError("bad-argument", `${what} must be ${expected}, not ${show(got)}.`);
}

export function requireInteger(what: string, value: number, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  requireArgument(false, what, `a whole number of at least ${least}`, value);
}

export function requireFunction(what: string, value: unknown): void {
  requireArgument(typeof value === "function", what, "a function", value);
}
