// The order in which a solver fills a chart, from a second run that `onEvaluate` watches.
import { drawChart, explain, type Solution, type Solver, solve } from "subproblem";
import { counted } from "./answers.ts";

/** Watching is slow, and keeps every index. */
const MOST_WATCHED = 300_000;

export interface Order {
  readonly steps: number;
  readonly note: string;
  /** The chart after `step` subproblems, coloured by their turns. */
  draw(step: number): string;
}

export function orderOf({ problem, evaluated }: Solution, solver: Solver): Order {
  if (evaluated > MOST_WATCHED)
    throw new RangeError(`The order is shown for up to ${counted(MOST_WATCHED, "evaluation")}.`);
  const turns = new Map<string, number>();
  const watched = solve(problem, {
    solver,
    onEvaluate(index) {
      const key = JSON.stringify(index);
      if (!turns.has(key)) turns.set(key, turns.size + 1);
    },
  });
  const isGenerated =
    solver.name === "compiled" && problem.kind !== "recurrence" && explain(problem).path !== "interpreter";
  const notes = [
    watched.evaluated > turns.size &&
      `Each is shown at its first turn, of ${counted(watched.evaluated, "evaluation")} in all.`,
    isGenerated && "Generated code cannot be watched, so this is the order of the plain solver that stands in for it.",
  ];
  return {
    steps: turns.size,
    note: notes.filter(Boolean).join(" "),
    draw: (step) =>
      drawChart(watched, {
        title: `${step.toLocaleString("en")} of ${counted(turns.size, "subproblem")}`,
        derivation: false,
        values(index) {
          const turn = turns.get(JSON.stringify(index)) ?? Infinity;
          return turn <= step ? turn : undefined;
        },
      }),
  };
}
