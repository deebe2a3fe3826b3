import type { Forest } from "@subproblem/dp-core";
import { type Chart, type Index, type Semiring, type Solver, SubproblemError, type Task } from "@subproblem/dp-core";
import {
  badWeight,
  isSelective,
  isZero,
  nameOf,
  optionCheck,
  requireFunction,
  requireInteger,
  showIndex,
  ValueMap,
  validityIn,
} from "@subproblem/dp-core/internal";
import { badEntry } from "../../runtime/check-values.ts";
import { cycleError, DEFAULT_MAX_ITERATIONS } from "../../runtime/cycles.ts";
import { memoizing } from "../memoizing.ts";
import { untilCycle } from "../until-cycle.ts";
import { bestFirst, consistentEstimates, suitsBestFirst } from "./best-first.ts";
import { solveByComponents } from "./fixed-point.ts";
import { explore } from "./graph.ts";

/** The options of {@link agenda}. */
export interface AgendaOptions {
  /**
   * For A*: an estimate, in the semiring, of what lies between an index (and an item's key) and the goal. A good one
   * means that fewer subproblems are settled. A bad one costs time but never the answer.
   */
  heuristic?(index: Index, key: unknown): unknown;
  /** Rounds of iteration allowed on a cycle in a semiring with neither an order nor a star. The default is 100,000. */
  readonly maxIterations?: number;
}

const checkOptions = /* @__PURE__ */ optionCheck("heuristic", "maxIterations");

function estimatesFor<V>(
  forest: Forest<V>,
  nodes: readonly number[],
  heuristic: NonNullable<AgendaOptions["heuristic"]>,
): V[] {
  const { semiring } = forest;
  const isValid = validityIn(semiring);
  return nodes.map((node) => {
    const index = forest.indexAt(node);
    if (!index) return semiring.zero;
    const guess = heuristic(index, forest.keyAt?.(node));
    if (!isValid(guess)) throw badWeight(semiring, guess, `that the heuristic gave for ${showIndex(index)}`, index);
    return guess as V;
  });
}

function solveForest<V>(
  task: Task<unknown>,
  semiring: Semiring<V>,
  { heuristic, maxIterations = DEFAULT_MAX_ITERATIONS }: AgendaOptions,
): Chart<unknown> {
  const forest = task.forest(maxIterations) as Forest<V>;
  const isValid = validityIn(semiring);
  const known = new Map<number, V>();
  /** The nodes that have been explored but not asked for. */
  const open = new Map<number, () => V>();
  const settled = new Set<number>();

  function solveFrom(roots: readonly number[], guide: AgendaOptions["heuristic"]): void {
    const graph = explore(forest, roots, known, task);
    function onSettle(k: number): void {
      const node = graph.nodes[k];
      if (node < 0 || settled.has(node)) return;
      settled.add(node);
      task.settled(graph.indexAt(k));
    }
    function offer(k: number, value: () => V): void {
      if (!open.has(graph.nodes[k])) open.set(graph.nodes[k], value);
    }
    if (suitsBestFirst(graph)) {
      const estimates = guide && consistentEstimates(graph, estimatesFor(forest, graph.nodes, guide), roots.length);
      const solved = bestFirst(graph, estimates, onSettle);
      for (const k of graph.nodes.keys()) offer(k, () => solved(k));
      return;
    }
    const done: number[] = [];
    function onSolved(k: number): void {
      done.push(k);
      onSettle(k);
    }
    const values = solveByComponents(graph, maxIterations, task, onSolved, [...roots.keys()]);
    for (const k of done) offer(k, () => values[k]);
  }

  function valueAt(node: number): V {
    if (known.has(node)) return known.get(node) as V;
    if (!open.has(node)) solveFrom([node], undefined);
    const value = (open.get(node) as () => V)();
    if (!isValid(value)) throw badEntry(semiring, value, forest.indexAt(node) ?? []);
    known.set(node, value);
    return value;
  }

  function cellAt(slot: number): ReadonlyMap<unknown, V> {
    const cell = new ValueMap<unknown, V>();
    for (const node of forest.nodesAt(slot))
      if (!isZero(semiring, valueAt(node))) cell.set(forest.keyAt?.(node), valueAt(node));
    return cell;
  }

  solveFrom(forest.nodesAt(task.goal), heuristic);
  return task.kind === "cells" ? { get: cellAt } : { get: valueAt, has: (slot) => settled.has(slot) };
}

/**
 * The solver for cycles. It lists every subproblem that the goal can reach, then settles them best first where no weight
 * can improve a derivation, and otherwise component by component: by relaxation, through `star`, or to a fixed point.
 * @throws SubproblemError `diverges` for a negative cycle or an endless sum, naming the cycle.
 */
export function agenda(options: AgendaOptions = {}): Solver {
  checkOptions(options);
  if (options.heuristic !== undefined) requireFunction("heuristic", options.heuristic);
  if (options.maxIterations !== undefined) requireInteger("maxIterations", options.maxIterations, 1);
  return {
    name: "agenda",
    solve<Entry>(task: Task<Entry>): Chart<Entry> {
      const { semiring } = task;
      if (options.heuristic && !(semiring && isSelective(semiring) && semiring.commutative)) {
        const lacking = semiring ? nameOf(semiring) : "a problem with no semiring";
        throw new SubproblemError(
          "unsupported",
          `A heuristic needs a semiring that is ordered, idempotent and commutative, and ${lacking} is not. Leave it out.`,
        );
      }
      const byForest = (): Chart<Entry> =>
        solveForest(task as Task<unknown>, semiring as Semiring<unknown>, options) as Chart<Entry>;
      // Lists of results, and cells that another solver prunes, can only be computed whole.
      if (!semiring || task.isWrapped()) {
        return untilCycle(
          task,
          () => memoizing().solve(task),
          (cycle) => {
            if (!semiring) throw cycleError(task.kind === "values" ? "agenda()" : "A general algebra", cycle, task);
            return byForest();
          },
        );
      }
      return byForest();
    },
  };
}
