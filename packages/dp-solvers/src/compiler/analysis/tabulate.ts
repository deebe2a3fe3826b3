// Calls a rule's ordinary function on every pair of classes that occur, which is how TypeScript reaches a kernel.
import type { Semiring } from "@subproblem/dp-core";
import { callWith } from "../../grammar/matcher.ts";
import { isToken } from "../../grammar/tape.ts";
import type { Weigher } from "../../grammar/weigher.ts";
import type { Classes, Text } from "./classes.ts";
import type { Pattern } from "./pattern.ts";
import { unfit } from "./unfit.ts";

const LARGEST_TABLE = 2 ** 20;

export interface WeightTable {
  readonly classes: readonly [Classes, Classes];
  /** By the first class, then the second. There is always at least one. */
  readonly values: number[];
}

export function tabulate(
  pattern: Pattern,
  texts: readonly [Text, Text],
  weigh: Weigher<number>,
  { zero, one }: Semiring<number>,
): WeightTable {
  const { production, runs, literals, terminals } = pattern;
  const classes = [texts[0].classesOf(runs[0]), texts[1].classesOf(runs[1])] as const;
  if (classes[0].count * classes[1].count > LARGEST_TABLE) {
    unfit(`rule "${production?.rule?.name}" has too many cases to tabulate`);
  }
  const accepts = production?.limits.accepts;
  const args = terminals.map((each) => ("value" in each ? each.value : undefined));
  const values: number[] = [];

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

  try {
    for (const first of classes[0].examples) {
      const possible = take(0, first);
      for (const second of classes[1].examples) {
        const applies = possible && take(1, second) && (!accepts || callWith(accepts, args, args.length));
        values.push(applies ? (production ? weigh(production, args) : one) : zero);
      }
    }
  } catch {
    // It may fail only on a pair that no derivation meets. A path that calls it in place will tell.
    unfit(`rule "${production?.rule?.name}" failed on some of the tokens that occur`);
  }
  return { classes, values: values.length > 1 ? values : [values[0] ?? zero] };
}

export const isUniform = ({ values }: WeightTable): boolean => values.every((value) => value === values[0]);
