import { readFileSync } from "node:fs";
import { join } from "node:path";
import { linkModels, readCovarianceModel } from "subproblem/bio";
import { atMost, command, compare, outputOf, peakMegabytes, referenceDir, time } from "../measure.ts";
import { linkLoop } from "../peers/link-loop.ts";

const pathOf = (name: string): string => join(referenceDir, "cm/models", `${name}.cm`);

function run(args: readonly string[], input?: string): string {
  const output = outputOf(process.execPath, [command, "cm", ...args], input);
  if (output === undefined) throw new Error(`subproblem cm ${args.join(" ")} failed`);
  return output;
}

// CMCompare 0.0.1.5 is not packaged, so its times for the whole process are quoted, from a machine like this one.
const pairs = [
  { names: ["RF00005", "RF01851"], original: 2.8 },
  { names: ["rnaseP-eubact", "RF01851"], original: 12 },
];
for (const { names, original } of pairs) {
  const paths = names.map(pathOf);
  const [a, b] = await Promise.all(paths.map((path) => readCovarianceModel(readFileSync(path))));
  const loop = time(() => linkLoop(a, b), 3);
  for (const [method, share] of [
    ["cmcompare", 0.1],
    ["exact", 0.5],
  ] as const) {
    const work = `link, ${names.join(" against ")} (${a.states.length} by ${b.states.length} states), ${method}`;
    const ours = time(() => {
      const link = linkModels(a, b, { method });
      return [link?.scoreA ?? NaN, link?.scoreB ?? NaN];
    }, 2);
    const agree = method === "exact" ? (x: number[], y: number[]) => Math.min(...x) >= Math.min(...y) : undefined;
    compare({ work, ours, peerName: "a plain loop for CMCompare's scores alone", peer: loop, agree });

    const args = ["link", ...paths, "--method", method];
    const { seconds } = time(() => run(args), 2);
    atMost(`  whole process, where CMCompare took ${original} s`, seconds, Number((share * original).toFixed(2)), "s");
    atMost("  peak memory", peakMegabytes([command, "cm", ...args]), 500, "MB");
  }
}

const families = ["CL00001", "two-models.1p0", "Cobalamin", "Hammerhead_1", "RF00001", "rnaseP-eubact", "tRNA5"];
const onThreads = (threads: number) =>
  time(() => run(["link", "--all", ...families.map(pathOf), "--threads", `${threads}`]), 1);
compare({
  work: "link --all, 55 pairs, two threads",
  ours: onThreads(2),
  peerName: "one thread",
  peer: onThreads(1),
  target: 1.7,
});

const model = pathOf("rnaseP-eubact");
const sequences = outputOf("cmemit", ["-N", "10", "--seed", "1", model]);
if (sequences === undefined) console.log("CYK with structure: Infernal is missing, which makes the sequences too");
else {
  const column = (table: string | undefined, place: number): number[] =>
    (table ?? "")
      .split("\n")
      .flatMap((line) => (line.includes("-sample") ? [Number(line.trim().split(/\s+/)[place])] : []));
  const cmalign = "--cpu 0 -g --notrunc --nonbanded --cyk --noprob --mxsize 4096 --informat fasta -o /dev/null";
  compare({
    work: "CYK with structure, rnaseP-eubact, 10 sequences, whole process",
    ours: time(
      () => column(run(["score", model, "-", "--no-inside", "--threads", "1", "--format", "tsv"], sequences), 2),
      2,
    ),
    peerName: "cmalign",
    peer: time(() => column(outputOf("cmalign", [...cmalign.split(" "), model, "-"], sequences), 6), 2),
    target: 2,
    // cmalign prints two decimals.
    agree: (ours, peer) => peer.length === 10 && peer.every((score, k) => Math.abs(score - ours[k]) <= 0.01),
  });
}
