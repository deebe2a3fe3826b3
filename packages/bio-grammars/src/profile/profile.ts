import type { ProfileAlphabet } from "./alphabets.ts";

/** From a node's match, insert or delete state. `MI` and `II` stay in the node, and the others lead to the next. */
export type ProfileTransition = "MM" | "MI" | "MD" | "IM" | "II" | "DM" | "DD";

/** A profile HMM as its file gives it, but with numbers as natural logarithms of probabilities. It is plain data. */
export interface ProfileHmm {
  readonly name: string;
  readonly accession?: string;
  readonly description?: string;
  readonly alphabet: ProfileAlphabet;
  /** The number of nodes, M. */
  readonly length: number;
  /** A letter for each node, from the file's `CONS` column. */
  readonly consensus?: string;
  /** From `STATS LOCAL FORWARD`: the exponential tail of the Forward scores of random sequences. */
  readonly forwardCalibration?: { readonly tau: number; readonly lambda: number };
  /** `matchEmissions[k - 1]` is of node k, with the residues in alphabetical order. */
  readonly matchEmissions: readonly (readonly number[])[];
  /** `transitions[k]` leave node k, from 0 to M. */
  readonly transitions: readonly Readonly<Record<ProfileTransition, number>>[];
}

/** A node takes 12 rules, and a grammar may have 500,000. */
export const MOST_NODES = 40_000;
