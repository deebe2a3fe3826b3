import { spellingCheckWith } from "@subproblem/spelling";
import { SeqError } from "./error.ts";

/** A check that refuses a near miss of one of `names`. */
export const spellingCheck = (...names: string[]): ((options: object) => void) =>
  spellingCheckWith(names, { errorFor: (message) => new SeqError("bad-argument", message) });
