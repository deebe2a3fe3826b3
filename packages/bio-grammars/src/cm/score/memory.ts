// A solver claims memory a table at a time, so its refusal tells only the need so far. The model's shape bounds the
// whole need, which is what a user must know to raise the limit once.
import { SubproblemError } from "@subproblem/dp-core";
import type { ModelRunOptions } from "../../run-options.ts";
import type { CovarianceModel } from "../model.ts";

const MIB = 2 ** 20;

/**
 * Measured, and rounded up. A bifurcation and its two children keep their whole tables. To trace a parse back, CYK
 * saves these too, with an occasional diagonal of every other state, and fills small patches again from those.
 */
const BYTES = {
  cyk: { byBifurcationAndSubword: 80, byStateAndSubword: 1 / 3, byStateAndBase: 48, byState: 16_384 },
  inside: { byBifurcationAndSubword: 56, byStateAndSubword: 0, byStateAndBase: 48, byState: 2048 },
};
const FIXED_BYTES = 2 * MIB;

type Algorithm = keyof typeof BYTES;

function mostBytes(algorithm: Algorithm, { states }: CovarianceModel, bases: number): number {
  const { byBifurcationAndSubword, byStateAndSubword, byStateAndBase, byState } = BYTES[algorithm];
  const subwords = ((bases + 1) * (bases + 2)) / 2;
  const bifurcations = states.filter(({ type }) => type === "B").length;
  const eachState = byStateAndSubword * subwords + byStateAndBase * bases + byState;
  return bifurcations * byBifurcationAndSubword * subwords + states.length * eachState + FIXED_BYTES;
}

/** Runs `work`, and if it passes the memory limit, says how much is enough. */
export function statingWholeNeed<Result>(
  algorithm: Algorithm,
  model: CovarianceModel,
  bases: number,
  { solver, memoryLimit = 2 ** 30 }: ModelRunOptions,
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SubproblemError && error.code === "memory-limit") || solver) throw error;
    const need = mostBytes(algorithm, model, bases);
    // Then it was the machine that refused, not the limit.
    if (need <= memoryLimit) throw error;
    const problem = `Scoring ${bases} bases with ${model.name} needs up to ${Math.ceil(need / MIB)} MiB, which is over the memory limit.`;
    throw new SubproblemError("memory-limit", `${problem} Raise the limit, or score a shorter sequence.`, {
      cause: error,
    });
  }
}
