import type { Budget } from "../../runtime/budget.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import type { OpenTask } from "../../systems/task.ts";
import { progressOver } from "../engine.ts";
import type { Kept } from "../rules/passes.ts";
import type { Heap } from "../wasm/heap.ts";
import type { LaneType } from "./carrier.ts";
import { BYTES, decoderOf } from "./carrier.ts";
import type { ExtremeSoFar } from "./extreme.ts";
import type { Cells, Instance } from "./frame.ts";
import { Frame, kernelsOf, mostCellsFor, newCells, withVectorFrame } from "./frame.ts";
import type { Geometry, Level } from "./geometry.ts";
import { addNumbers, indexAt, rangeOf } from "./geometry.ts";
import type { Order } from "./order.ts";
import type { Fill } from "./programs.ts";
import type { Slab } from "./slabs.ts";
import { isBySlot, Locator } from "./slabs.ts";
import type { SpotCheck } from "./spot-check.ts";
import { stoppable } from "./stopped.ts";

export interface Program {
  readonly fill: Fill;
  readonly order: Order;
  readonly lanes: LaneType;
  readonly usesVectors: boolean;
  readonly slides: boolean;
}

/** The waves of one call of generated code double in number until it takes this long. */
const BURST_MILLISECONDS = 4;
const FIRST_BURST_CELLS = 256;

/** The waves that a block reads, as they were before it was filled. */
export interface Checkpoint {
  readonly behind: Slab;
  readonly bound: number;
}

/** What a pass does beside filling. */
export interface Chores {
  readonly check?: SpotCheck;
  readonly extreme?: ExtremeSoFar | undefined;
  /** Gets a checkpoint before each block of so many steps. */
  readonly saving?: { readonly block: number; readonly checkpoints: Checkpoint[] };
}

/** A *step* is a wave's place in the order of filling. */
export class Waves {
  vectorCells = 0;
  readonly task: OpenTask;
  readonly reach: number | undefined;
  readonly waveSize: number;
  readonly #locator: Locator;
  readonly count: number;
  /** The steps up to the goal's. */
  readonly steps: number;
  readonly #decode: (held: number) => unknown;
  /** The memory of a block that was dropped. Fresh memory costs more than filling it does. */
  spare: Cells | undefined = undefined;

  constructor(
    private readonly instance: Instance,
    private readonly program: Program,
    readonly geometry: Geometry,
    names: readonly string[],
  ) {
    const { task, carrier } = instance;
    this.#locator = new Locator(task, geometry, names);
    this.task = task;
    this.reach = program.order.reach;
    this.waveSize = this.#locator.waveSize;
    this.count = geometry.levels[0].extent;
    this.#decode = decoderOf(carrier, program.lanes);
    this.steps = task.goal === task.system.numbering.answerSlot ? this.count : this.stepOf(task.goal) + 1;
    task.monitor.total = Math.ceil((task.system.numbering.count * this.steps) / this.count);
  }

  stepOf(slot: number): number {
    this.#locator.find(slot);
    return this.program.order.directions[0] > 0 ? this.#locator.wave : this.count - 1 - this.#locator.wave;
  }

  has(slot: number): boolean {
    return this.stepOf(slot) < this.steps;
  }

