// From flags to what every pair is aligned with.
import { existsSync } from "node:fs";
import {
  type AlignmentMode,
  ModelError,
  type ResolvedScoring,
  readSubstitutionMatrix,
  resolveScoring,
  type SubstitutionMatrix,
  substitutionMatrix,
  substitutionMatrixNames,
} from "@subproblem/bio-grammars";
import type { SequenceRecord } from "@subproblem/bio-seq";
import type { Command } from "commander";
import { UsageError } from "../../errors.ts";
import { isGiven, refuseFlags } from "../../flags.ts";
import { nameOf, sequencesIn, sourceOf } from "../../input.ts";
import { type InputFlags, inputOptions } from "../../input-flags.ts";
import { SAMPLED_LETTERS, workingKind } from "../../kinds.ts";
import { warn } from "../../messages.ts";

export interface Flags extends InputFlags {
  readonly mode: AlignmentMode;
  readonly bothStrands?: true;
  readonly matrix?: string;
  readonly match?: number;
  readonly mismatch?: number;
  readonly gapOpen?: number;
  readonly gapExtend?: number;
  readonly band?: number;
  readonly scoreOnly?: true;
  readonly count?: true;
  readonly top?: number;
  readonly posterior?: true;
  readonly temperature?: number;
  readonly format: "text" | "json" | "tsv" | "fasta" | "sam";
  readonly width?: number;
  readonly plot?: string;
  readonly memoryLimit?: number;
}

/** The flags with the scoring filled in. They serve as the library's options. */
export interface Settings extends Omit<Flags, keyof ResolvedScoring>, ResolvedScoring {
  readonly files: readonly [a: string, b: string];
  /** Whether some of the scoring was chosen for the user. */
  readonly hasDefaults: boolean;
  /** The name of the matrix, if it was chosen for the user. */
  readonly defaultMatrix: string | undefined;
  readonly isOnePair: boolean;
}

function checkFlags(flags: Flags, command: Command): void {
  const { format, scoreOnly, match, mismatch, temperature } = flags;
  if (flags.matrix !== undefined)
    refuseFlags(command, ["--match", "--mismatch"], "with --matrix; give one or the other");
  if ((match === undefined) !== (mismatch === undefined)) throw new UsageError("give --match and --mismatch together");
  if (scoreOnly) refuseFlags(command, ["--top", "--posterior", "--width", "--plot"], "with --score-only");
  if (format === "fasta" || format === "sam")
    refuseFlags(command, ["--score-only", "--posterior"], `with --format ${format}`);
  if (format !== "text" && format !== "fasta") refuseFlags(command, ["--width"], `with --format ${format}`);
  if (!flags.posterior) refuseFlags(command, ["--temperature"], "without --posterior");
  if (temperature !== undefined && temperature <= 0) throw new UsageError("--temperature must be above 0");
  if (mismatch !== undefined && mismatch > 0) {
    warn(`--mismatch ${mismatch} rewards a mismatch; for a penalty, write --mismatch -${mismatch}`);
  }
}

async function matrixOf(name: string): Promise<SubstitutionMatrix> {
  const mayBeFile = name === "-" || /[./\\]/.test(name) || existsSync(name);
  // A file of EMBOSS's name is the user's own copy, which may differ.
  if (substitutionMatrixNames.includes(name.toUpperCase()) || !existsSync(name)) {
    try {
      return substitutionMatrix(name);
    } catch (error) {
      if (!(error instanceof ModelError && error.code === "unknown-name")) throw error;
    }
  }
  if (mayBeFile) return readSubstitutionMatrix(sourceOf(name));
  throw new UsageError(`--matrix "${name}" is neither a file nor one of ${substitutionMatrixNames.join(", ")}`);
}

/** The records of one of the two files. Gaps are never aligned, so an alignment's rows come without them. */
export const recordsIn = (path: string, flags: InputFlags): AsyncGenerator<SequenceRecord, void> =>
  sequencesIn(path, { ...inputOptions(flags), unalign: true });

/** The first letters of a file, from several records if they are short, as a short peptide can pass for DNA. */
async function sampleOf(path: string, flags: Flags): Promise<{ letters: string; records: number }> {
  const [enoughRecords, enoughLetters] = [20, 1000];
  const sample = { letters: "", records: 0 };
  for await (const { residues } of recordsIn(path, flags)) {
    sample.letters += residues.slice(0, SAMPLED_LETTERS);
    sample.records++;
    if (sample.records >= (sample.letters.length < enoughLetters ? enoughRecords : 2)) break;
  }
  return sample;
}

export async function settingsOf(a: string, b: string, flags: Flags, command: Command): Promise<Settings> {
  checkFlags(flags, command);
  const matrix = flags.matrix === undefined ? undefined : await matrixOf(flags.matrix);
  const samples = [await sampleOf(a, flags), await sampleOf(b, flags)];
  if (flags.bothStrands && workingKind(samples[0].letters) === "protein") {
    throw new UsageError(`--both-strands needs nucleotides, but ${nameOf(a)} looks like proteins`);
  }
  const scoring = resolveScoring(samples[0].letters, samples[1].letters, { ...flags, matrix });
  const given = (flag: string): boolean => isGiven(command, flag);
  return {
    ...flags,
    matrix,
    ...scoring,
    temperature: flags.temperature ?? scoring.temperature,
    files: [nameOf(a), nameOf(b)],
    hasDefaults:
      !["--mode", "--gap-open", "--gap-extend"].every(given) ||
      !["--matrix", "--match"].some(given) ||
      given("--posterior") !== given("--temperature"),
    defaultMatrix: matrix ? undefined : scoring.matrix?.name,
    isOnePair: samples.every(({ records }) => records === 1),
  };
}

/** Such as "local, BLOSUM62, gap open 10, gap extend 0.5". */
export function describeScoring(settings: Settings): string {
  const { mode, matrix, match, mismatch, gapOpen, gapExtend, band, posterior, temperature } = settings;
  return [
    mode === "semiglobal" ? "semiglobal (end gaps free)" : mode,
    ...(settings.bothStrands ? ["both strands"] : []),
    matrix ? matrix.name : `match ${match}, mismatch ${mismatch}`,
    `gap open ${gapOpen}, gap extend ${gapExtend}`,
    ...(band === undefined ? [] : [`band ${band}`]),
    ...(posterior ? [`temperature ${temperature}`] : []),
  ].join(", ");
}
