// Options may be a whole record with fields of its own, so an unknown key is a mistake only if it is nearly an option.
import { isNearMiss } from "./near-miss.ts";

/** Bounds what is remembered of callers' keys. */
const MOST_KEPT = 1000;

interface Policy {
  /** Makes the error of the package that asks. */
  errorFor(message: string): Error;
  /** The default is `isNearMiss`. */
  isMistake?(key: string, name: string): boolean;
  /** Whether a near miss may stand beside the option that it resembles, as a field of the caller's own. */
  readonly allowsBoth?: boolean;
}

/** A check that refuses a near miss of one of `names`. A key that has passed once costs one look-up. */
export function spellingCheckWith(
  names: readonly string[],
  { errorFor, isMistake = isNearMiss, allowsBoth = false }: Policy,
): (options: unknown) => void {
  const accepted = new Set(names);
  return (options) => {
    if (typeof options !== "object" || options === null) return;
    for (const key in options) {
      if (accepted.has(key)) continue;
      const meant = names.find((name) => isMistake(key, name));
      if (meant === undefined && accepted.size < MOST_KEPT) accepted.add(key);
      if (meant === undefined || (allowsBoth && meant in options)) continue;
      throw errorFor(`There is no option ${JSON.stringify(key)}. Write ${meant}.`);
    }
  };
}
