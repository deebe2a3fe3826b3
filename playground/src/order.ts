// The order in which a solver fills a chart, from a second run that `onEvaluate` watches.
import { drawChart, solve } from "subproblem";
import { counted } from "./answers.ts";
import type { Run } from "./run.ts";

/** Watching is slow, and keeps every index. */
export const MOST_WATCHED = 300_000;

export interface Order {
  readonly steps: number;
  readonly note: string;
  /** The picture after so many steps, coloured by their turns. */
  draw(step: number): string;
}

export function orderOf({ solution: { problem, explanation }, options }: Run): Order {
  const turns = new Map<string, number>();
  const keyOf = (index: unknown): string =>
    JSON.stringify(index, (_, part) => (typeof part === "bigint" ? `${part}n` : part));
  const watched = solve(problem, {
    ...options,
    onProgress: undefined,
    onEvaluate(index) {
      const key = keyOf(index);
      if (!turns.has(key)) turns.set(key, turns.size + 1);
    },
  });
  const isStandIn = explanation.path !== "interpreter" && watched.explanation.path !== explanation.path;
  const notes = [
    watched.evaluated > turns.size &&
      `Each is shown at its first turn, of ${counted(watched.evaluated, "evaluation")} in all.`,
    isStandIn && "The code that ran cannot be watched, so this is the order of a slower path that stands in for it.",
  ];
  return {
    steps: turns.size,
    note: notes.filter(Boolean).join(" "),
    draw: (step) =>
      drawChart(watched, {
        title: `${step.toLocaleString("en")} of ${counted(turns.size, "subproblem")}`,
        derivation: false,
        values(index) {
          const turn = turns.get(keyOf(index)) ?? Infinity;
          return turn <= step ? turn : undefined;
        },
      }),
  };
}
