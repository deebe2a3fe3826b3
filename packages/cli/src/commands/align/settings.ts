// From flags to what every pair is aligned with.
import { existsSync } from "node:fs";
import {
  type AlignmentMode,
  type ResolvedScoring,
  readSubstitutionMatrix,
  resolveScoring,
  type SubstitutionMatrix,
  substitutionMatrix,
  substitutionMatrixNames,
} from "@subproblem/bio-grammars";
import type { Command } from "commander";
import { UsageError } from "../../errors.ts";
import { isGiven, refuseFlags } from "../../flags.ts";
import { nameOf, sequencesIn, sourceOf } from "../../input.ts";
import { warn } from "../../messages.ts";

export interface Flags {
  readonly mode: AlignmentMode;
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
  if (substitutionMatrixNames.includes(name.toUpperCase())) return substitutionMatrix(name);
  if (name === "-" || /[./\\]/.test(name) || existsSync(name)) return readSubstitutionMatrix(sourceOf(name));
  throw new UsageError(`--matrix "${name}" is neither a file nor one of ${substitutionMatrixNames.join(", ")}`);
}

/** How much of a record tells its kind. */
export const SAMPLED_LETTERS = 10_000;

/** The first letters of a file, from several records if they are short, as a short peptide can pass for DNA. */
async function sampleOf(path: string): Promise<{ letters: string; records: number }> {
  const [enoughRecords, enoughLetters] = [20, 1000];
  const sample = { letters: "", records: 0 };
  for await (const { residues } of sequencesIn(path)) {
    sample.letters += residues.slice(0, SAMPLED_LETTERS);
    sample.records++;
    if (sample.records >= (sample.letters.length < enoughLetters ? enoughRecords : 2)) break;
  }
  return sample;
}

export async function settingsOf(a: string, b: string, flags: Flags, command: Command): Promise<Settings> {
  checkFlags(flags, command);
  const matrix = flags.matrix === undefined ? undefined : await matrixOf(flags.matrix);
  const samples = [await sampleOf(a), await sampleOf(b)];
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
    matrix ? matrix.name : `match ${match}, mismatch ${mismatch}`,
    `gap open ${gapOpen}, gap extend ${gapExtend}`,
    ...(band === undefined ? [] : [`band ${band}`]),
    ...(posterior ? [`temperature ${temperature}`] : []),
  ].join(", ");
}
