import { readFileSync } from "node:fs";
import { type CovarianceModel, linkModels, readCovarianceModel } from "subproblem/bio";
import { generatedFile, referenceFile } from "../harness/files.ts";
import { installed, run } from "../harness/programs.ts";
import { releaseFile } from "../harness/release.ts";
import { type Row, row } from "../harness/row.ts";
import { answering, call, command, type Side, wholeProcess } from "../harness/sides.ts";
import { copiedModels } from "../inputs/models.ts";
import { randomText } from "../inputs/text.ts";
import { benchmark } from "../measure.ts";
import { linkLoop } from "../peers/link-loop.ts";

const ONE_THREAD_TSV = ["--threads", "1", "--format", "tsv"];
/** The share of CMCompare's time that each method may take. */
const SHARES = { cmcompare: 0.1, exact: 0.5 } as const;

const pathOf = (name: string): string => referenceFile(`cm/models/${name}.cm`);

/** CMCompare 0.0.1.5 is not packaged, so its time for the whole process is quoted, from a machine like this one. */
function linkRows(size: string, names: readonly string[], quotedSeconds: number): Row[] {
  const models = (): Promise<CovarianceModel[]> =>
    Promise.all(names.map((name) => readCovarianceModel(readFileSync(pathOf(name)))));
  return (["cmcompare", "exact"] as const).flatMap((method) => {
    const work = `link, ${names.join(" against ")}, ${method}`;
    return [
      row<number[]>({
        name: `pair-${size}-${method}-call`,
        work,
        ours: call(models, ([a, b]) => {
          const link = linkModels(a, b, { method });
          return [link?.scoreA ?? NaN, link?.scoreB ?? NaN];
        }),
        peers: [
          {
            name: "a plain loop for CMCompare's scores alone",
            side: call(models, ([a, b]) => linkLoop(a, b)),
            agree: method === "exact" ? (ours, loop) => Math.min(...ours) >= Math.min(...loop) : undefined,
          },
        ],
      }),
      row({
        name: `pair-${size}-${method}-process`,
        work: `${work}, whole process, where CMCompare took ${quotedSeconds} s`,
        ours: command(() => ["cm", "link", ...names.map(pathOf), "--method", method]),
        maxSeconds: SHARES[method] * quotedSeconds,
        maxMegabytes: 500,
      }),
    ];
  });
}

function threads(): Row {
  const families = ["CL00001", "two-models.1p0", "Cobalamin", "Hammerhead_1", "RF00001", "rnaseP-eubact", "tRNA5"];
  const on = (count: number): Side<string> =>
    command(() => ["cm", "link", "--all", ...families.map(pathOf), "--threads", `${count}`]);
  return row({
    name: "threads",
    work: "link --all, 55 pairs, two threads",
    ours: on(2),
    peers: [{ name: "one thread", side: on(1), target: 1.7 }],
  });
}

function cyk(): Row {
  const SEQUENCES = 10;
  /** cmalign prints two decimals. */
  const PRINTED_BITS = 0.01;
  const [OUR_COLUMN, ITS_COLUMN] = [2, 6];
  const model = (): string => pathOf("rnaseP-eubact");
  const sequences = (): string =>
    generatedFile("emitted.fasta", () => [
      run({ program: installed("cmemit", "infernal"), args: ["-N", `${SEQUENCES}`, "--seed", "1", model()] }).output,
    ]);
  const column = (side: Side<string>, place: number): Side<number[]> =>
    answering(side, (table) =>
      table.split("\n").flatMap((line) => (line.includes("-sample") ? [Number(line.trim().split(/\s+/)[place])] : [])),
    );
  function cmalign(flags: readonly string[]): Side<number[]> {
    const args = (): string[] => ["--cpu", "0", ...flags, "-o", "/dev/null", model(), sequences()];
    return column(
      wholeProcess(() => ({ program: installed("cmalign", "infernal"), args: args() })),
      ITS_COLUMN,
    );
  }
  const exact = ["-g", "--notrunc", "--nonbanded", "--cyk", "--noprob"];
  return row({
    name: "cyk",
    work: `CYK with structure, rnaseP-eubact, ${SEQUENCES} sequences, whole process`,
    ours: column(
      command(() => ["cm", "score", model(), sequences(), "--no-inside", ...ONE_THREAD_TSV]),
      OUR_COLUMN,
    ),
    peers: [
      {
        name: `cmalign ${exact.join(" ")}`,
        side: cmalign([...exact, "--mxsize", "4096"]),
        target: 2,
        agree: (ours, peer) =>
          peer.length === SEQUENCES && peer.every((score, k) => Math.abs(score - ours[k]) <= PRINTED_BITS),
      },
      { name: "cmalign in its default mode", side: cmalign([]), incomparable: "it sums over local alignments" },
    ],
  });
}

/** Little work for each model, so that setting one up and letting it go is much of the cost. */
function manyModels(): Row[] {
  const besideRelease = (name: string, work: string, args: () => string[]): Row =>
    row({
      name,
      work: `${work}, whole process`,
      ours: command(args),
      peers: [{ name: "the release", side: command(args, () => releaseFile("cli.js")) }],
    });
  const families = ["Hammerhead_1", "RF00001", "RF00005", "RF01852", "RF02544"];
  const hairpins = (): string[] => ["samples/gnra.cm", "samples/uncg.cm", pathOf("Hammerhead_1")];
  const rna = (): string => generatedFile("rna.fasta", () => [`>rna\n${randomText(70, "ACGU")}\n`]);
  return [
    besideRelease("many-score", "cm score, 100 models against one RNA of 70 bases", () => [
      ...["cm", "score", ...ONE_THREAD_TSV],
      copiedModels("families", families.map(pathOf), 20),
      rna(),
    ]),
    besideRelease("many-link", "cm link --all, 30 small models, 435 pairs", () => [
      ...["cm", "link", "--all", ...ONE_THREAD_TSV],
      copiedModels("hairpins", hairpins(), 10),
    ]),
  ];
}

await benchmark([
  ...linkRows("small", ["RF00005", "RF01851"], 2.8),
  ...linkRows("large", ["rnaseP-eubact", "RF01851"], 12),
  threads(),
  cyk(),
  ...manyModels(),
]);
