import { checkAlignable, ModelError, substitutionMatrix } from "@subproblem/bio-grammars";
import { collect, type SequenceRecord } from "@subproblem/bio-seq";
import type { Command } from "commander";
import type { Job, Plan, Row } from "../../batch/job.ts";
import { pairs } from "../../batch/pairs.ts";
import { inFile, isBadInput, messageOf } from "../../errors.ts";
import { nameOf } from "../../input.ts";
import { sampledKind } from "../../kinds.ts";
import { note, warn } from "../../messages.ts";
import type { OnProgress } from "../../progress.ts";
import { fastaLayout, jsonLayout, tsvLayout } from "./records.ts";
import { inParts, mapResults, type Pair, passSeconds, type Result } from "./results.ts";
import { type Hit, hitsOf, requireReadName, samHeader, samLines, warningOfRepeats } from "./sam.ts";
import { describeScoring, type Flags, recordsIn, type Settings, settingsOf } from "./settings.ts";
import { type Found, onStrand } from "./strands.ts";
import { textLayout } from "./text.ts";

const layouts = { text: textLayout, json: jsonLayout, tsv: tsvLayout, fasta: fastaLayout };

/** A record of A with one of B, or in SAM with all of B, since only the best of those alignments is primary. */
type Task = readonly [a: SequenceRecord, ...bs: SequenceRecord[]];

/** For `--plot`: the alignments of each pair of a task, and none for a pair that failed. */
type Datum = readonly (readonly Found[])[];

const pairsOf = ([a, ...bs]: Task): Pair[] => bs.map((b) => [a, b]);
const titleOf = ([a, b]: Pair): string => `${a.id} against ${b.id}`;

const isUnknownLetter = (error: unknown): boolean => error instanceof ModelError && error.code === "unknown-letter";

/** What to say of a record whose kind is not the one that the default matrix was chosen for. */
function misfitOf(record: SequenceRecord, { defaultMatrix }: Settings): string | undefined {
  if (!defaultMatrix) return undefined;
  const kind = sampledKind(record.residues);
  if (kind === "unknown" || (kind === "protein") === (defaultMatrix === "BLOSUM62")) return undefined;
  const [found, expected] = kind === "protein" ? ["a protein", "nucleotides"] : ["nucleotides", "proteins"];
  return `"${record.id}" looks like ${found}, but every pair is scored with ${defaultMatrix}, the default for ${expected}. Give --matrix to choose.`;
}

/**
 * Reads files, and warns of the first record of the wrong kind and the first letter that the matrix lacks. Done here,
 * each is one warning however many threads run.
 */
function warningReader(settings: Settings): (path: string) => AsyncIterable<SequenceRecord> {
  let hasWarned = false;
  let misfit: string | undefined;
  return async function* (path) {
    function onWarning(message: string): void {
      hasWarned = true;
      warn(`${nameOf(path)}: ${message}`);
    }
    const options = { ...settings, onWarning };
    for await (const record of recordsIn(path, settings)) {
      if (!misfit) {
        misfit = misfitOf(record, settings);
        if (misfit) warn(`${nameOf(path)}: ${misfit}`);
      }
      try {
        if (!hasWarned) checkAlignable(record, options);
      } catch (error) {
        // The pairs of this record will each fail, and the rest go on.
        if (!isUnknownLetter(error)) throw error;
      }
      yield record;
    }
  };
}

type Rows = Pick<Plan<Settings, Task>, "header" | "tasks" | "describe" | "failureRow">;

async function rowsOf(a: string, b: string, settings: Settings): Promise<Rows> {
  const { format, files } = settings;
  const read = warningReader(settings);
  if (format !== "sam") {
    const layout = layouts[format](settings);
    return {
      header: layout.header(),
      tasks: pairs(
        () => read(a),
        () => read(b),
        (record) => record.residues.length,
      ),
      describe: (task) => titleOf(task as Pair),
      failureRow: (task, message) => layout.failure(task as Pair, message),
    };
  }
  const references = await collect(read(b));
  return {
    header: samHeader(references, files[1]),
    async *tasks() {
      for await (const each of warningOfRepeats(read(a), files[0])) yield [each, ...references];
    },
    describe: ([{ id }]) => id,
    failureRow: () => "",
  };
}

