// Indexes here are inclusive, and shared by the two strands: equal indexes are paired bases.

import { requireInteger } from "../checks.ts";
import { SeqError, type SeqErrorCode } from "../error.ts";
import { spellingCheck } from "../spelling.ts";

/** Two indexes on the primary (top) strand and two on the complement. Any may be left out. */
export interface StrandIndexes {
  readonly primaryLeft?: number | null;
  readonly primaryRight?: number | null;
  readonly complementLeft?: number | null;
  readonly complementRight?: number | null;
}

/** Each position i breaks its strand between i and i + 1. The indexes from `min + 1` through `max` are unpaired. */
export interface VerticalCut extends StrandIndexes {
  readonly kind: "vertical";
  readonly min: number;
  readonly max: number;
}

/** Unpairs `left` through `right`, and breaks no strand. */
export interface HorizontalCut {
  readonly kind: "horizontal";
  readonly left: number;
  readonly right: number;
}

/** A cut across the strands, or between them. */
export type Cut = VerticalCut | HorizontalCut;

/** A cut, or just its numbers. A horizontal cut's `right` defaults to its `left`. */
export type CutInput = Cut | StrandIndexes | { readonly left: number; readonly right?: number | null };

/** A stretch of two paired strands, whose ends may be ragged, with the cuts made so far. */
export interface DoubleStrand {
  readonly primaryLeft: number;
  readonly primaryRight: number;
  readonly complementLeft: number;
  readonly complementRight: number;
  /** The least and greatest index on either strand. */
  readonly left: number;
  readonly right: number;
  readonly size: number;
  readonly cuts: readonly Cut[];
}

const checkSpelling = /* @__PURE__ */ spellingCheck(
  "primaryLeft",
  "primaryRight",
  "complementLeft",
  "complementRight",
  "left",
  "right",
);

/** The numbers that were not left out. */
function given(code: SeqErrorCode, ...indexes: (number | null | undefined)[]): number[] {
  return indexes.flatMap((index) =>
    index === undefined || index === null ? [] : [requireInteger("An index", index, undefined, undefined, code)],
  );
}

/**
 * An uncut double strand. An end that is left out takes the overall left or right.
 * @throws SeqError `bad-range` with no left end, no right end, or a left past its right.
 */
export function doubleStrand(ends: StrandIndexes): DoubleStrand {
  checkSpelling(ends);
  const left = Math.min(...given("bad-range", ends.primaryLeft, ends.complementLeft));
  const right = Math.max(...given("bad-range", ends.primaryRight, ends.complementRight));
  if (left === Infinity || right === -Infinity) {
    throw new SeqError("bad-range", `${JSON.stringify(ends)} needs a left end and a right end.`);
  }
  const [primaryLeft, primaryRight, complementLeft, complementRight] = given(
    "bad-range",
    ends.primaryLeft ?? left,
    ends.primaryRight ?? right,
    ends.complementLeft ?? left,
    ends.complementRight ?? right,
  );
  if (primaryLeft > primaryRight || complementLeft > complementRight) {
    throw new SeqError("bad-range", `${JSON.stringify(ends)} has a left end past its right end.`);
  }
  const size = right - left + 1;
  return Object.freeze({ primaryLeft, primaryRight, complementLeft, complementRight, left, right, size, cuts: [] });
}

/**
 * `strand` with one more cut, or a list of them.
 * @throws SeqError `bad-cut` or `cut-out-of-range`.
 * @example addCuts(strand, [{ primaryLeft: 3, complementLeft: 7 }, { left: 9, right: 11 }])
 */
export function addCuts(strand: DoubleStrand, cuts: CutInput | readonly CutInput[]): DoubleStrand {
  const added = (Array.isArray(cuts) ? cuts : [cuts]).map(toCut);
  for (const cut of added) {
    for (const position of cut.kind === "vertical" ? [cut.min, cut.max] : [cut.left, cut.right]) {
      requireInteger("The cut's position", position, strand.left, strand.right, "cut-out-of-range");
    }
  }
  return Object.freeze({ ...strand, cuts: Object.freeze([...strand.cuts, ...added]) });
}

function toCut(input: CutInput): Cut {
  const refuse = (why: string): never => {
    throw new SeqError("bad-cut", `${JSON.stringify(input)} ${why}.`);
  };
  if (typeof input !== "object" || input === null) return refuse("is not a cut");
  checkSpelling(input);
  if ("left" in input) {
    const [left, right] = given("bad-cut", input.left, input.right ?? input.left);
    if (right === undefined) return refuse("needs a left position");
    return left > right ? refuse("has its left past its right") : Object.freeze({ kind: "horizontal", left, right });
  }
  const { primaryLeft = null, primaryRight = null, complementLeft = null, complementRight = null } = input;
  const positions = given("bad-cut", primaryLeft, primaryRight, complementLeft, complementRight);
  if (positions.length === 0) return refuse("is not a cut: it has no position");
  const [min, max] = [Math.min(...positions), Math.max(...positions)];
  return Object.freeze({ kind: "vertical", primaryLeft, primaryRight, complementLeft, complementRight, min, max });
}
