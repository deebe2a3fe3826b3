// Calls a rule's ordinary function on every pair of classes that occur, which is how TypeScript reaches a kernel.
import type { Semiring } from "@subproblem/dp-core";
import { callWith } from "../../systems/grammar/matcher.ts";
import type { Production } from "../../systems/grammar/production.ts";
import { isToken } from "../../systems/grammar/tape.ts";
import type { Weigher } from "../../systems/grammar/weigher.ts";
import { failedOnTokens, ruleOf, unfit } from "../unfit.ts";
import type { Classes, Text } from "./classes.ts";
import { SINGLE } from "./classes.ts";
import type { Formula } from "./formula.ts";
import type { Pattern } from "./pattern.ts";
import { varies } from "./pattern.ts";

/** A larger table takes longer to fill than the vectors save. */
const LARGEST_TABLE = 2 ** 20;

export interface WeightTable {
  readonly classes: readonly [Classes, Classes];
  /** By the first class, then the second. There is always at least one. */
  readonly values: number[];
  /** Computes the weight in place of a lookup. `values` are then its constants, and the ends of whatever else it gives. */
  readonly formula?: Formula;
}

export function tooManyCases({ production }: Pattern): never {
  unfit(
    `${production ? ruleOf(production) : "a literal"} has too many cases to tabulate`,
    "Let its weight and its filter look at fewer tokens, or at a smaller alphabet, and not at positions.",
  );
}

const NO_CLASSES: WeightTable["classes"] = [SINGLE, SINGLE];

function weighOrUnfit(weigh: Weigher<number>, production: Production, args: readonly unknown[], zero: number): number {
  const { accepts } = production.limits;
  try {
    return !accepts || callWith(accepts, args, args.length) ? weigh(production, args) : zero;
  } catch (cause) {
    failedOnTokens(ruleOf(production), cause);
  }
}

/** Gives the function that weighs a rule on the runs of tokens that start at two places. */
export function weigherAt(
  { production, literals, terminals, constants }: Pattern,
  texts: readonly [Text, Text],
  weigh: Weigher<number>,
  { zero, one }: Semiring<number>,
): (first: number, second: number) => number {
  const args = [...constants];

  /** Fills in the terminals of one run, and tells whether its literals match. */
  function take(run: 0 | 1, place: number): boolean {
    for (let k = 0; k < terminals.length; k++) {
      const each = terminals[k];
      if ("run" in each && each.run === run)
        args[k] = each.kind === "char" ? texts[run].letterAt(place + each.offset) : place + each.offset;
    }
    for (const each of literals)
      if (each.run === run && !isToken(texts[run].letterAt(place + each.offset), each.token)) return false;
    return true;
  }

  return (first, second) =>
    take(0, first) && take(1, second) ? (production ? weighOrUnfit(weigh, production, args, zero) : one) : zero;
}

export function tabulate(
  pattern: Pattern,
  texts: readonly [Text, Text],
  weigh: Weigher<number>,
  semiring: Semiring<number>,
): WeightTable {
  const { production, runs, constants } = pattern;
  // Most rules of a large grammar have one weight.
  if (!varies(runs[0]) && !varies(runs[1]))
    return {
      classes: NO_CLASSES,
      values: [production ? weighOrUnfit(weigh, production, constants, semiring.zero) : semiring.one],
    };
  const classes = [texts[0].classesOf(pattern.runs[0]), texts[1].classesOf(pattern.runs[1])] as const;
  if (classes[0].count * classes[1].count > LARGEST_TABLE) tooManyCases(pattern);
  const weighAt = weigherAt(pattern, texts, weigh, semiring);
  const values: number[] = [];
  for (const first of classes[0].examples)
    for (const second of classes[1].examples) values.push(weighAt(first, second));
  return { classes, values: values.length > 1 ? values : [values[0] ?? semiring.zero] };
}

export const isUniform = ({ values }: WeightTable): boolean => values.every((value) => value === values[0]);
