// Solves any graph one strongly connected component at a time, each by the surest method that its semiring allows.

import type { Edge } from "@subproblem/dp-core";
import { type Index, SubproblemError } from "@subproblem/dp-core";
import { areEqual, isSelective, nameOf, sameValue, validityIn } from "@subproblem/dp-core/internal";
import { components } from "../../runtime/components.ts";
import { loopFrom, showCycle } from "../../runtime/cycles.ts";
import { edgeValue } from "../../runtime/edges.ts";
import { type Bounds, foundations, type Graph } from "./graph.ts";
import { type Monomial, newton } from "./newton.ts";
import { relax } from "./relax.ts";

/** Elimination may cost the cube of a component's size, so above this a few rounds of iteration are tried first. */
const LARGE = 200;
const TRIAL_ROUNDS = 2000;

/** With `roots`, settles only the nodes that their derivations use: a cycle elsewhere may diverge and do no harm. */
export function solveByComponents<V>(
  graph: Graph<V>,
  maxIterations: number,
  { monitor, budget }: Bounds,
  onSettle: (node: number) => void,
  roots?: readonly number[],
): V[] {
  const { semiring } = graph;
  const { zero, plus, times } = semiring;
  // A cycle that nothing feeds adds nothing, however heavy it is.
  const founded = foundations(graph.edges);
  const edges = graph.edges.map((own) => own.filter(({ tails }) => tails.every((tail) => founded.has(tail))));
  const values = edges.map(() => zero);
  const isValid = validityIn(semiring);
  const weigh = (edge: Edge<V>): V => edgeValue(semiring, edge, (tail) => values[tail]);
  const evaluate = (node: number): V => edges[node].reduce((sum, edge) => plus(sum, weigh(edge)), zero);
  const successors = (node: number): number[] => edges[node].flatMap(({ tails }) => tails);

  function diverges(cycle: readonly number[], how: string): SubproblemError {
    const indices = cycle.map(graph.indexAt).filter((index): index is Index => index !== undefined);
    return new SubproblemError("diverges", `The cycle ${showCycle(indices)} ${how}`, { indices });
  }

  function someCycle(start: number, members: readonly number[]): number[] {
    const inside = new Set(members);
    const cameFrom = new Map<number, number>();
    for (const queue = [start]; !cameFrom.has(start); ) {
      const node = queue.shift() as number;
      for (const next of successors(node))
        if (inside.has(next) && !cameFrom.has(next)) cameFrom.set(next, node) && queue.push(next);
    }
    return [
      start,
      ...loopFrom(start, (node) => cameFrom.get(node) as number)
        .slice(1)
        .reverse(),
    ];
  }

  /** Only a round that changes nothing at all ends this: small steps prove nothing about a slow sum. */
  function iterate(members: readonly number[], rounds: number): boolean {
    for (let round = 0; round < rounds; round++) {
      let changed = false;
      for (const node of members) {
        const value = evaluate(node);
        const overflowed =
          typeof value === "number" && !Number.isFinite(value) && value !== zero && value !== semiring.one;
        if (!isValid(value) || overflowed || (typeof value === "bigint" && BigInt.asIntN(65536, value) !== value))
          return false;
        changed ||=
          !sameValue(value, values[node]) && (typeof value !== "object" || !isSameObject(value, values[node]));
        values[node] = value;
      }
      if (!changed) return true;
      monitor.pulse();
    }
    return false;
  }

  // An idempotent semiring has no slow sums, so its own equality can be trusted where representations differ.
  const isSameObject = (a: V, b: V): boolean => semiring.idempotent === true && areEqual(semiring, a, b);

  /** The equations as polynomials, unless the order of factors would be lost. `flipped` puts unknowns on the left. */
  function polynomials(members: readonly number[], flipped: boolean): Monomial<V>[][] | undefined {
    const numbers = new Map(members.map((node, k) => [node, k]));
    const atEnd = ({ tails, form, weight }: Edge<V>): boolean => {
      const places = [...tails.keys()].filter((place) => numbers.has(tails[place]));
      const weightOutside = weight !== semiring.one && form.weightAt === (flipped ? 0 : tails.length);
      return (
        places.length === 0 || (places.length === 1 && places[0] === (flipped ? 0 : tails.length - 1) && !weightOutside)
      );
    };
    if (!semiring.commutative && !members.every((node) => edges[node].every(atEnd))) return undefined;
    return members.map((node) =>
      edges[node].map((edge) => ({
        coefficient: edgeValue(semiring, edge, (tail) => (numbers.has(tail) ? semiring.one : values[tail])),
        unknowns: edge.tails.flatMap((tail) => numbers.get(tail) ?? []),
      })),
    );
  }

  function sum(members: readonly number[]): void {
    const endless = `makes a sum that diverges in ${nameOf(semiring)}. Lower its weights, or bound how often it can be taken.`;
    for (const flipped of semiring.star ? [false, true] : []) {
      const system = polynomials(members, flipped);
      if (!system) continue;
      if (members.length > LARGE && semiring.numeric && iterate(members, TRIAL_ROUNDS)) return;
      const solution = newton(flipped ? { ...semiring, times: (a, b) => times(b, a) } : semiring, system, budget);
      if (typeof solution === "number") throw diverges(someCycle(members[solution], members), endless);
      for (const [k, node] of members.entries()) values[node] = solution[k];
      return;
    }
    try {
      if (iterate(members, maxIterations)) return;
    } catch (cause) {
      // A semiring may stop a runaway value itself, but it cannot name the cycle.
      if (!(cause instanceof SubproblemError && ["overflow", "diverges"].includes(cause.code))) throw cause;
      throw diverges(someCycle(members[0], members), `reached no fixed point. ${cause.message}`);
    }
    throw diverges(
      someCycle(members[0], members),
      `reached no fixed point in ${nameOf(semiring)} within ${maxIterations} rounds. If its sum converges, give the semiring a star or raise maxIterations.`,
    );
  }

  for (const members of components(edges.length, successors, roots)) {
    const [first] = members;
    if (members.length === 1 && !successors(first).includes(first)) values[first] = evaluate(first);
    else if (!isSelective(semiring)) sum(members);
    else {
      const cycle = relax(semiring, edges, members, values, monitor);
      const how = `gets better with every turn in ${nameOf(semiring)} (a negative cycle), so there is no best value`;
      if (cycle) throw diverges(cycle, `${how}. Change its weights.`);
    }
    for (const node of members) onSettle(node);
  }
  return values;
}
