// One recurrence, three questions: how far, by which edits, and in how many ways.
import { counting, grid, lexicographic, minPlus, type Recurrence, recurrence } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The fewest insertions, deletions and replacements that turn one text into another. */
export function editDistance(from: string, to: string): Recurrence<number, [i: number, j: number]> {
  const [a, b] = [[...from], [...to]];
  return recurrence(
    minPlus,
    grid(a.length + 1, b.length + 1),
    ({ f, plus, times, constant, data: { a, b } }, i, j) =>
      i === 0 || j === 0
        ? constant(i + j)
        : plus(
            times(f(i - 1, j - 1), constant(a[i - 1] === b[j - 1] ? 0 : 1)),
            times(f(i - 1, j), constant(1)),
            times(f(i, j - 1), constant(1)),
          ),
    { data: { a, b } },
  );
}

if (isMain(import.meta)) {
  const problem = editDistance("intention", "execution");
  const { value, indices } = best(solve(problem));
  console.log(`${value} edits, through ${indices.toReversed().join(" ")}`);

  const counted = lexicographic(minPlus, counting);
  const [, ways] = solve(problem.over(counted, counted.lift)).value;
  console.log(`${ways} alignments are that good`);
}
