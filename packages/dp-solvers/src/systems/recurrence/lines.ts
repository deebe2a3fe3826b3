import type { Index, Line, Space } from "@subproblem/dp-core";
import { digitOf } from "../../runtime/digits.ts";

/** See `Splitter.lineThrough`. The space is bounded and has one table, and `slot` is that of `index`. */
export function lineThrough({ axes }: Space, index: Index, slot: number, coordinate: number): Line | undefined {
  const at = index as readonly number[];
  const lineOf = (start: number, end: number, stride: number): Line => ({
    start,
    count: end - start,
    first: slot - (at[coordinate] - start) * stride,
    stride,
  });

  let stride = 1;
  let place = index.length;
  for (const axis of axes.toReversed()) {
    const { arity, size } = digitOf(axis);
    place -= arity;
    if (place > coordinate) stride *= size;
    else if (axis.kind === "intervals") {
      const side = axis.length + 1;
      return place === coordinate ? lineOf(0, at[place + 1] + 1, stride * side) : lineOf(at[place], side, stride);
    } else if (axis.kind === "ragged") {
      const [from, width] = [axis.from[at[place]], axis.starts[at[place] + 1] - axis.starts[at[place]]];
      return place === coordinate ? undefined : lineOf(from, from + width, stride);
    } else return lineOf(0, size, stride);
  }
  return undefined;
}
