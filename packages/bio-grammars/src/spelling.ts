// Options may be a whole record with fields of its own, so an unknown key is a mistake only if it is nearly an option.

import { ModelError } from "./errors.ts";
import { isNearMiss } from "./near-miss.ts";
import { refuseOption } from "./run-options.ts";

/** Bounds what is remembered of callers' keys. */
const MOST_KEPT = 1000;

/** A check that refuses a near miss of one of `names`. A key that has passed once costs one look-up. */
export function spellingCheck(...names: string[]): (options: object) => void {
  const accepted = new Set(names);
  return (options) => {
    if (typeof options !== "object" || options === null) refuseOption("The options", "an object", options);
    for (const key in options) {
      if (accepted.has(key)) continue;
      const meant = names.find((name) => isNearMiss(key, name));
      if (meant) throw new ModelError("bad-argument", `There is no option ${JSON.stringify(key)}. Write ${meant}.`);
      if (accepted.size < MOST_KEPT) accepted.add(key);
    }
  };
}

/** The same for `names` and those of `ModelRunOptions`. */
export const runSpellingCheck = (...names: string[]): ((options: object) => void) =>
  spellingCheck(...names, "solver", "signal", "onProgress", "memoryLimit");

export const checkRunSpelling = /* @__PURE__ */ runSpellingCheck();
export const checkSamplingSpelling = /* @__PURE__ */ runSpellingCheck("seed", "count");
export const checkReadingSpelling = /* @__PURE__ */ spellingCheck("file", "name");
