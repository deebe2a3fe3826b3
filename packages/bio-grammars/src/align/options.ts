import { ModelError } from "../errors.ts";
import { type ModelRunOptions, refuseOption } from "../run-options.ts";
import { runSpellingCheck } from "../spelling.ts";
import type { AlignmentMode } from "./grammars.ts";
import type { SubstitutionMatrix } from "./matrix.ts";

/** Give `matrix`, or `match` and `mismatch`. A gap of k letters costs `gapOpen + (k - 1) * gapExtend`. */
export interface AlignmentScoring {
  /** A built-in matrix's name, or a matrix. Default: EDNAFULL for two nucleotide sequences, otherwise BLOSUM62. */
  readonly matrix?: string | SubstitutionMatrix;
  /** The score of two equal letters. */
  readonly match?: number;
  /** The score of two different letters, with its sign. */
  readonly mismatch?: number;
  /** The cost of a gap's first letter, 0 or more. Default: 10. */
  readonly gapOpen?: number;
  /** The cost of each further letter, 0 or more. Default: 0.5. */
  readonly gapExtend?: number;
}

/** The options of every alignment call. */
export interface AlignmentOptions extends AlignmentScoring, ModelRunOptions {
  /** Default: `global`. */
  readonly mode?: AlignmentMode;
  /** How many diagonals an alignment may stray beyond those of the table's two corners. Default: any number. */
  readonly band?: number;
  /** Told once a call if letters that the matrix lacks are scored as X or N. Default: `console.warn`, once a scoring. */
  readonly onWarning?: (message: string) => void;
}

const checkSpelling = /* @__PURE__ */ runSpellingCheck(
  "matrix",
  "match",
  "mismatch",
  "gap",
  "gapOpen",
  "gapExtend",
  "mode",
  "band",
  "temperature",
  "onWarning",
);

export function modeOf({ mode = "global" }: AlignmentOptions): AlignmentMode {
  if (mode === "global" || mode === "local" || mode === "semiglobal" || mode === "infix") return mode;
  return refuseOption("mode", '"global", "local", "semiglobal" or "infix"', mode);
}

export function checkOptions(options: AlignmentOptions): void {
  checkSpelling(options);
  const { matrix, match, mismatch, gapOpen, gapExtend, band } = options;
  modeOf(options);
  checkCost("gapOpen", gapOpen);
  checkCost("gapExtend", gapExtend);
  if (band != null && !(Number.isInteger(band) && band >= 0) && band !== Infinity) {
    refuseOption("band", "a whole number, 0 or more", band);
  }
  if (match == null && mismatch == null) return;
  if (matrix != null) throw new ModelError("bad-argument", "Give either matrix, or match and mismatch, but not both.");
  if (!Number.isFinite(match)) refuseOption("With mismatch, match", "a finite number", match);
  if (!Number.isFinite(mismatch)) refuseOption("With match, mismatch", "a finite number such as -1", mismatch);
}

export function checkCost(name: string, cost: number | undefined): void {
  if (cost == null || (Number.isFinite(cost) && cost >= 0)) return;
  refuseOption(name, "a finite number, 0 or more (it is a cost, and is subtracted)", cost);
}
