// Gives every index of a space a slot. Bounded spaces are numbered row by row; others as their indices turn up.
import { type Index, type Space, SubproblemError } from "@subproblem/dp-core";
import { type Axis, showIndex, ValueMap } from "@subproblem/dp-core/internal";

export interface Numbering {
  readonly name: string;
  /** Every slot is below this. */
  readonly size: number;
  /** How many indices there are; some slots may be unused. */
  readonly count: number;
  /** The default goal. */
  readonly last: Index | undefined;
  /** The slots that share a first coordinate, where the order takes such rows one by one. */
  readonly rowSize?: number;
  /** What to tell someone who names an index that is not here. */
  readonly advice?: string;
  /** The slot that stands for indices which can have no solution. Solvers need not fill it. */
  readonly voidSlot?: number;
  /** The slot of an index, or -1 outside the space. */
  find(index: Index): number;
  indexAt(slot: number): Index;
  order(): Iterable<number>;
}

export function outsideSpace(
  { name, advice = "Name an index of the space." }: Numbering,
  index: Index,
  reader?: Index,
): SubproblemError {
  const message = reader
    ? `f${showIndex(index)} is outside ${name}; it was read while solving ${showIndex(reader)}. Add a base case or widen the space.`
    : `${showIndex(index)} is outside ${name}. ${advice}`;
  return new SubproblemError("outside-space", message, { indices: reader ? [index, reader] : [index] });
}

/** The bound on each coordinate. */
export const extentsOf = (axes: readonly Axis[]): number[] =>
  axes.flatMap((axis) =>
    axis.kind === "range" ? [axis.size] : axis.kind === "intervals" ? [axis.length + 1, axis.length + 1] : [Infinity],
  );

export function numberingOf(space: Space): Numbering {
  if (space.tables) return tablesNumbering(space.name, space.tables);
  const extents = extentsOf(space.axes);
  const size = extents.reduce((all, extent) => all * extent, 1);
  const starts: number[] = [];
  const last: number[] = [];
  let count = 1;
  for (const axis of space.axes) {
    if (axis.kind === "intervals") starts.push(last.push(0) - 1);
    const extent = extents[last.length];
    count *= axis.kind === "intervals" ? (extent * (extent + 1)) / 2 : extent;
    last.push(extent - 1);
  }

  function contains(index: Index): boolean {
    if (index.length !== extents.length) return false;
    for (let k = 0; k < extents.length; k++) {
      const at = index[k] as number;
      if (extents[k] !== Infinity && !(Number.isInteger(at) && at >= 0 && at < extents[k])) return false;
    }
    for (const k of starts) if ((index[k] as number) > (index[k + 1] as number)) return false;
    return true;
  }

  if (size > Number.MAX_SAFE_INTEGER) {
    const anyKeys = extents.length === 1 && size === Infinity;
    return internedNumbering(space.name, anyKeys ? () => true : contains, size < Infinity ? last : undefined);
  }
  return {
    name: space.name,
    size,
    count,
    last,
    rowSize: space.axes[0].kind === "range" ? size / extents[0] : undefined,
    find(index: Index): number {
      if (!contains(index)) return -1;
      let slot = 0;
      for (let k = 0; k < extents.length; k++) slot = slot * extents[k] + (index[k] as number);
      return slot;
    },
    indexAt(slot: number): Index {
      const index = extents.slice();
      for (let k = extents.length - 1, rest = slot; k >= 0; k--) {
        const above = Math.floor(rest / extents[k]);
        index[k] = rest - above * extents[k];
        rest = above;
      }
      return index;
    },
    order: () => slotsInOrder(space.axes, 0),
  };
}

function* slotsInOrder(axes: readonly Axis[], prefix: number): Generator<number> {
  const [axis, ...rest] = axes;
  if (axes.every(({ kind }) => kind === "range")) {
    const size = extentsOf(axes).reduce((all, extent) => all * extent, 1);
    for (let k = 0; k < size; k++) yield prefix * size + k;
  } else if (axis.kind === "range") {
    for (let i = 0; i < axis.size; i++) yield* slotsInOrder(rest, prefix * axis.size + i);
  } else if (axis.kind === "intervals") {
    const side = axis.length + 1;
    for (let length = 0; length < side; length++) {
      for (let i = 0; i + length < side; i++) {
        const slot = (prefix * side + i) * side + i + length;
        if (rest.length === 0) yield slot;
        else yield* slotsInOrder(rest, slot);
      }
    }
  }
}

function internedNumbering(name: string, contains: (index: Index) => boolean, last: Index | undefined): Numbering {
  // Single keys go in a map of their own, where primitives need no fingerprint.
  const [singles, tuples] = [new ValueMap<unknown, number>(), new ValueMap<unknown, number>()];
  const indices: Index[] = [];
  return {
    name,
    size: Infinity,
    count: Infinity,
    last,
    find(index: Index): number {
      const slots = index.length === 1 ? singles : tuples;
      const key = index.length === 1 ? index[0] : index;
      const known = slots.get(key);
      if (known !== undefined) return known;
      if (!contains(index)) return -1;
      slots.set(key, indices.length);
      return indices.push(slots === singles ? [singles.storedKey(key)] : (tuples.storedKey(key) as Index)) - 1;
    },
    indexAt: (slot) => indices[slot],
    order(): never {
      throw new SubproblemError(
        "unsupported",
        `${name} has no order to fill it in. Use memoizing(), or give an order.`,
      );
    },
  };
}

function tablesNumbering(name: string, spaces: ReadonlyMap<string, Space>): Numbering {
  const names = [...spaces.keys()];
  const tables = Array.from(spaces.values(), numberingOf);
  const width = tables.length;
  const final = tables[width - 1];
  const alike = tables.every((table) => table.name === final.name);
  function* merged(orders: readonly Iterable<number>[]): Generator<number> {
    if (alike) for (const slot of orders[0]) for (let k = 0; k < width; k++) yield slot * width + k;
    else for (let k = 0; k < width; k++) for (const slot of orders[k]) yield slot * width + k;
  }
  return {
    name,
    size: width * Math.max(...tables.map(({ size }) => size)),
    count: tables.reduce((all, { count }) => all + count, 0),
    last: final.last && [names[width - 1], ...final.last],
    rowSize: alike && final.rowSize ? final.rowSize * width : undefined,
    find([table, ...index]: Index): number {
      const k = names.indexOf(table as string);
      const slot = k < 0 ? -1 : tables[k].find(index);
      return slot < 0 ? -1 : slot * width + k;
    },
    indexAt: (slot) => [names[slot % width], ...tables[slot % width].indexAt(Math.floor(slot / width))],
    // Each table is asked at once, so that one with no order says so at once.
    order: () => merged(tables.map((table) => table.order())),
  };
}
