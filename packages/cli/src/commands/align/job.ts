import { type Alignment, checkAlignable, ModelError, substitutionMatrix } from "@subproblem/bio-grammars";
import { guessKind, type SequenceRecord } from "@subproblem/bio-seq";
import type { Command } from "commander";
import type { Job } from "../../batch/job.ts";
import { pairs } from "../../batch/pairs.ts";
import { inFile } from "../../errors.ts";
import { nameOf, sequencesIn } from "../../input.ts";
import { note, warn } from "../../messages.ts";
import type { Layout } from "./layout.ts";
import { fastaLayout, jsonLayout, tsvLayout } from "./records.ts";
import { mapResults, type Pair, passSeconds } from "./results.ts";
import { samLayout } from "./sam.ts";
import { describeScoring, type Flags, SAMPLED_LETTERS, type Settings, settingsOf } from "./settings.ts";
import { textLayout } from "./text.ts";

const layouts = { text: textLayout, json: jsonLayout, tsv: tsvLayout, fasta: fastaLayout, sam: samLayout };
const layoutOf = (settings: Settings): Layout => layouts[settings.format](settings);

const isUnknownLetter = (error: unknown): boolean => error instanceof ModelError && error.code === "unknown-letter";

/** What to say of a record whose kind is not the one that the default matrix was chosen for. */
function misfitOf(record: SequenceRecord, { defaultMatrix }: Settings): string | undefined {
  if (!defaultMatrix) return undefined;
  const kind = guessKind(record.residues.slice(0, SAMPLED_LETTERS));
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
    for await (const record of sequencesIn(path)) {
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

const job: Job<Settings, Pair, readonly Alignment[]> = {
  async plan(a: string, b: string, flags: Flags, command: Command) {
    const settings = await settingsOf(a, b, flags, command);
    const layout = layoutOf(settings);
    const read = warningReader(settings);
    const plot = flags.plot ? (await import("../../plots/alignment-paths.ts")).alignmentPaths(command) : undefined;
    return {
      ...plot,
      settings,
      header: await layout.header(b),
      tasks: pairs(
        () => read(a),
        () => read(b),
        (record) => record.residues.length,
      ),
      seconds: (pair) => passSeconds(pair, settings).reduce((sum, seconds) => sum + seconds),
      describe: ([x, y]) => `${x.id} against ${y.id}`,
      failureRow: layout.failure,
    };
  },

  start(settings) {
    const layout = layoutOf(settings);
    // A matrix that came from another thread is a plain copy, which each call would check again.
    const options = { ...settings, matrix: settings.matrix && substitutionMatrix(settings.matrix), onWarning() {} };
    const isInOutput = settings.format === "text" && !settings.scoreOnly;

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

    return (tasks, onProgress) => {
      try {
        const rows = mapResults(tasks, options, onProgress, (pair, result) => {
          const text = layout.row(pair, result);
          return settings.plot ? { text, datum: result.alignments } : text;
        });
        // Said only once there is a result, so that a refusal stays one line.
        if (settings.hasDefaults && !isInOutput) note(`scoring: ${describeScoring(settings)}`);
        return rows;
      } catch (error) {
        if (isUnknownLetter(error)) blameFile(tasks[0]);
        throw error;
      }
    };
  },
};
export default job;
