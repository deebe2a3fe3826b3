// The arithmetic of one cell of a two-tape kernel. The processor overlaps independent steps, so what limits the speed is
// the longest chain of steps that wait for each other, from a cell to its right neighbour. Sums are ordered to keep it short.
import type { Code } from "../wasm/encode.ts";
import type { KernelShape, KernelTransition } from "./kernel-shape.ts";
import { NONE } from "./stencil.ts";

/** How long before a cell its source was computed, from the longest ago. */
const AGE = { earlierColumn: 0, rowAbove: 1, justLeft: 3 } as const;

/** Where the operands of a cell are. */
export interface CellOperands {
  source(transition: KernelTransition): Code;
  constant(number: number): Code;
  lookup(number: number): Code;
}

/** Gives the function that writes the sum of the transitions into a target, if there are any. */
export function summer({
  lanes,
  transitions,
}: KernelShape): (target: number, operands: CellOperands) => Code | undefined {
  function lateness({ source, dy, dx }: KernelTransition): number {
    if (source === NONE) return AGE.earlierColumn;
    if (dy > 0) return dx > 0 ? AGE.earlierColumn : AGE.rowAbove;
    if (dx > 0) return AGE.justLeft;
    // A source in the same cell is ready one step after the latest of its own.
    const moves = transitions.filter((other) => other.target === source && other.dy + other.dx > 0);
    return 1 + Math.max(0, ...moves.map(lateness));
  }

  /** Transitions with the same weight are summed first, and multiplied by it once. Those of weight `one` stay apart. */
  function groupsInto(target: number): KernelTransition[][] {
    const groups = new Map<string, KernelTransition[]>();
    for (const each of transitions.filter((own) => own.target === target).sort((a, b) => lateness(a) - lateness(b))) {
      const isOne = each.constant === undefined && each.table === undefined && each.masks.length === 0;
      const key = isOne ? `${groups.size}` : [each.constant, each.table, each.masks].join(";");
      groups.set(key, [...(groups.get(key) ?? []), each]);
    }
    const latest = (group: readonly KernelTransition[]): number => Math.max(...group.map(lateness));
    return [...groups.values()].sort((a, b) => latest(a) - latest(b));
  }

  return (target, operands) => {
    const products = groupsInto(target).map((group) => {
      const { constant, table, masks } = group[0];
      let value = group.map(operands.source).reduce(lanes.plus);
      if (constant !== undefined) value = lanes.times(value, operands.constant(constant));
      if (table !== undefined) value = lanes.times(value, operands.lookup(table));
      return masks.reduce<Code>((masked, mask) => lanes.mask(masked, operands.lookup(mask)), value);
    });
    return products.length > 0 ? products.reduce(lanes.plus) : undefined;
  };
}
