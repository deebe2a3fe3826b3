// Rules that take `data`, against C and against plain JavaScript loops. Each side of each row runs in a fresh process,
// which is this script again with the row's name. WORKLOADS_DIR names the folder of workloads, and ONLY picks some rows.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Timing } from "../measure.ts";
import { compare, outputOf, randomText, time } from "../measure.ts";
import { knapsack, matrixChain, WORKLOADS, warping } from "../rules/workloads.ts";

const folder = resolve(process.env.WORKLOADS_DIR ?? "../shared/workloads/problems");
const WARM_RUNS = 7;

/** Seeded whole numbers from 1 to `most`. */
const numbers = (count: number, most: number, seed: number): number[] =>
  Array.from({ length: count }, (_, k) => 1 + (Number(randomText(6, "0123456789", seed * count + k)) % most));
const series = (seed: number): Float64Array =>
  Float64Array.from(numbers(4000, 1000, seed), (x, k) => Math.sin(k / 40 + seed) + x / 2000);

/** Each gives the numbers that the C program reads, and our way to the same answer. */
const AGAINST_C: Record<string, () => [input: number[], ours: () => number]> = {
  knapsack() {
    const [w, v] = [numbers(400, 500, 1), numbers(400, 100_000, 2)].map((list) => Int32Array.from(list));
    return [[50_000, ...w, ...v], () => knapsack({ room: 50_000, w, v })];
  },
  warping() {
    const [a, b] = [series(1), series(2)];
    return [[...a, ...b], () => warping([a, b])];
  },
  chain() {
    const sizes = Float64Array.from(numbers(501, 1000, 3));
    return [[...sizes], () => matrixChain(sizes)];
  },
};

interface Timings {
  readonly first: Timing;
  readonly warm: Timing;
}

async function workOf(name: string, side: string): Promise<() => unknown> {
  if (AGAINST_C[name]) return AGAINST_C[name]()[1];
  const { input, plain } = await import(pathToFileURL(`${folder}/${name}.mjs`).href);
  const given = input(1);
  return () => (side === "plain" ? plain(given) : WORKLOADS[name].solve(given as never));
}

const inFreshProcess = (name: string, side: string): Timings =>
  JSON.parse(execFileSync(process.execPath, [process.argv[1], name, side], { encoding: "utf8" }));

/** Sums of doubles are taken in different orders. */
function agree(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((each, k) => agree(each, b[k]));
  const isFraction = typeof a === "number" && typeof b === "number" && !Number.isInteger(a);
  return isFraction ? Math.abs(a - b) <= 1e-8 * Math.abs(a) : a === b;
}

function row(work: string, ours: Timing, peerName: string, peer: Timing | undefined, target?: number): number {
  compare({ work, ours, peerName, peer, target, agree });
  return (peer?.seconds ?? NaN) / ours.seconds;
}

function summary(what: string, speed: number, target: number): void {
  if (!Number.isNaN(speed))
    console.log(`${what}: speed ${speed.toFixed(2)}x (target ${target}: ${speed >= target ? "met" : "MISSED"})`);
}

const median = (speeds: readonly number[]): number => speeds.toSorted((a, b) => a - b)[(speeds.length - 1) >> 1] ?? NaN;
const isWanted = (name: string): boolean => new RegExp(process.env.ONLY ?? "").test(name);

function againstC(): void {
  const program = resolve("node_modules/.cache/bench/textbook");
  const hasC = outputOf("gcc", ["-O3", "-o", program, "bench/peers/textbook.c", "-lm"]) !== undefined;
  const speeds = Object.keys(AGAINST_C)
    .filter(isWanted)
    .map((name) => {
      const printed = hasC
        ? execFileSync(program, [name, `${WARM_RUNS}`], { input: AGAINST_C[name]()[0].join(" "), encoding: "utf8" })
        : undefined;
      const [answer, ...times] = printed?.split(" ").map(Number) ?? [];
      const [first, warm] = times.map((seconds) => ({ seconds, answer }));
      const ours = inFreshProcess(name, "ours");
      row(`${name}, first call`, ours.first, "gcc -O3", first);
      return row(`${name}, warm`, ours.warm, "gcc -O3", warm, 0.7);
    });
  summary(
    "against C, geometric mean",
    speeds.length > 0 ? speeds.reduce((a, b) => a * b) ** (1 / speeds.length) : NaN,
    1,
  );
}

function againstLoops(): void {
  const [firsts, warms] = [[] as number[], [] as number[]];
  for (const name of Object.keys(WORKLOADS).filter(isWanted)) {
    const [ours, plain] = ["ours", "plain"].map((side) => inFreshProcess(name, side));
    firsts.push(row(`${name}, first call`, ours.first, "its plain loop", plain.first, 1 / 3));
    if (WORKLOADS[name].isLarge) warms.push(row(`${name}, warm`, ours.warm, "its plain loop", plain.warm));
  }
  summary("first calls, median", median(firsts), 1);
  summary("a million cells or more, warm, median", median(warms), 3);
}

const [name, side] = process.argv.slice(2);
if (name) {
  const work = await workOf(name, side);
  const first = time(work, 1);
  const isTimedWarm = name in AGAINST_C || WORKLOADS[name].isLarge;
  console.log(JSON.stringify({ first, warm: isTimedWarm ? time(work, first.seconds > 0.1 ? 3 : WARM_RUNS) : first }));
} else {
  againstC();
  if (existsSync(folder)) againstLoops();
  else console.log("The workloads are missing. Name their folder in WORKLOADS_DIR.");
}
