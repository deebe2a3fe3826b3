// Outside values (Goodman 1999): for each node, the sum over all ways to complete its derivations to one of the root.

import type { Edge } from "@subproblem/dp-core";
import { type SemiringProblem, SubproblemError } from "@subproblem/dp-core";
import { isZero, nameOf } from "@subproblem/dp-core/internal";
import { DEFAULT_MAX_ITERATIONS } from "../runtime/cycles.ts";
import { solveByComponents } from "../solvers/agenda/fixed-point.ts";
import { constantEdge, explore } from "../solvers/agenda/graph.ts";
import type { SolvedForest } from "../systems/forest.ts";
import type { OpenTask } from "../systems/task.ts";
import type { CompiledOutside } from "./chart.ts";
import { bottomUpOrder, NodeTable } from "./node-table.ts";
import { forestOf, type Run, requireSolved, type Solution } from "./solution.ts";

export interface OutsidePass<V> {
  readonly forest: SolvedForest<V>;
  outside(node: number): V;
  /** The nodes whose outside value may be other than zero. */
  nodes(): Iterable<number>;
  readonly posteriors?: CompiledOutside["posteriors"];
}

/** `start` times the edge's weight and all its tails but one. */
function allBut<V>(forest: SolvedForest<V>, start: V, { form, tails, weight }: Edge<V>, place: number): V {
  const { times } = forest.semiring;
  let total = times(start, weight);
  for (let k = 0; k < form.arity; k++) if (k !== place) total = times(total, forest.value(tails[k]));
  return total;
}

/** Given the inside values, outside values are linear in each other, so cycles are solved like any others. */
function amongCycles<V>(forest: SolvedForest<V>, task: OpenTask): OutsidePass<V> {
  const { semiring } = forest;
  const graph = explore(forest, [forest.root], new Map(), task);
  const local = { ...forest, value: (k: number): V => forest.value(graph.nodes[k]) };
  const edges = graph.nodes.map((_, k) => (k === 0 ? [constantEdge(semiring.one)] : []));
  for (const [head, own] of graph.edges.entries()) {
    for (const edge of own) {
      for (const [place, tail] of edge.tails.entries()) {
        const weight = allBut(local, semiring.one, edge, place);
        if (!isZero(semiring, weight)) edges[tail].push(constantEdge(weight, [head]));
      }
    }
  }
  // A cycle that nothing feeds may have no outside value. That matters only to someone who asks for it.
  const numbers = new Map(graph.nodes.map((node, k) => [node, k]));
  const live = graph.nodes.filter((node) => !isZero(semiring, forest.value(node)));
  const known = new Map<number, V>();
  function solveFor(roots?: readonly number[]): void {
    const done: number[] = [];
    const values = solveByComponents({ ...graph, edges }, DEFAULT_MAX_ITERATIONS, task, (k) => done.push(k), roots);
    for (const k of done) known.set(graph.nodes[k], values[k]);
  }
  try {
    solveFor();
  } catch (error) {
    if (!(error instanceof SubproblemError && error.code === "diverges")) throw error;
    solveFor(live.map((node) => numbers.get(node) as number));
  }
  function outside(node: number): V {
    if (numbers.has(node) && !known.has(node)) solveFor([numbers.get(node) as number]);
    return known.get(node) ?? semiring.zero;
  }
  return { forest, outside, nodes: () => graph.nodes.filter((node) => known.has(node)) };
}

function passOver<V>(forest: SolvedForest<V>, task: OpenTask): OutsidePass<V> {
  const { semiring, root } = forest;
  const { zero, plus } = semiring;
  const budget = task.budget.fresh();
  // Walking a known order visits every slot, which is a waste where a table of them would not even fit.
  let nodes = budget.fits(8 * forest.size) ? forest.topDown : undefined;
  if (!nodes) {
    const order = bottomUpOrder(forest, root, budget.fresh())?.reverse();
    if (!order) return amongCycles(forest, task);
    nodes = () => order;
  }
  const table = new NodeTable<V>(forest.size, semiring.numeric === true, budget);
  const outside = (node: number): V => table.get(node) ?? zero;
  let above = semiring.one;
  function spread(edge: Edge<V>): void {
    for (let k = 0; k < edge.form.arity; k++) {
      table.set(edge.tails[k], plus(outside(edge.tails[k]), allBut(forest, above, edge, k)));
    }
  }
  table.set(root, above);
  for (const node of nodes()) {
    above = outside(node);
    if (!isZero(semiring, above)) forest.edges(node, spread);
    task.monitor.checkSignal();
  }
  return { forest, outside, nodes };
}

function passOf(run: Run): OutsidePass<unknown> {
  const forest = forestOf(run);
  const compiled = run.chart.outside?.();
  if (!compiled) return passOver(forest, run.task);
  return { forest, outside: (node) => compiled.values[node], nodes: compiled.nodes, posteriors: compiled.posteriors };
}

const passes = /* @__PURE__ */ new WeakMap<Run, OutsidePass<unknown>>();

export function outsidePassOf(query: string, solution: Solution<SemiringProblem>): OutsidePass<unknown> {
  requireSolved(query, solution);
  const { run, problem } = solution;
  if (!problem.semiring.commutative) {
    const message = `${query} reorders factors, and ${nameOf(problem.semiring)} is not declared commutative. Declare commutative: true if that holds.`;
    throw new SubproblemError("unsupported", message);
  }
  if (!passes.has(run)) passes.set(run, passOf(run));
  return passes.get(run) as OutsidePass<unknown>;
}

/** Visits each edge that some derivation uses, with the total weight of those that do. `wanted` spares work. */
export function forEachUse<V>(
  { forest, outside, nodes }: OutsidePass<V>,
  wanted: (edge: Edge<V>) => boolean,
  visit: (node: number, edge: Edge<V>, weight: V) => void,
): void {
  for (const node of nodes()) {
    const above = outside(node);
    if (isZero(forest.semiring, above)) continue;
    forest.edges(node, (edge) => {
      if (!wanted(edge)) return;
      const weight = allBut(forest, above, edge, -1);
      if (!isZero(forest.semiring, weight)) visit(node, edge, weight);
    });
  }
}
