import type { Forest, Store } from "@subproblem/dp-core";
import type { Budget } from "../runtime/budget.ts";
import { demandStore } from "../runtime/stores.ts";

/** A query often meets only a sliver of the nodes, so a larger table starts out hashed. */
const DENSE_NODES = 2 ** 16;

/** A value for each node of a forest, inner nodes included. */
export class NodeTable<T> {
  readonly #own: Store<T>;
  readonly #inner = new Map<number, T>();

  /** `isFull` says that most nodes will get a value. */
  constructor(size: number, numeric: boolean, budget: Budget, isFull = false) {
    this.#own = demandStore(size, numeric, budget, isFull ? Infinity : DENSE_NODES);
  }

  get(node: number): T | undefined {
    return node < 0 ? this.#inner.get(node) : this.#own.get(node);
  }

  set(node: number, value: T): void {
    if (node < 0) this.#inner.set(node, value);
    else this.#own.set(node, value);
  }
}

/** Visits each node that one reads. */
export type Tails = (node: number, visit: (tail: number) => void) => void;

export const tailsIn =
  (forest: Pick<Forest<unknown>, "edges">): Tails =>
  (node, visit) =>
    forest.edges(node, ({ form, tails }) => {
      for (let k = 0; k < form.arity; k++) visit(tails[k]);
    });

/** The nodes that `root` reaches, each after its tails; `undefined` if they form a cycle. All are below `size`. */
export function bottomUpOrder(size: number, root: number, tailsOf: Tails, budget: Budget): number[] | undefined {
  const [OPEN, DONE] = [1, 2];
  const marks = new NodeTable<number>(size, true, budget);
  const order: number[] = [];
  const stack = [root];
  let cyclic = false;
  function push(tail: number): void {
    const mark = marks.get(tail);
    if (mark === OPEN) cyclic = true;
    else if (mark === undefined && stack[stack.length - 1] !== tail) stack.push(tail);
  }
  while (stack.length > 0 && !cyclic) {
    const node = stack[stack.length - 1];
    const mark = marks.get(node);
    if (mark === undefined) {
      marks.set(node, OPEN);
      tailsOf(node, push);
      continue;
    }
    stack.pop();
    if (mark === DONE) continue;
    marks.set(node, DONE);
    budget.reserve(8);
    order.push(node);
  }
  return cyclic ? undefined : order;
}
