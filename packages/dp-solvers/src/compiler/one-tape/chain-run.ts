// Runs a chain with an input in each lane. Scaled sums drift, so when the kernel raises its alarm each lane is moved
// back to the middle of the range by a power of two, which is exact. A lane whose values are too far apart for that, or
// have come near underflow, is given up: nothing is ever rounded to zero unseen.

import { walkOf, writeClassOffsets } from "../shared/class-offsets.ts";
import { SAFE_EXPONENT } from "../shared/range-watch.ts";
import { ONES } from "./equations.ts";
import type { Lookup } from "./stage-memory.ts";
import type { StageRunner } from "./stage-runner.ts";
import { decoded } from "./weighted.ts";

/** A value within 2^±650, times two scaled weights, is not yet rounded to zero, so the watch would see it. */
const RESCUE_EXPONENT = 650;
/** Values are centred only if that leaves them this share of the safe range at most, so that alarms stay rare. */
const WIDEST_SPREAD = 0.95;

export class ChainRun {
  readonly exponents: number[];
  readonly failed: boolean[];

  /** `inputs` has the number of each lane's input in the text. */
  constructor(
    readonly runner: StageRunner,
    private readonly inputs: readonly number[],
    stage: number,
    end: number,
  ) {
    this.exponents = inputs.map(() => 0);
    this.failed = inputs.map(() => false);
    runner.startAt(stage, end);
  }

  readonly #writeOffsets = (
    { classes: [classes], sizes: [size], perLane }: Lookup,
    from: number,
    to: number,
    ints: Int32Array,
    at: number,
    stride: number,
  ): void => {
    const { text, equations } = this.runner.memory.weighted;
    const { bytes } = this.runner.memory.lanes;
    for (const [lane, input] of this.inputs.entries()) {
      const walk = walkOf(text, input, classes, size, equations.mirrored);
      const base = perLane ? lane * Math.max(1, classes.count) * bytes : 0;
      writeClassOffsets(walk, from, to - from, base, bytes, ints, at + lane, stride);
    }
  };

  /** Runs up to the stage before `end`. `beforeRescaling` is told whenever the exponents are about to change. */
  advance(end: number, beforeRescaling?: () => void): void {
    const { runner } = this;
    while (!runner.run(end, runner.memory.geometry.row, this.#writeOffsets)) {
      beforeRescaling?.();
      for (const lane of this.inputs.keys()) this.#rescale(lane);
    }
  }

  /** The start's value in the last stage. */
  valueIn(lane: number): number {
    const { runner } = this;
    return decoded(
      runner.memory.lanes,
      runner.memory.view[runner.memory.indexOf(0, runner.stage - 1) + lane],
      this.exponents[lane],
    );
  }

  clear(lane: number): void {
    const { view, lanes } = this.runner.memory;
    this.runner.forEachCarried((index) => {
      view[index + lane] = lanes.zero;
    });
  }

  #rescale(lane: number): void {
    const { runner } = this;
    const { view } = runner.memory;
    const { summands } = runner.memory.weighted.equations;
    const rows = new Set(runner.memory.order.map((unknown) => runner.memory.indexOf(unknown, runner.stage - 1)));
    runner.forEachCarried((index) => rows.add(index));
    let [least, greatest] = [Infinity, 0];
    for (const index of rows) {
      const value = view[index + lane];
      if (value !== 0) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
    }
    if (greatest === 0) return;
    const [low, high] = [Math.log2(least), Math.log2(greatest)];
    if (low > -SAFE_EXPONENT / 2 && high < SAFE_EXPONENT / 2) return;
    // A summand that starts a derivation reads the row of ones, which is not rescaled.
    const seeding = summands.some(({ source, stages }) => source === ONES && runner.stage <= stages.max);
    if (
      seeding ||
      !(low > -RESCUE_EXPONENT && high < RESCUE_EXPONENT && high - low < WIDEST_SPREAD * 2 * SAFE_EXPONENT)
    ) {
      this.failed[lane] = true;
      this.clear(lane);
      return;
    }
    const shift = Math.round((low + high) / 2);
    const factor = 2 ** -shift;
    for (const index of rows) view[index + lane] *= factor;
    this.exponents[lane] += shift;
  }
}
