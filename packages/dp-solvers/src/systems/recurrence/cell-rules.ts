// Calls the rule of a chart-cell recurrence, on any kind of term.

import type { Index } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { show, showIndex, ValueMap } from "@subproblem/dp-core/internal";
import { outsideSpace } from "../../runtime/numbering.ts";
import type { Read } from "../system.ts";
import { misusedTerm, refusingInspection, SymbolicTerm } from "./operands.ts";
import type { TermKind } from "./operations.ts";
import { operationsOn } from "./operations.ts";
import type { Rules } from "./rules.ts";

export type Cell<V> = ReadonlyMap<unknown, V>;

class Item<T> {
  constructor(
    readonly key: unknown,
    readonly term: T,
  ) {}
}

type Items<T> = Item<T> | readonly Items<T>[];

/** Gives the function that runs a cell's rule on terms of type `T`, and joins the items with equal keys. */
export function cellCaller<T>(
  rules: Rules,
  kindFor: (current: () => Index) => TermKind<T>,
  read: Read<Cell<T>>,
): Read<Map<unknown, T>> {
  const { numbering } = rules;
  let index: Index = [];
  const current = (): Index => index;
  const kind = kindFor(current);
  const terms = {
    ...operationsOn(kind, current),
    data: rules.definition.data,
    item: (key: unknown, term: T): Items<T> => new Item(key, kind.operand(term, "alternative")),
    cell: (items: Iterable<Items<T>>): Items<T> => (items instanceof Item ? items : Array.from(items)),
    getCell(other: Index, extend: (key: unknown, value: T) => Items<T>): Items<T> {
      if (!Array.isArray(other)) throw outsideSpace(numbering, [other], index);
      const items: Items<T>[] = [];
      read(rules.slotOf(other, current)).forEach((value, key) => void items.push(extend(key, value)));
      return items;
    },
  };

  function join(items: Items<T>): Map<unknown, T> {
    const cell = new ValueMap<unknown, T>();
    for (const stack = [items]; stack.length > 0; ) {
      const next = stack.pop();
      if (next instanceof Item) {
        if (next.key instanceof SymbolicTerm) throw misusedTerm("used a term as a key", index);
        const before = cell.get(next.key);
        cell.set(next.key, before === undefined && !cell.has(next.key) ? next.term : kind.plus(before as T, next.term));
      } else if (Array.isArray(next)) for (let k = next.length - 1; k >= 0; k--) stack.push(next[k]);
      else {
        const message = `The rule at ${showIndex(index)} gave ${show(next)} where items belong. Return item(…), cell([…]) or getCell(…).`;
        throw new SubproblemError("bad-value", message, { indices: [index] });
      }
    }
    return cell;
  }

  function evaluate(slot: number): Map<unknown, T> {
    const outer = index;
    index = numbering.indexAt(slot);
    try {
      return join(rules.call(terms, index) as Items<T>);
    } finally {
      index = outer;
    }
  }
  return refusingInspection(evaluate, numbering.indexAt);
}
