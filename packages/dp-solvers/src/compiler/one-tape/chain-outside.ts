// The outside values of a chain are the values of its reverse, as the backward algorithm mirrors the forward one. Each
// summand is turned round, to lead from its target to its source, and the input is read from its other end.
import type { Weights } from "@subproblem/dp-core";
import type { Range } from "@subproblem/dp-core/internal";
import type { Monitor } from "../../runtime/monitor.ts";
import { ANYTHING, isAnything, meet } from "../../systems/grammar/sizes.ts";
import { patternOf } from "../analysis/pattern.ts";
import { progressOver } from "../engine.ts";
import { ChainChart } from "./chain-chart.ts";
import type { Equations, Unknown, ValueAt } from "./equations.ts";
import { equationsFrom, ONES } from "./equations.ts";
import type { Weighted } from "./weighted.ts";
import { lanesFor, weigh } from "./weighted.ts";

/**
 * Its stage `k` is the stage `n - k`. A summand that led from `d - back` to `d` thus arrives at `n - d + back`. One that starts
 * a derivation has no source to lead back to, and is left out.
 */
function reversed({ unknowns: given, mirrored, hasRegions }: Equations, n: number): Equations {
  const unknowns = given.map((): Unknown => ({ size: ANYTHING, summands: [], depth: 0, kept: false }));
  const turned = (stages: Range, back: number): Range =>
    isAnything(stages) ? stages : meet(ANYTHING, { min: n + back - stages.max, max: n + back - stages.min });
  let id = 0;
  // The only start is the goal, at stage 0.
  unknowns[0].summands.push({
    id: id++,
    source: ONES,
    back: 0,
    shift: 0,
    stages: { min: 0, max: 0 },
    pattern: patternOf([[], []]),
  });
  for (const [target, { summands }] of given.entries()) {
    for (const { source, back, stages, pattern } of summands) {
      const own = turned(stages, back);
      if (source === ONES || own.min > own.max) continue;
      unknowns[source].summands.push({ id: id++, source: target, back, shift: 0, stages: own, pattern });
      unknowns[target].depth = Math.max(unknowns[target].depth, back);
    }
  }
  return equationsFrom(unknowns, { chain: true, mirrored: !mirrored, hasRegions });
}

const known = /* @__PURE__ */ new WeakMap<Equations, Equations>();

/** Unless some rule has limits, one reverse serves inputs of any length, and so do its kernels. */
function cachedReverse(equations: Equations, n: number): Equations {
  if (equations.summands.some(({ source, stages }) => source !== ONES && !isAnything(stages)))
    return reversed(equations, n);
  if (!known.has(equations)) known.set(equations, reversed(equations, n));
  return known.get(equations) as Equations;
}

export function chainOutside({ equations, text }: Weighted, algebra: Weights, monitor: Monitor): ValueAt {
  const n = text.lengthOf(0);
  const weighted = weigh(cachedReverse(equations, n), algebra, text);
  const tick = progressOver(monitor, n + 1);
  let chart = new ChainChart(weighted, lanesFor(weighted, n), monitor.budget);
  if (chart.sweep(tick) === undefined) {
    chart = new ChainChart(weighted, weighted.domain.wide, monitor.budget);
    chart.sweep(tick);
  }
  return (unknown, stage) => chart.valueAt(unknown, n - stage);
}
