import { requireOption } from "../../run-options.ts";
import { runSpellingCheck } from "../../spelling.ts";

/** The rules under which two models are compared. */
export interface LinkRules {
  /**
   * `exact`, the default, finds the best legal derivation. `cmcompare` gives CMCompare's results, which may be lower,
   * and in which an illegal step costs 10,000 bits.
   */
  readonly method?: "exact" | "cmcompare";
  /** Allows no local begin and no local end. */
  readonly global?: boolean;
  /** The probability shared among the local begins. Default 0.05. */
  readonly pbegin?: number;
  /** The probability shared among the local ends. Default 0.05. */
  readonly pend?: number;
  /** Lets no insert state loop to itself. */
  readonly fastIns?: boolean;
}

export interface LinkDisplay {
  /** Puts `_` in the RNA and the structures for each end state. */
  readonly endmarker?: boolean;
}

export const checkLinkSpelling = /* @__PURE__ */ runSpellingCheck(
  "method",
  "global",
  "pbegin",
  "pend",
  "fastIns",
  "endmarker",
);

export function checkedRules(rules: LinkRules): Required<LinkRules> {
  checkLinkSpelling(rules);
  const { method = "exact", global = false, pbegin = 0.05, pend = 0.05, fastIns = false } = rules;
  requireOption(method === "exact" || method === "cmcompare", "method", '"exact" or "cmcompare"', method);
  for (const [name, p] of Object.entries({ pbegin, pend })) {
    requireOption(typeof p === "number" && p >= 0 && p <= 1, name, "a probability from 0 to 1", p);
  }
  for (const [name, flag] of Object.entries({ global, fastIns })) {
    requireOption(typeof flag === "boolean", name, "true or false", flag);
  }
  return { method, global, pbegin, pend, fastIns };
}
