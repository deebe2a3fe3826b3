// The solvers that skip work. Times are CPU time. A first call is made in a fresh process, which is this script with
// the number of a row and a side as its arguments.
import { existsSync } from "node:fs";
import { diffArrays } from "diff";
import { ckmeans } from "simple-statistics";
import { anytime, best, bestFirst, cross, grid, keyed, minPlus, monge, recurrence, solve, subsets } from "subproblem";
import { clustering, editScript, lineDiff } from "subproblem/examples";
import { instancesIn } from "../../conformance/search/instances.ts";
import { modelOf } from "../../conformance/search/models.ts";
import { compare, outputOf, referenceDir, type Timing } from "../measure.ts";
import { clustersLoop, earliestReturnLoop, hopsLoop, type Round, spreadOf } from "../peers/search-loops.ts";
import { alikeFiles, blobs, round, stones } from "../search-inputs.ts";

const CLUSTERS = 10;
const FEE = 1e6;
const [FIRST_CALLS, WARM_CALLS] = [3, 5];

function clusterBorders(x: readonly number[]): readonly unknown[] {
  const spread = spreadOf(x);
  const clusters = recurrence(
    minPlus,
    grid(CLUSTERS + 1, x.length + 1),
    ({ f, one, zero, sum, times, constant, label }, k, j) =>
      k === 0 ? (j === 0 ? one : zero) : sum(0, j, (i) => times(f(k - 1, i), label(i, constant(spread(i, j))))),
  );
  return best(solve(clusters, { solver: monge() })).labels;
}

function hops(h: readonly number[]): number {
  const frog = recurrence(minPlus, grid(h.length), ({ f, one, sum, times, constant }, i) =>
    i === 0 ? one : sum(0, i, (j) => times(f(j), constant((h[i] - h[j]) ** 2 + FEE))),
  );
  return solve(frog, { solver: monge() }).value;
}

/** f(left, at, time) is the time of the return, so only the last step has a weight. Distances obey the triangle inequality. */
function earliestReturn({ travel, windows }: Round): number {
  const home = travel.length - 1;
  const waysIn = travel.map((row, to) => Math.min(...row.filter((_, from) => from !== to)));
  const tour = recurrence(
    minPlus,
    cross(subsets(home), grid(home + 1), keyed<number>()),
    ({ f, sum, constant, zero }, left, at, time) => {
      if (left === 0) return constant(time + travel[at][home]);
      return sum(0, home, (to) => {
        const arrival = Math.max(time + travel[at][to], windows[to][0]);
        return (left >> to) & 1 && arrival <= windows[to][1] ? f(left ^ (1 << to), to, arrival) : zero;
      });
    },
    { goal: [2 ** home - 1, home, 0] },
  );
  function bound(left: number, at: number, time: number): number {
    let [byTravel, byWaiting] = [time + waysIn[home], 0];
    for (let to = 0; to < home; to++) {
      if (((left >> to) & 1) === 0) continue;
      const arrival = Math.max(time + travel[at][to], windows[to][0]);
      if (arrival > windows[to][1]) return Infinity;
      byTravel += waysIn[to];
      byWaiting = Math.max(byWaiting, arrival + travel[to][home]);
    }
    return Math.max(byTravel, byWaiting);
  }
  const dominance = {
    key: (left: number, at: number) => left * 32 + at,
    resources: (_: number, __: number, time: number) => [time],
  };
  return solve(tour, { solver: bestFirst({ bound, dominance }) }).value;
}

const editsByDiff = ([before, after]: string[][]): number =>
  diffArrays(before, after).reduce((edits, { added, removed, count }) => edits + (added || removed ? count : 0), 0);

interface Contest {
  readonly work: string;
  readonly peerName: string;
  readonly target?: number;
  /** Makes the input, and gives the two calls to time. */
  prepare(): Record<"ours" | "peer", () => unknown>;
}