async function plotOf(command: Command): Promise<Pick<Plan<Settings, Task, Datum>, "collect" | "finish">> {
  const plot = (await import("../../plots/alignment-paths.ts")).alignmentPaths(command);
  return {
    collect(task, datum) {
      for (const [k, [a, b]] of pairsOf(task).entries()) {
        if (datum[k].length === 0) continue;
        // One picture has one strand down its side.
        const [{ strand }] = datum[k];
        const side = strand ? { ...onStrand(a, strand), id: `${a.id} (${strand})` } : a;
        plot.collect(
          [side, b],
          datum[k].filter((found) => found.strand === strand),
        );
      }
    },
    finish: plot.finish,
  };
}

/** Aligns pairs, and hands each result to `finish`. */
type Aligner = <Each>(
  pairs: readonly Pair[],
  onProgress: OnProgress,
  finish: (pair: Pair, result: Result) => Each,
) => Each[];

function alignerOf(settings: Settings): Aligner {
  // A matrix that came from another thread is a plain copy, which each call would check again.
  const options = { ...settings, matrix: settings.matrix && substitutionMatrix(settings.matrix), onWarning() {} };
  const isInOutput = settings.format === "text" && !settings.scoreOnly;
  let isScoringSaid = !settings.hasDefaults || isInOutput;

  /** The library names the record and the position, and this adds the file. */
  function blameFile(pair: Pair): void {
    for (const [k, record] of pair.entries()) {
      try {
        checkAlignable(record, options);
      } catch (error) {
        throw inFile(settings.files[k], error);
      }
    }
  }

  return (pairs, onProgress, finish) => {
    try {
      const rows = mapResults(pairs, options, onProgress, finish);
      // Said only once there is a result, so that a refusal stays one line.
      if (!isScoringSaid) note(`scoring: ${describeScoring(settings)}`);
      isScoringSaid = true;
      return rows;
    } catch (error) {
      if (isUnknownLetter(error)) blameFile(pairs[0]);
      throw error;
    }
  };
}

/** A pair that fails costs the read only that reference. */
function samRow(task: Task, aligner: Aligner, { mode, files, plot }: Settings, onProgress: OnProgress): Row<Datum> {
  requireReadName(task[0], files[0]);
  const failures: string[] = [];
  const parts = inParts(pairsOf(task), onProgress, (pair, onProgress): { hits: Hit[]; drawn: readonly Found[] } => {
    try {
      const [result] = aligner([pair], onProgress, (_, result) => result);
      return { hits: hitsOf(pair, result, mode), drawn: plot ? result.alignments : [] };
    } catch (error) {
      if (!isBadInput(error)) throw error;
      failures.push(`${titleOf(pair)}: ${messageOf(error)}`);
      return { hits: [], drawn: [] };
    }
  });
  const text = samLines(
    task[0],
    parts.flatMap(({ hits }) => hits),
  );
  return { text, datum: plot ? parts.map(({ drawn }) => drawn) : [], failures };
}

const job: Job<Settings, Task, Datum> = {
  async plan(a: string, b: string, flags: Flags, command: Command) {
    const settings = await settingsOf(a, b, flags, command);
    const strands = settings.bothStrands ? 2 : 1;
    const secondsOf = (pair: Pair): number =>
      strands * passSeconds(pair, settings).reduce((sum, seconds) => sum + seconds);
    return {
      ...(flags.plot ? await plotOf(command) : {}),
      ...(await rowsOf(a, b, settings)),
      settings,
      seconds: (task) =>
        task.length === 2 ? secondsOf(task as Pair) : pairsOf(task).reduce((sum, pair) => sum + secondsOf(pair), 0),
    };
  },

  start(settings) {
    const { format, plot } = settings;
    const aligner = alignerOf(settings);
    if (format === "sam") {
      return (tasks, onProgress) =>
        inParts(tasks, onProgress, (task, onProgress) => samRow(task, aligner, settings, onProgress));
    }
    const layout = layouts[format](settings);
    return (tasks, onProgress) =>
      aligner(tasks as readonly Pair[], onProgress, (pair, result) => {
        const text = layout.row(pair, result);
        return plot ? { text, datum: [result.alignments] } : text;
      });
  },
};
export default job;
