// A hidden Markov model as in the textbook: every state at every step. The maximum is Viterbi's algorithm, and the sum
// is the forward algorithm. See cell-hmm.ts for the form that visits only live states.
import { grid, logProbability, maxPlus, type Recurrence, recurrence } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** Natural logarithms of probabilities: `start[state]`, `move[from][to]` and `emit[symbol][state]`. */
export interface LogHmm {
  readonly start: readonly number[];
  readonly move: readonly (readonly number[])[];
  readonly emit: readonly (readonly number[])[];
}

/** The log probability of the likeliest path that emits `symbols`. Labels are its states. */
export function simpleHmm(
  { start, move, emit }: LogHmm,
  symbols: readonly number[],
): Recurrence<number, [t: number, state: number]> {
  const [n, states] = [symbols.length, start.length];
  return recurrence(
    maxPlus,
    grid(n + 1, states),
    ({ f, sum, times, constant, label, one, data }, t, to) => {
      const { start, move, emit, symbols, n, states } = data;
      if (t === n) return n === 0 ? one : sum(0, states, (last) => f(n - 1, last));
      const arrive =
        t === 0 ? constant(start[to]) : sum(0, states, (from) => times(f(t - 1, from), constant(move[from][to])));
      return times(arrive, label(to, constant(emit[symbols[t]][to])));
    },
    { data: { start, move, emit, symbols, n, states } },
  );
}

if (isMain(import.meta)) {
  const logs = (...row: number[]): number[] => row.map(Math.log);
  // A fair coin, and one that favours heads (symbol 1).
  const coins = {
    start: logs(0.5, 0.5),
    move: [logs(0.9, 0.1), logs(0.1, 0.9)],
    emit: [logs(0.5, 0.1), logs(0.5, 0.9)],
  };
  const tosses = "0100101111111110010";
  const problem = simpleHmm(coins, Array.from(tosses, Number));
  console.log(`tosses ${tosses}\ncoins  ${best(solve(problem)).labels.join("")}`);
  console.log(`log likelihood ${solve(problem.over(logProbability, (weight) => weight)).value.toFixed(3)}`);
}
