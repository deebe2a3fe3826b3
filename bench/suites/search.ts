// The solvers that skip work. Times are CPU time.
import { dirname } from "node:path";
import { diffArrays } from "diff";
import { ckmeans } from "simple-statistics";
import { anytime, best, bestFirst, cross, grid, keyed, minPlus, monge, recurrence, solve, subsets } from "subproblem";
import { clustering, editScript, lineDiff } from "subproblem/examples";
import { type Instance, instancesIn } from "../../conformance/search/instances.ts";
import { modelOf } from "../../conformance/search/models.ts";
import { referenceFile } from "../harness/files.ts";
import { type Row, row } from "../harness/row.ts";
import { cpuCall, type Measurement } from "../harness/sides.ts";
import { alikeFiles, blobs, round, stones } from "../inputs/search.ts";
import { benchmark } from "../measure.ts";
import { clustersLoop, earliestReturnLoop, hopsLoop, type Round, spreadOf } from "../peers/search-loops.ts";

const CLUSTERS = 10;
const FEE = 1e6;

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

function contest<Input>(
  [name, work, peerName, target]: [string, string, string, number?],
  make: () => Input,
  ours: (input: Input) => unknown,
  peer: (input: Input) => unknown,
): Row {
  const peers = [{ name: peerName, side: cpuCall(make, peer), target, firstTarget: target }];
  return { name, work, ours: cpuCall(make, ours), peers };
}

const contests = [
  contest(
    ["clusters-loop", "ten clusters of 10,000 points", "a plain loop", 0.25],
    () => blobs(1e4),
    clusterBorders,
    (x) => clustersLoop(x, CLUSTERS),
  ),
  contest(
    ["hops", "hops over 200,000 stones", "a plain loop", 0.25],
    () => stones(2e5),
    hops,
    (h) => hopsLoop(h, FEE),
  ),
  contest(
    ["clusters-ckmeans", "ten clusters of 100,000 points", "simple-statistics", 0.5],
    () => blobs(1e5),
    (x) => best(solve(clustering(x, CLUSTERS), { solver: monge() })).labels,
    (x) => ckmeans(x, CLUSTERS).map(([least]) => least),
  ),
  contest(
    ["edit-script", "editScript of 20,000 lines", "diff", 0.5],
    () => alikeFiles(2e4),
    ([before, after]) => {
      const { problem, hints } = editScript(before, after);
      return best(solve(problem, { solver: bestFirst(hints) })).labels.flatMap(([, places]) => places).length;
    },
    editsByDiff,
  ),
  contest(
    ["line-diff", "lineDiff of 20,000 lines", "diff"],
    () => alikeFiles(2e4),
    ([before, after]) =>
      best(solve(lineDiff(before, after))).labels.filter((line) => !`${line}`.startsWith(" ")).length,
    editsByDiff,
  ),
  contest(
    ["earliest-return", "the earliest return from 20 cities", "a plain loop", 1],
    () => round(20),
    earliestReturn,
    earliestReturnLoop,
  ),
];

const tours = (): Instance[] =>
  instancesIn(dirname(referenceFile("search"))).filter(
    ({ problem, peerSeconds }) => problem === "tsptw" && peerSeconds >= 0,
  );

function recordedTours(): Measurement<number[]> {
  const all = tours();
  return {
    seconds: [all.reduce((sum, { peerSeconds }) => sum + peerSeconds, 0)],
    answer: all.map(({ value }) => value),
    // Not recorded, and that of this process would stand in for it.
    megabytes: undefined,
  };
}

const toursBy = (name: string, solverOf: typeof bestFirst): Row =>
  row({
    name: `tours-${name}`,
    work: `the reference tours with time windows, by ${solverOf({}).name}`,
    ours: cpuCall(tours, (all) =>
      all.map(modelOf).map(({ problem, hints }) => solve(problem, { solver: solverOf(hints) }).value),
    ),
    peers: [{ name: "didp-rs, as recorded", side: recordedTours, target: 1, firstTarget: 1 }],
  });

await benchmark([...contests, toursBy("anytime", anytime), toursBy("best-first", bestFirst)]);
