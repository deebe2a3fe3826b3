import type { Edge } from "@subproblem/dp-core";
import { type Semiring, type SemiringProblem, SubproblemError } from "@subproblem/dp-core";
import {
  areEqual,
  arithmeticOf,
  isSelective,
  isZero,
  nameOf,
  optionCheck,
  requireInteger,
  showIndex,
  ValueMap,
} from "@subproblem/dp-core/internal";
import { once } from "../runtime/basics.ts";
import { edgeValue } from "../runtime/edges.ts";
import type { SolvedForest } from "../systems/forest.ts";
import { functionOf } from "../systems/grammar/applier.ts";
import { callWith, type RuleForm } from "../systems/grammar/matcher.ts";
import type { AnyProblem } from "../systems/task.ts";
import type { Steps } from "./derivation.ts";
import { type Derivation, derivationOf, productOf } from "./derivation.ts";
import { EXTENDED } from "./extended.ts";
import { isOutside, type Outside } from "./outside.ts";
import { Ranking } from "./ranking.ts";
import { reversedForest } from "./reversed-forest.ts";
import { forestOf, type Run, requireSolved, type Solution } from "./solution.ts";
import { traceback } from "./traceback.ts";
import type { View } from "./wide-range.ts";
import { isRangeFault, liftedForest, lowering, needsWiderRange, plainView, wideView } from "./wide-range.ts";

/** The semiring with sums replaced by a pick of the better; without an order, any solution is as good as another. */
function picking<V>(semiring: Semiring<V>): Semiring<V> {
  const { zero, one, times, name, compare, equals, commutative, numeric, label } = semiring;
  const shared = { zero, one, times, idempotent: true, name, commutative, numeric, label };
  const by = (order: (a: V, b: V) => number): Semiring<V> => ({
    ...shared,
    compare: order,
    plus: (a, b) => (order(a, b) <= 0 ? a : b),
  });
  if (!compare) {
    const isNone = (value: V): number => Number(isZero(semiring, value));
    return { ...by((a, b) => isNone(a) - isNone(b)), equals: (a, b) => isNone(a) === isNone(b) };
  }
  // The built-in semirings are compiled, and checked for underflow.
  const maximising = arithmeticOf(semiring)?.maximising as Semiring<V> | undefined;
  if (maximising?.compare === compare) return { ...maximising, name, equals };
  return { ...by(compare), equals };
}

/** A run whose chart holds the values of best derivations, which a chart of sums does not. */
export function rankable(run: Run): Run {
  const problem = run.task.problem as SemiringProblem;
  return isSelective(problem.semiring)
    ? run
    : run.again(problem.over(picking(problem.semiring), (weight) => weight)).run;
}

/** Later derivations can be far less likely than any entry of the chart, so probabilities get exponents of their own. */
function viewToRank(run: Run): View {
  const semiring = run.task.semiring as Semiring<unknown>;
  if (!arithmeticOf(semiring)?.logarithmic) return plainView(run);
  return { run, forest: liftedForest(forestOf(run), EXTENDED), isOfChart: false, lower: lowering(semiring, EXTENDED) };
}

const what = (): string => "The value of this derivation";

/** Where nothing is `ordered`, an entry of the chart is the value of just any derivation, so each is weighed anew. */
function* fromInside({ run, forest, lower }: View, problem: AnyProblem, ordered: boolean): Generator<Derivation> {
  const ranking = new Ranking(forest, run.task.budget);
  for (let rank = 0; ; rank++) {
    const found = ranking.find(forest.root, rank);
    if (!found) return;
    const steps = once(() => ranking.steps(forest.root, rank));
    yield derivationOf(problem, forest, ordered ? lower(found.value, what) : productOf(forest, steps().edges), steps);
  }
}

function* fromOutside({ run, forest, lower }: View, problem: AnyProblem): Generator<Derivation> {
  const reversed = reversedForest(forest, run.task);
  const ranking = new Ranking(reversed, run.task.budget);
  for (let rank = 0; ranking.find(reversed.root, rank); rank++) {
    const steps = reversed.restore(ranking.steps(reversed.root, rank));
    yield derivationOf(problem, forest, lower(productOf(forest, steps.edges), what), () => steps);
  }
}

function* firstOf<T>(count: number, items: Iterable<T>): Generator<T> {
  let left = count;
  if (left === 0) return;
  for (const item of items) {
    yield item;
    if (--left === 0) return;
  }
}

/**
 * Lists derivations until a product leaves the range of a double, which would rank it wrongly, and then goes on in the
 * wider range. Ties may come in another order there, so those that were given already are known by their steps.
 */
function* listInSafeRange(run: Run, list: (view: View) => Iterable<Derivation>): Generator<Derivation> {
  let givenCount = 0;
  try {
    for (const derivation of needsWiderRange(run) ? [] : list(viewToRank(run))) {
      if (needsWiderRange(run)) break;
      givenCount++;
      yield derivation;
    }
  } catch (error) {
    if (!isRangeFault(run, error)) throw error;
  }
  if (!needsWiderRange(run)) return;
  const stepsOf = ({ labels, indices, keys }: Derivation): unknown => [labels, indices, keys];
  const given = new ValueMap<unknown, number>();
  for (const each of firstOf(givenCount, list(viewToRank(run))))
    given.set(stepsOf(each), (given.get(stepsOf(each)) ?? 0) + 1);
  for (const derivation of list(wideView(run))) {
    const repeats = givenCount > 0 && given.get(stepsOf(derivation));
    if (!repeats) yield derivation;
    else {
      given.set(stepsOf(derivation), repeats - 1);
      givenCount--;
    }
  }
}

