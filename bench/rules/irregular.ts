// Everyday rules whose reads are not all plain to vectors, each beside a careful loop.
import { grid, maxPlus, minPlus, recurrence, solve } from "subproblem";

type Rows = readonly (readonly number[])[];

export interface Contest<Input> {
  readonly work: string;
  input(numbers: (count: number, most: number, seed: number) => number[]): Input;
  ours(input: Input): number;
  loop(input: Input): number;
}

const GAP = 4;
const listOf = <T>(length: number, make: (k: number) => T): T[] => Array.from({ length }, (_, k) => make(k));

const substitution: Contest<{ a: number[]; b: number[]; score: Rows }> = {
  work: "alignment with a substitution matrix, 3,000 by 3,000",
  input: (numbers) => ({
    a: numbers(3000, 20, 1),
    b: numbers(3000, 20, 2),
    score: listOf(21, (k) => numbers(21, 11, k + 3).map((x) => x - 6)),
  }),
  ours: (input) =>
    solve(
      recurrence(
        maxPlus,
        grid(input.a.length + 1, input.b.length + 1),
        ({ f, plus, times, constant, data: { a, b, score, gap } }, i, j) =>
          i === 0 || j === 0
            ? constant(-gap * (i + j))
            : plus(
                times(f(i - 1, j - 1), constant(score[a[i - 1]][b[j - 1]])),
                times(plus(f(i - 1, j), f(i, j - 1)), constant(-gap)),
              ),
        { data: { ...input, gap: GAP } },
      ),
    ).value,
  loop({ a, b, score }) {
    let [above, row] = [Int32Array.from({ length: b.length + 1 }, (_, j) => -GAP * j), new Int32Array(b.length + 1)];
    for (let i = 1; i <= a.length; i++) {
      const scores = score[a[i - 1]];
      row[0] = -GAP * i;
      for (let j = 1; j <= b.length; j++)
        row[j] = Math.max(above[j - 1] + scores[b[j - 1]], Math.max(above[j], row[j - 1]) - GAP);
      [above, row] = [row, above];
    }
    return above[b.length];
  },
};

const cheapestPath: Contest<Rows> = {
  work: "the cheapest path through a grid of 2,000 by 2,000",
  input: (numbers) => listOf(2000, (k) => numbers(2000, 100, k + 1)),
  ours: (cost) =>
    solve(
      recurrence(
        minPlus,
        grid(cost.length, cost.length),
        ({ f, plus, times, constant, one, zero, data: cost }, i, j) =>
          times(i + j === 0 ? one : plus(i ? f(i - 1, j) : zero, j ? f(i, j - 1) : zero), constant(cost[i][j])),
        { data: cost },
      ),
    ).value,
  loop(cost) {
    const row = new Float64Array(cost.length + 1).fill(Infinity);
    row[1] = 0;
    for (const costs of cost) for (let j = 1; j < row.length; j++) row[j] = Math.min(row[j], row[j - 1]) + costs[j - 1];
    return row[cost.length];
  },
};

const unboundedKnapsack: Contest<{ w: number[]; v: number[]; room: number }> = {
  work: "a knapsack with any number of each of 300 items, in 100,000",
  input: (numbers) => ({ w: numbers(300, 900, 1).map((x) => x + 100), v: numbers(300, 1000, 2), room: 100_000 }),
  ours: (input) =>
    solve(
      recurrence(
        maxPlus,
        grid(input.w.length + 1, input.room + 1),
        ({ f, one, zero, plus, times, constant, data: { w, v } }, i, c) =>
          i === 0 ? one : plus(f(i - 1, c), c < w[i - 1] ? zero : times(f(i, c - w[i - 1]), constant(v[i - 1]))),
        { data: input },
      ),
    ).value,
  loop({ w, v, room }) {
    const worth = new Int32Array(room + 1);
    for (const [i, weight] of w.entries())
      for (let c = weight; c <= room; c++) worth[c] = Math.max(worth[c], worth[c - weight] + v[i]);
    return worth[room];
  },
};

export const IRREGULAR: Readonly<Record<string, Contest<unknown>>> = {
  substitution,
  "cheapest-path": cheapestPath,
  "unbounded-knapsack": unboundedKnapsack,
};
