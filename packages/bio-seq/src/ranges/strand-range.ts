import { quote, requireInteger } from "../checks.ts";
import { SeqError } from "../error.ts";
import { reverseComplement } from "../record/complement.ts";
import { type Nucleotides, residuesOf, type SameKind, type Sequence } from "../record/record.ts";
import { slice } from "../record/slice.ts";
import { spellingCheck } from "../spelling.ts";

/**
 * A boundary between bases of a named sequence. `start >= 0` reads forward from base `start`.
 * `start < 0` is on the reverse strand, and reads the complements of bases `-start - 1`, `-start - 2` and so on.
 */
export interface StrandPosition {
  readonly name: string;
  readonly start: number;
}

/** A position and the number of bases read from it. */
export interface StrandRange extends StrandPosition {
  readonly length: number;
}

function of(name: string, start: number, length: number): StrandRange {
  requireInteger("The range's end", requireInteger("start", start) + requireInteger("length", length, 0));
  return Object.freeze({ name, start: start + 0, length: length + 0 });
}

const checked = ({ name, start, length }: StrandRange): StrandRange => of(name, start, length);
const reverse = ({ name, start, length }: StrandRange): StrandRange => of(name, -start - length, length);
const describe = ({ name, start, length }: StrandRange): string => `The range (${start}, ${length}) on ${quote(name)}`;

function onOneStrand(range: StrandRange): StrandRange {
  if (range.start >= 0 || range.start + range.length <= 0) return checked(range);
  throw new SeqError("bad-range", `${describe(range)} straddles 0, so it lies on both strands.`);
}

function place(inner: StrandRange, { name, start, length }: StrandRange): StrandRange {
  return of(name, start + Math.min(inner.start, length), Math.max(0, Math.min(inner.length, length - inner.start)));
}

const checkSpelling = /* @__PURE__ */ spellingCheck("fromLowEnd");

function inside(inner: StrandRange, outer: StrandRange, options: { readonly fromLowEnd?: boolean } = {}): StrandRange {
  checkSpelling(options);
  if (checked(outer).start < 0 && options.fromLowEnd) return reverse(inside(inner, reverse(outer)));
  return onOneStrand(inner).start < 0 ? reverse(place(reverse(inner), outer)) : place(inner, outer);
}

function compare(a: StrandPosition | StrandRange, b: StrandPosition | StrandRange): number {
  const length = (each: StrandPosition | StrandRange): number => ("length" in each ? each.length : 0);
  if (a.name !== b.name) return a.name < b.name ? -1 : 1;
  return Math.sign(a.start - b.start || length(a) - length(b)) + 0;
}

const startingAt = <P extends StrandPosition>(position: P, start: number): P =>
  Object.freeze({ ...position, start: requireInteger("start", start) });

/** Operations on strand-signed ranges and positions. */
export const StrandRange = /* @__PURE__ */ Object.freeze({
  /** A checked range. Numbers are exact up to 2^53. */
  of,
  isReverse: (position: StrandPosition): boolean => position.start < 0,
  /** By name, then start, then length; 0 means equal. */
  compare,
  /** Moves downstream. Nothing is clamped, so crossing 0 changes strand. */
  shift: <P extends StrandPosition>(position: P, by: number): P =>
    startingAt(position, position.start + requireInteger("The shift", by)),
  /** The same bases on the other strand. */
  reverse,
  extend: ({ name, start, length }: StrandRange, by: number): StrandRange => of(name, start, length + by),
  /**
   * Places `inner`, given relative to `outer`, on the outer's sequence, and clips any overhang.
   * It counts along the outer's own strand, or with `fromLowEnd` from its lowest forward coordinate.
   */
  inside,
  /** The congruent range on a circle of `size` bases, on the same strand. */
  wrap<P extends StrandPosition>(position: P, size: number): P {
    const remainder = position.start % requireInteger("The circle's size", size, 1);
    return startingAt(position, position.start < 0 && remainder === 0 ? -size : remainder);
  },
  /** What the range reads from `sequence`. A range that leaves the sequence or straddles 0 is refused. */
  letters<S extends Sequence>(range: StrandRange, sequence: S): SameKind<S> {
    const { start, length } = onOneStrand(range).start < 0 ? reverse(range) : range;
    const size = residuesOf(sequence).length;
    if (start + length > size) throw new SeqError("out-of-range", `${describe(range)} leaves its ${size} residues.`);
    const part = slice(sequence, start, start + length);
    return range.start < 0 ? (reverseComplement(part as Nucleotides) as SameKind<S>) : part;
  },
});
