import { type ProfileHmm, profileAlignment, profileScores, readProfiles } from "@subproblem/bio-grammars";
import type { SequenceRecord } from "@subproblem/bio-seq";
import type { Job } from "../../batch/job.ts";
import { pairs } from "../../batch/pairs.ts";
import { UsageError } from "../../errors.ts";
import { itemsIn, nameOf, sequencesIn } from "../../input.ts";
import { warn } from "../../messages.ts";
import { sharesOf } from "../../progress.ts";
import { failureRow, headerOf, type ScoreFormat, scoreRow } from "./score-rows.ts";

interface Settings {
  readonly format: ScoreFormat;
  readonly align?: boolean;
  readonly memoryLimit?: number;
}

/** A profile's place in its file identifies it from chunk to chunk. */
interface Model {
  readonly place: number;
  readonly profile: ProfileHmm;
}

type Target = Pick<SequenceRecord, "id" | "residues">;
type Task = readonly [Model, Target];

/** Nodes times residues a second. The first errs high, as longer chunks find more sequences of like length for the lanes. */
const SPEED = { score: 2e9, align: 1e7 };

async function* modelsIn(path: string): AsyncGenerator<Model> {
  let place = 0;
  for await (const profile of itemsIn(path, "profiles", readProfiles)) yield { place: place++, profile };
}

async function* targetsIn(path: string): AsyncGenerator<Target> {
  for await (const { id, residues } of sequencesIn(path)) yield { id, residues };
}

/** Every nucleotide is an amino acid's letter too, so this mistake gives scores and no error. */
const looksLikeDna = (residues: string): boolean => residues.length >= 50 && !/[^ACGTUN]/i.test(residues);

const job: Job<Settings, Task> = {
  plan(profiles: string, sequences: string, { format, align, memoryLimit }: Settings) {
    if (align && format === "tsv") throw new UsageError("--align needs --format text or json");
    return {
      settings: { format, align, memoryLimit },
      header: headerOf(format),
      tasks: pairs(
        () => modelsIn(profiles),
        () => targetsIn(sequences),
        ({ residues }) => residues.length,
      ),
      seconds: ([{ profile }, { residues }]) => (profile.length * residues.length) / SPEED[align ? "align" : "score"],
      minChunk: align ? 1 : 16,
      describe: ([{ profile }, { id }]) => `${nameOf(sequences)}: ${id} against ${profile.name}`,
      failureRow: ([{ profile }, { id }], message) => failureRow(format, profile.name, id, message),
    };
  },

  start({ format, align, memoryLimit }) {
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
          const alignment = align
            ? profileAlignment(profile, residues[k], { memoryLimit, onProgress: onEach[k] })
            : undefined;
          rows.push(scoreRow(format, profile.name, id, scores[k], alignment));
        }
      }
      return rows;
    };
  },
};
export default job;
