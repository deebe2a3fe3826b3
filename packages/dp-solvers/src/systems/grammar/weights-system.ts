import type { Edge, Grammar, Input, Weights, WeightsProblem } from "@subproblem/dp-core";
import { isZero } from "@subproblem/dp-core/internal";
import { edgeValue } from "../../runtime/edges.ts";
import type { LossWatcher } from "../../runtime/range.ts";
import { watchedSemiring } from "../../runtime/range.ts";
import type { SolvedForest, Visit } from "../forest.ts";
import type { Read, System } from "../system.ts";
import { Needs } from "./binarise.ts";
import { indexedMatcher } from "./indexed-matcher.ts";
import type { Matcher } from "./matcher.ts";
import { normalFormOf } from "./normal-form.ts";
import { tapeOf } from "./tape.ts";
import { TapeMatcher } from "./tape-matcher.ts";
import { weigherOf } from "./weigher.ts";

export interface GrammarSystem<Entry = unknown> extends System<Entry> {
  readonly matcher: Matcher;
}

export function matcherOf({ definition }: Grammar, inputs: readonly Input[], needs: (rule: string) => number): Matcher {
  if (definition.kind === "indexed") return indexedMatcher(definition);
  return new TapeMatcher(normalFormOf(definition, inputs.length, needs), inputs.map(tapeOf));
}

export function needsOf({ meaning, semiring }: Weights, rule: string): number {
  const weight = meaning.weights.get(rule);
  const inPlace = (weight || semiring.label) && !semiring.commutative ? Needs.weightInPlace : Needs.nothing;
  return inPlace | (weight && !weight.blind ? Needs.terminals : Needs.nothing);
}

export function weightsSystem<V>(
  problem: WeightsProblem<Grammar, V>,
  watcher: LossWatcher,
  alsoRead?: Weights,
): GrammarSystem<V> {
  const { algebra, inputs } = problem;
  const semiring = watchedSemiring(problem.semiring, watcher);
  const matcher = matcherOf(
    algebra.grammar,
    inputs,
    (rule) => needsOf(algebra, rule) | (alsoRead ? needsOf(alsoRead, rule) : 0),
  );
  const { numbering } = matcher;

  function edgeFinder(): (slot: number, visit: Visit<V>, through?: readonly number[]) => void {
    const weigh = weigherOf<V>(algebra);
    return (slot, visit, through) =>
      matcher.match(
        slot,
        (match) => {
          const weight = weigh(match.form, match.terminals);
          match.weight = weight;
          return isZero(semiring, weight) ? undefined : visit(match as Edge<V>);
        },
        through,
      );
  }

  return {
    matcher,
    numbering,
    goal: matcher.goal,
    zero: semiring.zero,
    semiring,
    cells: false,
    evaluator(read: Read<V>): Read<V> {
      const edges = edgeFinder();
      const { plus, zero } = semiring;
      return (slot) => {
        let total = zero;
        edges(slot, (edge) => {
          total = plus(total, edgeValue(semiring, edge, read));
        });
        return total;
      };
    },
    forest(read: Read<V> | undefined, goal: number): SolvedForest<V> {
      const edges = edgeFinder();
      const ordered = matcher instanceof TapeMatcher && matcher.form.cycle === undefined;
      return {
        semiring,
        root: goal,
        size: numbering.size,
        value: read ?? (() => semiring.zero),
        edges,
        edgesThrough: (node, tails, visit) => edges(node, visit, tails),
        topDown: ordered ? () => matcher.numbering.order(true) : undefined,
        indexAt: (node) => (matcher.isHelper(node) ? undefined : numbering.indexAt(node)),
        nodesAt: (slot) => [slot],
      };
    },
  };
}
