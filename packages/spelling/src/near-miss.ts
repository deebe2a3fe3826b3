/** A name shorter than this is one letter from many real words, as `mode` is from `model` and `made`. */
const SHORT = 5;
/** A name shorter than this becomes another word at either end, as `match` does `batch`, and `count` `counts`. */
const LONG = 7;

const folded = (key: string): string => key.replace(/[-_]/g, "").toLowerCase();

/** Whether `key` is `name` but for case, dashes, underscores and one slip of the keyboard. */
export function isNearMiss(key: string, name: string): boolean {
  const [typed, meant] = [folded(key), folded(name)];
  let at = 0;
  while (at < meant.length && typed[at] === meant[at]) at++;
  const resumes = (inTyped: number, inMeant: number): boolean =>
    typed.slice(at + inTyped) === meant.slice(at + inMeant);
  const isSwapped = typed[at] === meant[at + 1] && typed[at + 1] === meant[at] && resumes(2, 2);
  if (typed === meant || isSwapped) return true;
  const isDoubled = resumes(1, 0) && typed[at] === typed[at - 1];
  if ((at === 0 || at === meant.length) && meant.length < LONG) return isDoubled;
  const [isDropped, isAdded, isReplaced] = [resumes(0, 1), resumes(1, 0), resumes(1, 1)];
  if (meant.length >= SHORT) return isDropped || isAdded || isReplaced;
  return (isDropped && typed.length > 2) || isDoubled;
}
