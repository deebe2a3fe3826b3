// Runs a chain with an input in each lane. Scaled sums drift, so when the kernel raises its alarm each lane is moved
// back to the middle of the range by a power of two, which is exact. A lane whose values are too far apart for that, or
// have come near underflow, is given up: nothing is ever rounded to zero unseen.
import type { Lookup, Machine } from "./machine.ts";
import { SOFT } from "./stage-loop.ts";
import { decoded } from "./weighted.ts";

/** A value within this, times two tame weights, is not yet rounded to zero, so it would be seen. */
const HARD = 650;

export class ChainRun {
  readonly exponents: number[];
  readonly failed: boolean[];

  /** `inputs` has the number of each lane's input in the text. */
  constructor(
    readonly machine: Machine,
    private readonly inputs: readonly number[],
    stage: number,
    end: number,
  ) {
    this.exponents = inputs.map(() => 0);
    this.failed = inputs.map(() => false);
    machine.startAt(stage, end);
  }

  readonly #writeOffsets = (
    { classes: [classes], sizes: [size], perLane }: Lookup,
    from: number,
    to: number,
    ints: Int32Array,
    at: number,
    stride: number,
  ): void => {
    const { text, equations } = this.machine.weighted;
    const { bytes } = this.machine.lanes;
    const classAt = classes.at;
    for (const [lane, input] of this.inputs.entries()) {
      const length = text.lengthOf(input);
      const base = perLane ? lane * Math.max(1, classes.count) * bytes : 0;
      const direction = equations.mirrored ? -1 : 1;
      const origin = text.starts[input] + (equations.mirrored ? length : -size);
      const last = classes.count > 1 ? length : -1;
      for (let stage = from, out = at + lane; stage < to; stage++, out += stride) {
        ints[out] = stage >= size && stage <= last ? base + bytes * classAt[origin + direction * stage] : base;
      }
    }
  };

  /** Runs up to the stage before `end`. `beforeRescaling` is told whenever the exponents are about to change. */
  advance(end: number, beforeRescaling?: () => void): void {
    const { machine } = this;
    while (!machine.run(end, machine.geometry.row, this.#writeOffsets)) {
      beforeRescaling?.();
      for (const lane of this.inputs.keys()) this.#rescale(lane);
    }
  }

  /** The start's value in the last stage. */
  valueIn(lane: number): number {
    const { machine } = this;
    return decoded(machine.lanes, machine.view[machine.indexOf(0, machine.stage - 1) + lane], this.exponents[lane]);
  }

  clear(lane: number): void {
    const { view, lanes } = this.machine;
    this.machine.forEachCarried((index) => {
      view[index + lane] = lanes.zero;
    });
  }

  #rescale(lane: number): void {
    const { machine } = this;
    const { view } = machine;
    const { breaks } = machine.weighted.equations;
    const rows = new Set(machine.order.map((unknown) => machine.indexOf(unknown, machine.stage - 1)));
    machine.forEachCarried((index) => rows.add(index));
    let [least, greatest] = [Infinity, 0];
    for (const index of rows) {
      const value = view[index + lane];
      if (value !== 0) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
    }
    if (greatest === 0) return;
    const [low, high] = [Math.log2(least), Math.log2(greatest)];
    if (low > -SOFT / 2 && high < SOFT / 2) return;
    // A term that starts a derivation reads the row of ones, which is not rescaled.
    const seeding = machine.stage < breaks[breaks.length - 1];
    if (seeding || !(low > -HARD && high < HARD && high - low < 1.9 * SOFT)) {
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
