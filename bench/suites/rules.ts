// Rules that take `data`, against C and against plain JavaScript loops.
import { pathToFileURL } from "node:url";
import { workloadFile } from "../harness/files.ts";
import { compiledPeer, run } from "../harness/programs.ts";
import { reportSummary } from "../harness/report.ts";
import { type Row, row } from "../harness/row.ts";
import { call, type Side } from "../harness/sides.ts";
import { randomText } from "../inputs/text.ts";
import { benchmark } from "../measure.ts";
import { IRREGULAR } from "../rules/irregular.ts";
import { knapsack, matrixChain, WORKLOADS, warping } from "../rules/workloads.ts";

/** Seeded whole numbers from 1 to `most`. */
const numbers = (count: number, most: number, seed: number): number[] =>
  Array.from({ length: count }, (_, k) => 1 + (Number(randomText(6, "0123456789", seed * count + k)) % most));
const series = (seed: number): Float64Array =>
  Float64Array.from(numbers(4000, 1000, seed), (x, k) => Math.sin(k / 40 + seed) + x / 2000);

/** Sums of doubles are taken in different orders. */
function agree(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((each, k) => agree(each, b[k]));
  const isFraction = typeof a === "number" && typeof b === "number" && !Number.isInteger(a);
  return isFraction ? Math.abs(a - b) <= 1e-8 * Math.abs(a) : a === b;
}

/** The C program reads the numbers of `input`, one list after another. */
function againstC<Input extends readonly ArrayLike<number>[]>(
  name: string,
  work: string,
  input: () => Input,
  ours: (input: Input) => number,
): Row {
  const side: Side<number> = (runs) => {
    const program = compiledPeer("textbook.c", ["-O3", "-lm"]);
    const text = input()
      .flatMap((list) => Array.from(list))
      .join(" ");
    const [answer, first, best] = run({ program, args: [name, `${runs}`], input: text })
      .output.split(" ")
      .map(Number);
    return { answer, seconds: Array.from({ length: runs }, (_, k) => (k === 0 ? first : best)) };
  };
  return row({
    name: `c-${name}`,
    work,
    ours: call(input, ours),
    peers: [{ name: "gcc -O3", side, target: 0.7, agree }],
  });
}

const ROOM = 50_000;
const inC = [
  againstC(
    "knapsack",
    "knapsack, 400 items in 50,000",
    () => [[ROOM], Int32Array.from(numbers(400, 500, 1)), Int32Array.from(numbers(400, 100_000, 2))],
    ([, w, v]) => knapsack({ room: ROOM, w, v }),
  ),
  againstC("warping", "time warping, 4,000 by 4,000", () => [series(1), series(2)], warping),
  againstC(
    "chain",
    "matrix chain of 500",
    () => [Float64Array.from(numbers(501, 1000, 3))],
    ([sizes]) => matrixChain(sizes),
  ),
];

const workloads = Object.entries(WORKLOADS).map(([name, { solve }]) => {
  async function load(): Promise<{ given: never; plain(given: never): unknown }> {
    const { input, plain } = await import(pathToFileURL(workloadFile(`${name}.mjs`)).href);
    return { given: input(1) as never, plain };
  }
  return row({
    name,
    work: "the workload of that name",
    ours: call(load, ({ given }) => solve(given)),
    peers: [
      { name: "its plain loop", side: call(load, ({ given, plain }) => plain(given)), firstTarget: 1 / 3, agree },
    ],
  });
});

const irregular = Object.entries(IRREGULAR).map(([name, { work, input, ours, loop }]) => {
  const given = (): unknown => input(numbers);
  return row({ name, work, ours: call(given, ours), peers: [{ name: "a typed-array loop", side: call(given, loop) }] });
});

const speeds = await benchmark([...inC, ...workloads, ...irregular]);

function summarise(
  what: string,
  rows: readonly Row[],
  run: "first" | "best",
  mean: (all: number[]) => number,
  target: number,
): void {
  const all = rows.flatMap(({ name }) => speeds.get(name)?.[run] ?? []);
  if (all.length === rows.length) reportSummary(what, mean(all), target);
}

const median = (all: number[]): number => all.toSorted((a, b) => a - b)[(all.length - 1) >> 1];
const geometricMean = (all: number[]): number => all.reduce((a, b) => a * b) ** (1 / all.length);
const large = workloads.filter(({ name }) => WORKLOADS[name].isLarge);
summarise("against C, warm, geometric mean", inC, "best", geometricMean, 1);
summarise("workloads, first call, median", workloads, "first", median, 1);
summarise("workloads of a million cells or more, warm, median", large, "best", median, 3);