/** The steps of the best derivation, in a chart of best values that has one. */
export function bestSteps<V>(forest: SolvedForest<V>, { task }: Run): () => Steps<V> {
  return traceback(forest, task) ?? once(() => new Ranking(forest, task.budget).steps(forest.root, 0));
}

const checkOptions = /* @__PURE__ */ optionCheck("count");

/** Options of {@link derivations}. */
export interface DerivationsOptions {
  /** Stops after this many. The default is all. */
  readonly count?: number;
}

/**
 * Every derivation, lazily, best first; in a semiring with no order, in some order. Given `outside(solution)`, it finds
 * the same derivations from the outside values, starting at a leaf.
 * @example const [first, second] = derivations(solve(edit("kitten", "sitting")));
 */
export function derivations<P extends SemiringProblem>(
  source: Solution<P> | Outside<P>,
  { count = Infinity, ...others }: DerivationsOptions = {},
): IterableIterator<Derivation<P>> {
  checkOptions(others);
  if (count !== Infinity) requireInteger("count", count, 0);
  const solution = isOutside(source) ? source.solution : source;
  requireSolved("derivations", solution);
  const run = rankable(solution.run);
  const ordered = solution.problem.semiring.compare !== undefined;
  const { problem } = run.task;
  const all = listInSafeRange(run, (view) =>
    solution === source ? fromInside(view, problem, ordered) : fromOutside(view, problem),
  );
  return firstOf(count, all) as IterableIterator<Derivation<P>>;
}

/** The best derivation of a chain grammar, which the solver traces without a node for each step. */
function bestChain(run: Run, forest: SolvedForest<unknown>, trace: NonNullable<Run["chart"]["bestChain"]>): Derivation {
  const replay = once(trace);
  const steps = once(() => bestSteps(forest, run)());
  return derivationOf(run.task.problem, forest, forest.value(forest.root), steps, ({ meaning }) => {
    const functions: ReturnType<typeof functionOf>[] = [];
    const args: unknown[] = [];
    let result: unknown;
    replay()((edge) => {
      const { form, terminals } = edge as Edge<unknown, RuleForm>;
      if (!form.rule) return;
      const { order } = form;
      for (let k = 0; k < order.length; k++) args[k] = order[k] < 0 ? result : terminals[order[k]];
      functions[form.id] ??= functionOf(meaning, form.rule);
      result = callWith(functions[form.id], args, order.length);
    });
    return result;
  });
}

/** Whether each step's edge gives the value that the chart holds for its node. */
function isTight({ semiring, value }: SolvedForest<unknown>, { nodes, edges }: Steps<unknown>): boolean {
  return edges.every((edge, k) => areEqual(semiring, edgeValue(semiring, edge, value), value(nodes[k])));
}

/** Traces in the chart as it is, unless a product that leaves the range of a double misleads that. */
function traced(run: Run, forest: SolvedForest<unknown>): Derivation {
  const { problem } = run.task;
  const value = forest.value(forest.root);
  try {
    const steps = bestSteps(forest, run);
    // The edges of cells group their factors otherwise than the chart did, so they may lose a product that it did not.
    const isDoubtful = problem.kind === "cells" && needsWiderRange(run);
    if (!isDoubtful || isTight(forest, steps())) return derivationOf(problem, forest, value, steps);
  } catch (error) {
    if (!isRangeFault(run, error)) throw error;
  }
  const wide = wideView(run);
  return derivationOf(problem, wide.forest, value, bestSteps(wide.forest, wide.run));
}

/**
 * The best derivation. Of several that tie, it is the one that takes the earliest alternatives.
 * @throws SubproblemError `no-solution` when there is none, or `unsupported` for a semiring with no order.
 */
export function best<P extends SemiringProblem>(source: Solution<P> | Outside<P>): Derivation<P> {
  const solution = isOutside(source) ? source.solution : source;
  requireSolved("best", solution);
  const { semiring } = solution.problem;
  if (!semiring.compare) {
    const message = `best needs an order, and ${nameOf(semiring)} has no compare. Give it one, read the problem over an ordered semiring, or use derivations.`;
    throw new SubproblemError("unsupported", message);
  }
  const run = rankable(solution.run);
  const forest = forestOf(run, true);
  if (isZero(forest.semiring, forest.value(forest.root))) throw noSolution(solution);
  if (solution !== source) return listInSafeRange(run, (view) => fromOutside(view, run.task.problem)).next().value;
  return (run.chart.bestChain ? bestChain(run, forest, run.chart.bestChain) : traced(run, forest)) as Derivation<P>;
}

export function noSolution({ goal }: Solution): SubproblemError {
  return new SubproblemError(
    "no-solution",
    `${goal.length > 0 ? showIndex(goal) : "The answer"} has no solution. deadEnds(solution) lists the subproblems to blame.`,
    {
      indices: [goal],
    },
  );
}
