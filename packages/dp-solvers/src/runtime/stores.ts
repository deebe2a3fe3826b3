import { type Storage, type Store, SubproblemError, type Task } from "@subproblem/dp-core";
import { isObject } from "@subproblem/dp-core/internal";
import type { Budget } from "./budget.ts";
import { doubles } from "./small-arrays.ts";

/** Dense storage is taken unasked up to this many slots; clearing more would cost a sparse problem dearly. */
const DENSE_SLOTS = 2 ** 24;
/** A dense store that is too long for one array is cut into pages. */
const PAGE = 2 ** 16;
/** What one entry of a `Map` takes, with its share of the table. An index that is found on demand takes two more. */
const HASHED_BYTES = 64;
/** One in this many small values is weighed. A prime keeps the sample out of step with the rows. */
const SAMPLE_EVERY = 61;
/** A hashed store becomes dense when it holds one slot in this many. */
const DENSE_FROM = 64;
/** One `Map` holds 2^24 entries at most. */
const SHARDS = 31;

/** Roughly what a value takes on the heap, judging a collection by one member. Strings mostly share their letters. */
export function bytesOf(value: unknown, depth = 4): number {
  if (typeof value === "bigint") return 16 + value.toString(16).length / 2;
  if (!isObject(value)) return typeof value === "string" ? 32 : 8;
  if (depth === 0) return 32;
  if (value instanceof Map || value instanceof Set)
    return 200 + value.size * (40 + bytesOf(value.values().next().value, depth - 1));
  if (ArrayBuffer.isView(value)) return 200 + value.byteLength;
  const members = Array.isArray(value) ? value : Object.values(value);
  return 32 + members.length * bytesOf(members.at(-1), depth - 1);
}

/** Charges a budget for stored values. Collections vary most, so each is weighed; of the rest, a sample. */
function charger(budget: Budget): (entry: unknown) => void {
  let count = 0;
  return (entry) => {
    if (Array.isArray(entry) || entry instanceof Map) budget.reserve(bytesOf(entry));
    else if (typeof entry !== "number" && ++count % SAMPLE_EVERY === 0) budget.reserve(SAMPLE_EVERY * bytesOf(entry));
  };
}

/** Entries by slot, as generated code reads them. A slot that is not set holds NaN in a typed array, or else `undefined`. */
export type Table = Float64Array | unknown[];

/** V8 turns a longer array of objects into a hash table. */
export const LONGEST_ARRAY: number = 2 ** 25;

export function newTable(size: number, numeric: boolean, budget: Budget): Table {
  return budget.allocate(8 * size, () => (numeric ? doubles(size).fill(NaN) : new Array<unknown>(size)));
}

/** A dense store that generated code can read. A slot past the table, such as that of an answer, is kept apart. */
export class TableStore<Entry> implements Store<Entry> {
  #beyond: { readonly entry: Entry } | undefined;
  readonly #charge: ((entry: unknown) => void) | undefined;

  constructor(
    readonly table: Table,
    budget: Budget,
  ) {
    this.#charge = Array.isArray(table) ? charger(budget) : undefined;
  }

  has(slot: number): boolean {
    if (slot >= this.table.length) return this.#beyond !== undefined;
    return this.#charge ? slot in this.table : !Number.isNaN(this.table[slot]);
  }

  get(slot: number): Entry | undefined {
    if (slot >= this.table.length) return this.#beyond?.entry;
    const entry = this.table[slot];
    return Number.isNaN(entry) ? undefined : (entry as Entry);
  }

  set(slot: number, entry: Entry): void {
    this.#charge?.(entry);
    if (slot < this.table.length) this.table[slot] = entry;
    else this.#beyond = { entry };
  }
}

function denseStore<Entry>(size: number, numeric: boolean, budget: Budget): Store<Entry> {
  if (numeric || size <= LONGEST_ARRAY) return new TableStore(newTable(size, numeric, budget), budget);
  budget.reserve(8 * size);
  const pages: (Entry[] | undefined)[] = [];
  const charge = charger(budget);
  return {
    has: (slot) => slot % PAGE in (pages[Math.floor(slot / PAGE)] ?? []),
    get: (slot) => pages[Math.floor(slot / PAGE)]?.[slot % PAGE],
    set(slot: number, entry: Entry): void {
      charge(entry);
      const page = Math.floor(slot / PAGE);
      pages[page] ??= new Array(PAGE);
      pages[page][slot % PAGE] = entry;
    },
  };
}

/** With `promote`, moves to dense storage once that is the smaller. */
function hashedStore<Entry>(size: number, numeric: boolean, budget: Budget, promote: boolean): Store<Entry> {
  let shards = Array.from({ length: SHARDS }, () => new Map<number, Entry>());
  let dense: Store<Entry> | undefined;
  let count = 0;
  const charge = charger(budget);
  const holder = (slot: number): Store<Entry> => dense ?? shards[Math.abs(slot % SHARDS)];
  return {
    has: (slot) => holder(slot).has(slot),
    get: (slot) => holder(slot).get(slot),
    set(slot: number, entry: Entry): void {
      if (!dense && !holder(slot).has(slot)) {
        charge(entry);
        budget.reserve(size === Infinity ? 3 * HASHED_BYTES : HASHED_BYTES);
        if (promote && ++count === Math.ceil(size / DENSE_FROM) && budget.fits(8 * size)) {
          budget.used -= count * HASHED_BYTES;
          dense = denseStore(size, numeric, budget);
          for (const shard of shards) for (const [each, value] of shard) dense.set(each, value);
          shards = [];
        }
      }
      holder(slot).set(slot, entry);
    },
  };
}

/** Storage for slots that are visited on demand. */
export function demandStore<Entry>(
  size: number,
  numeric: boolean,
  budget: Budget,
  denseSlots = DENSE_SLOTS,
): Store<Entry> {
  const dense = size <= denseSlots && budget.fits(16 * size);
  return dense ? denseStore(size, numeric, budget) : hashedStore(size, numeric, budget, true);
}

/** `size` leaves out the slot of an answer, so that no index can reach it in a table. */
export function storeFor<Entry>(
  task: Task<Entry>,
  size: number,
  storage: Storage | undefined,
  budget: Budget,
): Store<Entry> {
  const { numeric, name } = task;
  if (typeof storage === "function") return storage(task);
  if (storage === undefined) return demandStore(size, numeric, budget);
  if (storage === "hashed") return hashedStore(size, numeric, budget, false);
  if (size < Infinity) return denseStore(size, numeric, budget);
  throw new SubproblemError("unsupported", `${name} cannot be stored densely. Use hashed storage.`);
}

/** Charges for `count` entries that generated code has stored, judging them by the one at `at`. */
export function chargeFor(table: Table, at: number, count: number, budget: Budget): void {
  const entry = table[at];
  if (typeof entry !== "number" && typeof entry !== "boolean") budget.reserve(count * bytesOf(entry));
}
