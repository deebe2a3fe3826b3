// Fills the table a whole row at a time.
import { solveInOrder } from "./own-row.ts";
import { FAR, Row } from "./row.ts";
import type { Shape } from "./shape.ts";
import { unfit } from "./shape.ts";
import type { SpotChecks } from "./spot-checks.ts";
import type { Table } from "./table.ts";

/** Gives the work that `Table.resolve` does for a slot. */
export function byRows(table: Table, shape: Shape, checks: SpotChecks): (slot: number) => void {
  const { splitter, task } = table;
  const divided = new Set<number>();
  return (slot) => {
    const line = splitter.lineThrough(slot, shape.coordinate);
    if (!line) throw unfit(`The sum runs across the rows of ${task.name}, and not along one.`);
    if (slot === task.goal && shape.reads === "rows") {
      // Nothing else of the goal's own row may be needed.
      table.settle(slot, -Infinity, Infinity);
      return;
    }
    if (divided.has(line.first)) {
      table.settleAtSplit(slot);
      return;
    }
    const row = new Row(table, shape, line);
    if (shape.reads === "rows") row.divide(0, row.count - 1, -FAR, FAR, true);
    else solveInOrder(row);
    for (let left = checks.due(line.count); left > 0; left--) checks.along(line.first, line.stride, line.count);
    divided.add(line.first);
    // These lacked an entry outside their sums.
    for (let r = row.count - 1; r >= 0; r--) if (!table.has(row.slotAt(r))) table.schedule(row.slotAt(r));
  };
}
