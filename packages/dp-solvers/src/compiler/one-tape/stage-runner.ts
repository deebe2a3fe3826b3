// Runs a kernel over the stages of some equations. The kernel goes on by itself until it needs JavaScript for one of
// three things: the offsets of the next burst of tokens, another program because a different set of summands applies
// from here on (a segment), or an alarm from the watch on its range.

import { WORD_BYTES } from "../wasm/encode.ts";
import type { Kernel } from "../wasm/heap.ts";
import { assembleRows, assembleStates } from "./assemble.ts";
import { ALARM_AT } from "./stage-loop.ts";
import type { Lookup, StageMemory } from "./stage-memory.ts";

/** Writes a lookup's offsets for some stages: that of stage `from + k` and place `i` goes to `ints[at + k × stride + i]`. */
export type WriteOffsets = (
  lookup: Lookup,
  from: number,
  to: number,
  ints: Int32Array,
  at: number,
  stride: number,
) => void;

export class StageRunner {
  /** The next stage to compute. */
  stage = 0;
  /** What has been assembled into each of the memory's places for programs. */
  readonly #assembled: ({ readonly segment: number; readonly kernel: Kernel } | undefined)[] = [];
  /** The stage up to which offsets have been written. */
  #prepared = 0;
  #end = 0;

  constructor(readonly memory: StageMemory) {}

  /** Begins a run of the stages from `stage` up to `end`, with zeros before them. */
  startAt(stage: number, end: number): void {
    this.stage = this.#prepared = stage;
    this.#end = end;
    this.memory.rewindTo(stage);
  }

  #nextBurst(writeOffsets: WriteOffsets): void {
    const { memory, stage } = this;
    this.#prepared = Math.min(stage + memory.burst, this.#end);
    for (const [k, lookup] of memory.lookups.entries()) {
      writeOffsets(lookup, stage, this.#prepared, memory.heap.ints, memory.offsetsAt(k), memory.offsetsAStage);
    }
    memory.rewindClasses();
  }

  /** Computes `width` values of each row up to the stage before `end`. Stops early, with false, on an alarm. */
  run(end: number, width: number, writeOffsets: WriteOffsets): boolean {
    const { memory } = this;
    const { heap, geometry, programs, lanes } = memory;
    const { breaks } = memory.weighted.equations;
    const alarm = ALARM_AT / WORD_BYTES;
    heap.ints[alarm] = 0;
    while (this.stage < end && heap.ints[alarm] === 0) {
      const { stage } = this;
      if (stage === this.#prepared) this.#nextBurst(writeOffsets);
      const segment = breaks.findLastIndex((each) => each <= stage);
      const place = segment % programs.length;
      let assembled = this.#assembled[place];
      if (assembled?.segment !== segment) {
        const assemble = geometry.row === 1 ? assembleStates : assembleRows;
        assembled = { segment, kernel: assemble(memory, programs[place], breaks[segment]) };
        this.#assembled[place] = assembled;
      }
      const stop = Math.min(end, this.#prepared, breaks[segment + 1] ?? Infinity);
      this.stage = assembled.kernel(programs[place], stage, stop, width * lanes.bytes);
    }
    return heap.ints[alarm] === 0;
  }

  /** Visits the rows that later stages still read, by their place in the memory's `view`. */
  forEachCarried(visit: (index: number, unknown: number, back: number) => void): void {
    const { memory } = this;
    const { unknowns } = memory.weighted.equations;
    for (const unknown of memory.order) {
      for (let back = 1; back <= unknowns[unknown].depth; back++) {
        visit(memory.indexOf(unknown, this.stage - back), unknown, back);
      }
    }
  }
}
