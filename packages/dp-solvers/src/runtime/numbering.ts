// Gives every index of a space a slot. Bounded spaces are numbered row by row; others as their indices turn up.
import { type Index, type Space, SubproblemError } from "@subproblem/dp-core";
import { sameValue, showIndex, ValueMap } from "@subproblem/dp-core/internal";
import { listOf } from "./basics.ts";
import { showSubproblem } from "./check-values.ts";
import type { Digit } from "./digits.ts";
import { digitOf } from "./digits.ts";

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
  /** The slot of the problem's `answer`, if it has one. No index finds it. */
  readonly answerSlot?: number;
  /** The slot of an index, or -1 outside the space. */
  find(index: Index): number;
  indexAt(slot: number): Index;
  order(reversed?: boolean): Iterable<number>;
}

/** Beyond any slot that is found on demand. */
const FAR_SLOT = 2 ** 40;

export function outsideSpace(
  { name, advice = "Name an index of the space." }: Numbering,
  index: Index,
  reader?: Index,
): SubproblemError {
  const message = reader
    ? `f${showIndex(index)} is outside ${name}; it was read while solving ${showSubproblem(reader)}. Add a base case or widen the space.`
    : `${showIndex(index)} is outside ${name}. ${advice}`;
  return new SubproblemError("outside-space", message, { indices: reader ? [index, reader] : [index] });
}

export function numberingOf(space: Space): Numbering {
  if (space.tables) return tablesNumbering(space.name, space.tables);
  const { name, axes } = space;
  const digits = axes.map(digitOf);
  let [size, count, arity] = [1, 1, 0];
  let last: unknown[] | undefined = [];
  for (const digit of digits) {
    size *= digit.size;
    count *= digit.count;
    arity += digit.arity;
    last = last && digit.last && last.concat(digit.last);
  }

  /** Past the safe integers, or with keys, only the sign of the result means anything. */
  function find(index: Index): number {
    if (index.length !== arity) return -1;
    let slot = 0;
    for (let k = 0, place = 0; k < digits.length; place += digits[k++].arity) {
      const value = digits[k].valueAt(index, place);
      if (value < 0) return -1;
      slot = size === Infinity ? 0 : slot * digits[k].size + value;
    }
    return slot;
  }

  function indexAt(slot: number): Index {
    const index = new Array<number>(arity);
    for (let k = digits.length - 1, place = arity, rest = slot; k >= 0; k--) {
      const above = Math.floor(rest / digits[k].size);
      place -= digits[k].arity;
      digits[k].write(rest - above * digits[k].size, index, place);
      rest = above;
    }
    return index;
  }

  if (!(size <= Number.MAX_SAFE_INTEGER)) return internedNumbering(name, (index) => find(index) >= 0, last);
  const rowSize = axes[0].kind === "range" ? size / axes[0].size : undefined;
  return {
    name,
    size,
    count,
    last,
    rowSize,
    find,
    indexAt,
    order: (reversed = false) => slotsInOrder(digits, 0, reversed),
  };
}

function* slotsInOrder(digits: readonly Digit[], prefix: number, reversed: boolean): Generator<number> {
  const [digit, ...rest] = digits;
  if (digits.every(({ order }) => !order)) {
    const size = digits.reduce((all, each) => all * each.size, 1);
    for (let k = 0; k < size; k++) yield prefix * size + (reversed ? size - 1 - k : k);
    return;
  }
  for (const value of digit.order?.(reversed) ?? slotsInOrder([digit], 0, reversed)) {
    if (rest.length === 0) yield prefix * digit.size + value;
    else yield* slotsInOrder(rest, prefix * digit.size + value, reversed);
  }
}

/** The same numbering with one more slot, for the problem's `answer`. It has the index `[]`, and comes last in order. */
export function withAnswer(inner: Numbering): Numbering {
  const { name, size, count, rowSize } = inner;
  const answerSlot = size < Infinity ? size : FAR_SLOT;
  function* thenAnswer(slots: Iterable<number>, reversed: boolean): Generator<number> {
    if (reversed) yield answerSlot;
    yield* slots;
    if (!reversed) yield answerSlot;
  }
  return {
    name,
    size: size + 1,
    count: count + 1,
    last: inner.last,
    rowSize,
    answerSlot,
    find: (index) => inner.find(index),
    indexAt: (slot) => (slot === answerSlot ? [] : inner.indexAt(slot)),
    order: (reversed = false) => thenAnswer(inner.order(reversed), reversed),
  };
}

function internedNumbering(name: string, contains: (index: Index) => boolean, last: Index | undefined): Numbering {
  // Single keys go in a map of their own, where primitives need no fingerprint.
  const [singles, tuples] = [new ValueMap<unknown, number>(), new ValueMap<unknown, number>()];
  const stored: { readonly key: unknown; readonly slots: ValueMap<unknown, number> }[] = [];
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
      slots.set(key, stored.length);
      return stored.push({ key: slots.storedKey(key), slots }) - 1;
    },
    indexAt(slot: number): Index {
      const found = stored[slot];
      const key = found?.slots.givenKey(found.key);
      return (found?.slots === singles ? [key] : key) as Index;
    },
    order(): never {
      throw new SubproblemError(
        "unsupported",
        `${name} has no order to fill it in. Use memoizing(), or give an order.`,
      );
    },
  };
}

/** Whether tables are over the same space, and so are ordered index by index. */
export const areAlike = (spaces: readonly Space[]): boolean =>
  spaces.every(
    ({ name, axes }) => axes === spaces[0].axes || (name === spaces[0].name && sameValue(axes, spaces[0].axes)),
  );

function tablesNumbering(name: string, spaces: ReadonlyMap<string, Space>): Numbering {
  const names = [...spaces.keys()];
  const tables = Array.from(spaces.values(), numberingOf);
  const width = tables.length;
  const final = tables[width - 1];
  const alike = areAlike([...spaces.values()]);
  function* merged(orders: readonly Iterable<number>[], reversed: boolean): Generator<number> {
    const turns = listOf(width, (k) => (reversed ? width - 1 - k : k));
    if (alike) for (const slot of orders[0]) for (const k of turns) yield slot * width + k;
    else for (const k of turns) for (const slot of orders[k]) yield slot * width + k;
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
    order: (reversed = false) =>
      merged(
        tables.map((table) => table.order(reversed)),
        reversed,
      ),
  };
}
