import type { Edge, Index, Semiring, Transition } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { showCycle } from "../../runtime/cycles.ts";
import { equalKeys, hasher } from "./keys.ts";

/** A way from the first state of a search to another state. */
export interface Path<V> {
  /** The same path without its last transition. */
  readonly parent: Path<V> | undefined;
  readonly last: Transition<V>;
  /** The number of transitions. */
  readonly depth: number;
  /** The product of its weights: the g of A*. */
  readonly weight: V;
  /** The bound on the state that it reaches: the h of A*. */
  rest: V;
  /** The product of those two. No solution that starts with this path is better. */
  promise: V;
  /** It competes with the paths that have the same key. That is its state, or with a dominance the key of its state. An answer has none. */
  readonly key: unknown;
  readonly hash: number;
  readonly resources: readonly number[];
  status: "open" | "expanded" | "beaten";
}

/** A path, and the transition that ends it by reading nothing. */
export interface Route<V> {
  readonly path: Path<V>;
  readonly exit: Transition<V>;
  /** The product of its weights, in the order in which the search met them. */
  readonly weight: V;
}

export const stateOf = ({ last }: Path<unknown>): Index => last.next as Index;

/** A search comes back to a state only with a better weight, so a path that does so has met a cycle that improves. */
export function refuseCycle(end: Path<unknown>): void {
  const hashOf = hasher();
  const states: Index[] = [];
  const places = new Map<number, number>();
  for (let path: Path<unknown> | undefined = end; path; path = path.parent) {
    const state = stateOf(path);
    const hash = hashOf(state);
    const place = places.get(hash);
    if (place !== undefined && equalKeys(states[place], state)) {
      const cycle = states.slice(place).reverse();
      const message = `The cycle ${showCycle(cycle)} improves the value each time round, so there is no best solution. Change its weights.`;
      throw new SubproblemError("diverges", message, { indices: cycle });
    }
    places.set(hash, states.push(state) - 1);
  }
}

/** One state of a route, with the transition that the route takes from there and the value of all that follows. */
export interface Stop<V> {
  readonly path: Path<V>;
  readonly taken: Transition<V>;
  readonly value: V;
}

/** From the first state on. Values are multiplied from the end, as the rule does, so they are rounded alike. */
export function stopsOf<V>({ times, one }: Semiring<V>, route: Route<V>): Stop<V>[] {
  const stops: Stop<V>[] = [];
  let [taken, value] = [route.exit, one];
  for (let path: Path<V> | undefined = route.path; path; path = path.parent) {
    value = times(times(taken.before, value), taken.after);
    stops.push({ path, taken, value });
    taken = path.last;
  }
  return stops.reverse();
}

export const labelsOf = (stops: readonly Stop<unknown>[]): unknown[] => [
  ...stops.flatMap(({ taken }) => taken.labelsBefore),
  ...stops.toReversed().flatMap(({ taken }) => taken.labelsAfter),
];

/** `tails` holds the slot of the state that the transition reads, if it reads one. */
export function edgeOf<V>({ times, one }: Semiring<V>, taken: Transition<V>, tails: readonly number[]): Edge<V> {
  const labels = [
    ...taken.labelsBefore.map((label) => ({ at: 0, label })),
    ...taken.labelsAfter.map((label) => ({ at: 1, label })),
  ];
  const form = { arity: tails.length, weightAt: taken.after === one ? 0 : 1, labels };
  return { form, tails, terminals: [], weight: times(taken.before, taken.after) };
}
