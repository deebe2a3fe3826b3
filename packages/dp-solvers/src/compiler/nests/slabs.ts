// Some neighbouring waves of a problem's tables, and how to find a subproblem among them.
import type { Index } from "@subproblem/dp-core";
import type { OpenTask } from "../../systems/task.ts";
import type { Cells } from "./frame.ts";
import type { Geometry } from "./geometry.ts";
import { addNumbers, placeOf, positionOf } from "./geometry.ts";

/** The waves from `first` up to `end`. Wave `w` lies at `w & mask`. */
export interface Slab {
  readonly cells: Cells;
  readonly mask: number;
  readonly first: number;
  readonly end: number;
}

/** Whether a whole table is laid out just as its slots are numbered. */
export const isBySlot = ({ shear, levels }: Geometry, names: readonly string[]): boolean =>
  names.length === 0 && shear === "none" && levels.every(({ kind }) => kind !== "rows");

/** Finds subproblems. It keeps the last one that it was asked for in its fields, as queries ask for millions. */
export class Locator {
  wave = 0;
  /** Within the wave, over all tables. */
  place = 0;
  /** The room that one wave of all tables takes. */
  readonly waveSize: number;
  readonly #isPlain: boolean;

  constructor(
    private readonly task: OpenTask,
    readonly geometry: Geometry,
    readonly names: readonly string[],
  ) {
    this.waveSize = geometry.width * Math.max(1, names.length);
    this.#isPlain = isBySlot(geometry, names);
  }

  find(slot: number): void {
    const { geometry, names } = this;
    if (this.#isPlain) {
      this.wave = Math.floor(slot / geometry.width);
      this.place = slot - this.wave * geometry.width;
      return;
    }
    const index: Index = this.task.indexAt(slot);
    const position = positionOf(geometry.shear, (names.length > 0 ? index.slice(1) : index) as number[], addNumbers);
    this.wave = position[0];
    this.place = Math.max(0, names.indexOf(index[0] as string)) * geometry.width + placeOf(geometry, position);
  }

  /** What a slab holds for the last subproblem found. */
  heldIn({ cells, mask, first, end }: Slab): number | undefined {
    return this.wave >= first && this.wave < end ? cells[(this.wave & mask) * this.waveSize + this.place] : undefined;
  }

  /** Copies the waves of one slab into the cells of a ring. */
  copy({ cells, mask, first, end }: Slab, into: Cells, intoMask: number): void {
    const size = this.waveSize;
    for (let wave = first; wave < end; wave++)
      into.set(cells.subarray((wave & mask) * size, ((wave & mask) + 1) * size), (wave & intoMask) * size);
  }
}
