import { spellingCheckWith } from "@subproblem/spelling";
import { ModelError } from "./errors.ts";
import { refuseOption } from "./run-options.ts";

/** A check that refuses a near miss of one of `names`, and options that are no object. */
export function spellingCheck(...names: string[]): (options: object) => void {
  const check = spellingCheckWith(names, { errorFor: (message) => new ModelError("bad-argument", message) });
  return (options) => {
    if (typeof options !== "object" || options === null) refuseOption("The options", "an object", options);
    check(options);
  };
}

/** The same for `names` and those of `ModelRunOptions`. */
export const runSpellingCheck = (...names: string[]): ((options: object) => void) =>
  spellingCheck(...names, "solver", "signal", "onProgress", "memoryLimit");

export const checkRunSpelling = /* @__PURE__ */ runSpellingCheck();
export const checkSamplingSpelling = /* @__PURE__ */ runSpellingCheck("seed", "count");
export const checkReadingSpelling = /* @__PURE__ */ spellingCheck("file", "name");
