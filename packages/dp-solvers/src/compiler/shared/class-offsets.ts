// A kernel finds a weight by adding the offsets of its tokens' classes to the address of a table. This writes those
// offsets, for any engine. With runs of two tokens:
//
//   input            a   c   g   t
//   tokens taken   0   1   2   3   4
//   run            -   -   ac  cg  gt      read from the start, a run ends at the place reached
//   run            -   -   gt  cg  ac      mirrored, it starts there
import type { Classes, Text } from "../analysis/classes.ts";

/** One input of a text, as a rule that takes `size` tokens at a time reads it. */
export interface Walk {
  readonly classes: Classes;
  readonly size: number;
  readonly length: number;
  /** The class after `k` tokens is `classes.at[origin + direction × k]`. */
  readonly origin: number;
  readonly direction: 1 | -1;
}

export function walkOf(text: Text, input: number, classes: Classes, size: number, mirrored: boolean): Walk {
  const length = text.lengthOf(input);
  const origin = text.starts[input] + (mirrored ? length : -size);
  return { classes, size, length, origin, direction: mirrored ? -1 : 1 };
}

/** Where no run fits, this is 0. Any class will do there, as the weight then meets a `zero`. */
export function classAfter({ classes, size, length, origin, direction }: Walk, taken: number): number {
  return classes.count > 1 && taken >= size && taken <= length ? classes.at[origin + direction * taken] : 0;
}

/** Writes `base + step × classAfter(walk, from + k)` to `out[at + k × stride]`, for each `k` below `count`. */
export function writeClassOffsets(
  { classes, size, length, origin, direction }: Walk,
  from: number,
  count: number,
  base: number,
  step: number,
  out: Int32Array,
  at: number,
  stride = 1,
): void {
  const first = Math.min(count, Math.max(0, size - from));
  const end = classes.count > 1 ? Math.max(first, Math.min(count, length - from + 1)) : first;
  const classAt = classes.at;
  const start = origin + direction * from;
  for (let k = 0; k < first; k++) out[at + k * stride] = base;
  for (let k = first; k < end; k++) out[at + k * stride] = base + step * classAt[start + direction * k];
  for (let k = end; k < count; k++) out[at + k * stride] = base;
}
