import type { IndexOf, LabelOf, WeightOf } from "@subproblem/dp-core";
import { type Index, type Semiring, type SemiringProblem, SubproblemError } from "@subproblem/dp-core";
import { isZero, nameOf, sameKey, ValueMap } from "@subproblem/dp-core/internal";
import { once } from "../runtime/basics.ts";
import type { SolvedForest, Spread } from "../systems/forest.ts";
import { noSolution } from "./derivations.ts";
import { nodesOf } from "./outside.ts";
import type { OutsidePass } from "./outside-pass.ts";
import { forEachOutside, requireCommutative, withOutsidePass } from "./outside-pass.ts";
import type { Solution } from "./solution.ts";
import { alongEdges } from "./spreading.ts";
import type { View } from "./wide-range.ts";
import { valueOrThrow } from "./wide-range.ts";

/** How much of the total passes through something. A derivation that does so twice counts twice. */
export interface Marginal<V> {
  /** The sum over those derivations; in a semiring that picks, the best of them. It throws if a double cannot hold that. */
  readonly weight: V;
  /** `weight` as a share of the total: a probability, or an expected count. Reading it needs the semiring's `share`. */
  readonly probability: number;
}

/** The weight of the derivations that use a subproblem, an item or a label. */
export interface Marginals<P extends SemiringProblem> {
  /** Of a subproblem; for a cell, of all its items. */
  index(...index: IndexOf<P>): Marginal<WeightOf<P>>;
  /** Of one item of a cell. */
  item(index: Readonly<IndexOf<P>>, key: unknown): Marginal<WeightOf<P>>;
  /** Of a label, compared by value; for a grammar, of a rule's name. */
  label(label: unknown): Marginal<WeightOf<P>>;
  /** Of every label that some derivation has. */
  labels(): ReadonlyMap<LabelOf<P>, Marginal<WeightOf<P>>>;
}

export function shareIn<V>(semiring: Semiring<V>, what: string): (part: V, whole: V) => number {
  if (semiring.share) return semiring.share;
  const message = `${what} needs a semiring with share, and ${nameOf(semiring)} has none. Use probability, logProbability or counting.`;
  throw new SubproblemError("unsupported", message);
}

class Share implements Marginal<unknown> {
  readonly weight: unknown;
  readonly #solution: Solution<SemiringProblem>;
  readonly #forest: SolvedForest<unknown>;
  readonly #sum: unknown;

  /** `sum` is in the semiring of the view, which may be a wider one than the solution's. */
  constructor(solution: Solution<SemiringProblem>, { forest, lower }: View, sum: unknown) {
    this.#solution = solution;
    this.#forest = forest;
    this.#sum = sum;
    const weight = lower(sum, () => "The weight of this marginal");
    this.weight = weight;
    // Its probability is of use even so.
    if (weight instanceof SubproblemError)
      Object.defineProperty(this, "weight", { get: () => valueOrThrow(weight), enumerable: false });
  }

  get probability(): number {
    const { semiring, value, root } = this.#forest;
    shareIn(this.#solution.problem.semiring, "A probability");
    if (isZero(semiring, value(root))) throw noSolution(this.#solution);
    return shareIn(semiring, "A probability")(this.#sum, value(root));
  }
}

function sumsByLabel(pass: OutsidePass): ReadonlyMap<unknown, unknown> {
  const { semiring } = pass.forest;
  const spreader = pass.spreader ?? alongEdges(pass.forest);
  const sums = new ValueMap<unknown, unknown>();
  const to: Spread<unknown> = {
    node() {},
    label(label, weight) {
      if (!isZero(semiring, weight)) sums.set(label, sums.has(label) ? semiring.plus(sums.get(label), weight) : weight);
    },
  };
  forEachOutside(pass, (node, around) => spreader(node, around, to));
  return sums;
}

/**
 * The marginals of indices and labels, from a derived outside pass.
 * @throws SubproblemError `unsupported` unless the semiring is declared commutative.
 * @example marginals(solve(hmm)).index(position, state).probability
 */
export function marginals<P extends SemiringProblem>(solution: Solution<P>): Marginals<P> {
  requireCommutative("marginals", solution);
  const { run } = solution;
  // The pass runs now, so that what is wrong with it shows here.
  withOutsidePass(run, () => {});

  const ofNodes = (index: Index, isWanted?: (key: unknown) => boolean): Share =>
    withOutsidePass(run, (pass) => {
      const { semiring, value, keyAt } = pass.forest;
      let sum = semiring.zero;
      for (const node of nodesOf(pass, index)) {
        if ((isWanted && !isWanted(keyAt?.(node))) || isZero(semiring, value(node))) continue;
        const around = pass.outside(node);
        if (!isZero(semiring, around)) sum = semiring.plus(sum, semiring.times(around, value(node)));
      }
      return new Share(solution, pass, sum);
    });

  const labels = once(() =>
    withOutsidePass(run, (pass) => {
      const shares = new ValueMap<unknown, Share>();
      for (const [label, sum] of sumsByLabel(pass)) shares.set(label, new Share(solution, pass, sum));
      return shares;
    }),
  );
  return {
    index: (...index: Index) => ofNodes(index),
    item: (index, key) => ofNodes(index, (own) => sameKey(own, key)),
    label: (label) =>
      labels().get(label) ?? withOutsidePass(run, (pass) => new Share(solution, pass, pass.forest.semiring.zero)),
    labels,
  };
}
