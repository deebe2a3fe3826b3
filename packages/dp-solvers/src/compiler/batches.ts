// Finds the problems of a list that can share vectors, and hands them to their engine in parts of like sizes.

import type { Weights, WeightsProblem } from "@subproblem/dp-core";
import type { Monitor } from "../runtime/monitor.ts";
import type { AnyProblem } from "../systems/task.ts";
import type { Batch, Engine } from "./engine.ts";
import { orUnfit, Unfit } from "./unfit.ts";

/** Fewer problems would leave most lanes idle. */
const SMALLEST_BATCH = 4;
/** An input with more tokens than this fills the lanes well enough alone. */
const LONGEST_INPUT = 2 ** 21;
/** A part holds a multiple of this many problems, which is a whole number of vectors in any lanes. */
const PART_UNIT = 16;

/** A part of this many problems has enough of each size as they come, and reading them out of order would miss the cache. */
const PART_WITHOUT_SORTING = 2 ** 12;

interface Group {
  readonly batch: Batch;
  readonly semiring: unknown;
  readonly members: number[];
}

/** Reports the values of the problems that it solves; the rest are left to the caller. */
export function solveBatches(
  engines: readonly Engine[],
  problems: readonly AnyProblem[],
  monitor: Monitor,
  report: (k: number, value: number) => void,
): void {
  if (problems.length < SMALLEST_BATCH) return;
  const groups = new Map<object, Group>();
  const byWeights = new Map<Weights, Group | undefined>();

  function groupFor(problem: WeightsProblem): Group | undefined {
    for (const engine of engines) {
      const batch = orUnfit(() => engine.batchOf?.(problem));
      if (!batch || batch instanceof Unfit) continue;
      const group = groups.get(batch.key) ?? { batch, semiring: problem.semiring, members: [] };
      groups.set(batch.key, group);
      return group.semiring === problem.semiring ? group : undefined;
    }
    return undefined;
  }

  const sizes = new Float64Array(problems.length);
  for (const [k, problem] of problems.entries()) {
    if (problem.kind !== "weights") continue;
    if (!byWeights.has(problem.algebra)) byWeights.set(problem.algebra, groupFor(problem));
    for (const { length } of problem.inputs) sizes[k] += length + 1;
    if (sizes[k] <= LONGEST_INPUT) byWeights.get(problem.algebra)?.members.push(k);
  }
  for (const { batch, members } of groups.values()) {
    const total = members.reduce((all, k) => all + sizes[k], 0);
    const perPart = (members.length * batch.tokensAtOnce) / total;
    if (perPart < PART_WITHOUT_SORTING) members.sort((a, b) => sizes[b] - sizes[a]);
    for (let from = 0, count = 0; members.length - from >= SMALLEST_BATCH; from += count) {
      let tokens = 0;
      for (count = 0; from + count < members.length && (tokens < batch.tokensAtOnce || count % PART_UNIT > 0); count++)
        tokens += sizes[members[from + count]];
      const part = members.slice(from, from + count);
      const own = part.map((k) => problems[k] as WeightsProblem);
      orUnfit(() => batch.run(own, monitor, (place, value) => report(part[place], value)));
    }
  }
}
