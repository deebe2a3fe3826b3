// Equations with their weights, and the lanes that those allow.
import type { Semiring, Weights } from "@subproblem/dp-core";
import { weigherOf } from "../../systems/grammar/weigher.ts";
import type { Text } from "../analysis/classes.ts";
import { type Domain, enterDomain, finiteRange } from "../analysis/domain.ts";
import { tabulate, type WeightTable } from "../analysis/tabulate.ts";
import { EXACT_FLOAT32, float32, int16, type Lanes, LEAST_INT16, logs, scaled } from "../wasm/lanes.ts";
import { type Equations, ONES } from "./equations.ts";

export interface Weighted {
  readonly equations: Equations;
  readonly text: Text;
  readonly domain: Domain;
  /** By the id of a summand. */
  readonly tables: readonly WeightTable[];
  /** The summands whose weights differ from lane to lane. Their tables only give the shape. */
  readonly perLane: ReadonlySet<number>;
  /** For each summand, whether its weight must be looked up rather than being one constant. */
  readonly varies: readonly boolean[];
}

/** Scaled weights stay within e^±138, about 2^±200. Two of them then cannot take a safe value out of a double's range. */
const LARGEST_SCALED_LOG = 138;

export function weigh(
  equations: Equations,
  weights: Weights,
  text: Text,
  perLane: ReadonlySet<number> = new Set(),
): Weighted {
  const semiring = weights.semiring as Semiring<number>;
  const weigher = weigherOf<number>(weights);
  const texts = [text, text] as const;
  const tables = equations.summands.map(({ pattern }) => tabulate(pattern, texts, weigher, semiring));
  // Even a table whose entries happen to be equal stays one, so that the kernels of a grammar serve all its weights.
  const varies = tables.map(({ values }, id) => values.length > 1 || perLane.has(id));
  return { equations, text, tables, perLane, varies, domain: enterDomain(semiring, tables, equations.chain) };
}

export const suitsScaling = ({ values }: WeightTable): boolean =>
  values.every((value) => value === -Infinity || Math.abs(value) <= LARGEST_SCALED_LOG);

function greatestSum(left: Int32Array, right: Int32Array, stage: number, first: number, last: number): number {
  let greatest = 0;
  for (let cut = first; cut <= last; cut++) greatest = Math.max(greatest, left[cut] + right[stage - cut]);
  return greatest;
}

/**
 * Value-range analysis. To rule out overflow, we first run the equations on the largest absolute value of each weight.
 * That bounds any sum of weights in a derivation of up to `n` tokens. It stops once the bound reaches `limit`.
 */
function greatestTotal(
  { equations: { unknowns, order, summands: all }, tables }: Weighted,
  n: number,
  limit: number,
): number {
  const sizes = tables.map(({ values }) => finiteRange(values)).map(({ min, max }) => Math.max(0, -min, max));
  // Where only tokens carry weight, each can be charged its share. One more summand may reach back past the start.
  const perToken = all.map(({ id, pattern: { runs } }) => sizes[id] && sizes[id] / (runs[0].size + runs[1].size));
  const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
  if (largest(perToken) < Infinity) return n * largest(perToken) + largest(sizes);
  const bounds = unknowns.map(() => new Int32Array(n + 1));
  let greatest = 0;
  for (let stage = 0; stage <= n && greatest < limit; stage++) {
    for (const unknown of order) {
      const { summands, split } = unknowns[unknown];
      let bound = 0;
      for (const { id, source, back } of summands)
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
export const INT16_BOUND: number = -LEAST_INT16 / 2;

/** Scaled lanes are only a hope: a run on them may end in an alarm, and must then be repeated in logarithms. */
export function lanesFor(weighted: Weighted, n: number): Lanes {
  const { domain, tables } = weighted;
  if (domain.wide === logs) return tables.every(suitsScaling) ? scaled : logs;
  const total = domain.whole ? greatestTotal(weighted, n, EXACT_FLOAT32) : Infinity;
  return total < INT16_BOUND ? int16 : total < EXACT_FLOAT32 ? float32 : domain.wide;
}

/** A stored value in the domain. A scaled one is worth 2^`exponent` times what is stored. */
export function decoded(lanes: Lanes, stored: number, exponent = 0): number {
  if (lanes === scaled) return Math.log(stored) + exponent * Math.LN2;
  return lanes === int16 && stored <= -INT16_BOUND ? -Infinity : stored;
}
