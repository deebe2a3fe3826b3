// A diff is a longest common subsequence of lines. Label each step with its line of output, and `best` writes the diff.
import { grid, maxPlus, type Recurrence, ragged, recurrence, SubproblemError } from "@subproblem/dp-core";
import { best, bestFirst, solve } from "@subproblem/dp-solvers";
import { editScript } from "./edit-script.ts";
import { isMain } from "./is-main.ts";

/** A table with more cells than this takes over a second, so it is cut down to a corridor. */
const LARGE = 2 ** 24;
/** The columns on each side of a best path that the corridor holds, so that it has the nearby ties too. */
const MARGIN = 4;
/** Files whose search needs more memory than this are not alike, and get the whole table. */
const SEARCH_BYTES = 2 ** 28;

/** The column in which a shortest edit script leaves each row, or nothing if the files are not alike. */
function bestPath(before: readonly string[], after: readonly string[]): Int32Array | undefined {
  const { problem, hints } = editScript(before, after);
  try {
    const { labels } = best(solve(problem, { solver: bestFirst(hints), memoryLimit: SEARCH_BYTES }));
    const edited = (sign: string): Set<number> => new Set(labels.flatMap((edit) => (edit[0] === sign ? edit[1] : [])));
    const [removed, added] = [edited("-"), edited("+")];
    let column = 0;
    return Int32Array.from({ length: before.length + 1 }, (_, row) => {
      if (row > 0 && !removed.has(row - 1)) column++;
      while (added.has(column)) column++;
      return column;
    });
  } catch (error) {
    if (error instanceof SubproblemError && error.code === "memory-limit") return undefined;
    throw error;
  }
}

/**
 * The most lines that two files have in common, in order. The labels are the lines of their diff. For files of over
 * 4,000 lines that are alike, the space holds only the cells around one best diff, which a search finds first.
 */
export function lineDiff(
  before: readonly string[],
  after: readonly string[],
): Recurrence<number, [i: number, j: number]> {
  const [rows, columns] = [before.length + 1, after.length + 1];
  const path = rows * columns > LARGE ? bestPath(before, after) : undefined;
  const from = (i: number): number => (path && i > 0 ? Math.max(0, path[i - 1] - MARGIN) : 0);
  const to = (i: number): number => (path ? Math.min(columns, path[i] + MARGIN + 1) : columns);
  const holds = (i: number, j: number): boolean => i >= 0 && j >= from(i) && j < to(i);
  return recurrence(
    maxPlus,
    path ? ragged(rows, (i) => [from(i), to(i)]) : grid(rows, columns),
    ({ f, plus, times, constant, label, zero, one }, i, j) => {
      if (i === 0 && j === 0) return one;
      const [old, fresh] = [before[i - 1], after[j - 1]];
      return plus(
        old === fresh && holds(i - 1, j - 1) ? times(f(i - 1, j - 1), label(`  ${old}`, constant(1))) : zero,
        holds(i, j - 1) ? times(f(i, j - 1), label(`+ ${fresh}`, one)) : zero,
        holds(i - 1, j) ? times(f(i - 1, j), label(`- ${old}`, one)) : zero,
      );
    },
  );
}

if (isMain(import.meta)) {
  const diff = lineDiff(["flour", "butter", "sugar", "eggs"], ["flour", "oil", "sugar", "eggs", "salt"]);
  console.log(best(solve(diff)).labels.join("\n"));
}
