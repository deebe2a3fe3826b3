// Equations with their weights, and the lanes that those allow.
import type { Semiring, Weights } from "@subproblem/dp-core";
import { weigherOf } from "../../grammar/weigher.ts";
import type { Text } from "../analysis/classes.ts";
import { type Domain, enterDomain, finiteRange } from "../analysis/domain.ts";
import { isUniform, tabulate, type WeightTable } from "../analysis/tabulate.ts";
import { type Lanes, LEAST_SHORT, logs, scaled, shorts, singles } from "../wasm/lanes.ts";
import { type Equations, ONES } from "./equations.ts";

export interface Weighted {
  readonly equations: Equations;
  readonly text: Text;
  readonly domain: Domain;
  /** By the id of a term. */
  readonly tables: readonly WeightTable[];
  /** The terms whose weights differ from lane to lane. Their tables only give the shape. */
  readonly perLane: ReadonlySet<number>;
  /** For each term, whether its weight must be looked up rather than being one constant. */
  readonly varies: readonly boolean[];
}

/** Scaled weights stay within e^±TAME, about 2^±200. */
const TAME = 138;

export function weigh(
  equations: Equations,
  weights: Weights,
  text: Text,
  perLane: ReadonlySet<number> = new Set(),
): Weighted {
  const semiring = weights.semiring as Semiring<number>;
  const weigher = weigherOf<number>(weights);
  const tables = equations.terms.map(({ pattern }) => tabulate(pattern, [text, text], weigher, semiring));
  const varies = tables.map((table, id) => perLane.has(id) || !isUniform(table));
  return { equations, text, tables, perLane, varies, domain: enterDomain(semiring, tables, equations.chain) };
}

export const isTame = ({ values }: WeightTable): boolean =>
  values.every((value) => value === -Infinity || Math.abs(value) <= TAME);

function greatestSum(left: Int32Array, right: Int32Array, stage: number, first: number, last: number): number {
  let greatest = 0;
  for (let cut = first; cut <= last; cut++) greatest = Math.max(greatest, left[cut] + right[stage - cut]);
  return greatest;
}

/**
 * Value-range analysis: a bound on the size of any sum of weights in a derivation of up to `n` tokens, or `limit` once
 * it gets there. These are the equations themselves, with each weight at its greatest size and no letters.
 */
function greatestTotal(
  { equations: { unknowns, order, terms: all }, tables }: Weighted,
  n: number,
  limit: number,
): number {
  const sizes = tables.map(({ values }) => finiteRange(values)).map(({ min, max }) => Math.max(0, -min, max));
  // Where only tokens carry weight, each can be charged its share. One more term may reach back past the start.
  const perToken = all.map(({ id, pattern: { runs } }) => sizes[id] && sizes[id] / (runs[0].size + runs[1].size));
  const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
  if (largest(perToken) < Infinity) return n * largest(perToken) + largest(sizes);
  const bounds = unknowns.map(() => new Int32Array(n + 1));
  let greatest = 0;
  for (let stage = 0; stage <= n && greatest < limit; stage++) {
    for (const unknown of order) {
      const { terms, split } = unknowns[unknown];
      let bound = 0;
      for (const { id, source, back } of terms)
        bound = Math.max(bound, sizes[id] + (source === ONES || back > stage ? 0 : bounds[source][stage - back]));
      if (split) {
        const [first, last] = [unknowns[split.left].size.min, stage - unknowns[split.right].size.min];
        bound = greatestSum(bounds[split.left], bounds[split.right], stage, first, last);
      }
      bounds[unknown][stage] = Math.min(bound, limit);
      greatest = Math.max(greatest, bound);
    }
  }
  return greatest;
}

/** Half the range is left for `zero`, which can creep up by as much as a true value can. */
export const SHORT_BOUND: number = -LEAST_SHORT / 2;

/** Scaled lanes are only a hope: a run on them may end in an alarm, and must then be repeated in logarithms. */
export function lanesFor(weighted: Weighted, n: number): Lanes {
  const { domain, tables } = weighted;
  if (domain.wide === logs) return tables.every(isTame) ? scaled : logs;
  const total = domain.whole ? greatestTotal(weighted, n, 2 ** 24) : Infinity;
  return total < SHORT_BOUND ? shorts : total < 2 ** 24 ? singles : domain.wide;
}

/** A stored value in the domain. A scaled one is worth 2^`exponent` times what is stored. */
export function decoded(lanes: Lanes, stored: number, exponent = 0): number {
  if (lanes === scaled) return Math.log(stored) + exponent * Math.LN2;
  return lanes === shorts && stored <= -SHORT_BOUND ? -Infinity : stored;
}
