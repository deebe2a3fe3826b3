// The chart of a context-free grammar, filled as in the CYK algorithm: one diagonal of subwords after another. All the
// subwords of a diagonal have one length and none needs another, so a vector holds neighbouring starts.
//
//   start →   0 1 2 3 4 5
//   stage 0   . . . . . .
//   stage 1   [ vector ].
//   stage 2   [ vector ]          reads stage 1 at the same starts and one to the right
//
// Splits read every earlier stage, so their tables are kept whole. Of the rest, a query gets checkpoints. A subword
// depends only on those inside it, so a small patch of the chart can be filled again from the checkpoint below it, and
// for one family of unknowns alone.
import { once, roundUp } from "../../runtime/basics.ts";
import type { Budget } from "../../runtime/budget.ts";
import { classAfter, walkOf, writeClassOffsets } from "../shared/class-offsets.ts";
import { leastStored } from "../shared/range-watch.ts";
import { Refills } from "../shared/refills.ts";
import { type View, withHeap } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { familiesOf } from "./families.ts";
import { CHUNK } from "./row-kernel.ts";
import { StageMemory } from "./stage-memory.ts";
import { StageRunner, type WriteOffsets } from "./stage-runner.ts";
import { decoded, type Weighted } from "./weighted.ts";

/** The stages and the starts that a patch covers. */
const SIDE = 32;
const CACHE_BYTES = 2 ** 25;

interface Patch {
  readonly family: number;
  readonly stage: number;
  readonly start: number;
  /** By stage, then place in the family, then start. */
  readonly values: View;
  readonly bytes: number;
}

export class SubwordChart {
  readonly length: number;
  readonly #patches: Refills<number, Patch>;
  /** The rows of each kept unknown, end to end. */
  #kept: (View | undefined)[] = [];
  /** The rows that are carried into every `SIDE`th stage, end to end. */
  #checkpoints: View[] = [];
  readonly #families = once(() => familiesOf(this.weighted.equations));
  #last: Patch | undefined;

  constructor(
    readonly weighted: Weighted,
    private readonly lanes: Lanes,
    private readonly budget: Budget,
  ) {
    this.length = weighted.text.lengthOf(0);
    this.#patches = new Refills(CACHE_BYTES, budget);
  }

