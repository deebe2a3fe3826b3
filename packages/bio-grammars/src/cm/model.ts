import { ModelError } from "../errors.ts";

/** Infernal's states: match pair, left and right; insert left and right; start; delete; bifurcation; end. */
export type CmStateType = "MP" | "ML" | "MR" | "IL" | "IR" | "S" | "D" | "B" | "E";

/** One state of a covariance model. Scores are bits, as in the file; impossible is `-Infinity`. */
export interface CmState {
  readonly type: CmStateType;
  /** Its place in the model's `states`. */
  readonly index: number;
  /** The number that the file gives its node. */
  readonly node: number;
  /** The states that it can go to, an insert state's own index first. For `B`, the left branch and the right. */
  readonly children: readonly number[];
  /** One for each child; none for `B`. */
  readonly transitions: readonly number[];
  /** For A, C, G and U; for `MP`, for the 16 pairs AA, AC … UU, left base first; none for a state that emits nothing. */
  readonly emissions: readonly number[];
}

/** An Infernal model, as plain data. */
export interface CovarianceModel {
  readonly name: string;
  readonly accession: string | undefined;
  readonly consensusLength: number;
  /** The `NULL` scores of A, C, G and U: a base's background probability is 2 to that power, over 4. */
  readonly background: readonly number[];
  /** The root comes first and an `E` last. */
  readonly states: readonly CmState[];
}

export const BASES = "ACGU";

/** A state takes up to 7 rules, and a grammar may have 500,000. Large ribosomal subunits have about 11,000 states. */
export const MOST_STATES = 70_000;

export function requireModel(model: CovarianceModel): void {
  if (model?.states?.length > MOST_STATES) {
    throw new ModelError("too-large", `The model has ${model.states.length} states. The limit is ${MOST_STATES}.`);
  }
  if (Array.isArray(model?.states) && model.states[0]?.type === "S" && model.states.at(-1)?.type === "E") return;
  throw new ModelError("bad-argument", "Expected a covariance model. Get one with await readCovarianceModel(source).");
}
