import type { Edge } from "@subproblem/dp-core";
import {
  type Grammar,
  type Index,
  type Semiring,
  type SemiringProblem,
  SubproblemError,
  type WeightsProblem,
} from "@subproblem/dp-core";
import {
  functionsFor,
  type GrammarIndex,
  type IndexOf,
  isZero,
  nameOf,
  type RuleFunction,
  requireArgument,
  type SignatureOf,
  sameValue,
  type TerminalsOf,
  ValueMap,
  type WeightOf,
  weightsFrom,
} from "@subproblem/dp-core/internal";
import { once } from "../runtime/basics.ts";
import { callWith, type RuleForm } from "../systems/grammar/matcher.ts";
import { TapeMatcher } from "../systems/grammar/tape-matcher.ts";
import type { GrammarSystem } from "../systems/grammar/weights-system.ts";
import { noSolution } from "./derivations.ts";
import { nodesOf } from "./outside.ts";
import { forEachUse, outsidePassOf } from "./outside-pass.ts";
import { requireSolved, type Solution } from "./solution.ts";

/** How much of the total passes through something. A derivation that does so twice counts twice. */
export interface Marginal<V> {
  /** The sum over those derivations; in a semiring that picks, the best of them. */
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
  labels(): ReadonlyMap<unknown, Marginal<WeightOf<P>>>;
}

export function shareIn<V>(semiring: Semiring<V>, what: string): (part: V, whole: V) => number {
  if (semiring.share) return semiring.share;
  const message = `${what} needs a semiring with share, and ${nameOf(semiring)} has none. Use probability, logProbability or counting.`;
  throw new SubproblemError("unsupported", message);
}

/**
 * The marginals of indices and labels, from a derived outside pass.
 * @throws SubproblemError `unsupported` unless the semiring is declared commutative.
 * @example marginals(solve(hmm)).index(position, state).probability
 */
export function marginals<P extends SemiringProblem>(solution: Solution<P>): Marginals<P> {
  const pass = outsidePassOf("marginals", solution);
  const { forest } = pass;
  const { semiring } = forest;
  const total = forest.value(forest.root);

  class Share implements Marginal<unknown> {
    constructor(public weight: unknown) {}

    get probability(): number {
      const share = shareIn(semiring, "A probability");
      if (isZero(semiring, total)) throw noSolution(solution);
      return share(this.weight, total);
    }
  }

  function through(nodes: readonly number[]): Share {
    let sum = semiring.zero;
    for (const node of nodes) {
      if (isZero(semiring, forest.value(node))) continue;
      const around = pass.outside(node);
      if (!isZero(semiring, around)) sum = semiring.plus(sum, semiring.times(around, forest.value(node)));
    }
    return new Share(sum);
  }

  const labels = once(() => {
    const byLabel = new ValueMap<unknown, Share>();
    forEachUse(
      pass,
      ({ form }) => form.labels.length > 0,
      (_node, { form }, weight) => {
        for (const { label } of form.labels) {
          const known = byLabel.get(label);
          if (known) known.weight = semiring.plus(known.weight, weight);
          else byLabel.set(label, new Share(weight));
        }
      },
    );
    return byLabel;
  });
  return {
    index: (...index: Index) => through(nodesOf(solution.run, pass, index)),
    item: (index, key) =>
      through(nodesOf(solution.run, pass, index).filter((node) => sameValue(forest.keyAt?.(node), key))),
    label: (label) => labels().get(label) ?? new Share(semiring.zero),
    labels,
  };
}

/** For any of a grammar's rules, what to do with the posterior of each place where it applies. */
export type PosteriorVisitors<G extends Grammar> = {
  readonly [Name in keyof SignatureOf<G>]?: (
    probability: number,
    index: GrammarIndex<G>,
    ...terminals: TerminalsOf<SignatureOf<G>[Name]>
  ) => void;
};

/** A long rule's terminals are split among helpers unless its weight looks at them, so make it look. */
function withTerminalsInView(solution: Solution<WeightsProblem>, names: readonly string[]): Solution<WeightsProblem> {
  const { matcher } = solution.run.task.system as GrammarSystem;
  const { algebra, inputs, semiring } = solution.problem;
  const hides = ({ rule, pieces }: TapeMatcher["form"]["productions"][number]): boolean =>
    names.includes(rule?.name as string) &&
    pieces.some((piece) => piece.kind === "hidden" && piece.value === undefined);
  if (!(matcher instanceof TapeMatcher && matcher.form.productions.some(hides))) return solution;
  const byName = new Map(algebra.meaning.weights);
  for (const name of names) byName.set(name, { of: byName.get(name)?.of ?? (() => semiring.one), blind: false });
  return solution.run.again(weightsFrom(algebra.grammar, semiring, byName).on(...inputs)) as Solution<WeightsProblem>;
}

/**
 * Visits every place where a rule applies in some derivation, with the probability that it does, its nonterminal and
 * span, and its terminals. A rule with free cuts is visited once for each.
 * @throws SubproblemError `no-solution`, or `unsupported` for a semiring with no `share`.
 * @example posteriors(solve(boltzmann.on(rna)), { pair: (p, [, from, to]) => console.log(from, to - 1, p) })
 */
export function posteriors<G extends Grammar, V>(
  solution: Solution<WeightsProblem<G, V>>,
  visitors: PosteriorVisitors<NoInfer<G>>,
): void {
  requireSolved("posteriors", solution);
  const { problem } = solution as Solution<WeightsProblem>;
  requireArgument(
    problem.kind === "weights",
    "The problem of posteriors",
    "a grammar's (use marginals for a recurrence)",
    problem.kind,
  );
  const share = shareIn(problem.semiring, "posteriors");
  if (isZero(problem.semiring, solution.value)) throw noSolution(solution);
  const byName = functionsFor(problem.algebra.grammar, visitors);
  const pass = outsidePassOf(
    "posteriors",
    withTerminalsInView(solution as Solution<WeightsProblem>, [...byName.keys()]),
  );
  if (pass.posteriors) {
    pass.posteriors(byName);
    return;
  }
  const byForm: (RuleFunction | null)[] = [];
  function visitorOf(edge: Edge<unknown>): RuleFunction | null {
    const { id, rule } = edge.form as RuleForm;
    if (byForm[id] === undefined) byForm[id] = (rule && byName.get(rule.name)) ?? null;
    return byForm[id];
  }
  let last: { node: number; index: unknown } | undefined;
  const args: unknown[] = [];
  forEachUse(
    pass,
    (edge) => visitorOf(edge) !== null,
    (node, edge, weight) => {
      const { terminalCount } = edge.form as RuleForm;
      if (last?.node !== node) last = { node, index: pass.forest.indexAt(node) };
      args[0] = share(weight, solution.value);
      args[1] = last.index;
      for (let k = 0; k < terminalCount; k++) args[2 + k] = edge.terminals[k];
      callWith(visitorOf(edge) as RuleFunction, args, 2 + terminalCount);
    },
  );
}
