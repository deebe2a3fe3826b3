// The chart of a chain on one input: the Viterbi or forward algorithm, for any linear grammar on one tape. The sweep keeps
// a checkpoint every so many stages, and a query fills the block of stages after one again, so memory grows with the
// square root of the length.
import type { Budget } from "../../runtime/budget.ts";
import { leastStored } from "../shared/range-watch.ts";
import { Refills } from "../shared/refills.ts";
import { withHeap } from "../wasm/heap.ts";
import { type Lanes, scaled } from "../wasm/lanes.ts";
import { ChainRun } from "./chain-run.ts";
import { StageMemory } from "./stage-memory.ts";
import { StageRunner } from "./stage-runner.ts";
import { decoded, type Weighted } from "./weighted.ts";

/** Straight-line code for more summands than this takes longer to compile than it saves. */
const MOST_UNROLLED = 600;
/** A block of fewer values costs more to set up than to fill. */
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
  readonly #blocks: Refills<number, Block>;
  #last: Block | undefined;

  constructor(
    readonly weighted: Weighted,
    private readonly lanes: Lanes,
    private readonly budget: Budget,
  ) {
    const { order, summands } = weighted.equations;
    for (const [place, unknown] of order.entries()) this.places[unknown] = place;
    this.length = weighted.text.lengthOf(0);
    this.#stages = Math.min(this.length + 1, Math.ceil(Math.max(Math.sqrt(this.length), BLOCK_VALUES / order.length)));
    this.#inputs = summands.length <= MOST_UNROLLED ? [0] : [0, 0];
    this.#blocks = new Refills(CACHE_BYTES, budget);
  }

  /** Gives the start's value on the whole input, or nothing if scaled values left their range. */
  sweep(tick: (stages: number) => void): number | undefined {
    const { length, weighted } = this;
    const budget = this.budget.fresh();
    return withHeap(budget, (heap) => {
      const runner = new StageRunner(
        new StageMemory(heap, weighted, this.lanes, {
          row: this.#inputs.length,
          holds: "sweep",
          stages: length + 1,
        }),
      );
      const run = new ChainRun(runner, this.#inputs, 0, length + 1);
      while (runner.stage <= length && !run.failed[0]) {
        const values: number[] = [];
        runner.forEachCarried((index) => values.push(runner.memory.view[index]));
        budget.reserve(8 * values.length);
        this.#checkpoints.push({ values, exponent: run.exponents[0] });
        const count = Math.min(this.#stages, length + 1 - runner.stage);
        run.advance(runner.stage + count);
        tick(count);
      }
      weighted.domain.noteLeast(() => leastStored(heap));
      return run.failed[0] ? undefined : run.valueIn(0);
    });
  }

  #fill(number: number): Block {
    const { lanes } = this;
    const { order } = this.weighted.equations;
    const row = this.#inputs.length;
    const first = number * this.#stages;
    const end = Math.min(first + this.#stages, this.length + 1);
    return withHeap(this.budget, (heap) => {
      const runner = new StageRunner(
        new StageMemory(heap, this.weighted, lanes, {
          row: this.#inputs.length,
          holds: "block",
          stages: end - first,
        }),
      );
      const { view } = runner.memory;
      const run = new ChainRun(runner, this.#inputs, first, end);
      const checkpoint = this.#checkpoints[number];
      let next = 0;
      runner.forEachCarried((index) => view.fill(checkpoint.values[next++], index, index + row));
      run.exponents.fill(checkpoint.exponent);

      const start = runner.memory.indexOf(order[0], first);
      const values = new Float64Array((end - first) * order.length);
      let copied = 0;
      function copy(): void {
        const count = (runner.stage - first) * order.length;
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
