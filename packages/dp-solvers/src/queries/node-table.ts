import type { Store } from "@subproblem/dp-core";
import type { Budget } from "../runtime/budget.ts";
import { demandStore } from "../runtime/stores.ts";
import type { SolvedForest } from "../systems/forest.ts";

/** A query often meets only a sliver of the nodes, so a larger table starts out hashed. */
const DENSE_NODES = 2 ** 16;

/** A value for each node of a forest, inner nodes included. */
export class NodeTable<T> {
  readonly #own: Store<T>;
  readonly #inner = new Map<number, T>();

  constructor(size: number, numeric: boolean, budget: Budget) {
    this.#own = demandStore(size, numeric, budget, DENSE_NODES);
  }

  get(node: number): T | undefined {
    return node < 0 ? this.#inner.get(node) : this.#own.get(node);
  }

  set(node: number, value: T): void {
    if (node < 0) this.#inner.set(node, value);
    else this.#own.set(node, value);
  }
}

/** The nodes that `root` reaches, each after its tails; `undefined` if they form a cycle. */
export function bottomUpOrder(
  forest: Pick<SolvedForest<unknown>, "edges" | "size">,
  root: number,
  budget: Budget,
): number[] | undefined {
  const [OPEN, DONE] = [1, 2];
  const marks = new NodeTable<number>(forest.size, true, budget);
  const order: number[] = [];
  const stack = [root];
  let cyclic = false;
  function push({ form, tails }: { form: { arity: number }; tails: readonly number[] }): void {
    for (let k = 0; k < form.arity; k++) {
      const mark = marks.get(tails[k]);
      if (mark === OPEN) cyclic = true;
      else if (mark === undefined && stack[stack.length - 1] !== tails[k]) stack.push(tails[k]);
    }
  }
  while (stack.length > 0 && !cyclic) {
    const node = stack[stack.length - 1];
    const mark = marks.get(node);
    if (mark === undefined) {
      marks.set(node, OPEN);
      forest.edges(node, push);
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
