// The model of simple-hmm.ts as a chart-cell recurrence. A cell holds only the states that are still possible, so the
// cost follows the states that are live and not those that exist.
import { type CellRecurrence, cellRecurrence, grid, maxPlus } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";
import type { LogHmm } from "./simple-hmm.ts";

/** For each last state, the log probability of the likeliest path. Paths set out from state -1. Labels are the states. */
export function cellHmm(
  { start, move, emit }: LogHmm,
  symbols: readonly number[],
): CellRecurrence<number, [t: number], number> {
  const emitters = emit.map((row) => [...row.keys()].filter((state) => row[state] > -Infinity));
  return cellRecurrence(
    maxPlus,
    grid(symbols.length + 1),
    ({ item, cell, getCell, times, constant, label, one }, t) => {
      if (t === 0) return item(-1, one);
      const symbol = symbols[t - 1];
      return getCell([t - 1], (from, path) => {
        const step = (to: number): number => (from < 0 ? start : move[from])[to] + emit[symbol][to];
        return cell(emitters[symbol].map((to) => item(to, times(path, label(to, constant(step(to)))))));
      });
    },
  );
}

if (isMain(import.meta)) {
  const logs = (...row: number[]): number[] => row.map(Math.log);
  // Three rooms in a row. The light is on (symbol 1) in the first, off in the last, and flickers in between.
  const rooms = {
    start: logs(1, 0, 0),
    move: [logs(0.7, 0.3, 0), logs(0.3, 0.4, 0.3), logs(0, 0.3, 0.7)],
    emit: [logs(0, 0.5, 1), logs(1, 0.5, 0)],
  };
  const solution = solve(cellHmm(rooms, [1, 1, 0, 0, 0, 1]));
  console.log(`rooms ${best(solution).labels.join(" ")}; possible at the end: ${[...solution.value.keys()].join(" ")}`);
}
