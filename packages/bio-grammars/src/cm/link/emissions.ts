// Which bases, or base pairs, two states try together. A filter gives them as a mask, bit k for emission k.
import type { LinkRules } from "./options.ts";

export type EmissionFilter = (a: readonly number[], b: readonly number[]) => number;

/** Far above the rounding error of any sum of scores, and far below a file's three decimals. */
export const MARGIN = 1e-6;

/** All that both states can emit. */
export const possible: EmissionFilter = (a, b) => {
  let mask = 0;
  for (let k = 0; k < a.length; k++) if (a[k] + b[k] > -Infinity) mask |= 1 << k;
  return mask;
};

/** Leaves out what another emission matches or beats in both models. Of equals, the first stays. */
const undominated: EmissionFilter = (a, b) => {
  let mask = possible(a, b);
  for (let k = 0; k < a.length; k++) {
    for (let rival = 0; rival < a.length && mask & (1 << k); rival++) {
      if (a[rival] < a[k] || b[rival] < b[k]) continue;
      if (rival < k || a[rival] > a[k] || b[rival] > b[k]) mask ^= 1 << k;
    }
  }
  return mask;
};

/**
 * CMCompare's choice looks at the lower score alone and then at the order, so an emission that loses in just one model
 * can still be chosen. This leaves out only what loses in both, or repeats the emission before it.
 */
const unbeaten: EmissionFilter = (a, b) => {
  let mask = possible(a, b);
  for (let k = 0; k < a.length; k++) {
    let loses = k > 0 && a[k] === a[k - 1] && b[k] === b[k - 1];
    for (let rival = 0; rival < a.length && !loses; rival++)
      loses = a[rival] > a[k] + MARGIN && b[rival] > b[k] + MARGIN;
    if (loses) mask &= ~(1 << k);
  }
  return mask;
};

/** The emissions that can be in the derivation that a method reports. Most cannot, and skipping them saves that time. */
export const contendersOf = (method: LinkRules["method"]): EmissionFilter =>
  method === "cmcompare" ? unbeaten : undominated;
