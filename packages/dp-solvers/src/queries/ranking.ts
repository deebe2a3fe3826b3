// Lazy k-best derivations: Algorithm 3 of Huang and Chiang 2005. The best derivation is read off the chart, and each
// later one costs a walk down the one before it. Both walks keep their own stacks, so depth is no limit.

import type { Edge } from "@subproblem/dp-core";
import { arithmeticOf, isZero, sameValue } from "@subproblem/dp-core/internal";
import { Heap } from "mnemonist";
import type { Budget } from "../runtime/budget.ts";
import { changedSinceSolving } from "../runtime/check-values.ts";
import { edgeValue, kept } from "../runtime/edges.ts";
import { foundations } from "../solvers/agenda/graph.ts";
import { type SolvedForest, tightEdges } from "../systems/forest.ts";
import type { Steps } from "./derivation.ts";
import { STEP_BYTES } from "./derivation.ts";
import { bestEdgeAt } from "./traceback.ts";

/** An edge, and which derivation of each tail to take; the best of each when `ranks` is absent. */
interface Ranked<V> {
  readonly edge: Edge<V>;
  readonly ranks?: readonly number[];
  readonly value: V;
  readonly serial: number;
}

interface State<V> {
  readonly found: Ranked<V>[];
  /** Whether its best derivation is still being followed down. */
  open: boolean;
  exhausted: boolean;
  candidates?: Heap<Ranked<V>>;
  /** How many of its other edges have been candidates, how many of those still are, and whether any are left. */
  offered: number;
  waiting: number;
  hasMoreEdges: boolean;
}

/**
 * How many of a node's edges become candidates at first: one in so many, within these limits. Each later batch is eight
 * times all before it. A batch takes a pass over all the edges, and a long derivation keeps one for each of its steps.
 */
const [EDGES_A_CANDIDATE, FEWEST_FIRST_EDGES, MOST_FIRST_EDGES] = [256, 8, 1024];
const CANDIDATE_BYTES = 200;
/** As a share of the largest number near a cycle, more than the allowance of its edges. */
const CYCLE_SLACK = 2 ** -36;

const sameEdge = <V>(a: Edge<V>, b: Edge<V>): boolean =>
  (a.form === b.form || (!("id" in a.form) && sameValue(a.form, b.form))) &&
  a.tails.every((tail, k) => tail === b.tails[k]) &&
  sameValue(a.weight, b.weight) &&
  sameValue(terminalsOf(a), terminalsOf(b));

const terminalsOf = ({ form, terminals }: Edge<unknown>): unknown[] =>
  terminals.slice(0, "terminalCount" in form ? (form.terminalCount as number) : 0);

/** Ranks the derivations of a forest whose values are those of the best ones. */
export class Ranking<V> {
  readonly #states = new Map<number, State<V>>();
  readonly #compare: (a: V, b: V) => number;
  private readonly budget: Budget;
  #serial = 0;

  constructor(
    private readonly forest: SolvedForest<V>,
    budget: Budget,
  ) {
    this.budget = budget.fresh(() => "Listing this many derivations");
    this.#compare = forest.semiring.compare as (a: V, b: V) => number;
  }

  /** The value of a node's derivation of a rank, counted from 0; absent when there are fewer. */
  find(node: number, rank: number): { value: V } | undefined {
    if (isZero(this.forest.semiring, this.forest.value(node))) return undefined;
    const state = this.#stateOf(node);
    while (state.found.length <= rank && !state.exhausted) this.#findNext(node);
    return state.found[rank];
  }

  steps(root: number, rootRank: number): Steps<V> {
    const nodes: number[] = [];
    const edges: Edge<V>[] = [];
    for (const stack = [root, rootRank]; stack.length > 0; ) {
      const rank = stack.pop() as number;
      const node = stack.pop() as number;
      const { edge, ranks } = this.#stateOf(node).found[rank];
      nodes.push(node);
      this.budget.require(edges.push(edge) * STEP_BYTES);
      for (let k = edge.tails.length - 1; k >= 0; k--) stack.push(edge.tails[k], ranks?.[k] ?? 0);
    }
    return { nodes, edges };
  }

  #stateOf(node: number): State<V> {
    if (!this.#states.has(node)) this.#settle(node);
    return this.#states.get(node) as State<V>;
  }

