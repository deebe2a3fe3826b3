// Outside values (Goodman 1999): for each node, the sum over all ways to complete its derivations to one of the root.

import { type SemiringProblem, SubproblemError } from "@subproblem/dp-core";
import { isZero, nameOf, validityIn } from "@subproblem/dp-core/internal";
import type { Budget } from "../runtime/budget.ts";
import type { SolvedForest, Spread } from "../systems/forest.ts";
import type { OpenTask } from "../systems/task.ts";
import type { CompiledOutside } from "./chart.ts";
import type { Tails } from "./node-table.ts";
import { bottomUpOrder, NodeTable, tailsIn } from "./node-table.ts";
import { amongCycles } from "./outside-cycles.ts";
import { type Run, requireSolved, type Solution } from "./solution.ts";
import type { OutsideValues, Spreader } from "./spreading.ts";
import { alongEdges } from "./spreading.ts";
import type { View } from "./wide-range.ts";
import { canWiden, needsWiderRange, plainView, wideView } from "./wide-range.ts";

export interface OutsidePass extends View, OutsideValues<unknown> {
  /** All the values by slot, where an engine has computed them. */
  readonly values?: Float64Array;
  readonly posteriors?: CompiledOutside["posteriors"];
}

/** A space is walked whole only if the solver has been to one in this many of its slots. */
const SPARSEST = 64;
/** What such a walk takes for a slot: a value, a mark, and the hashed store that its table starts as. */
const SLOT_BYTES = 10;

const isDense = ({ size }: SolvedForest<unknown>, { monitor }: OpenTask): boolean =>
  size <= SPARSEST * monitor.evaluated;
const budgetOf = ({ budget }: OpenTask): Budget => budget.fresh(() => "The outside pass");

/** Gives nothing if the spreader gives up, or if `isGuess` and some node turns out to come before one that reads it. */
function spreadInOrder<V>(
  forest: SolvedForest<V>,
  task: OpenTask,
  spreader: Spreader<V>,
  nodes: () => Iterable<number>,
  isGuess: boolean,
): OutsideValues<V> | undefined {
  const { semiring, size } = forest;
  const { zero, plus } = semiring;
  const budget = budgetOf(task);
  const table = new NodeTable<V>(size, semiring.numeric === true, budget, isGuess);
  const passed = isGuess ? budget.allocate(size, () => new Uint8Array(size)) : undefined;
  const monitor = task.monitor.forQuery(task.monitor.total);
  let isInOrder = true;
  const to: Spread<V> = {
    node(node, weight) {
      const before = table.get(node);
      if (passed?.[node]) isInOrder = false;
      table.set(node, before === undefined ? weight : plus(before, weight));
    },
  };
  table.set(forest.root, semiring.one);
  for (const node of nodes()) {
    const around = table.get(node);
    if (passed) passed[node] = 1;
    if (around !== undefined && !isZero(semiring, around) && !(spreader(node, around, to) && isInOrder))
      return undefined;
    monitor.tick(1);
  }
  return { outside: (node) => table.get(node) ?? zero, nodes, spreader };
}

function spreadBySearch<V>(
  forest: SolvedForest<V>,
  task: OpenTask,
  spreader: Spreader<V>,
  tailsOf: Tails,
): OutsideValues<V> | undefined {
  const monitor = task.monitor.forQuery(task.monitor.total);
  const countedTails: Tails = (node, visit) => {
    tailsOf(node, visit);
    monitor.tick(1);
  };
  const order = bottomUpOrder(forest.size, forest.root, countedTails, budgetOf(task))?.reverse();
  return order && spreadInOrder(forest, task, spreader, () => order, false);
}

