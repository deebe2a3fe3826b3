// A diff as a search, which for files that are alike visits a sliver of the table. Under `bestFirst()`, the dominance
// below is the rule of Myers 1986: keep only the furthest point on each diagonal.
import { grid, minPlus, type Recurrence, recurrence, typed } from "@subproblem/dp-core";
import { best, bestFirst, type SearchHints, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

type State = [i: number, j: number];
/** The removal of `before[i]`, or the addition of `after[j]`, after `i` lines of one file and `j` of the other. */
type Edit = readonly [sign: "-" | "+", i: number, j: number];

/** For each line, how many from there on are nowhere in the other file. */
function strangers(lines: readonly string[], other: readonly string[]): Int32Array {
  const [known, counts] = [new Set(other), new Int32Array(lines.length + 1)];
  for (let i = lines.length - 1; i >= 0; i--) counts[i] = counts[i + 1] + (known.has(lines[i]) ? 0 : 1);
  return counts;
}

/** The fewest lines to remove and add that turn one file into another. Labels are those edits, in order. */
export function editScript(
  before: readonly string[],
  after: readonly string[],
): { problem: Recurrence<number, State, Edit>; hints: SearchHints<State, number> } {
  const [n, m] = [before.length, after.length];
  // f(i, j) is the edits that remain. It never hurts to keep the equal lines that come next.
  const problem = recurrence(
    minPlus,
    grid(n + 1, m + 1),
    ({ f, plus, times, constant, label, zero, one }, i, j) => {
      while (i < n && j < m && before[i] === after[j]) [i, j] = [i + 1, j + 1];
      if (i === n && j === m) return one;
      return plus(
        i < n ? times(label(["-", i, j], constant(1)), f(i + 1, j)) : zero,
        j < m ? times(label(["+", i, j], constant(1)), f(i, j + 1)) : zero,
      );
    },
    { goal: [0, 0], labels: typed<Edit>() },
  );

  // Each stranger needs an edit, and so does each line by which the rest of one file is then the longer.
  const [removed, added] = [strangers(before, after), strangers(after, before)];
  const bound = (i: number, j: number): number =>
    removed[i] + added[j] + Math.abs(n - i - removed[i] - (m - j - added[j]));
  return { problem, hints: { bound, dominance: { key: (i, j) => i - j, resources: (i) => [-i] } } };
}

if (isMain(import.meta)) {
  const [before, after] = ["flour butter sugar eggs".split(" "), "flour oil sugar eggs salt".split(" ")];
  const { problem, hints } = editScript(before, after);
  for (const [sign, i, j] of best(solve(problem, { solver: bestFirst(hints) })).labels) {
    console.log(sign, sign === "-" ? before[i] : after[j]);
  }
}
