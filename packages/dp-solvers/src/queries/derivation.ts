import type { Edge, IndexOf, LabelOf, WeightOf } from "@subproblem/dp-core";
import { type Algebra, type Grammar, type Index, type SemiringProblem, SubproblemError } from "@subproblem/dp-core";
import { once } from "../runtime/basics.ts";
import { edgeValue } from "../runtime/edges.ts";
import type { SolvedForest } from "../systems/forest.ts";
import { applierOf, fold } from "../systems/grammar/applier.ts";
import type { AnyProblem } from "../systems/task.ts";
import { valueOrThrow } from "./wide-range.ts";

/** One solution of a problem: a choice of one alternative at the goal, and at each subproblem that it reads. */
export interface Derivation<P extends SemiringProblem = SemiringProblem> {
  /** The product of its weights. Reading it throws `underflow` or `overflow` if a double cannot hold that. */
  readonly value: WeightOf<P>;
  /** Its labels, left to right. For a grammar these are the names of its rules, each where its weight stands. */
  readonly labels: readonly LabelOf<P>[];
  /** Its subproblems, from the goal down and left to right. */
  readonly indices: readonly IndexOf<P>[];
  /** For a chart-cell problem, the key of the item at each of `indices`; otherwise empty. */
  readonly keys: readonly unknown[];
  /** For a grammar, what another of its algebras makes of this derivation. */
  evaluate<A>(algebra: Algebra<Grammar, A>): A;
}

/** A derivation as a list: each edge with its head, before the edges below it, left to right. */
export interface Steps<V> {
  readonly nodes: readonly number[];
  readonly edges: readonly Edge<V>[];
}

/** What a step takes in those lists, and in the labels and indices made from them. */
export const STEP_BYTES = 32;

function labelsOf(edges: readonly Edge<unknown>[]): unknown[] {
  const labels: unknown[] = [];
  const open: { edge: Edge<unknown>; done: number }[] = [];
  for (const edge of edges) {
    open.push({ edge, done: 0 });
    while (open.length > 0) {
      const top = open[open.length - 1];
      for (const { at, label } of top.edge.form.labels) if (at === top.done) labels.push(label);
      if (top.done++ < top.edge.form.arity) break;
      open.pop();
    }
  }
  return labels;
}

export function productOf<V>({ semiring }: Pick<SolvedForest<V>, "semiring">, edges: readonly Edge<V>[]): V {
  const stack: V[] = [];
  for (let k = edges.length - 1; k >= 0; k--) stack.push(edgeValue(semiring, edges[k], () => stack.pop() as V));
  return stack[0];
}

/** Lists are made when first read: a derivation can be millions of steps long. `value` is as `View.lower` gives it. */
export function derivationOf<V>(
  problem: AnyProblem,
  forest: SolvedForest<V>,
  value: unknown,
  steps: () => Steps<V>,
  evaluate: (algebra: Algebra) => unknown = (algebra) => fold(applierOf(algebra), steps().edges),
): Derivation {
  const labels = once(() => labelsOf(steps().edges));
  const indices = once(() =>
    steps()
      .nodes.map(forest.indexAt)
      .filter((index): index is Index => index !== undefined),
  );
  const keys = once(() =>
    forest.keyAt
      ? steps()
          .nodes.filter((node) => forest.indexAt(node) !== undefined)
          .map(forest.keyAt)
      : [],
  );
  const derivation: Derivation = {
    value,
    get labels(): readonly unknown[] {
      return labels();
    },
    get indices(): readonly Index[] {
      return indices();
    },
    get keys(): readonly unknown[] {
      return keys();
    },
    evaluate<A>(algebra: Algebra<Grammar, A>): A {
      if (problem.kind === "weights" && algebra?.grammar === problem.algebra.grammar) return evaluate(algebra) as A;
      const message =
        "evaluate needs an algebra of the grammar that was solved. For a recurrence, read labels instead.";
      throw new SubproblemError("bad-algebra", message);
    },
  };
  // Its labels are of use even so.
  if (value instanceof SubproblemError)
    Object.defineProperty(derivation, "value", { get: () => valueOrThrow(value), enumerable: false });
  return derivation;
}
