import type { Chart, Store } from "@subproblem/dp-core";
import { onDemand } from "../../solvers/on-demand.ts";
import type { OpenTask } from "../../systems/task.ts";
import type { Kept } from "./passes.ts";
import { cellsOf } from "./sparse.ts";

/** A chart of what a pass has kept. Whatever that lacks, the answer included, is solved on demand. */
export function chartOver(task: OpenTask, kept: Kept, has: (slot: number) => boolean): Chart<unknown> {
  const cells = cellsOf(task);
  const entryAt: Kept = (slot) => (slot < cells ? kept(slot) : undefined);
  let rest: Chart<unknown> | undefined;
  function get(slot: number): unknown {
    const entry = entryAt(slot);
    if (entry !== undefined) return entry;
    rest ??= onDemand.solve({ ...task, store: () => layered(entryAt, task.store("hashed")) });
    return rest.get(slot);
  }
  return { get, has: (slot) => (slot < cells && has(slot)) || (rest?.has?.(slot) ?? false) };
}

const layered = (kept: Kept, own: Store<unknown>): Store<unknown> => ({
  has: (slot) => own.has(slot) || kept(slot) !== undefined,
  get: (slot) => (own.has(slot) ? own.get(slot) : kept(slot)),
  set: (slot, entry) => own.set(slot, entry),
});
