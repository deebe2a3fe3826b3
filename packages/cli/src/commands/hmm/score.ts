import { setFlagsFromString } from "node:v8";
import {
  type ProfileHmm,
  profileAlignment,
  profilePValue,
  profileScores,
  readProfiles,
} from "@subproblem/bio-grammars";
import { guessKind, sequenceStats } from "@subproblem/bio-seq";
import type { Job } from "../../batch/job.ts";
import { markingFirsts, pairs } from "../../batch/pairs.ts";
import { FileError, UsageError } from "../../errors.ts";
import { itemsIn, nameOf, sourceOf, type Target, targetsIn } from "../../input.ts";
import { type InputFlags, modelInput } from "../../input-flags.ts";
import { warn } from "../../messages.ts";
import { sharesOf } from "../../progress.ts";
import { failureRow, headerOf, type Layout, scoreRow } from "./score-rows.ts";

interface Settings extends Layout {
  readonly align?: boolean;
  readonly memoryLimit?: number;
  readonly maxEvalue?: number;
  /** The number of sequences that E-values are for. */
  readonly databaseSize: number;
}

type Flags = InputFlags & Omit<Settings, "databaseSize" | "showsEvalues"> & { readonly databaseSize?: number };

/** A profile's place in its file identifies it from chunk to chunk. */
interface Model {
  readonly place: number;
  readonly profile: ProfileHmm;
}

type Task = readonly [Model, Target, isFirst: boolean];

/** Nodes times residues a second. The first errs high, as longer chunks find more sequences of like length for the lanes. */
const SPEED = { score: 2e9, align: 1e7 };

/** For each node of a profile. A few sequences are scored with a grammar that profiles share, and aligned with its own. */
const SET_UP_SECONDS = { score: 2e-5, align: 2e-4 };

async function* modelsIn(path: string, { maxEvalue }: Flags): AsyncGenerator<Model> {
  let place = 0;
  for await (const profile of itemsIn(path, "profiles", readProfiles)) {
    if (maxEvalue !== undefined && !profile.forwardCalibration) {
      const problem = `"${profile.name}" has no STATS LOCAL FORWARD line, so it gives no E-values for --max-evalue`;
      throw new FileError(`${nameOf(path)}: ${problem}. Build it again with hmmbuild.`);
    }
    yield { place: place++, profile };
  }
}

/** A shorter peptide may well have only letters that are also bases. */
const JUDGED_LETTERS = 50;

/** Every nucleotide is an amino acid's letter too, so this mistake gives scores and no error. */
const looksLikeDna = (residues: string): boolean =>
  residues.length >= JUDGED_LETTERS && /^[dr]na$/.test(guessKind(residues.slice(0, JUDGED_LETTERS)));

const job: Job<Settings, Task> = {
  async plan(profiles: string, sequences: string, flags: Flags) {
    const { format, align, memoryLimit, maxEvalue } = flags;
    if (align && format === "tsv") throw new UsageError("--align needs --format text or json");
    // With the files swapped, the first is the one to complain of.
    for await (const _ of modelsIn(profiles, flags)) break;
    const databaseSize = flags.databaseSize ?? (await sequenceStats(sourceOf(sequences), modelInput(flags))).count;
    const layout = { format, showsEvalues: maxEvalue !== undefined || flags.databaseSize !== undefined };
    return {
      settings: { ...layout, align, memoryLimit, maxEvalue, databaseSize },
      header: headerOf(layout),
      tasks: markingFirsts(
        pairs(
          () => modelsIn(profiles, flags),
          () => targetsIn(sequences, flags),
          ({ residues }) => residues.length,
        ),
      ),
      seconds: ([{ profile }, { residues }, isFirst]) =>
        profile.length *
        (residues.length / SPEED[align ? "align" : "score"] +
          (isFirst ? SET_UP_SECONDS[align ? "align" : "score"] : 0)),
      minChunk: align ? 1 : 16,
      describe: ([{ profile }, { id }]) => `${nameOf(sequences)}: ${id} against ${profile.name}`,
      failureRow: ([{ profile }, { id }], message) => failureRow(format, profile.name, id, message),
    };
  },

  start({ format, showsEvalues, align, memoryLimit, maxEvalue = Infinity, databaseSize }) {
    // Each profile leaves garbage that outlives the young generation. V8 would let that grow to three times the live heap.
    setFlagsFromString("--heap-growing-percent=60");
    // Each chunk brings a copy of its profile. Keeping the first copy keeps its compiled grammar.
    let current: Model | undefined;
    return (tasks, onProgress) => {
      const rows: string[] = [];
      while (rows.length < tasks.length) {
        const [model] = tasks[rows.length];
        if (current?.place !== model.place) current = model;
        const { profile, place } = current;
        const targets = tasks.filter(([each]) => each.place === place).map(([, target]) => target);
        const residues = targets.map((target) => target.residues);
        if (profile.alphabet === "amino" && residues.some(looksLikeDna)) {
          warn("some sequences look like nucleotides, but are scored against a profile of proteins");
        }
        const before = rows.length;
        const [onScores, onAligned] = sharesOf(
          ({ done, total }) => onProgress({ done: before + (targets.length * done) / total, total: tasks.length }),
          [1 / SPEED.score, align ? 1 / SPEED.align : 0],
        );
        const scores = profileScores(profile, residues, { memoryLimit, onProgress: onScores });
        const onEach = sharesOf(
          onAligned,
          residues.map(({ length }) => length + 1),
        );
        for (const [k, { id }] of targets.entries()) {
          const pValue = profilePValue(profile, scores[k]);
          const eValue = pValue === undefined ? undefined : pValue * databaseSize;
          if (eValue !== undefined && eValue > maxEvalue) {
            rows.push("");
            continue;
          }
          const alignment = align
            ? profileAlignment(profile, residues[k], { memoryLimit, onProgress: onEach[k] })
            : undefined;
          rows.push(
            scoreRow({ format, showsEvalues }, profile.name, id, { bits: scores[k], pValue, eValue }, alignment),
          );
        }
      }
      return rows;
    };
  },
};
export default job;
