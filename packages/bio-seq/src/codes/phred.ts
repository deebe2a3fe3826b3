import { requireInteger } from "../checks.ts";
import { SeqError } from "../error.ts";

/** A quality: an integer from 0 to 255, higher being better. */
export type Phred = number;

export const requireQuality = (quality: Phred): Phred =>
  requireInteger("The quality", quality, 0, 255, "invalid-quality");

/** Qualities and the error probabilities they stand for. */
export const Phred = /* @__PURE__ */ Object.freeze({
  /** `10^(-quality/10)`, raised to `power`. */
  toProbability(quality: Phred, power = 1): number {
    const probability = 10 ** ((-power * requireQuality(quality)) / 10);
    if (Number.isFinite(probability)) return probability;
    throw new SeqError("out-of-range", `Quality ${quality} to the power ${power} is not a finite number.`);
  },
  /** `-10 log10(probability)`, rounded to nearest and capped at 255. */
  fromProbability(probability: number): Phred {
    if (probability >= 0 && probability <= 1) return Math.min(255, Math.round(-10 * Math.log10(probability))) + 0;
    throw new SeqError("out-of-range", `The probability is ${probability}, but must be from 0 to 1.`);
  },
});
