// Write a program here, or paste one from the manual. The page shows the last problem that it solves.
import { best, grid, minPlus, recurrence, solve } from "subproblem";

// The least effort of climbing twelve stairs in steps of one, two or three.
const climb = recurrence(
  minPlus,
  grid(13),
  ({ f, sum, times, constant, label, one, data: { effort } }, stair) =>
    stair === 0
      ? one
      : sum(1, Math.min(3, stair) + 1, (step) => times(f(stair - step), label(step, constant(effort[step])))),
  { data: { effort: [0, 2, 3, 5] } },
);

const solution = solve(climb);
console.log(solution.value, best(solution).labels);
