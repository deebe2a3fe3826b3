// What a call would make of its scoring and its letters, without aligning anything.
import type { Sequence } from "@subproblem/bio-seq";
import type { SubstitutionMatrix } from "./matrix.ts";
import type { AlignmentOptions, AlignmentScoring } from "./options.ts";
import { naturalTemperature } from "./probabilities.ts";
import { Request } from "./request.ts";

/** A scoring with nothing left to a default. It serves as options. */
export interface ResolvedScoring extends AlignmentScoring {
  readonly matrix?: SubstitutionMatrix;
  readonly gapOpen: number;
  readonly gapExtend: number;
  /** The default of `matchProbabilities`. */
  readonly temperature: number;
}

/** The scoring that the alignment calls use for these sequences and options. */
export function resolveScoring(a: Sequence, b: Sequence, options: AlignmentScoring = {}): ResolvedScoring {
  const scheme = new Request(options).schemeFor(a, b);
  const { matrix, match, mismatch, gapOpen, gapExtend } = scheme;
  return {
    ...(matrix ? { matrix } : { match, mismatch }),
    gapOpen,
    gapExtend,
    temperature: naturalTemperature(scheme),
  };
}

/**
 * Warns of a sequence's letters, or refuses them, just as aligning it would.
 * @throws ModelError `unknown-letter`, with the letter and its position.
 */
export function checkAlignable(sequence: Sequence, options: AlignmentOptions = {}): void {
  const request = new Request(options);
  request.spell(request.schemeFor(sequence, sequence), sequence, "the sequence");
}
