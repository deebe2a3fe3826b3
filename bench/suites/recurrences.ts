import * as dp from "subproblem";
import {
  cellHmm,
  checkerboard,
  coinChange,
  editDistance,
  fibonacci,
  knapsack,
  type LogHmm,
  matrixChain,
  shortestTour,
  simpleHmm,
} from "subproblem/examples";
import { type Row, row } from "../harness/row.ts";
import { call, type Side } from "../harness/sides.ts";
import { randomText } from "../inputs/text.ts";
import { benchmark } from "../measure.ts";

/** Seeded whole numbers from 1 to 90. */
function numbers(count: number, seed: number): number[] {
  const alphabet = String.fromCharCode(...Array.from({ length: 90 }, (_, k) => k + 1));
  return Array.from(randomText(count, alphabet, seed), (letter) => letter.charCodeAt(0));
}

function editLoop(from: string, to: string): number {
  const [a, b] = [[...from], [...to]];
  const width = b.length + 1;
  const table = new Float64Array((a.length + 1) * width);
  for (let j = 0; j < width; j++) table[j] = j;
  for (let i = 1; i <= a.length; i++) {
    table[i * width] = i;
    for (let j = 1, at = i * width + 1; j < width; j++, at++) {
      const replace = table[at - width - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      table[at] = Math.min(replace, table[at - width] + 1, table[at - 1] + 1);
    }
  }
  return table[table.length - 1];
}

type Items = Parameters<typeof knapsack>[0];

function knapsackLoop(items: Items, capacity: number): number {
  const width = capacity + 1;
  const table = new Float64Array((items.length + 1) * width);
  for (let i = 1; i <= items.length; i++) {
    const { weight, value } = items[i - 1];
    for (let room = 0, at = i * width; room < width; room++, at++) {
      table[at] = weight > room ? table[at - width] : Math.max(table[at - width], table[at - width - weight] + value);
    }
  }
  return table[table.length - 1];
}

function chainLoop(sizes: readonly number[]): number {
  const width = sizes.length;
  const table = new Float64Array(width * width);
  for (let length = 2; length < width; length++) {
    for (let i = 0, j = length; j < width; i++, j++) {
      let least = Infinity;
      for (let k = i + 1; k < j; k++) {
        least = Math.min(least, table[i * width + k] + table[k * width + j] + sizes[i] * sizes[k] * sizes[j]);
      }
      table[i * width + j] = least;
    }
  }
  return table[width - 1];
}

function editWithMap(a: string, b: string): number {
  const known = new Map<string, number>();
  function distance(i: number, j: number): number {
    if (i === 0 || j === 0) return i + j;
    const key = `${i},${j}`;
    let value = known.get(key);
    if (value === undefined) {
      const replace = distance(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      value = Math.min(replace, distance(i - 1, j) + 1, distance(i, j - 1) + 1);
      known.set(key, value);
    }
    return value;
  }
  return distance(a.length, b.length);
}

const [a, b] = [1, 2].map((seed) => randomText(2000, "ACGT", seed));
const values = numbers(500, 4);
const items = numbers(500, 3).map((weight, k) => ({ weight, value: values[k] }));
const sizes = numbers(400, 5);
const nothing = (): undefined => undefined;

/** `prepare` runs in our side's process before the first call. */
function againstLoops(suffix: string, when: string, prepare: () => void): Row[] {
  const problems: [string, string, () => dp.Problem<dp.Index, number>, () => number][] = [
    ["edit-distance", "edit distance, 2,000 by 2,000", () => editDistance(a, b), () => editLoop(a, b)],
    ["knapsack", "knapsack, 500 items in 10,000", () => knapsack(items, 10_000), () => knapsackLoop(items, 10_000)],
    ["matrix-chain", "matrix chain of 399", () => matrixChain(sizes), () => chainLoop(sizes)],
  ];
  const [x, y] = [a.slice(0, 700), b.slice(0, 700)];
  return [
    ...problems.map(([name, work, problem, loop]) =>
      row({
        name: `${name}-${suffix}`,
        work: `${work}, ${when}`,
        ours: call(prepare, () => dp.solve(problem()).value),
        peers: [{ name: "a hand-written loop", side: call(nothing, loop), target: 0.5 }],
      }),
    ),
    row({
      name: `memoizing-${suffix}`,
      work: `memoizing(), edit distance, 700 by 700, ${when}`,
      ours: call(prepare, () => dp.solve(editDistance(x, y), { solver: dp.memoizing() }).value),
      peers: [
        { name: "recursion over a Map with string keys", side: call(nothing, () => editWithMap(x, y)), target: 10 },
      ],
    }),
  ];
}

/** Shows the engine other rules and semirings, and the measured rules with other terms, as a real program would. */
function runOtherThings(): void {
  const rows = (count: number): number[][] => Array.from({ length: count }, (_, seed) => numbers(count, seed));
  const top = dp.kBest(dp.minPlus, 3);
  const problems: dp.SemiringProblem<number>[] = [
    editDistance(a.slice(0, 100), b.slice(0, 100)),
    knapsack(items.slice(0, 30), 300),
    matrixChain(sizes.slice(0, 30)),
    coinChange([1, 2, 5, 10], 1000),
    checkerboard(rows(50)),
    shortestTour(rows(8)),
  ];
  dp.solve(fibonacci(5000));
  for (const problem of problems) {
    for (const solver of [dp.compiled(), dp.bottomUp(), dp.memoizing(), dp.agenda()]) {
      dp.best(dp.solve(problem, { solver }));
      dp.solve(
        problem.over(dp.counting, () => 1n),
        { solver },
      );
      dp.solve(
        problem.over(dp.logProbability, (weight) => -weight),
        { solver },
      );
      dp.solve(problem.over(top, top.lift), { solver });
    }
  }
}

/** The simple form, told by hand to skip the states that cannot emit: the least work that it can be made to do. */
function skippingHmm({ start, move, emit }: LogHmm, symbols: readonly number[]): dp.Problem<dp.Index, number> {
  const [n, states] = [symbols.length, start.length];
  return dp.recurrence(dp.maxPlus, dp.grid(n + 1, states), ({ f, sum, times, constant, zero }, t, to) => {
    if (t === n) return to === states - 1 ? sum(0, states, (last) => f(n - 1, last)) : zero;
    if (emit[symbols[t]][to] === -Infinity) return zero;
    const arrive =
      t === 0 ? constant(start[to]) : sum(0, states, (from) => times(f(t - 1, from), constant(move[from][to])));
    return times(arrive, constant(emit[symbols[t]][to]));
  });
}

function sparseHmm(): LogHmm {
  const weights = (seed: number): number[] => numbers(1000, seed).map((n) => -n / 8);
  return {
    start: weights(0),
    move: Array.from({ length: 1000 }, (_, from) => weights(from + 1)),
    emit: Array.from({ length: 100 }, (_, symbol) =>
      weights(-symbol).map((weight, state) => (state % 100 === symbol ? weight : -Infinity)),
    ),
  };
}

function cellsAgainst(length: number, peerName: string, simple: typeof skippingHmm, target?: number): Row {
  const symbols = numbers(length, 6);
  const peer: Side<number> = call(sparseHmm, (model) => dp.solve(simple(model, symbols)).value);
  return row({
    name: `cells-${length}`,
    work: `chart-cell HMM, 10 of 1,000 states live, ${length} symbols`,
    ours: call(sparseHmm, (model) => Math.max(...dp.solve(cellHmm(model, symbols)).value.values())),
    peers: [{ name: peerName, side: peer, target }],
  });
}

await benchmark([
  ...againstLoops("fresh", "in a fresh process", nothing),
  ...againstLoops("after", "after other problems, semirings and queries", runOtherThings),
  cellsAgainst(100, "the simple form", simpleHmm, 10),
  cellsAgainst(1000, "the simple form with dead states skipped by hand", skippingHmm),
]);
