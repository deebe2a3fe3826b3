// Finds the problems of a list that can share vectors, and solves them an input to a lane.
import type { Weights, WeightsProblem } from "@subproblem/dp-core";
import { arithmeticOf } from "@subproblem/dp-core/internal";
import { type NormalForm, normalFormOf } from "../grammar/normal-form.ts";
import { tapeOf } from "../grammar/tape.ts";
import { needsOf } from "../grammar/weights-system.ts";
import type { Monitor } from "../run/monitor.ts";
import type { AnyProblem } from "../run/task.ts";
import { orReason } from "./analysis/unfit.ts";
import { solveChainBatch } from "./one-tape/chain-batch.ts";
import { type Equations, equationsOf } from "./one-tape/equations.ts";
import { solveTwoTapeBatch } from "./two-tape/batch.ts";
import { canUseSimd } from "./wasm/heap.ts";

const SMALLEST_BATCH = 4;
const LONGEST = 2 ** 21;
/** A list is taken in parts of about this many tokens, longest first, and of whole groups of lanes. Fresh memory is slow. */
const PART_TOKENS = { pairs: 2 ** 16, chains: 2 ** 20 };
const PART_UNIT = 16;

interface Batch {
  readonly form: NormalForm;
  /** For a chain, whose lanes may differ in their weights. */
  readonly equations: Equations | undefined;
  readonly semiring: unknown;
  readonly members: number[];
}

/** Reports the values of the problems that it solves; the rest are left to the caller. */
export function solveBatches(
  problems: readonly AnyProblem[],
  monitor: Monitor,
  report: (k: number, value: number) => void,
): void {
  const batches = new Map<Weights | Equations, Batch>();
  const byWeights = new Map<Weights, Batch | undefined>();

  function batchFor({ algebra, semiring, inputs }: WeightsProblem): Batch | undefined {
    const { definition, tapeCount } = algebra.grammar;
    if (definition.kind !== "tapes" || !arithmeticOf(semiring) || (tapeCount !== 1 && tapeCount !== 2) || !canUseSimd())
      return undefined;
    // Plain probabilities need the check for underflow that only a run of their own makes.
    if (semiring.zero === 0) return undefined;
    const form = normalFormOf(definition, inputs.length, (rule) => needsOf(algebra, rule));
    if (form.cyclic) return undefined;
    const equations = tapeCount === 1 ? orReason(() => equationsOf(form, algebra)) : undefined;
    if (typeof equations === "string" || equations?.chain === false) return undefined;
    const key = equations ?? algebra;
    if (!batches.has(key)) batches.set(key, { form, equations, semiring, members: [] });
    return batches.get(key)?.semiring === semiring ? batches.get(key) : undefined;
  }

  function run({ form, equations }: Batch, members: readonly number[]): void {
    const own = members.map((k) => problems[k] as WeightsProblem);
    const reportOwn = (input: number, value: number): void => report(members[input], value);
    const tapes = own.map(({ inputs }) => inputs.map(tapeOf));
    const algebras = own.map(({ algebra }) => algebra);
    orReason(() =>
      equations
        ? solveChainBatch(equations, algebras, tapes.flat(), monitor.budget, reportOwn, () => monitor.pulse())
        : solveTwoTapeBatch(form, algebras[0], tapes, monitor.budget, reportOwn),
    );
  }

  const sizes = new Float64Array(problems.length);
  for (const [k, problem] of problems.entries()) {
    if (problem.kind !== "weights") continue;
    if (!byWeights.has(problem.algebra)) byWeights.set(problem.algebra, batchFor(problem));
    for (const { length } of problem.inputs) sizes[k] += length + 1;
    if (sizes[k] <= LONGEST) byWeights.get(problem.algebra)?.members.push(k);
  }
  for (const batch of batches.values()) {
    const members = batch.members.sort((a, b) => sizes[b] - sizes[a]);
    for (let from = 0, count = 0; members.length - from >= SMALLEST_BATCH; from += count) {
      count =
        PART_UNIT * Math.ceil(PART_TOKENS[batch.equations ? "chains" : "pairs"] / PART_UNIT / sizes[members[from]]);
      run(batch, members.slice(from, from + count));
    }
  }
}