  /** A summand that reaches back past the first stage must find zeros as far right as it shifts, not the next row. */
  #rowFor(width: number): number {
    return roundUp(width + this.weighted.equations.reach, CHUNK * this.lanes.count);
  }

  /** Where a stage begins among rows that are laid end to end. */
  #startOf(stage: number): number {
    return stage * (this.length + 1) - (stage * (stage - 1)) / 2;
  }

  #offsetsFrom(start: number, width: () => number): WriteOffsets {
    const { text } = this.weighted;
    const { bytes } = this.lanes;
    return ({ classes: [left, right], sizes }, stage, _to, ints, at) => {
      // The left run starts where the subword does, and the right one ends where it does.
      const [before, after] = [walkOf(text, 0, left, sizes[0], false), walkOf(text, 0, right, sizes[1], false)];
      const count = Math.max(0, width());
      writeClassOffsets(before, start + sizes[0], count, 0, bytes * right.count, ints, at);
      if (right.count > 1) for (let k = 0; k < count; k++) ints[at + k] += bytes * classAfter(after, start + k + stage);
    };
  }

  /** Gives the start's value on the whole input, or nothing if scaled values left their range. */
  sweep(keep: boolean, tick: (subwords: number) => void): number | undefined {
    const { length, weighted, lanes } = this;
    const { unknowns } = weighted.equations;
    const budget = this.budget.fresh();
    const carried = unknowns.reduce((all, { depth }) => all + depth, 0);
    if (keep)
      budget.reserve(
        lanes.bytes * this.#startOf(length + 1) * (unknowns.filter(({ kept }) => kept).length + carried / SIDE),
      );
    return withHeap(budget, (heap) => {
      const runner = new StageRunner(
        new StageMemory(heap, weighted, lanes, {
          row: this.#rowFor(length + 1),
          holds: "sweep",
          stages: length + 1,
        }),
      );
      const { view } = runner.memory;
      const width = (): number => length + 1 - runner.stage;
      const offsets = this.#offsetsFrom(0, width);
      runner.startAt(0, length + 1);
      this.#checkpoints = [];
      while (runner.stage <= length) {
        if (keep && runner.stage % SIDE === 0) {
          const size = Math.min(length + 1, width() + weighted.equations.reach);
          const saved = new lanes.Array(carried * size);
          let row = 0;
          runner.forEachCarried((index) => saved.set(view.subarray(index, index + size), size * row++));
          this.#checkpoints.push(saved);
        }
        tick(width());
        if (!runner.run(runner.stage + 1, width(), offsets)) return undefined;
      }
      this.#kept = unknowns.map(({ kept }, unknown) => {
        if (!(keep && kept)) return undefined;
        const saved = new lanes.Array(this.#startOf(length + 1));
        for (let stage = 0; stage <= length; stage++) {
          const index = runner.memory.indexOf(unknown, stage);
          saved.set(view.subarray(index, index + length + 1 - stage), this.#startOf(stage));
        }
        return saved;
      });
      weighted.domain.noteLeast(() => leastStored(heap));
      return decoded(lanes, view[runner.memory.indexOf(0, length)]);
    });
  }

  #fill(family: number, first: number, start: number): Patch {
    const { length, weighted, lanes } = this;
    const { unknowns, reach } = weighted.equations;
    const { members, rowOf } = this.#families();
    const order = members[family];
    const end = Math.min(first + SIDE, length + 1 - start);
    const row = this.#rowFor(2 * SIDE);
    return withHeap(this.budget, (heap) => {
      const runner = new StageRunner(
        new StageMemory(heap, weighted, lanes, { row, holds: "block", stages: end - first, order }),
      );
      const { view } = runner.memory;
      runner.startAt(first, end);
      const checkpoint = this.#checkpoints[first / SIDE];
      const size = Math.min(length + 1, length + 1 - first + reach);
      runner.forEachCarried((index, unknown, back) => {
        const from = (rowOf[unknown] + back - 1) * size;
        view.set(checkpoint.subarray(from + start, from + Math.min(size, start + row)), index);
      });
      // A stage reads at most one place further right for each stage that it looks back.
      const width = (): number => Math.min(SIDE + end - 1 - runner.stage, length + 1 - runner.stage - start);
      const offsets = this.#offsetsFrom(start, width);
      const splits = order.filter((unknown) => unknowns[unknown].split);
      for (let stage = first; stage < end; stage++) {
        const at = this.#startOf(stage) + start;
        for (const unknown of splits)
          view.set((this.#kept[unknown] as View).subarray(at, at + width()), runner.memory.indexOf(unknown, stage));
        runner.run(stage + 1, width(), offsets);
      }
      const values = new lanes.Array((end - first) * order.length * SIDE);
      copyRows(view, runner.memory.indexOf(order[0], first), row, values);
      return { family, stage: first, start, values, bytes: values.byteLength };
    });
  }

  valueAt(unknown: number, stage: number, start: number): number {
    const kept = this.#kept[unknown];
    if (kept) return decoded(this.lanes, kept[this.#startOf(stage) + start]);
    const { members, familyOf, placeOf } = this.#families();
    const family = familyOf[unknown];
    const first = stage - (stage % SIDE);
    const left = start - (start % SIDE);
    if (this.#last?.family !== family || this.#last.stage !== first || this.#last.start !== left) {
      const key = (first * (this.length + 1) + left) * members.length + family;
      this.#last = this.#patches.get(key, () => this.#fill(family, first, left));
    }
    const place = (stage - first) * members[family].length + placeOf[unknown];
    return decoded(this.lanes, this.#last.values[place * SIDE + start - left]);
  }
}

/** Fills `values` with the first `SIDE` of each row of a block. */
function copyRows(view: View, from: number, row: number, values: View): void {
  for (let out = 0, index = from; out < values.length; index += row) {
    for (let k = 0; k < SIDE; k++) values[out++] = view[index + k];
  }
}
