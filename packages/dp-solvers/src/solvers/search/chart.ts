// The chart of a search. It holds one solution, and finds any other entry by a search from that state.
import type { Chart, Edge, Explanation, Index, Semiring } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { areEqual, show, showIndex } from "@subproblem/dp-core/internal";
import { once } from "../../runtime/basics.ts";
import { aStar } from "./a-star.ts";
import { badHint } from "./hints.ts";
import type { Stop } from "./path.ts";
import { edgeOf, refuseCycle, stateOf, stopsOf } from "./path.ts";
import type { Bounding, Search } from "./search.ts";

/** The share of a value by which a bound may overstate it. A bound sums other numbers, so it is rounded otherwise. */
const BOUND_ROUNDING = 1e-9;
/** What a `Map` takes for an entry that was asked for later, and its index. */
const ENTRY_BYTES = 192;

const BOUNDS: Readonly<Record<Bounding, string>> = {
  given: "It skips the states that your bound rules out.",
  certain: "It skips the paths that are already worse than a solution. A bound would let it skip more.",
  assumed:
    "With no bound, it assumes that no weight is better than one, until it meets such a weight. Give a bound if there may be any.",
  none: "Weights can improve a path and there is no bound, so a proof needs every state that is not dominated. Give a bound.",
};

export const explained = (method: string, bounding: Bounding): Explanation => ({
  path: "interpreter",
  reason: `${method} calls the rule on the states that it expands. ${BOUNDS[bounding]}`,
});

/** Whether a bound is worse than the value that it bounds, by more than rounding in numbers of the size of `scale`. */
export function overstates<V>(semiring: Semiring<V>, bound: V, value: V, scale: V): boolean {
  if ((semiring.compare as (a: V, b: V) => number)(bound, value) <= 0 || areEqual(semiring, bound, value)) return false;
  if (typeof bound !== "number" || typeof value !== "number") return true;
  if (bound === semiring.zero || (Number.isInteger(bound) && Number.isInteger(value))) return true;
  const size = Math.max(Math.abs(value), Number.isFinite(scale) ? Math.abs(scale as number) : 0);
  return !Number.isFinite(value) || Math.abs(bound - value) > BOUND_ROUNDING * size;
}

/** The stops of the incumbent. It refuses a bound that this solution proves wrong, which costs nothing to notice. */
export function checkedStops<V>({ semiring, incumbent, bounding }: Search<V>): Stop<V>[] {
  if (!incumbent) return [];
  refuseCycle(incumbent.path);
  const stops = stopsOf(semiring, incumbent);
  for (const { path, value } of bounding === "given" ? stops : []) {
    if (stateOf(path).length === 0 || !overstates(semiring, path.rest, value, incumbent.weight)) continue;
    const advice = `A solution from there is worth ${show(value)}, and a bound must never be worse than that. Try it with checkHints.`;
    throw badHint(`bound gave ${show(path.rest)}`, stateOf(path), advice);
  }
  return stops;
}

function notProved(index: Index): SubproblemError {
  const message = `The value at ${showIndex(index)} is not known, as the search stopped before it had proved its answer. Read value, bound and best(solution), or give it more time.`;
  return new SubproblemError("unfinished", message, { indices: [index] });
}

/** The chart of a search from the goal that has ended, or with `unfinished` has been stopped. */
export function chartOf<V>(search: Search<V>, method: string, unfinished?: Chart<V>["unfinished"]): Chart<V> {
  const { task, semiring } = search;
  const worth = (stops: readonly Stop<V>[]): V => (stops.length > 0 ? stops[0].value : semiring.zero);
  const stops = checkedStops(search);
  const entries = new Map([[task.goal, worth(stops)]]);

  const edges = once(() => {
    const slots = stops.map(({ path }, k) => (k === 0 ? task.goal : task.slotOf(stateOf(path))));
    return new Map(stops.map(({ taken }, k) => [slots[k], edgeOf(semiring, taken, slots.slice(k + 1, k + 2))]));
  });

  function get(slot: number): V {
    if (!entries.has(slot)) {
      if (unfinished) throw notProved(task.indexAt(slot));
      const other = search.from(task.indexAt(slot));
      aStar(other);
      task.reserve(ENTRY_BYTES);
      entries.set(slot, worth(checkedStops(other)));
    }
    return entries.get(slot) as V;
  }

  return {
    get,
    has: (slot) => entries.has(slot),
    bestEdge: (slot): Edge<V> | undefined => edges().get(slot),
    pruned: unfinished !== undefined,
    unfinished,
    explanation: explained(method, search.bounding),
  };
}
