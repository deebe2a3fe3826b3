// Decides how much of a table to keep. A rule with a reach runs in a ring of a few waves. For queries, the waves behind
// each block are saved as a checkpoint, and a block is filled again when it is read.

import { changedSinceSolving } from "../../runtime/check-values.ts";
import type { Kept } from "../rules/passes.ts";
import { FEWEST_BLOCKS, Refills } from "../shared/refills.ts";
import { unfit } from "../unfit.ts";
import type { Slab } from "./slabs.ts";
import { Stopped } from "./stopped.ts";
import type { Checkpoint, Chores, Waves } from "./waves.ts";

/** A table of up to so many cells is kept whole: always, and when queries will follow. */
const [WHOLE_CELLS, WHOLE_CELLS_FOR_QUERIES] = [2 ** 17, 2 ** 21];
/** A ring that is more than this share of the table saves too little. */
const LARGEST_RING = 1 / 4;
const LEAST_BLOCK_CELLS = 2 ** 14;
/** Blocks that were filled again may take this much before they are dropped. */
const REFILL_BYTES = 2 ** 21;
/** A query that has filled every block this many times over gets the whole table instead. */
const MOST_REFILLS = 2;

const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(least));

/** A later pass runs code that has been through the same cells, so it can stop only if the data has changed. */
function again<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Stopped ? changedSinceSolving(undefined) : error;
  }
}

class CheckpointedTable {
  readonly #saving: NonNullable<Chores["saving"]>;
  /** The bytes of the checkpoints, and of the blocks that a traceback needs at once. */
  readonly #need: number;
  readonly #refills: Refills<number, Slab & { readonly bytes: number }>;
  /** What the first pass held at its end, and the slab that was read last. */
  readonly #last: Slab;
  #recent: Slab;
  #refilled = 0;

  constructor(
    private readonly waves: Waves,
    private readonly ring: number,
    chores: Chores,
  ) {
    const { task, steps, waveSize } = waves;
    // The square root balances the memory of the checkpoints against that of the blocks.
    const held = powerOfTwoFrom(
      Math.max(2 * ring, Math.sqrt((steps * ring) / FEWEST_BLOCKS), LEAST_BLOCK_CELLS / waveSize),
    );
    const block = held - (waves.reach as number);
    this.#saving = { block, checkpoints: [] as Checkpoint[] };
    this.#need = waves.bytesOf(Math.ceil(steps / block) * ring + (FEWEST_BLOCKS + 1) * held);
    this.#refills = new Refills(REFILL_BYTES, task.budget, ({ cells }) => {
      waves.spare = cells;
    });
    if (task.keepChart) task.budget.require(this.#need);
    this.#last = waves.sweep(ring, task.budget, task.monitor, {
      ...chores,
      saving: task.keepChart ? this.#saving : undefined,
    });
    this.#recent = this.#last;
  }

  #laterPass(held: number, chores: Chores): Slab {
    const { waves } = this;
    const { goal, budget, monitor, system } = waves.task;
    const slab = again(() => waves.sweep(held, budget.fresh(), monitor.forQuery(monitor.evaluated), chores));
    if (goal === system.numbering.answerSlot || waves.entryIn(slab, goal) === waves.entryIn(this.#last, goal))
      return slab;
    throw changedSinceSolving(waves.task.indexAt(goal));
  }

  #slabWith(slot: number): Slab {
    const { waves } = this;
    const { block, checkpoints } = this.#saving;
    if (checkpoints.length === 0) {
      waves.task.budget.fresh().require(this.#need);
      // They count only once the pass has ended, as it may be aborted.
      const saved: Checkpoint[] = [];
      this.#laterPass(this.ring, { saving: { block, checkpoints: saved } });
      for (const each of saved) checkpoints.push(each);
    }
    const isThrashing = this.#refilled > MOST_REFILLS * checkpoints.length;
    if (isThrashing && waves.fits(waves.count, waves.task.budget.fresh())) return this.#laterPass(waves.count, {});
    const number = Math.floor(waves.stepOf(slot) / block);
    return this.#refills.get(number, () => {
      this.#refilled++;
      const slab = again(() => waves.refill(checkpoints[number], number * block, block));
      return { ...slab, bytes: slab.cells.byteLength };
    });
  }

  get(slot: number): unknown {
    const { waves } = this;
    const entry = waves.entryIn(this.#recent, slot) ?? waves.entryIn(this.#last, slot);
    if (entry !== undefined || !waves.has(slot)) return entry;
    this.#recent = this.#slabWith(slot);
    return waves.entryIn(this.#recent, slot);
  }
}

/** Fills the table in the least memory that its queries are likely to need. */
export function keptFor(waves: Waves, chores: Chores): Kept {
  const { task, reach, count, waveSize } = waves;
  const ring = reach === undefined ? count : Math.min(count, powerOfTwoFrom(reach + 1));
  const isSmall = count * waveSize <= (task.keepChart ? WHOLE_CELLS_FOR_QUERIES : WHOLE_CELLS);
  const whole = isSmall || ring > LARGEST_RING * count ? waves.fillAll(chores) : undefined;
  if (whole) return whole.kept;
  if (!waves.fits(ring, task.budget)) {
    const refusal = task.budget.fits(waves.bytesOf(ring)) ? undefined : task.budget.refusal(waves.bytesOf(ring));
    unfit(`a table for ${task.name} is too large`, refusal && "Raise memoryLimit.", refusal);
  }
  const table = new CheckpointedTable(waves, ring, chores);
  return (slot) => table.get(slot);
}
