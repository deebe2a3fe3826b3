// The chart of a context-free grammar that is filled by columns (column-fill.ts). Its tables are large, so they stay in
// the heap, and queries read them there for as long as no other run has had it. After that they are filled again.
import type { Budget } from "../../runtime/budget.ts";
import { withHeap } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { ColumnTables } from "./column-fill.ts";
import { ColumnFill } from "./column-fill.ts";
import type { ColumnSchedule } from "./column-schedule.ts";
import type { Weighted } from "./weighted.ts";
import { decoded } from "./weighted.ts";

/** Tables outside the heap stay intact. */
const OUT_OF_HEAP = (): boolean => true;

export class ColumnChart {
  #tables: ColumnTables | undefined;
  #isIntact = (): boolean => false;

  constructor(
    private readonly weighted: Weighted,
    private readonly lanes: Lanes,
    private readonly schedule: ColumnSchedule,
    private readonly budget: Budget,
    private readonly poll: () => void,
  ) {}

  /** Gives the start's value on the whole input, or nothing if scaled values left their range. */
  sweep(tick: (subwords: number) => void): number | undefined {
    this.#tables = withHeap(this.budget, (heap) => {
      this.#isIntact = heap.watchLease();
      return new ColumnFill(heap, this.weighted, this.lanes, this.schedule).run(tick);
    });
    return this.#tables && this.valueAt(0, this.weighted.text.lengthOf(0), 0);
  }

  /** Copies the tables out of the heap, so that it can be lent again. If it has been already, they are filled again first. */
  leaveHeap(): void {
    const copied = (tables: ColumnTables): ColumnTables => ({
      ...tables,
      values: tables.values.slice(0, tables.bases.at(-1)),
    });
    if (this.#isIntact === OUT_OF_HEAP) return;
    this.#tables = this.#isIntact()
      ? copied(this.#tables as ColumnTables)
      : withHeap(this.budget, (heap) =>
          copied(new ColumnFill(heap, this.weighted, this.lanes, this.schedule).run(this.poll) as ColumnTables),
        );
    this.#isIntact = OUT_OF_HEAP;
  }

  valueAt(unknown: number, size: number, start: number): number {
    if (!this.#isIntact()) this.leaveHeap();
    const { values, bases, columns } = this.#tables as ColumnTables;
    const from = this.schedule.mirrored ? this.weighted.text.lengthOf(0) - start - size : start;
    return decoded(this.lanes, values[bases[unknown] + columns[from + size] + from]);
  }
}
