import type { Edge } from "@subproblem/dp-core";
import { type SemiringProblem, SubproblemError } from "@subproblem/dp-core";
import {
  arithmeticOf,
  isZero,
  nameOf,
  optionCheck,
  requireArgument,
  requireInteger,
} from "@subproblem/dp-core/internal";
import { listOf } from "../runtime/basics.ts";
import { edgeValue, kept } from "../runtime/edges.ts";
import type { SolvedForest } from "../systems/forest.ts";
import { type Derivation, derivationOf, productOf } from "./derivation.ts";
import { noSolution } from "./derivations.ts";
import { EXTENDED } from "./extended.ts";
import { shareIn } from "./marginals.ts";
import { forestOf, requireSolved, type Solution } from "./solution.ts";
import { EDGE_BYTES } from "./traceback.ts";
import { lowering } from "./wide-range.ts";

/** How many samples to draw, and from what seed. */
export interface SampleOptions {
  /** The same seed gives the same derivations. The default is a random one. */
  readonly seed?: number;
  /** The default is 1. */
  readonly count?: number;
}

const checkOptions = /* @__PURE__ */ optionCheck("seed", "count");

/** A derivation can be far less likely than any entry of the chart. The result is as `View.lower` gives it. */
function weightOf(forest: SolvedForest<unknown>, edges: readonly Edge<unknown>[]): unknown {
  if (!arithmeticOf(forest.semiring)?.logarithmic) return productOf(forest, edges);
  const lifted = edges.map((edge) => ({ ...edge, weight: EXTENDED.lift(edge.weight as number) }));
  return lowering(forest.semiring, EXTENDED)(productOf(EXTENDED, lifted), "The value of this sample");
}

/** Uniform numbers in [0, 1) from Doty-Humphrey's small fast counting generator, sfc32. */
function uniform(seed: number): () => number {
  let [a, b, c, counter] = [0, seed | 0, Math.floor(seed / 2 ** 32) | 0, 1];
  function next(): number {
    const result = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result >>> 0;
  }
  for (let k = 0; k < 16; k++) next();
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}

/**
 * Draws derivations independently, each with probability in proportion to its value: uniformly under `counting`.
 * @throws SubproblemError `no-solution`, or `unsupported` for a semiring with no `share`.
 * @example const [drawn] = sample(solve(problem), { seed: 7 });
 */
export function sample<P extends SemiringProblem>(solution: Solution<P>, options: SampleOptions = {}): Derivation<P>[] {
  requireSolved("sample", solution);
  checkOptions(options);
  const { seed = Math.floor(Math.random() * 2 ** 53), count = 1 } = options;
  requireArgument(Number.isSafeInteger(seed), "seed", "a whole number", seed);
  requireInteger("count", count, 0);
  const { task } = solution.run;
  const share = shareIn(solution.problem.semiring, "sample");
  const forest = forestOf(solution.run);
  const { semiring } = forest;
  if (isZero(semiring, forest.value(forest.root))) throw noSolution(solution);
  const random = uniform(seed);
  const budget = task.monitor.budget.fresh();

  function draw(node: number): Edge<unknown> {
    const total = forest.value(node);
    let left = random();
    let drawn: Edge<unknown> | undefined;
    forest.edges(node, (edge) => {
      const part = share(edgeValue(semiring, edge, forest.value), total);
      if (!(part >= 0)) {
        throw new SubproblemError(
          "bad-value",
          `An alternative has a share of ${part} in ${nameOf(semiring)}. Sampling needs weights that are not negative.`,
        );
      }
      // The last possible edge also takes whatever rounding leaves over.
      if (left >= 0 && part > 0) drawn = kept(edge);
      left -= part;
    });
    return drawn as Edge<unknown>;
  }

  return listOf(count, () => {
    const nodes: number[] = [];
    const edges: Edge<unknown>[] = [];
    for (const stack = [forest.root]; stack.length > 0; ) {
      const node = stack.pop() as number;
      const edge = draw(node);
      budget.reserve(EDGE_BYTES);
      task.monitor.checkSignal();
      nodes.push(node);
      edges.push(edge);
      for (let k = edge.tails.length - 1; k >= 0; k--) stack.push(edge.tails[k]);
    }
    return derivationOf(task.problem, forest, weightOf(forest, edges), () => ({ nodes, edges })) as Derivation<P>;
  });
}
