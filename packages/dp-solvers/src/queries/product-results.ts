// A lexicographic product on the way back. The chart holds the first factor's results. The edges that yield those make
// a small forest of its own, over which the other factors are listed lazily or, if they choose, evaluated.

import type { Edge, Semiring } from "@subproblem/dp-core";
import { type Algebra, boolean, type Index, product, SubproblemError, type Weights } from "@subproblem/dp-core";
import { distinct, isZero, listAlgebra, show, showIndex, tie, validityIn } from "@subproblem/dp-core/internal";
import { once } from "../runtime/basics.ts";
import { badEntry } from "../runtime/check-values.ts";
import { edgeValue, kept } from "../runtime/edges.ts";
import { outOfRange, watchedSemiring } from "../runtime/range.ts";
import { type SolvedForest, tightEdges } from "../systems/forest.ts";
import { chosen, RESULT_BYTES, type Results } from "../systems/grammar/algebra-system.ts";
import { applierOf, applyToAll, fold } from "../systems/grammar/applier.ts";
import type { RuleForm } from "../systems/grammar/matcher.ts";
import { weigherOf } from "../systems/grammar/weigher.ts";
import type { GrammarSystem } from "../systems/grammar/weights-system.ts";
import { placeOf } from "../systems/recurrence/operands.ts";
import type { AnyProblem } from "../systems/task.ts";
import { bottomUpOrder, NodeTable, tailsIn } from "./node-table.ts";
import { Ranking } from "./ranking.ts";
import { forestOf, type Run } from "./solution.ts";
import { matchesWider, widerThan } from "./wide-range.ts";

export interface SplitProduct {
  readonly first: Algebra;
  readonly rest: Algebra;
  /** `rest`, if it can be summed rather than listed. */
  readonly restWeights: Weights | undefined;
  /** Puts a result of each back into the shape that the user nested them in. */
  join(first: unknown, rest: unknown): unknown;
}

export function splitProduct({ meaning }: Algebra): SplitProduct | undefined {
  if (meaning.kind !== "pair" || !meaning.lexicographic) return undefined;
  const inner = splitProduct(meaning.first);
  if (!inner) {
    const { first, second } = meaning;
    const restWeights = second.meaning.kind === "weights" ? (second as Weights) : undefined;
    return { first, rest: second, restWeights, join: (a, b) => [a, b] };
  }
  const rest = product(inner.rest, meaning.second);
  return {
    first: inner.first,
    rest,
    restWeights: undefined,
    join: (a, pair) => [inner.join(a, (pair as unknown[])[0]), (pair as unknown[])[1]],
  };
}

/** The problem whose chart is filled: for a product, that of its first factor, with repeated results dropped. */
export function chartProblemOf(problem: AnyProblem): AnyProblem {
  if (problem.kind !== "algebra") return problem;
  const first = splitProduct(problem.algebra)?.first;
  if (!first) return problem;
  const choose = (candidates: unknown[], index: Index): Results =>
    distinct(
      first,
      chosen(first, candidates, () => index),
    );
  const filler = first.meaning.kind === "weights" ? first : listAlgebra(first.grammar, first.meaning, choose);
  return filler.on(...problem.inputs) as AnyProblem;
}

/** A node stands for one chosen result of one subproblem. */
interface Chosen {
  readonly roots: readonly { readonly node: number; readonly result: unknown }[];
  edgesOf(node: number): readonly Edge<unknown>[];
  slotOf(node: number): number;
}

function noCandidate(result: unknown, index: Index): SubproblemError {
  const message = `The first factor of a product chose ${show(result)} at ${showIndex(index)}, which was no candidate. Put an algebra that sums second.`;
  return new SubproblemError("bad-algebra", message, { indices: [index] });
}

function chosenByWeights(run: Run): Chosen {
  const forest = forestOf(run, true);
  const result = forest.value(forest.root);
  return {
    roots: isZero(forest.semiring, result) ? [] : [{ node: forest.root, result }],
    edgesOf(node: number): Edge<unknown>[] {
      const edges = tightEdges(forest, node);
      if (edges.length > 0) return edges;
      throw noCandidate(forest.value(node), run.task.indexAt(node));
    },
    slotOf: (node) => node,
  };
}

function chosenByAlgebra({ task, chart }: Run, first: Algebra): Chosen {
  const { matcher } = task.system as GrammarSystem;
  const apply = applierOf(first);
  const resultsAt = (slot: number): Results => chart.get(slot) as Results;
  const slots: number[] = [];
  const firstNodes = new Map<number, number>();
  function nodeAt(slot: number, place: number): number {
    if (!firstNodes.has(slot)) {
      firstNodes.set(slot, slots.length);
      for (const _ of resultsAt(slot)) slots.push(slot);
    }
    return (firstNodes.get(slot) as number) + place;
  }
  function edgesOf(node: number): Edge<unknown>[] {
    const slot = slots[node];
    const wanted = resultsAt(slot)[node - nodeAt(slot, 0)];
    const edges: Edge<unknown>[] = [];
    matcher.match(slot, (match) => {
      // Most edges have one tail with one result, and a goal may have a million of them.
      const only = match.form.arity === 1 ? resultsAt(match.tails[0]) : undefined;
      if (
        only &&
        only.length < 2 &&
        !(only.length === 1 && tie(first, apply(match.form, only, match.terminals), wanted))
      )
        return;
      const tails = match.tails.slice(0, match.form.arity);
      applyToAll(apply, match, tails.map(resultsAt), (result, places) => {
        if (tie(first, result, wanted))
          edges.push({ ...kept(match), tails: tails.map((tail, k) => nodeAt(tail, places[k])) });
      });
    });
    if (edges.length > 0) return edges;
    throw noCandidate(wanted, task.indexAt(slot));
  }
  return {
    roots: resultsAt(task.goal).map((result, k) => ({ node: nodeAt(task.goal, k), result })),
    edgesOf,
    slotOf: (node) => slots[node],
  };
}

