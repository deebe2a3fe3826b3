// The short cuts that an engine's chart may offer to queries.

import type { Chart, Edge } from "@subproblem/dp-core";
import type { RuleFunction } from "@subproblem/dp-core/internal";

export interface CompiledOutside {
  /** By slot. */
  readonly values: Float64Array;
  /** The slots that may have a value other than zero. */
  nodes(): Iterable<number>;
  /** Does the work of `posteriors`, given a visitor for some of the rules' names. */
  posteriors?(visitors: ReadonlyMap<string, RuleFunction>): void;
}

/** A chart that may know short cuts to its best derivation. */
export interface CompiledChart<Entry> extends Chart<Entry> {
  /** The name of the engine that filled it. */
  readonly engine?: string;
  /** As `get` for a subproblem of a best derivation, or of one that ties with it. For any other it may give a worse entry. */
  nearBest?(slot: number): Entry;
  /** See `SolvedForest`. */
  bestTails?(slot: number): readonly number[] | undefined;
  /** Does the work of `posteriors` with no outside pass of the whole table, or gives false before it has visited anything. */
  posteriors?(visitors: ReadonlyMap<string, RuleFunction>): boolean;
  /** Writes the outside value of each slot. If it gives false, it may have written only some. */
  fillOutside?(values: Float64Array): boolean;
  /** Gives nothing where the plain outside pass must do. */
  outside?(): CompiledOutside | undefined;
  /** Hands over the best derivation of the goal, which is a chain, from its innermost edge outwards. */
  bestChain?(): (visit: (edge: Omit<Edge<unknown>, "tails" | "weight">) => void) => void;
}
