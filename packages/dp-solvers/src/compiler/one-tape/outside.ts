// Chooses the outside pass of a grammar on one tape. Where none in vectors is taken, generated loops do it
// (../javascript/outside.ts).
import type { WeightsProblem } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import type { Layout } from "../../systems/grammar/layout.ts";
import type { OpenTask } from "../../systems/task.ts";
import { logs } from "../wasm/lanes.ts";
import { chainOutside } from "./chain-outside.ts";
import type { ValueAt } from "./equations.ts";
import { ONES } from "./equations.ts";
import { withSubwordOutside } from "./subword-outside.ts";
import type { Weighted } from "./weighted.ts";

/** Vectors save a logarithm for each term of a sum, and cost one for each value. So a value must have this many terms. */
const FEWEST_TERMS = 2;

/** For loops, a split or a region has a term for each cut. */
export function paysInVectors({ domain, equations: { unknowns, summands, hasRegions } }: Weighted): boolean {
  const hasCuts = hasRegions || unknowns.some(({ split }) => split);
  const terms = summands.filter(({ source }) => source !== ONES).length;
  return domain.wide === logs && (hasCuts || terms >= FEWEST_TERMS * unknowns.length);
}

/** See `CompiledChart`. */
export function fillOutside(
  task: OpenTask<number>,
  layout: Layout,
  weighted: Weighted,
  inside: ValueAt,
  values: Float64Array,
): boolean {
  const monitor = task.monitor.forQuery(task.monitor.total);
  function copy(outside: ValueAt): void {
    const bounds = [0, 0];
    // A chain keeps only some stages at a time, so the slots are taken in their order.
    for (const slot of layout.order())
      values[slot] = outside(layout.decode(slot, bounds), bounds[1] - bounds[0], bounds[0]);
  }
  try {
    if (!weighted.equations.chain) return withSubwordOutside(weighted, inside, monitor, copy);
    copy(chainOutside(weighted, (task.problem as WeightsProblem).algebra, monitor));
    return true;
  } catch (error) {
    // The loops need no memory beside the values.
    if (error instanceof SubproblemError && error.code === "memory-limit") return false;
    throw error;
  }
}
