// What a two-tape kernel is generated from, and how it is called.

import { listOf } from "../../runtime/basics.ts";
import type { Local } from "../wasm/encode.ts";
import { FunctionBuilder } from "../wasm/encode.ts";
import type { Kernel } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { Header } from "./header.ts";
import type { Frame } from "./stencil.ts";

/** A transition as one kernel computes it. `constant` and `table` are absent for a weight of `one`. */
export interface KernelTransition {
  readonly target: number;
  readonly source: number;
  readonly dy: number;
  readonly dx: number;
  readonly constant?: number;
  readonly table?: number;
  readonly masks: readonly number[];
}

export interface KernelShape {
  readonly lanes: Lanes;
  readonly frame: Frame;
  readonly order: readonly number[];
  readonly transitions: readonly KernelTransition[];
  readonly header: Header;
  /**
   * In `tile` the lanes are blocks of one table, and `keep` also stores every value. In `batch` they are separate
   * problems, and in `shared` those have the same columns, so that tables are indexed by a column's class.
   */
  readonly mode: "tile" | "keep" | "batch" | "shared";
}

/** The arguments of one call. Those after `columns` are addresses or distances in bytes. */
export interface KernelRun {
  readonly firstStep: number;
  readonly endStep: number;
  /** How many each lane has. */
  readonly columns: number;
  /** For each column, the vectors of the frame's `above`. */
  readonly above: number;
  /** For each pass, the values that enter the first lane. Those that leave the last lane take their place. */
  readonly side: number;
  /** Where `keep` stores its values. */
  readonly kept: number;
  /** From one lane's list of a lookup's rows to the next lane's. */
  readonly laneStride: number;
  /** From one lane's entries to the next lane's, within such a row. */
  readonly laneShift: number;
}

export type TapeKernel = (run: KernelRun) => void;
export type KernelLocals = Record<keyof KernelRun, Local>;

export function callKernel(kernel: Kernel, run: KernelRun): void {
  kernel(run.firstStep, run.endStep, run.columns, run.above, run.side, run.kept, run.laneStride, run.laneShift);
}

export function kernelBuilder(): { builder: FunctionBuilder; parameters: KernelLocals } {
  const builder = new FunctionBuilder(listOf(8, () => "i32"));
  const [firstStep, endStep, columns, above, side, kept, laneStride, laneShift] = builder.parameters;
  return { builder, parameters: { firstStep, endStep, columns, above, side, kept, laneStride, laneShift } };
}
