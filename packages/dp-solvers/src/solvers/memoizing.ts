// Top-down evaluation with no limit on depth. When recursion gets deep, a read returns a placeholder instead, which is
// harmless as terms are opaque. The evaluations in flight then only list what they still need; they wait on a stack of
// our own, and are run again once that is done. A value recurrence sees what it reads, so there the read throws instead.
import type { Chart, Solver, Storage, Store, Task } from "@subproblem/dp-core";
import { optionCheck } from "@subproblem/dp-core/internal";
import { requireStorage } from "../runtime/check-storage.ts";
import { cycleError } from "../runtime/cycles.ts";

/** The options of {@link memoizing}. */
export interface MemoizingOptions {
  /** The default is dense for a small space, and otherwise hashed until dense would be smaller. */
  readonly storage?: Storage;
}

/** Fits in any JavaScript stack with room to spare, unless the rule itself is deep; then it is halved. */
const DEEPEST = 400;
/** What one waiting evaluation takes. */
const bytesOf = (needs: readonly number[]): number => 128 + 12 * needs.length;

const UNKNOWN: unique symbol = Symbol();
const checkOptions = /* @__PURE__ */ optionCheck("storage");

interface Waiting {
  readonly slot: number;
  readonly needs: number[];
  next: number;
}

function memoize<Entry>(task: Task<Entry>, store: Store<Entry>): Chart<Entry> {
  const { monitor, budget } = task;
  const evaluate = task.evaluatorOver(store, read);
  let depth = 0;
  let deepest = DEEPEST;
  /** The evaluations given up in this attempt, deepest first, and what the one in flight has missed. */
  let suspended: Waiting[] = [];
  let needs: number[] = [];
  let waitingBytes = 0;

  function read(slot: number): Entry {
    const known = store.get(slot);
    if (known !== undefined) return known;
    if (task.zero === undefined && store.has(slot)) return known as Entry;
    if (monitor.tentative || depth === deepest) {
      monitor.tentative = true;
      needs.push(slot);
      return unknown();
    }
    let entry: Entry | undefined;
    depth++;
    try {
      entry = evaluate(slot);
    } catch (error) {
      if (error !== UNKNOWN) throw error;
    } finally {
      depth--;
    }
    if (!monitor.tentative) {
      store.set(slot, entry as Entry);
      return entry as Entry;
    }
    suspended.push({ slot, needs, next: 0 });
    waitingBytes += bytesOf(needs);
    budget.require(waitingBytes);
    monitor.pulse();
    needs = [];
    return unknown();
  }

  function unknown(): Entry {
    if (task.kind === "values" && depth > 0) throw UNKNOWN;
    return task.zero;
  }

  /** A cycle recurses for ever, so it always ends up here: no check is needed on the fast path. */
  function refuseCycle(stack: readonly Waiting[]): void {
    const places = new Map<number, number>();
    for (const [place, { slot }] of stack.entries()) {
      if (places.has(slot)) {
        throw cycleError(
          "memoizing()",
          stack.slice(places.get(slot), place).map((each) => task.indexAt(each.slot)),
          task,
        );
      }
      places.set(slot, place);
    }
  }

  function resolve(goal: number): void {
    const stack: Waiting[] = [];
    let checkAbove = 0;
    for (let slot: number | undefined = goal; slot !== undefined; ) {
      read(slot);
      if (monitor.tentative) {
        monitor.tentative = false;
        while (suspended.length > 0) stack.push(suspended.pop() as Waiting);
        if (stack.length > checkAbove) {
          refuseCycle(stack);
          checkAbove = 4 * stack.length;
        }
      }
      const top = stack.at(-1);
      if (top && top.next === top.needs.length) waitingBytes -= bytesOf(top.needs);
      slot = top && (top.next < top.needs.length ? top.needs[top.next++] : stack.pop()?.slot);
    }
  }

  function get(slot: number): Entry {
    const known = store.get(slot);
    if (known !== undefined) return known;
    try {
      resolve(slot);
    } catch (error) {
      [depth, suspended, needs, waitingBytes, monitor.tentative] = [0, [], [], 0, false];
      if (!(error instanceof RangeError && /call stack/.test(error.message) && deepest > 1)) throw error;
      deepest >>= 1;
      return get(slot);
    }
    return store.get(slot) as Entry;
  }

  get(task.goal);
  return { get, has: (slot) => store.has(slot) };
}

/**
 * Solves only what the goal needs, each subproblem once, at any depth.
 * @throws SubproblemError `cycle`
 */
export function memoizing({ storage, ...others }: MemoizingOptions = {}): Solver {
  checkOptions(others);
  requireStorage(storage);
  return { name: "memoizing", solve: (task) => memoize(task, task.store(storage)) };
}