  #begin(node: number, edge: Edge<V>, open: boolean): void {
    this.budget.reserve(2 * CANDIDATE_BYTES);
    this.#states.set(node, {
      found: [{ edge, value: this.forest.value(node), serial: 0 }],
      open,
      exhausted: false,
      offered: 0,
      waiting: 0,
      hasMoreEdges: true,
    });
  }

  /** Picks the best edge of `root` and of everything below it. */
  #settle(root: number): void {
    for (const stack = [root]; stack.length > 0; ) {
      const node = stack[stack.length - 1];
      const state = this.#states.get(node);
      if (state) {
        state.open = false;
        stack.pop();
        continue;
      }
      const edge = bestEdgeAt(this.forest, node);
      this.#begin(node, edge, true);
      for (let k = edge.tails.length - 1; k >= 0; k--) {
        const below = this.#states.get(edge.tails[k]);
        if (!below) stack.push(edge.tails[k]);
        else if (below.open) {
          for (const each of stack) if (this.#states.get(each)?.open) this.#states.delete(each);
          this.#settleAmongCycles(root);
          return;
        }
      }
    }
  }

  /** Where ties form a cycle, picks among the tied edges from the leaves up, so that every derivation ends. */
  #settleAmongCycles(root: number, slack = 0): void {
    const nodes = [root];
    const numbers = new Map([[root, 0]]);
    const numberOf = (node: number): number => numbers.get(node) ?? numbers.set(node, nodes.push(node) - 1).size - 1;
    const edges: (Edge<V> & { original?: Edge<V> })[][] = [];
    for (const node of nodes) {
      const known = this.#states.get(node)?.found[0].edge;
      edges.push(
        known
          ? [{ ...known, tails: [] }]
          : tightEdges(this.forest, node, slack).map((original) => ({
              ...original,
              original,
              tails: original.tails.map(numberOf),
            })),
      );
    }
    for (const [k, edge] of foundations(edges)) {
      const { original } = edge as (typeof edges)[number][number];
      if (original) this.#begin(nodes[k], original, false);
    }
    if (this.#states.has(root)) return;
    // The edges of a cycle that is free but for rounding have an allowance (relax.ts), so they may be a little slack.
    if (slack > 0 || !arithmeticOf(this.forest.semiring)) throw changedSinceSolving(this.forest.indexAt(root));
    const sizes = [...nodes.map(this.forest.value), ...edges.flat().map(({ weight }) => weight)] as number[];
    this.#settleAmongCycles(
      root,
      CYCLE_SLACK * sizes.reduce((most, size) => Math.max(most, Math.abs(size)), Number.MIN_VALUE / CYCLE_SLACK),
    );
  }

  /** Offers a node's next best edges. A free end has one for each cell of a table, so they come a batch at a time. */
  #offerEdges(node: number, state: State<V>, candidates: Heap<Ranked<V>>): void {
    const { forest } = this;
    const wantedFrom = (first: number): number => Math.max(first, 8 * state.offered);
    let [wanted, seen] = [wantedFrom(MOST_FIRST_EDGES), 0];
    const found: { edge: Edge<V>; value: V }[] = [];
    let worst = forest.semiring.zero;
    let skipped = false;
    const trim = (): void => {
      found.sort((a, b) => this.#compare(a.value, b.value));
      if (found.length <= wanted) return;
      found.length = wanted;
      worst = found[wanted - 1].value;
      state.hasMoreEdges = true;
    };
    state.hasMoreEdges = false;
    forest.edges(node, (edge) => {
      const value = edgeValue(forest.semiring, edge, forest.value);
      seen++;
      if (!skipped && sameEdge(state.found[0].edge, edge)) skipped = true;
      else if (this.#compare(value, worst) < 0 && found.push({ edge: kept(edge), value }) === 2 * wanted) trim();
    });
    wanted = Math.min(wanted, wantedFrom(Math.max(FEWEST_FIRST_EDGES, Math.floor(seen / EDGES_A_CANDIDATE))));
    trim();
    for (; state.offered < found.length; state.offered++, state.waiting++) {
      // The candidate, and its own copy of the edge.
      this.budget.reserve(2 * CANDIDATE_BYTES);
      // Among ties, edges come before raised ranks, so the size of a batch does not change the order.
      candidates.push({ ...found[state.offered], serial: Number.MIN_SAFE_INTEGER + state.offered });
    }
  }

  #findNext(root: number): void {
    for (const stack = [root]; stack.length > 0; ) {
      const node = stack[stack.length - 1];
      const state = this.#stateOf(node);
      const last = state.found[state.found.length - 1];
      const { edge } = last;
      const ranks = last.ranks ?? edge.tails.map(() => 0);
      // Raising only the last raised rank and those after it reaches each combination once.
      const places = [...ranks.keys()].slice(
        Math.max(
          0,
          ranks.findLastIndex((rank) => rank > 0),
        ),
      );
      const below = edge.tails.map((tail) => this.#stateOf(tail));
      const waiting = places.find((k) => below[k].found.length <= ranks[k] + 1 && !below[k].exhausted);
      if (waiting !== undefined) {
        stack.push(edge.tails[waiting]);
        continue;
      }
      state.candidates ??= new Heap<Ranked<V>>((a, b) => this.#compare(a.value, b.value) || a.serial - b.serial);
      if (state.waiting === 0 && state.hasMoreEdges) this.#offerEdges(node, state, state.candidates);
      for (const k of places) {
        if (below[k].found.length <= ranks[k] + 1) continue;
        const raised = ranks.with(k, ranks[k] + 1);
        const value = edgeValue(this.forest.semiring, edge, (_, place) => below[place].found[raised[place]].value);
        this.budget.reserve(CANDIDATE_BYTES);
        state.candidates.push({ edge, ranks: raised, value, serial: this.#serial++ });
      }
      const next = state.candidates.pop();
      if (next && !next.ranks) state.waiting--;
      if (next) state.found.push(next);
      else state.exhausted = true;
      // Its steps are listed only when they are read, so whatever can go wrong below it must show now.
      for (const tail of next?.edge.tails ?? []) this.#stateOf(tail);
      stack.pop();
    }
  }
}
