import type { Chart } from "@subproblem/dp-core";
import type { RuleFunction } from "@subproblem/dp-core/internal";
import type { Edge } from "../queries/forest.ts";
import type { Monitor } from "../run/monitor.ts";

/** Which code runs a problem, and why. */
export interface Explanation {
  /** Generated WebAssembly SIMD, generated JavaScript, or one of the plain solvers. */
  readonly path: "simd" | "javascript" | "interpreter";
  /** On the SIMD path, the narrowest lanes that are used, such as `i16x8`. */
  readonly lanes?: "i8x16" | "i16x8" | "f32x4" | "f64x2";
  /** In a sentence or two. */
  readonly reason: string;
}

export interface CompiledOutside {
  /** By slot. */
  readonly values: Float64Array;
  /** The slots that may have a value other than zero. */
  nodes(): Iterable<number>;
  /** Does the work of `posteriors`, given a visitor for some of the rules' names. */
  posteriors?(visitors: ReadonlyMap<string, RuleFunction>): void;
}

/** A chart that may know short cuts to its best derivation. */
export interface CompiledChart<Entry> extends Chart<Entry> {
  /** See `Forest`. */
  bestTails?(slot: number): readonly number[] | undefined;
  /** Gives nothing where the plain outside pass must do. */
  outside?(): CompiledOutside | undefined;
  /** Hands over the best derivation of the goal, which is a chain, from its innermost edge outwards. */
  bestChain?(): (visit: (edge: Omit<Edge<unknown>, "tails" | "weight">) => void) => void;
}

export interface Plan<Entry = unknown> extends Explanation {
  run(): CompiledChart<Entry>;
}

/** Gives a function that counts a kernel's own units of work, `units` in all, as the subproblems that they stand for. */
export function progressOver(monitor: Monitor, units: number): (more: number) => void {
  let done = 0;
  return (more) => {
    done += more;
    monitor.tick(Math.round((Math.min(done, units) / units) * monitor.total) - monitor.evaluated);
  };
}