/** A recurrence's own way to spread. Most are solved in their space's order or against it, which spares a search. */
function spreadByRules<V>(forest: SolvedForest<V>, task: OpenTask): OutsideValues<V> | undefined {
  const { spread, semiring, size } = forest;
  if (!spread) return undefined;
  const spreader: Spreader<V> = (node, around, to) => spread(node, around, semiring, to);
  if (isDense(forest, task) && budgetOf(task).fits(SLOT_BYTES * size)) {
    for (const reversed of [true, false]) {
      const found = spreadInOrder(forest, task, spreader, () => task.system.numbering.order(reversed), true);
      if (found) return found;
    }
  }
  const weightless = { ...semiring, times: () => semiring.one };
  return spreadBySearch(forest, task, spreader, (node, visit) =>
    spread(node, semiring.one, weightless, { node: visit }),
  );
}

function spreadByEdges<V>(forest: SolvedForest<V>, task: OpenTask): OutsideValues<V> | undefined {
  // Walking a known order visits every slot, which is a waste where a table of them would not even fit.
  return forest.topDown && task.budget.fresh().fits(8 * forest.size)
    ? spreadInOrder(forest, task, alongEdges(forest), forest.topDown, false)
    : spreadBySearch(forest, task, alongEdges(forest), tailsIn(forest));
}

function passOf(view: View): OutsidePass {
  const { forest, run } = view;
  const compiled = view.isOfChart ? run.chart.outside?.() : undefined;
  if (compiled) return { ...view, ...compiled, outside: (node) => compiled.values[node] };
  const { task } = run;
  try {
    return { ...view, ...(spreadByRules(forest, task) ?? spreadByEdges(forest, task) ?? amongCycles(forest, task)) };
  } catch (error) {
    // Where a whole table does not fit, a search is tried in case the goal reaches little. Its refusal understates the need.
    if (error instanceof SubproblemError && error.code === "memory-limit" && isDense(forest, task))
      budgetOf(task).require(SLOT_BYTES * forest.size);
    throw error;
  }
}

/** Whether the pass stayed in range at its far end too, where a value turns into Infinity and is not lost to `zero`. */
function isFinitePass({ forest: { semiring }, outside, nodes, values }: OutsidePass): boolean {
  const isValid = validityIn(semiring);
  if (values) {
    for (let node = 0; node < values.length; node++) if (!isValid(values[node])) return false;
    return true;
  }
  for (const node of nodes()) if (!isValid(outside(node))) return false;
  return true;
}

const passes = /* @__PURE__ */ new WeakMap<Run, { plain?: OutsidePass; wide?: OutsidePass }>();

export function requireCommutative(query: string, solution: Solution<SemiringProblem>): void {
  requireSolved(query, solution);
  const { semiring } = solution.problem;
  if (semiring.commutative) return;
  const message = `${query} reorders factors, and ${nameOf(semiring)} is not declared commutative. Declare commutative: true if that holds.`;
  throw new SubproblemError("unsupported", message);
}

/** Gives what `work` makes of a run's outside pass. If either loses a product, both are done again in a wider range. */
export function withOutsidePass<T>(run: Run, work: (pass: OutsidePass) => T): T {
  const known = passes.get(run) ?? {};
  passes.set(run, known);
  const { monitor } = run.task;
  const isLost = (): boolean => needsWiderRange(run);
  if (!isLost() && !known.plain) {
    known.plain = passOf(plainView(run));
    if (canWiden(run) && !isFinitePass(known.plain)) monitor.lostProduct = true;
  }
  if (!isLost()) {
    const result = work(known.plain as OutsidePass);
    if (!isLost()) return result;
  }
  known.plain = undefined;
  known.wide ??= passOf(wideView(run));
  return work(known.wide);
}

/** Visits each node that some derivation passes through, with the weight around it. */
export function forEachOutside(
  { forest, outside, nodes, run }: OutsidePass,
  visit: (node: number, around: unknown) => void,
): void {
  const monitor = run.task.monitor.forQuery(run.task.monitor.total);
  for (const node of nodes()) {
    const around = outside(node);
    if (!isZero(forest.semiring, around)) visit(node, around);
    monitor.tick(1);
  }
}
