// What a two-tape kernel is generated from, and how it is called.

import type { Range } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import type { Feature } from "../analysis/formula.ts";
import type { Pattern } from "../analysis/pattern.ts";
import type { WeightTable } from "../analysis/tabulate.ts";
import type { Local } from "../wasm/encode.ts";
import { FunctionBuilder } from "../wasm/encode.ts";
import type { Kernel } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import type { Header } from "./header.ts";
import type { BoundFormula } from "./kernel-formula.ts";
import type { Frame } from "./stencil.ts";

/** What a kernel reads from memory, or computes from that, cell by cell. A feature's `size` is that of its rule's run. */
export type CellLookup =
  | { readonly kind: "table"; readonly table: WeightTable; readonly runs: Pattern["runs"] }
  | { readonly kind: "formula"; readonly formula: BoundFormula }
  | { readonly kind: "feature"; readonly feature: Feature; readonly size: number }
  | { readonly kind: "box"; readonly transition: number }
  | { readonly kind: "band"; readonly band: Range };

/** The lookups that lie in memory behind one of them. */
export function readBy(lookups: readonly CellLookup[], number: number): number[] {
  const lookup = lookups[number];
  return lookup.kind === "formula" ? [...lookup.formula.features.values()] : [number];
}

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
  readonly lookups: readonly CellLookup[];
  readonly header: Header;
  /**
   * In `tile` the lanes are blocks of one table. In `batch` they are separate
   * problems, and in `shared` those have the same columns, so that tables are indexed by a column's class.
   */
  readonly mode: "tile" | "batch" | "shared";
  /** The nonterminals whose every value is stored. */
  readonly kept: readonly number[];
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
  /** Where the values that are kept go. */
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
