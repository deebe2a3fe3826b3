// `monge()` fills every subproblem, and skips terms of their sums. So its order is shown over the table of those terms.
import {
  drawChart,
  type Index,
  memoizing,
  type Recurrence,
  ragged,
  solve,
  type Terms,
  valueRecurrence,
} from "subproblem";
import { counted } from "./answers.ts";
import type { Order } from "./order.ts";
import type { Run } from "./run.ts";

/** With more subproblems than this, the picture would be too coarse to show single terms. */
export const MOST_SUMS = 2000;

type Rule = (terms: Terms<unknown, Index>, ...index: Index) => unknown;

/** The sum of one subproblem, and the turn of each term that was evaluated. */
interface Sum {
  readonly index: Index;
  readonly from: number;
  readonly to: number;
  readonly turns: Map<number, number>;
}

const byIndex = ({ index: a }: Sum, { index: b }: Sum): number =>
  a.map((part, k) => Number(part) - Number(b[k])).find((difference) => difference !== 0) ?? 0;

/** Nothing, if the rule has no sum. */
export function termOrderOf({ solution, options }: Run): Order | undefined {
  const sums = new Map<string, Sum>();
  let steps = 0;
  const watching =
    (rule: Rule): Rule =>
    (terms, ...index) => {
      const sum: typeof terms.sum = (from, to, term) => {
        const { turns } = sums.get(String(index)) ?? { turns: new Map<number, number>() };
        sums.set(String(index), { index, from, to: Math.max(from, to), turns });
        return terms.sum(from, to, (k) => {
          if (!turns.has(k)) turns.set(k, ++steps);
          return term(k);
        });
      };
      return rule({ ...terms, sum }, ...index);
    };
  // No option of `solve` reports terms, so this solves a copy of the problem whose rule does.
  const problem = solution.problem as Recurrence<unknown, Index>;
  const copy = { ...problem, rules: (problem.rules as readonly unknown[] as Rule[]).map(watching) };
  solve(copy, { solver: options.solver, goal: options.goal });
  if (steps === 0) return undefined;

  const sorted = [...sums.values()].sort(byIndex);
  const isOneRow = sorted[0].index.length === 1;
  // With one coordinate, a row of the picture is numbered as its subproblem is.
  const rows = new Map(sorted.map((sum, row) => [isOneRow ? Number(sum.index[0]) : row, sum]));
  const space = ragged(Math.max(...rows.keys()) + 1, (row) => [rows.get(row)?.from ?? 0, rows.get(row)?.to ?? 0]);
  const table = solve(
    valueRecurrence(space, () => 0, { answer: () => 0 }),
    { solver: memoizing() },
  );
  const all = sorted.reduce((count, { from, to }) => count + to - from, 0);
  return {
    steps,
    note: `monge() evaluated ${steps.toLocaleString("en")} of ${counted(all, "term")}, with its spot checks. A row is the sum of one subproblem, and a column is a value of its variable.`,
    draw: (step) =>
      drawChart(table, {
        title: `${step.toLocaleString("en")} of ${counted(all, "term")}`,
        values([row, k]) {
          const turn = rows.get(row)?.turns.get(k) ?? Infinity;
          return turn <= step ? turn : undefined;
        },
      }),
  };
}
