// Work that a flag adds, and that may be far more than the user meant to ask for.
import { FileError, isPastMemory } from "./errors.ts";
import type { OnProgress } from "./progress.ts";

/** Runs the work that `flag` asks for, and names the flag if it needs too much memory. */
export function onBehalfOf<Result>(flag: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isPastMemory(error)) throw error;
    throw new FileError(`with ${flag}: ${error instanceof RangeError ? "out of memory" : error.message}`);
  }
}

/** The first `most` of a ranking, counted as they come. `flag` is what asked for them, with its value. */
export function listed<Item>(flag: string, ranking: () => Iterable<Item>, most: number, onCount: OnProgress): Item[] {
  const items: Item[] = [];
  return onBehalfOf(flag, () => {
    try {
      for (const item of ranking()) {
        onCount({ done: items.push(item), total: most });
        if (items.length === most) break;
      }
      return items;
    } catch (error) {
      if (items.length === 0 || !isPastMemory(error)) throw error;
      throw new FileError(
        `${flag} passed the memory limit after ${items.length} results. Ask for fewer, or raise --memory-limit.`,
      );
    }
  });
}
