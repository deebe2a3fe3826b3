// The engine for any grammar on tapes that vectors cannot hold: generated JavaScript loops (source.ts) fill its tables,
// shorter spans first, as in the CYK algorithm.

import type { WeightsProblem } from "@subproblem/dp-core";
import type { CompiledChart } from "../../queries/chart.ts";
import { once } from "../../runtime/basics.ts";
import { canGenerate } from "../../runtime/generate.ts";
import { doubles } from "../../runtime/small-arrays.ts";
import { bytesOf, LONGEST_ARRAY } from "../../runtime/stores.ts";
import { type Layout, VOID } from "../../systems/grammar/layout.ts";
import { sizeOf } from "../../systems/grammar/production.ts";
import { total } from "../../systems/grammar/sizes.ts";
import type { TapeMatcher } from "../../systems/grammar/tape-matcher.ts";
import type { OpenTask } from "../../systems/task.ts";
import type { Engine, Plan } from "../engine.ts";
import { NO_EVAL, onTapes } from "../shared/tape-engines.ts";
import type { Unfit } from "../unfit.ts";
import { unfit } from "../unfit.ts";
import { Loops, MOST_RULES } from "./loops.ts";

/** Smaller tables are kept whole, as a query would cost more to fill them again than they take. */
const WINDOW_FROM = 2 ** 18;

/**
 * For each nonterminal, the size of a ring that holds as many rows as its readers look back, or else of its table. A
 * reader must run in the same loops, or only at the end of the first tape.
 */
function ringSizes({ form, tables }: Layout): number[] {
  const groupOf: number[] = [];
  for (const [k, group] of form.groups.entries()) for (const head of group) groupOf[head] = k;
  const reach = tables.map(() => 0);
  for (const { head, pieces } of form.productions) {
    const atEnd = form.before[0][head].max + form.after[0][head].max === 0;
    for (const [place, piece] of pieces.entries()) {
      if (piece.kind !== "child") continue;
      const others = total(pieces.toSpliced(place, 1).map((other) => sizeOf(other, 0, form.sizes))).max;
      const alongside = groupOf[head] === groupOf[piece.nonterminal];
      const last = atEnd && form.before[0][0].max + form.after[0][0].max === 0 && head === 0;
      reach[piece.nonterminal] = Math.max(reach[piece.nonterminal], alongside || last ? others : Infinity);
    }
  }
  return tables.map(({ size, extents: [{ stride, anchors }] }, head) =>
    Math.min(size, 2 ** Math.ceil(Math.log2((reach[head] + 1) * stride * anchors))),
  );
}

function planLoops(task: OpenTask, matcher: TapeMatcher): Plan | Unfit {
  if (!canGenerate()) return NO_EVAL;
  const { algebra } = task.problem as WeightsProblem;
  const { form, numbering: layout } = matcher;
  const { monitor, zero, numeric } = task;
  if (form.productions.length > MOST_RULES)
    unfit(`the grammar has over ${MOST_RULES} rules, more than one function can hold and still be optimised`);
  const whole = layout.tables.map(({ size }) => size);
  const windowed = !task.keepChart && layout.size > WINDOW_FROM && task.goal === layout.find(layout.last);
  const sizes = windowed ? ringSizes(layout) : whole;
  if (layout.size > LONGEST_ARRAY) {
    if (form.productions.some(({ limits }) => limits.band)) unfit("its band would leave most of its tables empty");
    if (!numeric && sizes.some((size) => size > LONGEST_ARRAY))
      unfit("its tables are too long for arrays", "Make the inputs shorter, or use a semiring of numbers.");
  }

  function fill(lengths: readonly number[], tick: (count: number) => void, first: boolean): (slot: number) => unknown {
    const budget = monitor.budget.fresh();
    const tables = budget.allocate(8 * lengths.reduce((a, b) => a + b), () =>
      lengths.map((length) => (numeric ? doubles(length) : new Array<unknown>(length).fill(zero))),
    );
    const masks = lengths.map((length, head) => (length < whole[head] ? length - 1 : -1));
    const stored = lengths.map(() => 0);
    const loops = new Loops(matcher, task.semiring, algebra, budget, tables, (count, head, entry) => {
      // Entries that live on the heap are charged by this sample, until a ring starts to drop them.
      if (!numeric && stored[head] < lengths[head]) budget.reserve(count * bytesOf(entry));
      stored[head] += count;
      tick(count);
    });
    loops.masks = masks;
    if (first) tick(loops.fill());
    else loops.replay("inside");
    const bounds: number[] = [];
    return (slot) => {
      if (slot === VOID) return zero;
      const head = layout.decode(slot, bounds);
      return tables[head][(slot - layout.tables[head].base) & masks[head]];
    };
  }

  function run(): CompiledChart<unknown> {
    const get = fill(sizes, (count) => monitor.tick(count), true);
    if (!windowed) return { get };
    const answer = get(task.goal);
    const again = once(() => {
      const later = monitor.forQuery(monitor.total);
      return fill(whole, (count) => later.tick(count), false);
    });
    return { get: (slot) => (slot === task.goal ? answer : again()(slot)) };
  }

  return { how: "The tables are filled by loops generated from the grammar.", run };
}

export const loopEngine: Engine = { name: "loops", path: "javascript", plan: /* @__PURE__ */ onTapes(planLoops) };