function contest<Input>(
  [work, peerName, target]: [string, string, number?],
  make: () => Input,
  ours: (input: Input) => unknown,
  peer: (input: Input) => unknown,
): Contest {
  function prepare(): ReturnType<Contest["prepare"]> {
    const input = make();
    return { ours: () => ours(input), peer: () => peer(input) };
  }
  return { work, peerName, target, prepare };
}

const contests = [
  contest(
    ["ten clusters of 10,000 points", "a plain loop", 0.25],
    () => blobs(1e4),
    clusterBorders,
    (x) => clustersLoop(x, CLUSTERS),
  ),
  contest(
    ["hops over 200,000 stones", "a plain loop", 0.25],
    () => stones(2e5),
    hops,
    (h) => hopsLoop(h, FEE),
  ),
  contest(
    ["ten clusters of 100,000 points", "simple-statistics", 0.5],
    () => blobs(1e5),
    (x) => best(solve(clustering(x, CLUSTERS), { solver: monge() })).labels,
    (x) => ckmeans(x, CLUSTERS).map(([least]) => least),
  ),
  contest(
    ["editScript of 20,000 lines", "diff", 0.5],
    () => alikeFiles(2e4),
    ([before, after]) => {
      const { problem, hints } = editScript(before, after);
      return best(solve(problem, { solver: bestFirst(hints) })).labels.flatMap(([, places]) => places).length;
    },
    editsByDiff,
  ),
  contest(
    ["lineDiff of 20,000 lines", "diff"],
    () => alikeFiles(2e4),
    ([before, after]) =>
      best(solve(lineDiff(before, after))).labels.filter((line) => !`${line}`.startsWith(" ")).length,
    editsByDiff,
  ),
  contest(
    ["the earliest return from 20 cities", "a plain loop", 1],
    () => round(20),
    earliestReturn,
    earliestReturnLoop,
  ),
];

function cpuTime(work: () => unknown): Timing {
  const before = process.cpuUsage();
  const answer = work();
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6, answer };
}

const fastest = (count: number, measure: () => Timing): Timing =>
  Array.from({ length: count }, measure).reduce((a, b) => (b.seconds < a.seconds ? b : a));

function compareCalls({ work, peerName, target, prepare }: Contest, row: number): void {
  const first = (side: string): Timing =>
    fastest(FIRST_CALLS, () => JSON.parse(outputOf(process.execPath, [process.argv[1], `${row}`, side]) as string));
  compare({ work: `${work}, first call`, ours: first("ours"), peerName, peer: first("peer"), target });
  const calls = prepare();
  const [ours, peer] = [calls.ours, calls.peer].map((call) => fastest(WARM_CALLS, () => cpuTime(call)));
  compare({ work: `${work}, warm`, ours, peerName, peer, target });
}

function compareTours(): void {
  if (!existsSync(referenceDir)) {
    console.log("tours with time windows: the reference folder is missing");
    return;
  }
  const tours = instancesIn(referenceDir).filter(({ problem, peerSeconds }) => problem === "tsptw" && peerSeconds >= 0);
  const seconds = tours.reduce((all, { peerSeconds }) => all + peerSeconds, 0);
  const peer = { seconds, answer: tours.map(({ value }) => value) };
  for (const solverOf of [anytime, bestFirst]) {
    const ours = cpuTime(() =>
      tours.map(modelOf).map(({ problem, hints }) => solve(problem, { solver: solverOf(hints) }).value),
    );
    const work = `${tours.length} tours with time windows, by ${solverOf({}).name}`;
    compare({ work, ours, peerName: "didp-rs, as recorded", peer, target: 1 });
  }
}

const [row, side] = process.argv.slice(2) as [string?, ("ours" | "peer")?];
if (side) console.log(JSON.stringify(cpuTime(contests[Number(row)].prepare()[side])));
else {
  contests.forEach(compareCalls);
  compareTours();
}
