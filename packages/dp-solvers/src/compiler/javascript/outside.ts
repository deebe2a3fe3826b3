// The outside pass and the posteriors of a numeric grammar, as generated loops over whichever chart holds the inside.
// A chart in vectors may do the outside pass itself.
import type { WeightsProblem } from "@subproblem/dp-core";
import { arithmeticOf } from "@subproblem/dp-core/internal";
import type { CompiledChart, CompiledOutside } from "../../queries/chart.ts";
import { once } from "../../runtime/basics.ts";
import { canGenerate } from "../../runtime/generate.ts";
import { VOID } from "../../systems/grammar/layout.ts";
import type { TapeMatcher } from "../../systems/grammar/tape-matcher.ts";
import type { OpenTask } from "../../systems/task.ts";
import { Loops, MOST_RULES } from "./loops.ts";

/** Above this many slots, the two whole tables take hundreds of megabytes. */
const LARGE = 2 ** 24;

function outsideOf(task: OpenTask, matcher: TapeMatcher, chart: CompiledChart<unknown>): CompiledOutside | undefined {
  const { form, numbering: layout } = matcher;
  const { algebra, semiring } = task.problem as WeightsProblem;
  const budget = task.monitor.budget.fresh();
  // A band leaves a large table mostly empty, and then the plain pass visits far less.
  const sparse = layout.size > LARGE && form.productions.some(({ limits }) => limits.band);
  const fits = form.productions.length <= MOST_RULES && !sparse && task.goal !== VOID && budget.fits(16 * layout.size);
  if (!(fits && arithmeticOf(semiring) && canGenerate())) return undefined;

  const make = (): Float64Array => budget.allocate(8 * layout.size, () => new Float64Array(layout.size));
  const split = (values: Float64Array): Float64Array[] =>
    layout.tables.map(({ base, size }) => values.subarray(base, base + size));
  const inside = once((): Float64Array => {
    const values = make();
    // Tiles give up their cells more slowly than loops compute them.
    if (form.tapeCount === 2) loopsOver(values).replay("inside");
    else for (const slot of layout.order()) values[slot] = chart.get(slot) as number;
    return values;
  });
  const values = make().fill(semiring.zero as number);

  function loopsOver(tables: Float64Array): Loops {
    const monitor = task.monitor.forQuery(task.monitor.total);
    const loops = new Loops(matcher, task.semiring, algebra, budget, split(tables), (count) => monitor.tick(count));
    loops.masks = layout.tables.map(() => -1);
    loops.around = split(values);
    return loops;
  }

  if (!chart.fillOutside?.(values)) {
    values.fill(semiring.zero as number);
    values[task.goal] = semiring.one as number;
    // The outside of a linear grammar reads no inside value.
    loopsOver(form.productions.some(({ arity }) => arity > 1) ? inside() : values).replay("outside");
  }
  return {
    values,
    nodes: () => layout.order(),
    posteriors(visitors): void {
      const loops = loopsOver(inside());
      loops.total = inside()[task.goal];
      loops.visitors = form.productions.map(({ rule }) => rule && visitors.get(rule.name));
      loops.replay("uses");
    },
  };
}

export function withOutside(
  task: OpenTask,
  matcher: TapeMatcher,
  chart: CompiledChart<unknown>,
): CompiledChart<unknown> {
  return { ...chart, outside: () => outsideOf(task, matcher, chart) };
}
