// Two tables in one problem: the cheapest way to each square, and the cheapest way across.
import { counting, grid, minPlus, recurrences, type SemiringProblem } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The cheapest way from the first row to the last, stepping straight or diagonally. Labels are the columns taken. */
export function checkerboard(costs: readonly (readonly number[])[]): SemiringProblem<number> {
  const [rows, columns] = [costs.length, costs[0]?.length];
  return recurrences(
    minPlus,
    { square: grid(rows, columns), across: grid(1) },
    {
      square: ({ f, sum, times, constant, label, one, data: { costs, columns } }, i, j) =>
        times(
          i === 0 ? one : sum(Math.max(0, j - 1), Math.min(columns, j + 2), (k) => f("square", i - 1, k)),
          label(j, constant(costs[i][j])),
        ),
      across: ({ f, sum, data: { rows, columns } }) => sum(0, columns, (j) => f("square", rows - 1, j)),
    },
    { data: { costs, rows, columns } },
  );
}

if (isMain(import.meta)) {
  const board = checkerboard([
    [4, 9, 2, 6],
    [7, 3, 8, 5],
    [1, 6, 9, 2],
    [5, 2, 7, 8],
  ]);
  const { value, labels } = best(solve(board));
  const paths = solve(board.over(counting, () => 1n)).value;
  console.log(`The cheapest of ${paths} paths costs ${value}, through columns ${labels.join(", ")}`);
}
