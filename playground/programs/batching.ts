// The rule tries every start for the last batch, which is quadratic. But the cost of a batch is convex in its size, so
// the weights obey the quadrangle inequality, and monge() can skip most of the terms.
import { grid, minPlus, type Recurrence, recurrence } from "subproblem";

/** The least cost of running jobs in batches. Each costs a fee and the square of its size. Labels are the sizes. */
export function batching(jobs: number, fee: number): Recurrence<number, [jobs: number]> {
  return recurrence(
    minPlus,
    grid(jobs + 1),
    ({ f, sum, times, constant, label, one, data: { fee } }, end) =>
      end === 0 ? one : sum(0, end, (start) => times(f(start), label(end - start, constant(fee + (end - start) ** 2)))),
    { data: { fee } },
  );
}
