// The table that `monge()` fills, and the order in which it does so. That order is found on demand: work that meets an
// entry which is not known yet is put aside, on a stack of our own, until that entry is there.

import type { Splitter, Task } from "@subproblem/dp-core";
import { showIndex } from "@subproblem/dp-core/internal";
import { splitterIn, unfit } from "./shape.ts";

/** Thrown to put the work in hand aside. */
const POSTPONED: unique symbol = Symbol();
/** An entry, its split, and a mark. */
const SLOT_BYTES = 17;

export class Table {
  /** NaN where it is not known yet. */
  readonly entries: Float64Array;
  /** The `k` of the best term of each slot, or NaN if it has none. */
  readonly splits: Float64Array;
  readonly splitter: Splitter;
  /** Marks the slots that wait for others. */
  readonly #isWaiting: Uint8Array;
  #stack: number[] = [];
  /** What the last call of the rule has lacked outside its sum, and inside it. */
  readonly #lacked: number[] = [];
  #lackedInSum = -1;

  constructor(readonly task: Task<number>) {
    const { size } = task;
    [this.entries, this.splits, this.#isWaiting] = task.budget.allocate(SLOT_BYTES * size, () => [
      new Float64Array(size).fill(NaN),
      new Float64Array(size).fill(NaN),
      new Uint8Array(size),
    ]);
    this.splitter = splitterIn(task, {
      entries: this.entries,
      missing: (slot, isInSum) => {
        if (isInSum) {
          this.#lackedInSum = slot;
          throw POSTPONED;
        }
        this.#lacked.push(slot);
        return task.zero;
      },
    });
  }

  has(slot: number): boolean {
    return !Number.isNaN(this.entries[slot]);
  }

  /**
   * Calls the rule on the terms `from ≤ k < to`, after which the splitter tells the best of them. It gives the rule's
   * value, or NaN if the rule lacks an entry outside its sum.
   */
  scan(slot: number, from: number, to: number): number {
    if (this.#lacked.length > 0) this.#lacked.length = 0;
    const value = this.splitter.evaluate(slot, from, to);
    // The rule may have caught what was thrown through it.
    if (this.#lackedInSum >= 0) throw POSTPONED;
    if (this.#lacked.length > 0) return NaN;
    // The splitter refuses this entry, with the right error.
    if (Number.isNaN(value)) this.splitter.keep(slot, value);
    return value;
  }

  /** Computes an entry from those of its terms that are known to hold the best. */
  settle(slot: number, from: number, to: number): void {
    const entry = this.scan(slot, from, to);
    if (Number.isNaN(entry)) throw POSTPONED;
    this.splits[slot] = this.splitter.split;
    if (!this.has(slot)) this.splitter.keep(slot, entry);
  }

  /** Computes an entry whose split is known. */
  settleAtSplit(slot: number): void {
    const split = this.splits[slot];
    if (Number.isNaN(split)) this.settle(slot, 0, 0);
    else this.settle(slot, split, split + 1);
  }

  /** Has an entry computed before the work in hand is taken up again. */
  schedule(slot: number): void {
    this.#stack.push(slot);
  }

  /** Calls `work` on slots that are not known until `goal` is. It must settle its slot, or schedule what comes first. */
  resolve(goal: number, work: (slot: number) => void): void {
    const stack = [goal];
    this.#stack = stack;
    try {
      while (stack.length > 0) {
        const slot = stack[stack.length - 1];
        this.#isWaiting[slot] = 0;
        if (this.has(slot)) stack.pop();
        else this.#attempt(slot, work);
      }
    } finally {
      for (const slot of stack) this.#isWaiting[slot] = 0;
    }
  }

  #attempt(slot: number, work: (slot: number) => void): void {
    this.#lackedInSum = -1;
    try {
      work(slot);
    } catch (error) {
      if (error !== POSTPONED && this.#lackedInSum < 0) throw error;
      this.#isWaiting[slot] = 1;
      for (const lacked of this.#lackedInSum >= 0 ? [this.#lackedInSum] : this.#lacked) {
        if (this.#isWaiting[lacked]) {
          const index = this.task.indexAt(lacked);
          throw unfit(
            `There is no order that fills one row at a time, as ${showIndex(index)} waits for itself.`,
            index,
          );
        }
        this.schedule(lacked);
      }
      this.task.monitor.pulse();
    }
  }
}
