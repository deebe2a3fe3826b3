// The chart of a context-free grammar, filled one diagonal of subwords after another. Splits read every earlier stage, so
// their tables are kept whole. Of the rest, a query gets checkpoints: a subword depends only on those inside it, so a
// small patch of the chart can be filled again from the checkpoint below it.
import type { Budget } from "../../run/budget.ts";
import { Recent } from "../recent.ts";
import { type View, withHeap } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { Machine, type WriteOffsets } from "./machine.ts";
import { decoded, type Weighted } from "./weighted.ts";

const VECTORS = 8;
const CACHE_BYTES = 2 ** 25;

interface Patch {
  readonly stage: number;
  readonly start: number;
  /** By stage, then unknown, then start. */
  readonly values: View;
  readonly bytes: number;
}

export class SubwordChart {
  readonly length: number;
  /** The stages and the starts that a patch covers. */
  readonly #side: number;
  readonly #patches: Recent<number, Patch>;
  /** The rows of each kept unknown, end to end. */
  #kept: (View | undefined)[] = [];
  /** The rows that are carried into every `side`th stage, end to end. */
  #checkpoints: View[] = [];
  #last: Patch | undefined;

  constructor(
    readonly weighted: Weighted,
    private lanes: Lanes,
    private readonly budget: Budget,
  ) {
    this.length = weighted.text.lengthOf(0);
    this.#side = weighted.equations.unknowns.length > 100 ? 16 : 64;
    this.#patches = new Recent(Math.min(CACHE_BYTES, budget.limit / 4), budget.limit / 2);
  }

  #rowFor(width: number): number {
    const chunk = VECTORS * this.lanes.count;
    return Math.ceil(width / chunk) * chunk;
  }

  /** Where a stage begins among rows that are laid end to end. */
  #startOf(stage: number): number {
    return stage * (this.length + 1) - (stage * (stage - 1)) / 2;
  }

  #offsetsFrom(start: number, width: () => number): WriteOffsets {
    const { length } = this;
    const { bytes } = this.lanes;
    return ({ classes: [left, right], sizes }, stage, _to, ints, at) => {
      const valid = stage < sizes[0] + sizes[1] ? 0 : Math.max(0, Math.min(width(), length - stage + 1 - start));
      const [leftAt, rightAt, rightStart] = [left.at, right.at, start + stage - sizes[1]];
      for (let k = 0; k < valid; k++) {
        ints[at + k] =
          bytes *
          ((left.count > 1 ? leftAt[start + k] * right.count : 0) + (right.count > 1 ? rightAt[rightStart + k] : 0));
      }
    };
  }

  /** Gives the start's value on the whole input. With `keep`, it also saves what queries need. */
  sweep(keep: boolean, tick: (subwords: number) => void): number {
    const { length, weighted, lanes } = this;
    const { unknowns } = weighted.equations;
    const budget = this.budget.fresh();
    const carried = unknowns.reduce((all, { depth }) => all + depth, 0);
    if (keep)
      budget.reserve(
        lanes.bytes * this.#startOf(length + 1) * (unknowns.filter(({ kept }) => kept).length + carried / this.#side),
      );
    const value = withHeap(budget, (heap) => {
      const machine = new Machine(heap, weighted, lanes, {
        row: this.#rowFor(length + 1),
        vectors: VECTORS,
        holds: "sweep",
        stages: length + 1,
      });
      const { view } = machine;
      const width = (): number => length + 1 - machine.stage;
      const offsets = this.#offsetsFrom(0, width);
      machine.startAt(0, length + 1);
      this.#checkpoints = [];
      while (machine.stage <= length) {
        if (keep && machine.stage % this.#side === 0) {
          const size = Math.min(length + 1, width() + weighted.equations.reach);
          const saved = new lanes.Array(carried * size);
          let row = 0;
          machine.forEachCarried((index) => saved.set(view.subarray(index, index + size), size * row++));
          this.#checkpoints.push(saved);
        }
        tick(width());
        if (!machine.run(machine.stage + 1, width(), offsets)) return undefined;
      }
      this.#kept = unknowns.map(({ kept }, unknown) => {
        if (!(keep && kept)) return undefined;
        const saved = new lanes.Array(this.#startOf(length + 1));
        for (let stage = 0; stage <= length; stage++) {
          const index = machine.indexOf(unknown, stage);
          saved.set(view.subarray(index, index + length + 1 - stage), this.#startOf(stage));
        }
        return saved;
      });
      return decoded(lanes, view[machine.indexOf(0, length)]);
    });
    if (value !== undefined) return value;
    this.lanes = weighted.domain.wide;
    return this.sweep(keep, tick);
  }

  #fill(first: number, start: number): Patch {
    const { length, weighted, lanes } = this;
    const { unknowns, reach } = weighted.equations;
    const side = this.#side;
    const end = Math.min(first + side, length + 1);
    const row = this.#rowFor(2 * side + reach);
    return withHeap(this.budget, (heap) => {
      const machine = new Machine(heap, weighted, lanes, {
        row,
        vectors: VECTORS,
        holds: "block",
        stages: end - first,
      });
      const { view } = machine;
      machine.startAt(first, end);
      const checkpoint = this.#checkpoints[first / side];
      const size = Math.min(length + 1, length + 1 - first + reach);
      let from = start;
      machine.forEachCarried((index) => {
        for (let k = 0; k < row && start + k < size; k++) view[index + k] = checkpoint[from + k];
        from += size;
      });
      // A stage reads at most one place further right for each stage that it looks back.
      const width = (): number =>
        Math.max(1, Math.min(side + end - 1 - machine.stage, length + 1 - machine.stage - start));
      const offsets = this.#offsetsFrom(start, width);
      const values = new lanes.Array((end - first) * unknowns.length * side);
      for (let stage = first, out = 0; stage < end && start + stage <= length; stage++) {
        for (const [unknown, { split }] of unknowns.entries()) {
          const at = this.#startOf(stage) + start;
          if (split)
            view.set((this.#kept[unknown] as View).subarray(at, at + width()), machine.indexOf(unknown, stage));
        }
        machine.run(stage + 1, width(), offsets);
        for (let unknown = 0; unknown < unknowns.length; unknown++) {
          for (let k = 0, index = machine.indexOf(unknown, stage); k < side; k++) values[out++] = view[index + k];
        }
      }
      return { stage: first, start, values, bytes: values.byteLength };
    });
  }

  valueAt(unknown: number, stage: number, start: number): number {
    const kept = this.#kept[unknown];
    if (kept) return decoded(this.lanes, kept[this.#startOf(stage) + start]);
    const side = this.#side;
    const [first, left] = [stage - (stage % side), start - (start % side)];
    if (this.#last?.stage !== first || this.#last.start !== left) {
      this.#last = this.#patches.get(first * (this.length + 1) + left, () => this.#fill(first, left));
    }
    return decoded(
      this.lanes,
      this.#last.values[((stage - first) * this.#kept.length + unknown) * side + start - left],
    );
  }
}
