// A diff as a search, which for files that are alike visits a sliver of the table. Under `bestFirst()`, the dominance
// below is the rule of Myers 1986: keep only the furthest point on each diagonal.
import { grid, minPlus, type Recurrence, recurrence, typed } from "@subproblem/dp-core";
import { best, bestFirst, type SearchHints, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** How many lines of each file have been dealt with. */
export type EditState = [i: number, j: number];
/** Some lines to remove from the first file, or to add from the second, by their places in that file. */
export type Edit = readonly [sign: "-" | "+", places: readonly number[]];

/** The places of the lines that are in the other file too, and of those that are not. */
function sharedAndOwn(lines: readonly string[], other: readonly string[]): number[][] {
  const [known, shared, own] = [new Set(other), [] as number[], [] as number[]];
  for (let k = 0; k < lines.length; k++) (known.has(lines[k]) ? shared : own).push(k);
  return [shared, own];
}

/** The fewest lines to remove and add that turn one file into another. Labels are those edits, in no useful order. */
export function editScript(
  before: readonly string[],
  after: readonly string[],
): { problem: Recurrence<number, EditState, Edit>; hints: SearchHints<EditState, number> } {
  // A line that only one file has must be edited in any case, so the search is over the others.
  const [[a, removed], [b, added]] = [sharedAndOwn(before, after), sharedAndOwn(after, before)];
  const [n, m] = [a.length, b.length];
  // f(i, j) is the edits that remain. It never hurts to keep the equal lines that come next.
  const problem = recurrence(
    minPlus,
    grid(n + 1, m + 1),
    ({ f, plus, times, constant, label, zero, one }, i, j) => {
      for (; i < n && j < m && before[a[i]] === after[b[j]]; j++) i++;
      if (i === n && j === m) return one;
      return plus(
        i < n ? times(label(["-", [a[i]]], constant(1)), f(i + 1, j)) : zero,
        j < m ? times(label(["+", [b[j]]], constant(1)), f(i, j + 1)) : zero,
      );
    },
    {
      labels: typed<Edit>(),
      answer: ({ f, times, constant, label }) =>
        times(label(["-", removed], constant(removed.length)), label(["+", added], constant(added.length)), f(0, 0)),
    },
  );
  const bound = (i: number, j: number): number => Math.abs(n - i - (m - j));
  return { problem, hints: { bound, dominance: { key: (i, j) => i - j, resources: (i) => [-i] } } };
}

if (isMain(import.meta)) {
  const [before, after] = ["flour butter sugar eggs".split(" "), "sugar flour oil eggs salt".split(" ")];
  const { problem, hints } = editScript(before, after);
  for (const [sign, places] of best(solve(problem, { solver: bestFirst(hints) })).labels) {
    for (const k of places) console.log(`${sign} line ${k + 1}: ${(sign === "-" ? before : after)[k]}`);
  }
}
