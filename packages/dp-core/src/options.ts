import { isNearMiss, spellingCheckWith } from "@subproblem/spelling";
import { SubproblemError } from "./errors.ts";

/** Gives a check that refuses a near miss of one of `names`, unless that option is given too. */
export const optionCheck = (...names: string[]): ((options: unknown) => void) =>
  spellingCheckWith(names, {
    errorFor: (message) => new SubproblemError("bad-argument", message),
    // Passing over `goals` would solve for another index without a word, so here a plural is a mistake too.
    isMistake: (key, name) => isNearMiss(key, name) || key === `${name}s`,
    allowsBoth: true,
  });
