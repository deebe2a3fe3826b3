import { type Chart, type Semiring, type Solver, SubproblemError, type Task } from "@subproblem/dp-core";
import { nameOf, optionCheck, requireArgument, requireInteger, ValueMap } from "@subproblem/dp-core/internal";
import { explanationOf } from "./explanation.ts";
import { onDemand } from "./on-demand.ts";

/** The options of {@link beam}. */
export interface BeamOptions {
  /** Keeps at most this many items of a cell. */
  readonly width?: number;
  /** Keeps the items no worse than `times(best, margin)`: 5 for `minPlus`, say, or 1e-4 for `viterbi`. */
  readonly margin?: unknown;
  /** The solver that visits the cells. The default is the one that `solve` would pick. */
  readonly inner?: Solver;
}

type Cell<V> = ReadonlyMap<unknown, V>;
type Read<Entry> = (slot: number) => Entry;

const checkOptions = /* @__PURE__ */ optionCheck("width", "margin", "inner");

function prunerFor<V>(
  semiring: Semiring<V> | undefined,
  { width = Infinity, margin }: BeamOptions,
): (cell: Cell<V>) => Cell<V> {
  const compare = semiring?.compare;
  if (!compare) {
    const lacking = semiring ? nameOf(semiring) : "a problem with no semiring";
    throw new SubproblemError(
      "unsupported",
      `beam() ranks items, but ${lacking} has no compare. Use an ordered semiring, or another solver.`,
    );
  }
  if (margin !== undefined) {
    const sound =
      typeof margin === typeof semiring.one && !Number.isNaN(margin) && compare(margin as V, semiring.one) >= 0;
    requireArgument(sound, "margin", `a value of ${nameOf(semiring)} that is no better than its one`, margin);
  }
  return (cell) => {
    if (cell.size === 0 || (cell.size <= width && margin === undefined)) return cell;
    const ranked = [...cell].sort((a, b) => compare(a[1], b[1])).slice(0, width);
    const worst = margin === undefined ? semiring.zero : semiring.times(ranked[0][1], margin as V);
    const survivors = new ValueMap<unknown, V>();
    // A product that is rounded up can pass the best item itself, which must stay.
    for (const [key, value] of ranked)
      if (survivors.size === 0 || compare(value, worst) <= 0) survivors.set(key, value);
    return survivors.size === cell.size ? cell : survivors;
  };
}

/**
 * Keeps the best items of each cell and drops the rest, so the result may be approximate: `solution.pruned` tells.
 * A simple recurrence has one item a cell and loses nothing, and neither do cells that lie on a cycle.
 * @throws SubproblemError `unsupported` for a semiring with no order.
 * @example solve(tagger, { solver: beam({ width: 8 }) })
 */
export function beam(options: BeamOptions): Solver {
  checkOptions(options);
  const { width, margin, inner } = options ?? {};
  requireArgument(
    width !== undefined || margin !== undefined,
    "The options of beam",
    "{ width } or { margin }",
    options,
  );
  if (width !== undefined) requireInteger("width", width, 1);
  requireArgument(
    inner === undefined || typeof inner?.solve === "function",
    "inner",
    "a solver such as bottomUp(), with the parentheses",
    inner,
  );
  const solverFor = <Entry>(task: Task<Entry>): Solver => inner ?? task.defaultSolver ?? onDemand;
  return {
    name: "beam",
    explain: (task) => (task.kind !== "cells" && solverFor(task).explain?.(task)) || explanationOf("beam"),
    solve<Entry>(task: Task<Entry>): Chart<Entry> {
      const { semiring, monitor, kind } = task;
      const prune = prunerFor(semiring, options);
      const solver = solverFor(task);
      if (kind !== "cells") return solver.solve(task);
      let pruned = false;
      function evaluator(read: Read<Entry>): Read<Entry> {
        const evaluate = task.evaluator(read);
        return (slot) => {
          const cell = evaluate(slot) as Cell<unknown>;
          if (monitor.tentative) return cell as Entry;
          const survivors = prune(cell);
          pruned ||= survivors !== cell;
          return survivors as Entry;
        };
      }
      const chart = solver.solve({ ...task, evaluator });
      return {
        get: (slot) => chart.get(slot),
        has: (slot) => chart.has?.(slot) ?? true,
        get pruned(): boolean {
          return pruned || chart.pruned === true;
        },
      };
    },
  };
}
