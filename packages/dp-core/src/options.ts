// An object of options may be a whole record with fields of its own, so an unknown key is a mistake only if it is
// nearly the name of an option.
import { SubproblemError } from "./errors.ts";
import { show } from "./values/show.ts";

/** In a shorter name, one other letter mostly makes another word, as `date` is to `data`. */
const SHORTEST_FOR_A_WRONG_LETTER = 5;
/** In a shorter name, so does one letter more or less, as `main` is to `min`. */
const SHORTEST_FOR_A_SLIP = 4;
/** Bounds what is remembered of callers' keys. */
const MOST_KEYS_KEPT = 1000;

const folded = (key: string): string => key.replace(/[-_ ]/g, "").toLowerCase();

/** Whether `key` is `name` but for case and dashes, and one letter that is missing, added, wrong or out of place. */
function isNearMiss(key: string, name: string): boolean {
  const [a, b] = [folded(key), folded(name)];
  if (b.length < SHORTEST_FOR_A_SLIP && a.length !== b.length) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const restsMatch = (skipA: number, skipB: number): boolean => a.slice(same + skipA) === b.slice(same + skipB);
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same] && restsMatch(2, 2);
  const wrongLetter = b.length >= SHORTEST_FOR_A_WRONG_LETTER && restsMatch(1, 1);
  return a === b || swapped || wrongLetter || restsMatch(1, 0) || restsMatch(0, 1);
}

/** Gives a check that refuses a near miss of one of `names`, unless that option is given too. */
export function optionCheck(...names: string[]): (options: unknown) => void {
  const harmless = new Set(names);
  return (options) => {
    if (typeof options !== "object" || options === null) return;
    for (const key in options) {
      if (harmless.has(key)) continue;
      const meant = names.find((name) => isNearMiss(key, name));
      if (meant === undefined && harmless.size < MOST_KEYS_KEPT) harmless.add(key);
      if (meant === undefined || meant in options) continue;
      throw new SubproblemError("bad-argument", `There is no option ${show(key)}. Write ${meant}.`);
    }
  };
}
