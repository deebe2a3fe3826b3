// Breaking a paragraph as a whole, after Knuth and Plass 1981: a short line now can save a shorter one later.
import { grid, minPlus, type Recurrence, recurrence } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/**
 * The least sum of squares of the room left on each line but the last. A word wider than the page stands alone. Labels
 * are the lines.
 */
export function lineBreaking(words: readonly string[], width: number): Recurrence<number, [words: number]> {
  return recurrence(
    minPlus,
    grid(words.length + 1),
    ({ f, sum, times, constant, label, zero, one, data: { words, width } }, end) => {
      if (end === 0) return one;
      return sum(Math.max(0, end - width - 1), end, (start) => {
        const line = words.slice(start, end).join(" ");
        if (line.length > width && start < end - 1) return zero;
        const room = end === words.length ? 0 : Math.max(0, width - line.length);
        return times(f(start), label(line, constant(room ** 2)));
      });
    },
    { data: { words, width } },
  );
}

if (isMain(import.meta)) {
  const text = "Write the recurrence once, as it stands in the textbook, and then choose what to ask of it.";
  for (const line of best(solve(lineBreaking(text.split(" "), 24))).labels) console.log(`|${`${line}`.padEnd(24)}|`);
}
