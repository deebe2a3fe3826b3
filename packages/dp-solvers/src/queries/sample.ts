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
import { changedSinceSolving } from "../runtime/check-values.ts";
import { edgeValue, kept } from "../runtime/edges.ts";
import type { OpenTask } from "../systems/task.ts";
import { type Derivation, derivationOf, productOf } from "./derivation.ts";
import { noSolution } from "./derivations.ts";
import { EXTENDED } from "./extended.ts";
import { shareIn } from "./marginals.ts";
import { forestOf, requireSolved, type Solution } from "./solution.ts";
import { EDGE_BYTES } from "./traceback.ts";
import { inSafeRange, lowering, type View } from "./wide-range.ts";

/** How many samples to draw, and from what seed. */
export interface SampleOptions {
  /** The same seed gives the same derivations. The default is a random one. */
  readonly seed?: number;
  /** The default is 1. */
  readonly count?: number;
}

const checkOptions = /* @__PURE__ */ optionCheck("seed", "count");

const what = (): string => "The value of this sample";

/** A derivation can be far less likely than any entry of the chart. The result is as `View.lower` gives it. */
function weightOf({ forest, lower }: View, edges: readonly Edge<unknown>[]): unknown {
  if (!arithmeticOf(forest.semiring)?.logarithmic) return lower(productOf(forest, edges), what);
  const lifted = edges.map((edge) => ({ ...edge, weight: EXTENDED.lift(edge.weight as number) }));
  return lowering(forest.semiring, EXTENDED)(productOf(EXTENDED, lifted), what);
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
  shareIn(solution.problem.semiring, "sample");
  const { semiring, value, root } = forestOf(solution.run);
  if (isZero(semiring, value(root))) throw noSolution(solution);
  return inSafeRange(solution.run, (view) => drawn(view, solution.run.task, seed, count)) as Derivation<P>[];
}

function drawn(view: View, task: OpenTask, seed: number, count: number): Derivation[] {
  const { forest } = view;
  const { semiring } = forest;
  const share = shareIn(semiring, "sample");
  const random = uniform(seed);
  const budget = task.monitor.budget.fresh();

  function draw(node: number): Edge<unknown> {
    const total = forest.value(node);
    let left = random();
    let chosen: Edge<unknown> | undefined;
    forest.edges(node, (edge) => {
      const part = share(edgeValue(semiring, edge, forest.value), total);
      if (!(part >= 0)) {
        throw new SubproblemError(
          "bad-value",
          `An alternative has a share of ${part} in ${nameOf(semiring)}. Sampling needs weights that are not negative.`,
        );
      }
      // The last possible edge also takes whatever rounding leaves over.
      if (left >= 0 && part > 0) chosen = kept(edge);
      left -= part;
    });
    if (chosen) return chosen;
    throw changedSinceSolving(forest.indexAt(node));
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
    return derivationOf(task.problem, forest, weightOf(view, edges), () => ({ nodes, edges }));
  });
}
