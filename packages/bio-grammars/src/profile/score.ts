import type { Sequence } from "@subproblem/bio-seq";
import { type ModelRunOptions, requireOption, valuesOf } from "../run-options.ts";
import { checkRunSpelling } from "../spelling.ts";
import { algebrasFor, residueReader } from "./algebras.ts";
import type { ProfileHmm } from "./profile.ts";

/**
 * The Forward bit score of each sequence, as `hmmsearch --max --nonull2` gives it; `-Infinity` for an empty one.
 * The sequences run side by side, so one call on many is faster than many calls.
 * @throws ModelError `unknown-letter`
 */
export function profileScores(
  profile: ProfileHmm,
  sequences: Iterable<Sequence>,
  options: ModelRunOptions = {},
): number[] {
  checkRunSpelling(options);
  const read = residueReader(profile);
  requireOption(
    typeof sequences === "object" && Symbol.iterator in Object(sequences),
    "sequences",
    "a list",
    sequences,
  );
  const inputs = Array.from(sequences, read);
  const { forward, bitScore } = algebrasFor(
    profile,
    inputs.reduce((total, { length }) => total + length, 0),
  );
  const problems = inputs.map((residues) => forward(residues.length).on(residues));
  return valuesOf(problems, options).map((value, index) => bitScore(value, inputs[index].length));
}

/** {@link profileScores} for one sequence. */
export function profileScore(profile: ProfileHmm, sequence: Sequence, options: ModelRunOptions = {}): number {
  return profileScores(profile, [sequence], options)[0];
}

/**
 * The probability that a random sequence scores at least `bitScore`, or `undefined` if the profile is not calibrated.
 * Times the number of sequences searched, it is the E-value of `hmmsearch --max --nonull2`.
 */
export function profilePValue(profile: ProfileHmm, bitScore: number): number | undefined {
  requireOption(typeof bitScore === "number" && !Number.isNaN(bitScore), "bitScore", "a number", bitScore);
  if (!profile.forwardCalibration) return undefined;
  const { tau, lambda } = profile.forwardCalibration;
  return Math.min(1, Math.exp(-lambda * (bitScore - tau)));
}