/** Each node's edges are wanted a few times in quick succession, and finding them means matching every rule. */
const REMEMBERED_NODES = 4096;

/** All that matters of these edges is that they exist, so each weighs `true` and every derivation ties. */
function forestOfChosen({ edgesOf }: Chosen, { task }: Run): SolvedForest<boolean> {
  // Emptying a plain map does as well here as an LRU cache, which would add 6 kB to every bundle of `solveGrammar`.
  const known = new Map<number, Edge<boolean>[]>();
  return {
    semiring: boolean,
    root: 0,
    size: task.problem.kind === "weights" ? task.size : Infinity,
    value: () => true,
    edges(node: number, visit: (edge: Edge<boolean>) => void): void {
      const edges =
        known.get(node) ??
        edgesOf(node).map(({ form, tails, terminals }) => ({ form, tails, terminals, weight: true }));
      if (known.size === REMEMBERED_NODES) known.clear();
      known.set(node, edges);
      for (const edge of edges) visit(edge);
    },
    indexAt: () => undefined,
    nodesAt: () => [],
  };
}

function* listed(forest: SolvedForest<boolean>, root: number, rest: Algebra, { task }: Run): Generator<unknown> {
  const ranking = new Ranking(forest, task.monitor.budget);
  const apply = applierOf(rest);
  for (let rank = 0; ranking.find(root, rank); rank++) yield fold(apply, ranking.steps(root, rank).edges);
}

/** The second factor's total over the chosen derivations. `order` has each node after its tails, and ends on the root. */
function summed(
  forest: SolvedForest<boolean>,
  order: readonly number[],
  weights: Weights,
  entries: NodeTable<unknown>,
  indexOf: (node: number) => Index,
): Results {
  const weigh = weigherOf(weights);
  const entryAt = (node: number): unknown => entries.get(node);
  const root = order[order.length - 1];
  function totalIn(semiring: Semiring<unknown>, lift: (weight: number) => unknown): number {
    const isValid = validityIn(semiring);
    for (const node of order) {
      let total = semiring.zero;
      forest.edges(node, (edge) => {
        const weight = lift(weigh(edge.form as RuleForm, edge.terminals) as number);
        total = semiring.plus(total, edgeValue(semiring, { ...edge, weight }, entryAt));
      });
      if (!isValid(total)) throw badEntry(semiring, total, indexOf(node));
      entries.set(node, total);
    }
    return entryAt(root) as number;
  }
  const written = weights.semiring as Semiring<number>;
  const watcher = { lostProduct: false };
  const total = totalIn(watchedSemiring(written, watcher), (weight) => weight);
  if (watcher.lostProduct) {
    const { semiring, lift } = widerThan(written);
    if (!matchesWider(written, totalIn(semiring, lift), total))
      throw outOfRange(written, `The value ${placeOf(indexOf(root))}`, false, indexOf(root));
  }
  return isZero(written, total) ? [] : [total];
}

function evaluated(
  forest: SolvedForest<boolean>,
  root: number,
  { rest, restWeights }: SplitProduct,
  slotOf: Chosen["slotOf"],
  { task }: Run,
): Results {
  const budget = task.monitor.budget.fresh();
  const order = bottomUpOrder(forest.size, root, tailsIn(forest), budget);
  if (!order) {
    const index = task.indexAt(slotOf(root));
    const message = `The best derivations of ${showIndex(index)} go round a cycle, so there is no end of them to choose from. Make the cycle cost something.`;
    throw new SubproblemError("diverges", message, { indices: [index] });
  }
  const entries = new NodeTable<unknown>(forest.size, false, budget);
  const entryAt = (node: number): unknown => entries.get(node);
  if (restWeights) return summed(forest, order, restWeights, entries, (node) => task.indexAt(slotOf(node)));
  const apply = applierOf(rest);
  const { matcher } = task.system as GrammarSystem;
  for (const node of order) {
    const candidates: unknown[] = [];
    forest.edges(node, (edge) =>
      applyToAll(apply, edge as Edge<unknown, RuleForm>, edge.tails.map(entryAt) as Results[], (result) => {
        budget.require(candidates.push(result) * RESULT_BYTES);
      }),
    );
    const results = matcher.isHelper(slotOf(node))
      ? candidates
      : chosen(rest, candidates, () => task.indexAt(slotOf(node)));
    entries.set(node, results);
  }
  return entryAt(root) as Results;
}

export function productResults(split: SplitProduct, run: Run): Iterable<unknown> {
  const prepared = once(() => {
    const kept = run.task.problem.kind === "weights" ? chosenByWeights(run) : chosenByAlgebra(run, split.first);
    return { ...kept, forest: forestOfChosen(kept, run) };
  });
  return {
    *[Symbol.iterator](): Generator<unknown> {
      const { roots, slotOf, forest } = prepared();
      for (const { node, result } of roots) {
        const others = split.rest.choose
          ? evaluated(forest, node, split, slotOf, run)
          : listed(forest, node, split.rest, run);
        for (const other of others) yield split.join(result, other);
      }
    },
  };
}
