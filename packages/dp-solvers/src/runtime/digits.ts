// A slot is a number in mixed radix, with one digit for each axis of its space.
import type { Index } from "@subproblem/dp-core";
import type { Axis, RaggedAxis } from "@subproblem/dp-core/internal";

export interface Digit {
  /** How many places of an index it takes. */
  readonly arity: number;
  /** Every value is below this. */
  readonly size: number;
  /** How many of the values are used. */
  readonly count: number;
  readonly last: readonly number[] | undefined;
  /** Its value for the coordinates from `place` on, or -1 outside the axis. */
  valueAt(index: Index, place: number): number;
  write(value: number, index: number[], place: number): void;
  /** The values in the default order, unless that is simply upwards. */
  readonly order?: (reversed: boolean) => Iterable<number>;
}

const isBelow = (at: unknown, bound: number): at is number =>
  Number.isInteger(at) && (at as number) >= 0 && (at as number) < bound;

class RangeDigit implements Digit {
  readonly arity = 1;
  readonly count: number;
  readonly last: readonly number[];

  constructor(readonly size: number) {
    this.count = size;
    this.last = [size - 1];
  }

  valueAt(index: Index, place: number): number {
    const at = index[place];
    return isBelow(at, this.size) ? at : -1;
  }

  write(value: number, index: number[], place: number): void {
    index[place] = value;
  }
}

/** Intervals lie in the upper half of a square. */
const intervalsDigit = (side: number): Digit => ({
  arity: 2,
  size: side * side,
  count: (side * (side + 1)) / 2,
  last: [0, side - 1],
  valueAt(index, place) {
    const [i, j] = [index[place], index[place + 1]];
    return isBelow(j, side) && isBelow(i, j + 1) ? i * side + j : -1;
  },
  write(value, index, place) {
    index[place] = Math.floor(value / side);
    index[place + 1] = value % side;
  },
  *order(reversed) {
    for (let k = 0; k < side; k++) {
      const length = reversed ? side - 1 - k : k;
      for (let i = 0; i + length < side; i++) yield i * side + i + length;
    }
  },
});

/** The row that holds a cell, by binary search. */
export function raggedRowOf({ starts }: RaggedAxis, cell: number): number {
  let row = 0;
  for (let high = starts.length - 2; row < high; ) {
    const middle = (row + high + 1) >> 1;
    if (starts[middle] <= cell) row = middle;
    else high = middle - 1;
  }
  return row;
}

function raggedDigit(axis: RaggedAxis): Digit {
  const { from, starts } = axis;
  const rows = from.length;
  const widthOf = (i: number): number => starts[i + 1] - starts[i];
  return {
    arity: 2,
    size: starts[rows],
    count: starts[rows],
    last: widthOf(rows - 1) > 0 ? [rows - 1, from[rows - 1] + widthOf(rows - 1) - 1] : undefined,
    valueAt(index, place) {
      const [i, j] = [index[place], index[place + 1]];
      return isBelow(i, rows) && typeof j === "number" && isBelow(j - from[i], widthOf(i))
        ? starts[i] + j - from[i]
        : -1;
    },
    write(value, index, place) {
      const i = raggedRowOf(axis, value);
      index[place] = i;
      index[place + 1] = from[i] + value - starts[i];
    },
  };
}

const KEY: Digit = { arity: 1, size: Infinity, count: Infinity, last: undefined, valueAt: () => 0, write() {} };

export function digitOf(axis: Axis): Digit {
  if (axis.kind === "range") return new RangeDigit(axis.size);
  if (axis.kind === "intervals") return intervalsDigit(axis.length + 1);
  return axis.kind === "ragged" ? raggedDigit(axis) : KEY;
}

/** The least value of each coordinate, and how many values it takes from there. */
export const extentsOf = (axes: readonly Axis[]): { least: number; size: number }[] =>
  axes.flatMap((axis) => {
    if (axis.kind === "key") return [{ least: 0, size: Infinity }];
    if (axis.kind === "range") return [{ least: 0, size: axis.size }];
    if (axis.kind === "intervals") return [0, 1].map(() => ({ least: 0, size: axis.length + 1 }));
    let [least, end] = [Infinity, -Infinity];
    for (const [i, from] of axis.from.entries()) {
      const width = axis.starts[i + 1] - axis.starts[i];
      if (width > 0) [least, end] = [Math.min(least, from), Math.max(end, from + width)];
    }
    return [{ least: 0, size: axis.from.length }, least < end ? { least, size: end - least } : { least: 0, size: 1 }];
  });
