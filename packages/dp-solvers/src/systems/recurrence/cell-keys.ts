import type { Task } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { showIndex } from "@subproblem/dp-core/internal";
import { Queue } from "mnemonist";
import type { Read } from "../system.ts";
import type { Cell } from "./cell-rules.ts";

const ITEM_BYTES = 100;
/** Work allowed on cells that are read again, in items for each of `maxIterations`. */
const ITEMS_PER_ITERATION = 200;

/** Finds which items exist in cells that read each other, by growing every cell until none gains a key. */
export function keyFinder(
  task: Task<unknown>,
  maxIterations: number,
  evaluator: (read: Read<Cell<boolean>>) => Read<Cell<boolean>>,
): Read<Cell<boolean>> {
  const cells = new Map<number, { items: Cell<boolean>; readers: Set<number>; queued: boolean }>();
  const queue = new Queue<number>();
  let current: number | undefined;
  let repeated = 0;

  function read(slot: number): Cell<boolean> {
    let cell = cells.get(slot);
    if (!cell) {
      task.budget.reserve(4 * ITEM_BYTES);
      cell = { items: new Map(), readers: new Set(), queued: true };
      cells.set(slot, cell);
      queue.enqueue(slot);
    }
    if (current !== undefined) cell.readers.add(current);
    return cell.items;
  }

  const evaluate = evaluator(read);
  return (goal) => {
    read(goal);
    for (current = queue.dequeue(); current !== undefined; current = queue.dequeue()) {
      const cell = cells.get(current) as NonNullable<ReturnType<typeof cells.get>>;
      cell.queued = false;
      const items = evaluate(current);
      task.monitor.pulse();
      if (items.size === cell.items.size) continue;
      task.budget.reserve((items.size - cell.items.size) * ITEM_BYTES);
      repeated += cell.items.size;
      if (repeated > ITEMS_PER_ITERATION * maxIterations) {
        const index = task.indexAt(current);
        const message = `The cell ${showIndex(index)} lies on a cycle and keeps gaining keys (${items.size} so far). Bound the keys, or raise maxIterations.`;
        throw new SubproblemError("diverges", message, { indices: [index] });
      }
      cell.items = items;
      for (const reader of cell.readers) {
        const waiting = cells.get(reader);
        if (!waiting || waiting.queued) continue;
        waiting.queued = true;
        queue.enqueue(reader);
      }
    }
    return read(goal);
  };
}
