// Complete anytime beam search (Zhang 1998; Kuroiwa and Beck 2023). Beam search is run with a width that doubles, until a
// pass drops nothing that could beat the best solution so far. What a pass does drop bounds the best solution.
import type { Chart, Index, Solver, Task } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { optionCheck, requireArgument, requireFunction } from "@subproblem/dp-core/internal";
import { beamPass, type Pass } from "./beam-pass.ts";
import { chartOf, checkedStops, explained } from "./chart.ts";
import type { SearchHints } from "./hints.ts";
import { requireHints } from "./hints.ts";
import { labelsOf, type Route } from "./path.ts";
import { Search } from "./search.ts";

/** A solution that is better than all before it. */
export interface Improvement<V = unknown> {
  readonly value: V;
  /** No solution is better than this. It is `undefined` if the search has no bound. */
  readonly bound: V | undefined;
  /** The labels of the solution, as `best` gives them. */
  readonly labels: readonly unknown[];
}

/** The options of {@link anytime}. */
export interface AnytimeOptions<I extends Index = Index, V = unknown> extends SearchHints<I, V> {
  /** When to stop, by the clock. The default is never. */
  readonly seconds?: number;
  onImprove?(improvement: Improvement<V>): void;
}

const METHOD = "Beam search of doubling width";
/**
 * In a space with no end, a narrow beam could follow one path for ever. So a pass that has no solution to beat gives up
 * at this depth. Once that has happened, a pass gives up at the second number times its width.
 */
const [DEEPEST_DIVE, DEPTH_PER_WIDTH] = [2 ** 17, 64];
/** The least width at which a pass may do without the states of earlier depths. */
const FORGETS_FROM = 16;
const DEADLINE: unique symbol = Symbol();

const checkOptions = /* @__PURE__ */ optionCheck("seconds", "onImprove");

const isStop = (error: unknown): boolean =>
  error === DEADLINE || (error instanceof SubproblemError && ["aborted", "memory-limit"].includes(error.code));

function widen<V>(search: Search<V>, { seconds = Infinity, onImprove }: AnytimeOptions): Chart<V> {
  const { task, compare } = search;
  const deadline = performance.now() + 1000 * seconds;
  const start = search.start();
  let proved = search.hasBound(start) ? start.promise : undefined;
  /** The bound on the solutions that the search has not ruled out, which may be worse than the one that it has. */
  const boundBeside = (value: V): V | undefined =>
    proved === undefined || search.bounding === "none" ? undefined : compare(proved, value) < 0 ? proved : value;

  search.onExpand = () => {
    if (performance.now() >= deadline) throw DEADLINE;
  };
  let reported = task.zero;
  /** The last incumbent that was found to have no cycle. */
  let checked: Route<V> | undefined;
  search.onImprove = () => {
    const stops = checkedStops(search);
    checked = search.incumbent;
    const { value } = stops[0];
    // Two solutions that differ only by rounding can come out in either order.
    if (compare(value, reported) >= 0) return;
    reported = value;
    onImprove?.({ value, bound: boundBeside(value), labels: labelsOf(stops) });
    task.monitor.pulse();
  };

  // In most problems a state has one depth. Once some narrow passes have suggested that, the wider ones can forget.
  let needsMemory = false;
  let hasRunAway = false;
  function passOf(width: number): Pass<V> {
    const depth = hasRunAway ? DEPTH_PER_WIDTH * width : DEEPEST_DIVE;
    const patience = task.size < Infinity ? Infinity : depth * width;
    const forgets = !needsMemory && width >= FORGETS_FROM;
    try {
      const pass = beamPass(search, { width, forgets, patience });
      needsMemory ||= pass.usedMemory;
      hasRunAway ||= pass.gaveUp;
      return pass;
    } catch (error) {
      // Such a pass cannot tell a cycle that improves from any other.
      if (!(forgets && error instanceof SubproblemError && error.code === "diverges")) throw error;
      needsMemory = true;
      search.incumbent = checked;
      return passOf(width);
    }
  }

  /** Whether a pass of this width ends the search. */
  function settles(width: number): boolean {
    const { bounding } = search;
    const { dropped } = passOf(width);
    if (dropped && (proved === undefined || compare(proved, dropped.promise) < 0)) proved = dropped.promise;
    if (dropped && (search.bounding === "none" || search.improves(proved as V))) return false;
    search.auditBound();
    // A pass proves nothing if it relied on a bound that has since been given up.
    return search.bounding === bounding;
  }

  task.monitor.outlastSignal();
  try {
    for (let width = 1; !settles(width); ) width *= 2;
  } catch (error) {
    if (!isStop(error)) throw error;
    return chartOf(search, METHOD, { bound: boundBeside(reported) });
  }
  return chartOf(search, METHOD);
}

/**
 * Finds a good solution early, then better ones, and in the end proves the last one best. At its deadline, the memory
 * limit or the signal it stops with the best so far: `solution.optimal` and `solution.bound` say how good that is. It
 * takes the same problems as {@link bestFirst}.
 * @throws SubproblemError `unsupported` for any other problem, or `diverges` for a cycle that improves.
 * @example solve(tour, { solver: anytime({ ...hints, seconds: 2, onImprove: ({ value }) => console.log(value) }) })
 */
export function anytime<I extends Index = Index, V = unknown>(options: AnytimeOptions<I, V> = {}): Solver {
  requireHints(options);
  checkOptions(options);
  const { seconds = Infinity, onImprove } = options;
  requireArgument(typeof seconds === "number" && seconds >= 0, "seconds", "a number that is not negative", seconds);
  if (onImprove !== undefined) requireFunction("onImprove", onImprove);
  const searchOf = <Entry>(task: Task<Entry>): Search<Entry> =>
    new Search(task, "anytime()", options, task.indexAt(task.goal));
  return {
    name: "anytime",
    explain: (task) => explained(METHOD, searchOf(task).bounding),
    solve: (task) => widen(searchOf(task), options),
  };
}
