// Where only a chain's value is wanted, an unknown that one other merely weighs need not be stored. A state that sums its
// transitions and then emits is the usual case.
import { isAnything } from "../../systems/grammar/sizes.ts";
import { type Equations, ONES, type Summand, schedule, type Unknown } from "./equations.ts";
import { MOST_OPERANDS } from "./instructions.ts";

/** Such a summand is the same at every stage, so it can be taken at a later one. */
const movable = (summand: Summand): boolean =>
  isAnything(summand.stages) &&
  summand.source !== ONES &&
  summand.pattern.runs.every(({ size, position }) => size === 0 && !position);

function fuse(equations: Equations): Equations {
  const readers = equations.unknowns.map(() => 0);
  for (const { source } of equations.summands) if (source !== ONES) readers[source]++;
  const unknowns = equations.unknowns.map((unknown): Unknown => ({ ...unknown, depth: 0 }));
  const dropped = new Set<number>();
  for (const [outer, { summands }] of equations.unknowns.entries()) {
    const [factor] = summands;
    if (
      summands.length !== 1 ||
      !isAnything(factor.stages) ||
      factor.source <= 0 ||
      factor.source === outer ||
      readers[factor.source] > 1
    )
      continue;
    const inner = unknowns[factor.source];
    if (dropped.has(outer) || inner.factor || inner.summands.length > MOST_OPERANDS || !inner.summands.every(movable))
      continue;
    unknowns[outer] = {
      ...unknowns[outer],
      factor,
      summands: inner.summands.map((summand) => ({ ...summand, back: summand.back + factor.back })),
    };
    unknowns[factor.source] = { ...inner, summands: [] };
    dropped.add(factor.source);
  }
  for (const { source, back } of unknowns.flatMap(({ summands }) => summands)) {
    if (source !== ONES) unknowns[source].depth = Math.max(unknowns[source].depth, back);
  }
  const { levels, depthFirst } = schedule(unknowns);
  return { ...equations, unknowns, levels, order: depthFirst.filter((unknown) => !dropped.has(unknown)) };
}

const known = /* @__PURE__ */ new WeakMap<Equations, Equations>();

export function fused(equations: Equations): Equations {
  if (!known.has(equations)) known.set(equations, fuse(equations));
  return known.get(equations) as Equations;
}
