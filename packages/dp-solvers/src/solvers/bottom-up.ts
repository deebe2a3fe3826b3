import {
  type Chart,
  type Index,
  type Solver,
  type Storage,
  type Store,
  SubproblemError,
  type Task,
} from "@subproblem/dp-core";
import { optionCheck, requireArgument, requireInteger, showIndex } from "@subproblem/dp-core/internal";
import { requireStorage } from "../runtime/check-storage.ts";
import { showSubproblem } from "../runtime/check-values.ts";
import { cycleError, remedyForCycles } from "../runtime/cycles.ts";

/** The options of {@link bottomUp}. */
export interface BottomUpOptions {
  /** The indices to fill, each after those it reads. The default is the space's order. */
  readonly order?: Iterable<Index> | (() => Iterable<Index>);
  /** Keeps only this many rows (values of the first coordinate), the current one included, and stops at the goal. */
  readonly window?: number;
  /** The default is dense, in a typed array for a numeric semiring. */
  readonly storage?: Storage;
}

const checkOptions = /* @__PURE__ */ optionCheck("order", "window", "storage");

/** A ring of rows. Each row remembers its number, so that a stale entry is never taken for a current one. */
function windowStore<Entry>(task: Task<Entry>, window: number): Store<Entry> & { dropped(slot: number): boolean } {
  const { rowSize = 0, name } = task;
  if (rowSize === 0) {
    throw new SubproblemError(
      "unsupported",
      `A window needs a space that is filled row by row, and ${name} is not. Leave it out.`,
    );
  }
  const count = Math.min(window, Math.ceil(task.size / rowSize));
  const rows = task.budget.allocate(8 * count * rowSize, () =>
    Array.from({ length: count }, () => ({ number: -1, entries: new Array<Entry | undefined>(rowSize) })),
  );
  const filled = new Set<number>();
  const numberOf = (slot: number): number => Math.floor(slot / rowSize);
  // An answer lies in no row, and must not push one out.
  const answerSlot = task.indexAt(task.goal).length === 0 ? task.goal : -1;
  let answer: Entry | undefined;
  function get(slot: number): Entry | undefined {
    if (slot === answerSlot) return answer;
    const row = rows[numberOf(slot) % count];
    return row.number === numberOf(slot) ? row.entries[slot % rowSize] : undefined;
  }
  return {
    get,
    has: (slot) => get(slot) !== undefined,
    dropped: (slot) => rows[numberOf(slot) % count].number > numberOf(slot) || filled.has(numberOf(slot)),
    set(slot: number, entry: Entry): void {
      if (slot === answerSlot) {
        answer = entry;
        return;
      }
      const row = rows[numberOf(slot) % count];
      if (row.number !== numberOf(slot)) {
        if (row.number > numberOf(slot)) filled.add(row.number);
        row.number = numberOf(slot);
        row.entries.fill(undefined);
      }
      row.entries[slot % rowSize] = entry;
    },
  };
}

function fill<Entry>(task: Task<Entry>, { order, window, storage }: BottomUpOptions): Chart<Entry> {
  // Asked for first, as a space with no order should say so before anything is allocated.
  const slots = order ? undefined : task.order();
  const ring = window === undefined ? undefined : windowStore(task, window);
  const store = ring ?? task.store(storage ?? (order ? undefined : "dense"));

  function read(slot: number, reader?: number): Entry {
    const entry = store.get(slot);
    if (entry !== undefined || store.has(slot)) return entry as Entry;
    const indices = (reader === undefined ? [slot] : [slot, reader]).map(task.indexAt);
    if (slot === reader) throw cycleError("bottomUp()", [indices[0]], task);
    const what = `${showIndex(indices[0])} was read${indices[1] ? ` while solving ${showSubproblem(indices[1])}` : ""}`;
    if (ring?.dropped(slot)) {
      throw new SubproblemError(
        "not-kept",
        `${what}, but has left the window of ${window} rows. Widen the window, or leave it out.`,
        { indices },
      );
    }
    const advice = `Give bottomUp an order that fills it first, or use memoizing(), or ${remedyForCycles(task)} if there is a cycle.`;
    throw new SubproblemError("unfilled", `${what}, but bottomUp() has not filled it. ${advice}`, { indices });
  }

  if (slots && !ring) task.sweep(store, read);
  else {
    let current = 0;
    const evaluate = task.evaluatorOver(store, (slot) => read(slot, current));
    for (const each of slots ?? (typeof order === "function" ? order() : (order as Iterable<Index>))) {
      current = slots ? (each as number) : task.slotOf(each as Index);
      store.set(current, evaluate(current));
      if (ring && current === task.goal) break;
    }
    // An answer has no index, so no order of the user's can name it.
    current = task.goal;
    if (order && task.indexAt(current).length === 0) store.set(current, evaluate(current));
  }
  return { get: (slot) => read(slot), has: (slot) => store.has(slot) };
}

/** Queries may solve the problem again, and an iterator would by then be spent. */
function repeatable(order: BottomUpOptions["order"]): BottomUpOptions["order"] {
  if (order === undefined || typeof order === "function") return order;
  const iterable = typeof order?.[Symbol.iterator] === "function";
  requireArgument(iterable, "order", "a list of indices, or a function that gives one", order);
  return "next" in Object(order) ? Array.from(order, (index) => (Array.isArray(index) ? [...index] : index)) : order;
}

/**
 * Fills every index in order.
 * @throws SubproblemError `unfilled` when an index is read before its turn.
 * @example solve(edit(a, b), { solver: bottomUp({ window: 2 }) })
 */
export function bottomUp(options: BottomUpOptions = {}): Solver {
  checkOptions(options);
  requireStorage(options.storage);
  if (options.window !== undefined) {
    requireInteger("window", options.window, 1);
    requireArgument(options.storage === undefined, "storage", "left out when there is a window", options.storage);
  }
  const settings = { ...options, order: repeatable(options.order) };
  return { name: "bottomUp", solve: <Entry>(task: Task<Entry>) => fill(task, settings) };
}
