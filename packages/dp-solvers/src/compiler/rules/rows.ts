// A space as rows of consecutive slots, of which a sweep may visit only a band.
import type { Space } from "@subproblem/dp-core";
import type { RaggedAxis } from "@subproblem/dp-core/internal";
import { raggedRowOf } from "../../runtime/digits.ts";
import { hasRows } from "../../systems/filler.ts";
import { axesOf } from "../../systems/recurrence/inliner.ts";

export interface Rows {
  readonly count: number;
  /** The most slots in a row. */
  readonly widest: number;
  /** The value of the first axis's digit that a row begins with, and its first slot. Both take `count` too. */
  digitAt(row: number): number;
  slotAt(row: number): number;
  rowOf(slot: number): number;
}

/** The part of each row that is visited. Row `r` has the slots from `low[r]` up to `high[r]`, counted within the row. */
export interface Band {
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly cells: number;
  /** Whether rows read later ones, and so are filled from the last. */
  readonly backwards: boolean;
}

/** `cells` is the number of slots, less that of an answer. */
export function rowsOf(space: Space, cells: number): Rows | undefined {
  if (!hasRows(space)) return undefined;
  const [first] = axesOf(space)[0];
  if (first.kind === "range") {
    const size = cells / first.size;
    return {
      count: first.size,
      widest: size,
      digitAt: (row) => row,
      slotAt: (row) => row * size,
      rowOf: (slot) => Math.floor(slot / size),
    };
  }
  const axis = first as RaggedAxis;
  const { starts } = axis;
  const count = starts.length - 1;
  const unit = cells / starts[count];
  let widest = 0;
  for (let row = 0; row < count; row++) widest = Math.max(widest, unit * (starts[row + 1] - starts[row]));
  return {
    count,
    widest,
    digitAt: (row) => starts[row],
    slotAt: (row) => starts[row] * unit,
    rowOf: (slot) => raggedRowOf(axis, Math.floor(slot / unit)),
  };
}
