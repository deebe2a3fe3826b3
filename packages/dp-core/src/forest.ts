import type { Semiring } from "./semirings/semiring.ts";
import type { Index } from "./space.ts";

/** What the edges of one rule have in common. */
export interface EdgeForm {
  /** How many tails an edge has. */
  readonly arity: number;
  /** How many tails come before the weight in the product. */
  readonly weightAt: number;
  /** Each label comes before the tail numbered `at`. */
  readonly labels: readonly { readonly at: number; readonly label: unknown }[];
}

/** One alternative of a node: the product of a weight and the values of other nodes, its tails. */
export interface Edge<V, Form extends EdgeForm = EdgeForm> {
  readonly form: Form;
  /** Only the first `form.arity` count. */
  readonly tails: readonly number[];
  /** @internal For a grammar, what the rule's terminals matched. */
  readonly terminals: readonly unknown[];
  readonly weight: V;
}

/**
 * A problem as a packed forest, or hypergraph: the value of a node is the sum of its edges. A node is a subproblem, an
 * item of a cell, or an unnamed part of a rule, which may have a negative number.
 */
export interface Forest<V> {
  readonly semiring: Semiring<V>;
  /** The node of a slot, which is the slot itself; for a cell, the node of each of its items. */
  nodesAt(slot: number): readonly number[];
  /** Calls the rule, and visits the node's edges in order. An edge is reused after its visit, so copy what you keep. */
  edges(node: number, visit: (edge: Edge<V>) => unknown): void;
  /** `undefined` for a part of a rule. */
  indexAt(node: number): Index | undefined;
  /** The key of an item, in a forest of cells. */
  keyAt?(node: number): unknown;
}
