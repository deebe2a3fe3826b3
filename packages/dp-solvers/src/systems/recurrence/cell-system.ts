import type { Edge, Task } from "@subproblem/dp-core";
import { boolean, type CellRecurrence, type Index, SubproblemError } from "@subproblem/dp-core";
import { isZero, show, showIndex, ValueMap, validityIn } from "@subproblem/dp-core/internal";
import { badEntry } from "../../runtime/check-values.ts";
import { type Numbering, numberingOf, outsideSpace } from "../../runtime/numbering.ts";
import type { SolvedForest } from "../forest.ts";
import type { Read, System } from "../system.ts";
import { keyFinder } from "./cell-keys.ts";
import { type Operations, operationsIn, weightReader } from "./operations.ts";
import { type Sum, TermGraph } from "./term-graph.ts";

export type Cell<V> = ReadonlyMap<unknown, V>;

class Item<T> {
  constructor(
    readonly key: unknown,
    readonly term: T,
  ) {}
}

type Items<T> = Item<T> | readonly Items<T>[];

/** Gives the function that runs a cell's rule on terms of type `T`, and joins the items with equal keys. */
function interpreter<T>(
  problem: CellRecurrence<unknown, Index, unknown>,
  numbering: Numbering,
  operationsAt: (current: () => Index) => Operations<T>,
  read: Read<Cell<T>>,
): Read<Map<unknown, T>> {
  let index: Index = [];
  const operations = operationsAt(() => index);
  const rule = problem.rule as unknown as (terms: object, ...index: Index) => Items<T>;
  const terms = {
    ...operations,
    item: (key: unknown, term: T): Items<T> => new Item(key, term),
    cell: (items: Iterable<Items<T>>): Items<T> => (items instanceof Item ? items : Array.from(items)),
    getCell(other: Index, extend: (key: unknown, value: T) => Items<T>): Items<T> {
      const slot = Array.isArray(other) ? numbering.find(other) : -1;
      if (slot < 0) throw outsideSpace(numbering, Array.isArray(other) ? other : [other], index);
      const items: Items<T>[] = [];
      read(slot).forEach((value, key) => void items.push(extend(key, value)));
      return items;
    },
  };

  function join(items: Items<T>): Map<unknown, T> {
    const cell = new ValueMap<unknown, T>();
    for (const stack = [items]; stack.length > 0; ) {
      const next = stack.pop();
      if (next instanceof Item) {
        const before = cell.get(next.key);
        cell.set(
          next.key,
          before === undefined && !cell.has(next.key) ? next.term : operations.plus(before as T, next.term),
        );
      } else if (Array.isArray(next)) for (let k = next.length - 1; k >= 0; k--) stack.push(next[k]);
      else {
        const message = `The rule at ${showIndex(index)} gave ${show(next)} where items belong. Return item(…), cell([…]) or getCell(…).`;
        throw new SubproblemError("bad-value", message, { indices: [index] });
      }
    }
    return cell;
  }

  return (slot) => {
    const outer = index;
    index = numbering.indexAt(slot);
    const cell = join(rule(terms, ...index));
    index = outer;
    return cell;
  };
}

export function cellSystem<V>(
  problem: CellRecurrence<V, Index, unknown>,
  numbering: Numbering = numberingOf(problem.space),
): System<Cell<V>> {
  const { semiring } = problem;
  return {
    numbering,
    goal: problem.goal,
    zero: new ValueMap(),
    semiring,
    cells: true,
    evaluator(read: Read<Cell<V>>): Read<Cell<V>> {
      const isValid = validityIn(semiring);
      const operations = (current: () => Index): Operations<V> =>
        operationsIn(semiring, weightReader(problem, current), current);
      const evaluate = interpreter(problem, numbering, operations, read);
      return (slot) => {
        const cell = evaluate(slot);
        cell.forEach((value, key) => {
          if (!isValid(value)) throw badEntry(semiring, value, numbering.indexAt(slot));
          if (isZero(semiring, value)) cell.delete(key);
        });
        return cell;
      };
    },
    keyFinder(task: Task<unknown>, maxIterations: number): Read<Cell<V>> {
      const possible = cellSystem(
        problem.over(boolean, () => true),
        numbering,
      );
      return keyFinder(task, maxIterations, possible.evaluator) as Read<Cell<V>>;
    },
    forest: (read, goal) => itemForest(problem, numbering, read, goal),
  };
}

/** The nodes are items. The root is an inner node that sums the goal's items. */
function itemForest<V>(
  problem: CellRecurrence<V, Index, unknown>,
  numbering: Numbering,
  read: Read<Cell<V>>,
  goal: number,
): SolvedForest<V> {
  const items: { slot: number; key: unknown; value: V }[] = [];
  const nodes = new Map<number, number[]>();
  const graph = new TermGraph(problem, (node) => items[node].value);

  function nodesAt(slot: number): number[] {
    if (!nodes.has(slot))
      nodes.set(
        slot,
        Array.from(read(slot), ([key, value]) => items.push({ slot, key, value }) - 1),
      );
    return nodes.get(slot) as number[];
  }

  const symbolicCell = (slot: number): Cell<Sum<V>> =>
    new Map(nodesAt(slot).map((node) => [items[node].key, graph.node(node)]));
  const expand = interpreter(problem, numbering, (current) => graph.operations(current), symbolicCell);
  const expansionOf = graph.remembering((slot) => {
    const sums = expand(slot);
    return new Map<number, Edge<V>[]>(
      nodesAt(slot).map((node) => [node, graph.edgesOf(sums.get(items[node].key) as Sum<V>)]),
    );
  });
  return {
    ...graph.forest((node) => expansionOf(items[node].slot).get(node) as Edge<V>[]),
    root: graph.innerNode(nodesAt(goal).flatMap((node) => graph.edgesOf(graph.node(node)))),
    size: Infinity,
    indexAt: (node) => (node < 0 ? undefined : numbering.indexAt(items[node].slot)),
    keyAt: (node) => items[node].key,
    nodesAt,
  };
}
