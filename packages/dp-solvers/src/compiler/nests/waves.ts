// Runs a generated nest over a table's waves, and keeps what queries need. A rule with a reach runs in a ring of a few
// waves. For queries, the waves behind each block are saved as a checkpoint, and a block is filled again when it is read.
import { once } from "../../runtime/basics.ts";
import type { Budget } from "../../runtime/budget.ts";
import { changedSinceSolving } from "../../runtime/check-values.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import { progressOver } from "../engine.ts";
import type { Kept } from "../rules/passes.ts";
import { FEWEST_BLOCKS, Refills } from "../shared/refills.ts";
import { unfit } from "../unfit.ts";
import type { Lanes } from "./carrier.ts";
import { BYTES, decoderOf } from "./carrier.ts";
import type { Cells, Instance } from "./frame.ts";
import { Frame, newCells, withVectorFrame } from "./frame.ts";
import type { Geometry } from "./geometry.ts";
import { addNumbers, indexAt, rangeOf } from "./geometry.ts";
import type { Order } from "./order.ts";
import type { Fill } from "./programs.ts";
import type { Slab } from "./slabs.ts";
import { Locator } from "./slabs.ts";
import type { SpotCheck } from "./spot-check.ts";

export interface Program {
  readonly fill: Fill;
  readonly order: Order;
  readonly lanes: Lanes;
  readonly usesVectors: boolean;
}

/** Thrown where generated code gave up, with what it threw: a `Failure`, or an error of the rule's own. */
export class Stopped {
  constructor(readonly why: unknown) {}
}

/** A table of up to so many cells is kept whole: always, and when queries will follow. */
const [WHOLE_CELLS, WHOLE_CELLS_FOR_QUERIES] = [2 ** 17, 2 ** 21];
/** Generated code holds addresses in 32-bit integers, and so does WebAssembly. */
const MOST_CELLS = 2 ** 27;
const LEAST_BLOCK_CELLS = 2 ** 14;
/** Blocks that were filled again may take this much before they are dropped. */
const REFILL_BYTES = 2 ** 21;
/** A query that has filled every block this many times over gets the whole table instead. */
const MOST_REFILLS = 2;
/** The waves of one call of generated code double in number until it takes this long. */
const BURST_MILLISECONDS = 4;
const FIRST_BURST_CELLS = 256;

const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(least));

interface Checkpoint {
  readonly behind: Slab;
  readonly bound: number;
}

