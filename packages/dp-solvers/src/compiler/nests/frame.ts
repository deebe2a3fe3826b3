// What generated code gets as `run`: one table, and all else that differs from run to run.
import type { Reading, Semiring } from "@subproblem/dp-core";
import { smallModulusOf, validityIn } from "@subproblem/dp-core/internal";
import type { Budget } from "../../runtime/budget.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import { doubles } from "../../runtime/small-arrays.ts";
import type { OpenTask } from "../../systems/task.ts";
import { isList } from "../source/data.ts";
import type { Heap, Kernel } from "../wasm/heap.ts";
import { withHeap } from "../wasm/heap.ts";
import type { Carrier, LaneType } from "./carrier.ts";
import { BYTES, readWeightOf } from "./carrier.ts";
import type { Geometry } from "./geometry.ts";
import { Streams } from "./streams.ts";

export type Cells = Float64Array | Int32Array;

/** A fold or a gathered operand takes a buffer of so many lanes, which stays in the nearest cache. */
export const [BUFFER_LANES, MOST_BUFFERS] = [1024, 32];
/** A window takes up to two stacks, each as long as a line. */
export const MOST_STACKS = 6;
/** The most memory for copies of the data's lists. What is not used of it is never touched. */
const STREAM_BYTES = 2 ** 24;

/** A problem with the values of its inputs. */
export interface Instance {
  readonly task: OpenTask;
  readonly carrier: Carrier;
  readonly data: readonly unknown[];
}

const NO_CELLS = /* @__PURE__ */ new Float64Array(0);

/** V8 throws away optimised code when a field that has held only small integers gets a fraction. This is none. */
const DOUBLE_ZERO = -0;

export class Frame {
  readonly data: readonly unknown[];
  readonly semiring: Semiring<unknown> | undefined;
  readonly modulus: number;
  readonly monitor: Monitor;
  readonly roundUpBy: number;
  readonly readWeight: ((weight: unknown) => unknown) | undefined;
  /** For a table that is filled on demand: where each of the problem's tables starts in it. */
  starts: readonly number[] = [];
  /** For an answer that is evaluated without a table: see extreme.ts. */
  extreme: unknown = undefined;
  /** The variables of windows, between calls. */
  carried: unknown[] | undefined = undefined;

  /** The rest is for vectors. `memory` is a view of the whole heap, and the numbers are addresses in it. */
  heap: Heap | undefined = undefined;
  memory: Cells = NO_CELLS;
  address = 0;
  buffers = 0;
  stacks = 0;
  stackLanes = 0;
  streams: Streams | undefined = undefined;
  kernels: Kernel[] = [];
  /** Bounds on the size of what earlier lines hold, what this line holds, and what the last kernel wrote. */
  bound = DOUBLE_ZERO;
  lineBound = DOUBLE_ZERO;
  writtenBound = DOUBLE_ZERO;
  vectorCells = 0;

  /** @param mask picks the place of a wave in a ring. It is -1 if the table holds all waves. */
  constructor(
    { task, carrier, data }: Instance,
    readonly geometries: readonly Geometry[],
    readonly table: Cells,
    readonly mask: number,
  ) {
    this.data = data;
    this.semiring = task.semiring;
    this.modulus =
      carrier.kind === "modular" ? (smallModulusOf((task.problem as Reading<unknown>).semiring) as number) : 0;
    this.monitor = task.monitor;
    this.roundUpBy = task.monitor.roundsUp ? Number.MIN_VALUE : 0;
    this.readWeight = carrier.readsWeights ? readWeightOf(task) : undefined;
  }

  noCells(lanes: LaneType): Cells {
    return newCells(0, lanes, this.monitor.budget);
  }

  /** A copy of a window's stack, with room for `length` terms and more. */
  grown(stack: Cells, length: number): Cells {
    const larger = newCells(2 * length, stack instanceof Int32Array ? "i32x4" : "f64x2", this.monitor.budget.fresh());
    larger.set(stack);
    return larger;
  }

  isList(value: unknown): boolean {
    return isList(value);
  }

  memberOf(object: Record<number, unknown> | undefined, key: number): unknown {
    return object?.[key];
  }

  /** Checks the result of a rule in a semiring that is called. */
  readEntry(result: unknown): unknown {
    const semiring = this.semiring as Semiring<unknown>;
    if (!validityIn(semiring)(result)) throw "fault";
    return semiring.normalised ? semiring.normalised(result) : result;
  }
}

export function newCells(length: number, lanes: LaneType, budget: Budget): Cells {
  return budget.allocate(BYTES[lanes] * length, () => (lanes === "f64x2" ? doubles(length) : new Int32Array(length)));
}

const kernelLists = /* @__PURE__ */ new WeakMap<Heap, WeakMap<object, Kernel[]>>();

/** The kernels that a program has used in a heap. Finding them there keeps its next run on the code that V8 has optimised. */
export function kernelsOf(heap: Heap, program: object): Kernel[] {
  const byProgram = kernelLists.get(heap) ?? new WeakMap<object, Kernel[]>();
  const kernels = byProgram.get(program) ?? [];
  kernelLists.set(heap, byProgram.set(program, kernels));
  return kernels;
}

/** Lends a frame whose table lies in WebAssembly memory. `make` makes the frame of that table. */
export function withVectorFrame<T>(
  length: number,
  stackLanes: number,
  lanes: LaneType,
  budget: Budget,
  make: (table: Cells) => Frame,
  work: (frame: Frame) => T,
): T {
  return withHeap(budget, (heap) => {
    const bytes = BYTES[lanes];
    const streamBytes = bytes * Math.floor(Math.min(STREAM_BYTES, budget.limit / 8) / bytes);
    const [buffers, stacks, address, room] = [
      MOST_BUFFERS * BUFFER_LANES * bytes,
      MOST_STACKS * stackLanes * bytes,
      length * bytes,
      streamBytes,
    ].map((size) => heap.allocate(size));
    const memory = lanes === "f64x2" ? heap.doubles : heap.ints;
    const part = (from: number, size: number): Cells => memory.subarray(from / bytes, (from + size) / bytes);
    const streams = new Streams(part(room, streamBytes));
    return work(
      Object.assign(make(part(address, length * bytes)), {
        heap,
        memory,
        address,
        buffers,
        stacks,
        stackLanes,
        streams,
      }),
    );
  });
}

/** Generated code holds addresses in 32-bit integers, and so does WebAssembly. */
const MOST_CELLS = 2 ** 27;
/** Each wave takes the room of the widest, so a table may be so many times its space, and a little more. */
const [MOST_PADDING, SPARE_CELLS] = [4, 2 ** 17];

export const mostCellsFor = ({ size }: OpenTask): number => Math.min(MOST_CELLS, MOST_PADDING * size + SPARE_CELLS);
