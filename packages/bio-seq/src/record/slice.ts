import { requireInteger } from "../checks.ts";
import { qualitiesIfAny, residuesOf, type SameKind, type Sequence, withResidues } from "./record.ts";

/** The residues and qualities from `start` up to `end`, **0-based and half-open**. An end past the length is clipped. */
export function slice<S extends Sequence>(sequence: S, start = 0, end?: number): SameKind<S> {
  requireInteger("start", start, 0);
  if (end !== undefined) requireInteger("end", end, 0);
  return withResidues(sequence, residuesOf(sequence).slice(start, end), qualitiesIfAny(sequence)?.slice(start, end));
}

/**
 * The residues and qualities from `first` through `last`, **1-based and inclusive**. An end past the length is clipped.
 * @example subsequence("ATGGAATGA", 1, 3) // "ATG"
 */
export function subsequence<S extends Sequence>(sequence: S, first = 1, last?: number): SameKind<S> {
  if (last !== undefined) requireInteger("last", last, 1);
  return slice(sequence, requireInteger("first", first, 1) - 1, last);
}
