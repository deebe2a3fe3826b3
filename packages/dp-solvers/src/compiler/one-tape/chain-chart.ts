// The chart of a chain on one input. The sweep keeps a checkpoint every so many stages, and a query fills the block of
// stages after one again, so memory grows with the square root of the length.
import type { Budget } from "../../run/budget.ts";
import { Recent } from "../recent.ts";
import { withHeap } from "../wasm/heap.ts";
import { type Lanes, scaled } from "../wasm/lanes.ts";
import { ChainRun } from "./chain-run.ts";
import { Machine } from "./machine.ts";
import { decoded, type Weighted } from "./weighted.ts";

/** Straight-line code for more terms than this takes longer to compile than it saves. */
const MOST_UNROLLED = 600;
const BLOCK_VALUES = 2 ** 17;
const CACHE_BYTES = 2 ** 23;

export interface Block {
  readonly first: number;
  readonly end: number;
  /** Stage by stage, and within one in the order of the equations. */
  readonly values: Float64Array;
  readonly bytes: number;
}

interface Checkpoint {
  readonly values: number[];
  readonly exponent: number;
}

export class ChainChart {
  /** The place of each unknown within a stage of a block. */
  readonly places: number[] = [];
  readonly length: number;
  readonly #stages: number;
  readonly #inputs: number[];
  readonly #checkpoints: Checkpoint[] = [];
  readonly #blocks: Recent<number, Block>;
  #last: Block | undefined;

  constructor(
    readonly weighted: Weighted,
    private lanes: Lanes,
    private readonly budget: Budget,
  ) {
    const { order, terms } = weighted.equations;
    for (const [place, unknown] of order.entries()) this.places[unknown] = place;
    this.length = weighted.text.lengthOf(0);
    this.#stages = Math.min(this.length + 1, Math.ceil(Math.max(Math.sqrt(this.length), BLOCK_VALUES / order.length)));
    this.#inputs = terms.length <= MOST_UNROLLED ? [0] : [0, 0];
    this.#blocks = new Recent(Math.min(CACHE_BYTES, budget.limit / 4), budget.limit / 2);
  }

  /** Gives the start's value on the whole input. */
  sweep(tick: (stages: number) => void): number {
    const { length, weighted } = this;
    const budget = this.budget.fresh();
    const value = withHeap(budget, (heap) => {
      const machine = new Machine(heap, weighted, this.lanes, {
        row: this.#inputs.length,
        holds: "sweep",
        stages: length + 1,
      });
      const run = new ChainRun(machine, this.#inputs, 0, length + 1);
      this.#checkpoints.length = 0;
      while (machine.stage <= length && !run.failed[0]) {
        const values: number[] = [];
        machine.forEachCarried((index) => values.push(machine.view[index]));
        budget.reserve(8 * values.length);
        this.#checkpoints.push({ values, exponent: run.exponents[0] });
        const count = Math.min(this.#stages, length + 1 - machine.stage);
        run.advance(machine.stage + count);
        tick(count);
      }
      return run.failed[0] ? undefined : run.valueIn(0);
    });
    if (value !== undefined) return value;
    this.lanes = weighted.domain.wide;
    return this.sweep(tick);
  }

  #fill(number: number): Block {
    const { lanes } = this;
    const { order } = this.weighted.equations;
    const row = this.#inputs.length;
    const first = number * this.#stages;
    const end = Math.min(first + this.#stages, this.length + 1);
    return withHeap(this.budget, (heap) => {
      const machine = new Machine(heap, this.weighted, lanes, {
        row: this.#inputs.length,
        holds: "block",
        stages: end - first,
      });
      const { view } = machine;
      const run = new ChainRun(machine, this.#inputs, first, end);
      const checkpoint = this.#checkpoints[number];
      let next = 0;
      machine.forEachCarried((index) => view.fill(checkpoint.values[next++], index, index + row));
      run.exponents.fill(checkpoint.exponent);

      const start = machine.indexOf(order[0], first);
      const values = new Float64Array((end - first) * order.length);
      let copied = 0;
      function copy(): void {
        const count = (machine.stage - first) * order.length;
        if (row === 1 && lanes !== scaled) values.set(view.subarray(start, start + count));
        else
          for (; copied < count; copied++)
            values[copied] = decoded(lanes, view[start + copied * row], run.exponents[0]);
      }
      run.advance(end, copy);
      copy();
      return { first, end, values, bytes: values.byteLength };
    });
  }

  blockAt(stage: number): Block {
    if (this.#last && stage >= this.#last.first && stage < this.#last.end) return this.#last;
    const number = Math.floor(stage / this.#stages);
    this.#last = this.#blocks.get(number, () => this.#fill(number));
    return this.#last;
  }

  valueAt(unknown: number, stage: number): number {
    const { first, values } = this.blockAt(stage);
    return values[(stage - first) * this.places.length + this.places[unknown]];
  }
}