/** A *step* is a wave's place in the order of filling. */
export class Waves {
  vectorCells = 0;
  readonly #locator: Locator;
  readonly #count: number;
  /** The steps up to the goal's. */
  readonly #steps: number;
  readonly #decode: (held: number) => unknown;
  readonly #checkpoints: Checkpoint[] = [];
  /** The memory of a block that was dropped. Fresh memory costs more than filling it does. */
  #spare: Cells | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly program: Program,
    private readonly geometry: Geometry,
    names: readonly string[],
  ) {
    const { task, carrier } = instance;
    this.#locator = new Locator(task, geometry, names);
    this.#count = geometry.levels[0].extent;
    this.#decode = decoderOf(carrier, program.lanes);
    this.#steps = task.goal === task.system.numbering.answerSlot ? this.#count : this.#stepOf(task.goal) + 1;
  }

  #stepOf(slot: number): number {
    this.#locator.find(slot);
    return this.program.order.directions[0] > 0 ? this.#locator.wave : this.#count - 1 - this.#locator.wave;
  }

  has(slot: number): boolean {
    return this.#stepOf(slot) < this.#steps;
  }

  #wavesOf(from: number, to: number): [first: number, end: number] {
    return this.program.order.directions[0] > 0 ? [from, to] : [this.#count - to, this.#count - from];
  }

  /** What a frame holds when it has filled the steps from `from` up to `to`. */
  #slabOf({ table, mask }: Frame, from: number, to: number): Slab {
    const [first, end] = this.#wavesOf(Math.max(0, from, mask < 0 ? 0 : to - mask - 1), to);
    return { cells: table, mask, first, end };
  }

  #entryIn(slab: Slab, slot: number): unknown {
    this.#locator.find(slot);
    const held = this.#locator.heldIn(slab);
    return held === undefined ? undefined : this.#decode(held);
  }

  #bytesOf(waves: number): number {
    return waves * this.#locator.waveSize * BYTES[this.program.lanes];
  }

  /** A table in WebAssembly memory is copied out at the end, so it takes twice its size. */
  #fits(waves: number, budget: Budget): boolean {
    return (
      waves * this.#locator.waveSize <= MOST_CELLS &&
      budget.fits(this.#bytesOf(waves) * (this.program.usesVectors ? 2 : 1))
    );
  }

  /** Fills some steps in a table of `held` waves, and gives what it then holds. */
  #pass(held: number, budget: Budget, work: (frame: Frame) => Slab): Slab {
    const { lanes, usesVectors } = this.program;
    const length = Math.min(held, this.#count) * this.#locator.waveSize;
    const make = (table: Frame["table"]): Frame =>
      new Frame(this.instance, [this.geometry], table, held >= this.#count ? -1 : held - 1);
    const spare = this.#spare?.length === length ? this.#spare : undefined;
    this.#spare = undefined;
    const cellsFor = (): Cells => spare ?? newCells(length, lanes, budget);
    if (!usesVectors) return work(make(cellsFor()));
    return withVectorFrame(length, lanes, budget.fresh(), make, (frame) => {
      const slab = work(frame);
      this.vectorCells += frame.vectorCells;
      const cells = cellsFor();
      cells.set(slab.cells);
      return { ...slab, cells };
    });
  }

  /** Gives the function that fills the steps from `from` up to `to`, in bursts, and calls `after` at the end of each. */
  #advancer(frame: Frame, after: (steps: number, reached: number) => void): (from: number, to: number) => void {
    let burst = Math.ceil(FIRST_BURST_CELLS / this.#locator.waveSize);
    return (from, to) => {
      for (let step = from; step < to; ) {
        const steps = Math.min(burst, to - step);
        const start = steps < to - step ? performance.now() : NaN;
        try {
          this.program.fill(frame, ...this.#wavesOf(step, step + steps));
        } catch (why) {
          // Nothing but the rule has run, so this is its failure, which the engine's caller sorts out.
          throw new Stopped(why);
        }
        if (performance.now() - start < BURST_MILLISECONDS) burst *= 2;
        step += steps;
        after(steps, step);
      }
    };
  }

  #spotCheck(check: SpotCheck, frame: Frame, reached: number): void {
    const {
      geometry,
      instance: { task },
    } = this;
    const { names } = this.#locator;
    const position = [this.#wavesOf(reached - 1, reached)[0]];
    for (const level of geometry.levels.slice(1)) {
      const [from, to] = rangeOf(level, position[position.length - 1]);
      if (from >= to) return;
      position.push(check.pick(from, to));
    }
    const index = indexAt(geometry.shear, position, addNumbers);
    const slab = this.#slabOf(frame, 0, reached);
    check.check(task.slotOf(names.length > 0 ? [names[check.pick(0, names.length)], ...index] : index), (slot) =>
      this.#entryIn(slab, slot),
    );
  }

  /** Fills every step. With a `block`, it saves a checkpoint before each. */
  #sweep(held: number, block: number | undefined, budget: Budget, monitor: Monitor, check?: SpotCheck): Slab {
    const reach = this.program.order.reach as number;
    return this.#pass(held, budget, (frame) => {
      const progress = progressOver(monitor, this.#steps);
      // Half of the checks are spread over the run, and the rest go to its last wave.
      const spacing = check ? Math.ceil(this.#steps / Math.ceil(check.left / 2)) : Infinity;
      const advance = this.#advancer(frame, progress);
      for (let step = 0; step < this.#steps; ) {
        if (block && step % block === 0) {
          const behind = this.#slabOf(frame, step - reach, step);
          this.#checkpoints.push({
            behind: { ...behind, cells: budget.allocate(behind.cells.byteLength, () => behind.cells.slice()) },
            bound: frame.bound,
          });
        }
        const next = Math.min(
          this.#steps,
          ...[block ?? Infinity, spacing].map((every) => step + every - (step % every)),
        );
        advance(step, next);
        step = next;
        if (check && check.left > 1 && step % spacing === 0) this.#spotCheck(check, frame, step);
      }
      for (
        let k = Math.min(Math.max(1, check?.left ?? 0), this.#locator.waveSize);
        check && k > 0;
        k = Math.min(k - 1, check.left)
      ) {
        this.#spotCheck(check, frame, this.#steps);
      }
      return this.#slabOf(frame, 0, this.#steps);
    });
  }

  #refill(number: number, block: number): Slab {
    const { task } = this.instance;
    const { behind, bound } = this.#checkpoints[number];
    const [from, to] = [number * block, Math.min(this.#steps, (number + 1) * block)];
    return this.#pass(block + (this.program.order.reach as number), task.budget.fresh(), (frame) => {
      this.#locator.copy(behind, frame.table, frame.mask);
      frame.bound = frame.nextBound = bound;
      const monitor = task.monitor.forQuery((to - from) * this.#locator.waveSize);
      this.#advancer(frame, progressOver(monitor, to - from))(from, to);
      return this.#slabOf(frame, from, to);
    });
  }

  /** A later pass runs code that has been through the same cells, so it can stop only if the data has changed. */
  #again<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof Stopped ? changedSinceSolving(undefined) : error;
    }
  }

  /** The whole table, in a frame of its own. */
  whole(check: SpotCheck): { frame: Frame; kept: Kept } | undefined {
    const { budget, monitor } = this.instance.task;
    if (!this.#fits(this.#count, budget)) return undefined;
    const slab = this.#sweep(this.#count, undefined, budget, monitor, check);
    return {
      frame: new Frame(this.instance, [this.geometry], slab.cells, -1),
      kept: (slot) => this.#entryIn(slab, slot),
    };
  }

  /** Fills the table in the least memory that its queries are likely to need. */
  run(check: SpotCheck): Kept {
    const { task } = this.instance;
    const { reach } = this.program.order;
    const ring = powerOfTwoFrom((reach ?? this.#count) + 1);
    const isSmall = this.#count * this.#locator.waveSize <= (task.keepChart ? WHOLE_CELLS_FOR_QUERIES : WHOLE_CELLS);
    const whole = isSmall || 4 * ring > this.#count ? this.whole(check) : undefined;
    if (whole) return whole.kept;
    if (reach === undefined || !this.#fits(ring, task.budget)) {
      const refusal = task.budget.fits(this.#bytesOf(ring))
        ? undefined
        : task.budget.refusal(this.#bytesOf(Math.min(ring, this.#count)));
      unfit(`a table for ${task.name} is too large`, refusal && "Raise memoryLimit.", refusal);
    }

    const blockWaves = Math.max(
      2 * ring,
      Math.sqrt((this.#steps * ring) / FEWEST_BLOCKS),
      LEAST_BLOCK_CELLS / this.#locator.waveSize,
    );
    const block = powerOfTwoFrom(blockWaves) - reach;
    const need = this.#bytesOf(Math.ceil(this.#steps / block) * ring + (FEWEST_BLOCKS + 1) * (block + reach));
    if (task.keepChart) task.budget.require(need);
    const last = this.#sweep(ring, task.keepChart ? block : undefined, task.budget, task.monitor, check);
    const laterPass = (held: number, every?: number): Slab => {
      const slab = this.#again(() =>
        this.#sweep(held, every, task.budget.fresh(), task.monitor.forQuery(task.monitor.evaluated)),
      );
      if (
        task.goal === task.system.numbering.answerSlot ||
        this.#entryIn(slab, task.goal) === this.#entryIn(last, task.goal)
      )
        return slab;
      throw changedSinceSolving(task.indexAt(task.goal));
    };
    const refills = once(() => {
      task.budget.fresh().require(need);
      if (!task.keepChart) laterPass(ring, block);
      return new Refills<number, Slab & { bytes: number }>(REFILL_BYTES, task.budget, ({ cells }) => {
        this.#spare = cells;
      });
    });
    let [recent, count] = [last, 0];
    const blockOf = (slot: number): Slab => {
      const number = Math.floor(this.#stepOf(slot) / block);
      const cache = refills();
      if (count > MOST_REFILLS * this.#checkpoints.length && this.#fits(this.#count, task.budget.fresh()))
        return laterPass(this.#count);
      return cache.get(number, () => {
        count++;
        const slab = this.#again(() => this.#refill(number, block));
        return { ...slab, bytes: slab.cells.byteLength };
      });
    };
    return (slot) => {
      const entry = this.#entryIn(recent, slot) ?? this.#entryIn(last, slot);
      if (entry !== undefined || !this.has(slot)) return entry;
      recent = blockOf(slot);
      return this.#entryIn(recent, slot);
    };
  }
}
