// A diff is a longest common subsequence of lines. Label each step with its line of output, and `best` writes the diff.
import { grid, maxPlus, type Recurrence, recurrence } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The most lines that two files have in common, in order. The labels are the lines of their diff. */
export function lineDiff(
  before: readonly string[],
  after: readonly string[],
): Recurrence<number, [i: number, j: number]> {
  return recurrence(
    maxPlus,
    grid(before.length + 1, after.length + 1),
    ({ f, plus, times, constant, label, zero, one, data: { before, after } }, i, j) => {
      if (i === 0 && j === 0) return one;
      const [old, fresh] = [before[i - 1], after[j - 1]];
      return plus(
        old === fresh ? times(f(i - 1, j - 1), label(`  ${old}`, constant(1))) : zero,
        j > 0 ? times(f(i, j - 1), label(`+ ${fresh}`, one)) : zero,
        i > 0 ? times(f(i - 1, j), label(`- ${old}`, one)) : zero,
      );
    },
    { data: { before, after } },
  );
}

if (isMain(import.meta)) {
  const diff = lineDiff(["flour", "butter", "sugar", "eggs"], ["flour", "oil", "sugar", "eggs", "salt"]);
  console.log(best(solve(diff)).labels.join("\n"));
}
