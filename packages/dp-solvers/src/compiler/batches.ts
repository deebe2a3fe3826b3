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
/** A batch holds its inputs' classes all at once, so a long list is taken in parts of this many tokens. */
const BATCH_TOKENS = 2 ** 21;

interface Batch {
  readonly form: NormalForm;
  /** For a chain, whose lanes may differ in their weights. */
  readonly equations: Equations | undefined;
  readonly semiring: unknown;
  members: number[];
  tokens: number;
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
    const form = normalFormOf(definition, inputs.length, (rule) => needsOf(algebra, rule));
    if (form.cyclic) return undefined;
    const equations = tapeCount === 1 ? orReason(() => equationsOf(form, algebra)) : undefined;
    if (typeof equations === "string" || equations?.chain === false) return undefined;
    const key = equations ?? algebra;
    if (!batches.has(key)) batches.set(key, { form, equations, semiring, members: [], tokens: 0 });
    return batches.get(key)?.semiring === semiring ? batches.get(key) : undefined;
  }

  function flush(batch: Batch): void {
    const { form, equations, members } = batch;
    [batch.members, batch.tokens] = [[], 0];
    if (members.length < SMALLEST_BATCH) return;
    const own = members.map((k) => problems[k] as WeightsProblem);
    const reportOwn = (input: number, value: number): void => report(members[input], value);
    const tapes = own.map(({ inputs }) => inputs.map(tapeOf));
    orReason(() =>
      equations
        ? solveChainBatch(
            equations,
            own.map(({ algebra }) => algebra),
            tapes.flat(),
            monitor.budget,
            reportOwn,
            () => monitor.checkSignal(),
          )
        : solveTwoTapeBatch(form, own[0].algebra, tapes, monitor.budget, reportOwn),
    );
  }

  for (const [k, problem] of problems.entries()) {
    if (problem.kind !== "weights") continue;
    if (!byWeights.has(problem.algebra)) byWeights.set(problem.algebra, batchFor(problem));
    const batch = byWeights.get(problem.algebra);
    const tokens = problem.inputs.reduce((all, { length }) => all + length + 1, 0);
    if (!batch || tokens > BATCH_TOKENS) continue;
    batch.members.push(k);
    batch.tokens += tokens;
    if (batch.tokens > BATCH_TOKENS) flush(batch);
  }
  for (const batch of batches.values()) flush(batch);
}
