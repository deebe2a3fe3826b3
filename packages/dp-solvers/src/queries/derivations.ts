import type { Edge } from "@subproblem/dp-core";
import { type Semiring, type SemiringProblem, SubproblemError } from "@subproblem/dp-core";
import { arithmeticOf, isSelective, isZero, nameOf, requireInteger, showIndex } from "@subproblem/dp-core/internal";
import { once } from "../runtime/basics.ts";
import type { SolvedForest } from "../systems/forest.ts";
import { functionOf } from "../systems/grammar/applier.ts";
import { callWith, type RuleForm } from "../systems/grammar/matcher.ts";
import { type Derivation, derivationOf, productOf } from "./derivation.ts";
import { isOutside, type Outside } from "./outside.ts";
import { Ranking, type Steps } from "./ranking.ts";
import { reversedForest } from "./reversed-forest.ts";
import { forestOf, type Run, requireSolved, type Solution } from "./solution.ts";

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
export function rankable(solution: Pick<Solution<SemiringProblem>, "problem" | "run">): Run {
  const { problem, run } = solution;
  return isSelective(problem.semiring)
    ? run
    : run.again(problem.over(picking(problem.semiring), (weight) => weight)).run;
}

/** Where nothing is `ordered`, an entry of the chart is the value of just any derivation, so each is weighed anew. */
function* fromInside(run: Run, ordered: boolean, count: number): Generator<Derivation> {
  const forest = forestOf(run);
  const ranking = new Ranking(forest, run.task.monitor.budget);
  for (let rank = 0; rank < count; rank++) {
    const found = ranking.find(forest.root, rank);
    if (!found) return;
    const steps = once(() => ranking.steps(forest.root, rank));
    yield derivationOf(run.task.problem, forest, ordered ? found.value : productOf(forest, steps().edges), steps);
  }
}

function* fromOutside(run: Run, count: number): Generator<Derivation> {
  const forest = forestOf(run);
  const reversed = reversedForest(forest, run.task);
  const ranking = new Ranking(reversed, run.task.monitor.budget);
  for (let rank = 0; rank < count && ranking.find(reversed.root, rank); rank++) {
    const steps = reversed.restore(ranking.steps(reversed.root, rank));
    yield derivationOf(run.task.problem, forest, productOf(forest, steps.edges), () => steps);
  }
}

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
  { count = Infinity }: DerivationsOptions = {},
): IterableIterator<Derivation<P>> {
  if (count !== Infinity) requireInteger("count", count, 0);
  const solution = isOutside(source) ? source.solution : source;
  requireSolved("derivations", solution);
  const run = rankable(solution);
  const ordered = solution.problem.semiring.compare !== undefined;
  return (solution === source ? fromInside(run, ordered, count) : fromOutside(run, count)) as IterableIterator<
    Derivation<P>
  >;
}

/** The best derivation of a chain grammar, which the solver traces without a node for each step. */
function bestChain(run: Run, forest: SolvedForest<unknown>, trace: NonNullable<Run["chart"]["bestChain"]>): Derivation {
  const replay = once(trace);
  const steps = once((): Steps<unknown> => new Ranking(forest, run.task.monitor.budget).steps(forest.root, 0));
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
  const { run } = solution;
  if (solution === source && run.chart.bestChain && isSelective(semiring) && !isZero(semiring, solution.value)) {
    return bestChain(run, forestOf(run), run.chart.bestChain) as Derivation<P>;
  }
  const [first] = derivations(source);
  if (first) return first;
  throw noSolution(solution);
}

export function noSolution({ goal }: Solution): SubproblemError {
  return new SubproblemError(
    "no-solution",
    `${showIndex(goal)} has no solution. deadEnds(solution) lists the subproblems to blame.`,
    {
      indices: [goal],
    },
  );
}