  #wavesOf(from: number, to: number): [first: number, end: number] {
    return this.program.order.directions[0] > 0 ? [from, to] : [this.count - to, this.count - from];
  }

  /** What a frame holds when it has filled the steps from `from` up to `to`. */
  #slabOf({ table, mask }: Frame, from: number, to: number): Slab {
    const [first, end] = this.#wavesOf(Math.max(0, from, mask < 0 ? 0 : to - mask - 1), to);
    return { cells: table, mask, first, end };
  }

  entryIn(slab: Slab, slot: number): unknown {
    this.#locator.find(slot);
    const held = this.#locator.heldIn(slab);
    return held === undefined ? undefined : this.#decode(held);
  }

  bytesOf(waves: number): number {
    return waves * this.waveSize * BYTES[this.program.lanes];
  }

  /** A table in WebAssembly memory is copied out at the end, so it takes twice its size. */
  fits(waves: number, budget: Budget): boolean {
    return (
      waves * this.waveSize <= mostCellsFor(this.task) &&
      budget.fits(this.bytesOf(waves) * (this.program.usesVectors ? 2 : 1))
    );
  }

  /** Fills some steps in a table of `held` waves, and gives what it then holds. */
  #pass(held: number, budget: Budget, work: (frame: Frame) => Slab): Slab {
    const { lanes, usesVectors } = this.program;
    const length = Math.min(held, this.count) * this.waveSize;
    const make = (table: Frame["table"]): Frame =>
      new Frame(this.instance, [this.geometry], table, held >= this.count ? -1 : held - 1);
    const spare = this.spare?.length === length ? this.spare : undefined;
    this.spare = undefined;
    const cellsFor = (): Cells => spare ?? newCells(length, lanes, budget);
    if (!usesVectors) return work(make(cellsFor()));
    const stackLanes = this.program.slides ? (this.geometry.levels.at(-1) as Level).extent + 1 : 0;
    return withVectorFrame(length, stackLanes, lanes, budget.fresh(), make, (frame) => {
      frame.kernels = kernelsOf(frame.heap as Heap, this.program.fill);
      const slab = work(frame);
      this.vectorCells += frame.vectorCells;
      const cells = cellsFor();
      cells.set(slab.cells);
      return { ...slab, cells };
    });
  }

  /** Gives the function that fills the steps from `from` up to `to`, in bursts, and calls `after` at the end of each. */
  #advancer(frame: Frame, after: (steps: number) => void): (from: number, to: number) => void {
    let burst = Math.ceil(FIRST_BURST_CELLS / this.waveSize);
    return (from, to) => {
      for (let step = from; step < to; ) {
        const steps = Math.min(burst, to - step);
        const start = steps < to - step ? Date.now() : NaN;
        stoppable(frame.monitor, () => this.program.fill(frame, ...this.#wavesOf(step, step + steps)));
        if (Date.now() - start < BURST_MILLISECONDS) burst *= 2;
        step += steps;
        after(steps);
      }
    };
  }

  #spotCheck(check: SpotCheck, frame: Frame, reached: number): void {
    const { geometry, task } = this;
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
      this.entryIn(slab, slot),
    );
  }

  /** Fills every step, in a table of `held` waves. */
  sweep(held: number, budget: Budget, monitor: Monitor, { check, extreme, saving }: Chores): Slab {
    return this.#pass(held, budget, (frame) => {
      // Half of the checks are spread over the run, and the rest go to its last wave.
      const spacing = check ? Math.ceil(this.steps / Math.ceil(check.left / 2)) : Infinity;
      const block = saving?.block ?? Infinity;
      const advance = this.#advancer(frame, progressOver(monitor, this.steps));
      for (let step = 0; step < this.steps; ) {
        if (saving && step % block === 0) saving.checkpoints.push(this.#checkpoint(frame, step, budget));
        const due = Math.min(step + block - (step % block), step + spacing - (step % spacing));
        const next = Math.min(this.steps, due, extreme ? step + held : Infinity);
        advance(step, next);
        extreme?.see(frame, ...this.#wavesOf(step, next));
        step = next;
        if (check && check.left > 1 && step < this.steps && step % spacing === 0) this.#spotCheck(check, frame, step);
      }
      if (check) this.#checkLastWave(check, frame);
      return this.#slabOf(frame, 0, this.steps);
    });
  }

  #checkLastWave(check: SpotCheck, frame: Frame): void {
    let turns = Math.min(check.left, this.waveSize);
    do this.#spotCheck(check, frame, this.steps);
    while (--turns > 0 && check.left > 0);
  }

  #checkpoint(frame: Frame, step: number, budget: Budget): Checkpoint {
    const behind = this.#slabOf(frame, step - (this.reach as number), step);
    const cells = budget.allocate(behind.cells.byteLength, () => behind.cells.slice());
    return { behind: { ...behind, cells }, bound: frame.bound };
  }

  /** Fills a block of steps again. With the waves behind it, it must be a power of two long. */
  refill({ behind, bound }: Checkpoint, from: number, block: number): Slab {
    const { task } = this;
    const to = Math.min(this.steps, from + block);
    return this.#pass(block + (this.reach as number), task.budget.fresh(), (frame) => {
      this.#locator.copy(behind, frame.table, frame.mask);
      frame.bound = frame.lineBound = bound;
      const monitor = task.monitor.forQuery((to - from) * this.waveSize);
      this.#advancer(frame, progressOver(monitor, to - from))(from, to);
      return this.#slabOf(frame, from, to);
    });
  }

  /** The whole table, in a frame of its own, if it fits. */
  fillAll(chores: Chores): { frame: Frame; kept: Kept } | undefined {
    const { budget, monitor } = this.task;
    if (!this.fits(this.count, budget)) return undefined;
    const slab = this.sweep(this.count, budget, monitor, chores);
    const [{ cells }, decode] = [slab, this.#decode];
    const isDirect = this.steps === this.count && isBySlot(this.geometry, this.#locator.names);
    return {
      frame: new Frame(this.instance, [this.geometry], cells, -1),
      kept: isDirect ? (slot) => decode(cells[slot]) : (slot) => this.entryIn(slab, slot),
    };
  }
}
