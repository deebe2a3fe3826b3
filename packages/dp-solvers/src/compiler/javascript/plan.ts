import type { Algebra, Index, Weights } from "@subproblem/dp-core";
import { arithmeticOf } from "@subproblem/dp-core/internal";
import { chosen, RESULT_BYTES } from "../../grammar/algebra-system.ts";
import { functionOf } from "../../grammar/applier.ts";
import { type Layout, VOID } from "../../grammar/layout.ts";
import type { NormalForm } from "../../grammar/normal-form.ts";
import { type Production, sizeOf } from "../../grammar/production.ts";
import { total } from "../../grammar/sizes.ts";
import { isToken } from "../../grammar/tape.ts";
import type { TapeMatcher } from "../../grammar/tape-matcher.ts";
import { isConstant, weigherOf } from "../../grammar/weigher.ts";
import { once } from "../../queries/derivation.ts";
import { badEntry, validityIn } from "../../run/check-values.ts";
import { bytesOf } from "../../run/stores.ts";
import type { OpenTask } from "../../run/task.ts";
import { unfit } from "../analysis/unfit.ts";
import { cached, generate } from "../generate.ts";
import type { CompiledChart, Plan } from "../plan.ts";
import { type Style, sourceOf, type Weighing } from "./source.ts";

/** An engine will not optimise a longer function. */
const MOST_RULES = 400;
/** Smaller tables are kept whole, as a query would cost more to fill them again than they take. */
const WINDOW_FROM = 2 ** 18;
const LARGEST_ARRAY = 2 ** 25;
const BURST = 251;

type Fill = (data: object) => number;

const fills = /* @__PURE__ */ new WeakMap<NormalForm, Map<string, Fill>>();

function fillFor(form: NormalForm, style: Style): Fill {
  const key = style.kind === "weights" ? `${style.arithmetic} ${style.weighing}` : "";
  const known = fills.get(form) ?? new Map<string, Fill>();
  if (!known.has(key)) {
    const source = sourceOf(form, style);
    fills.set(
      form,
      known.set(
        key,
        cached(source, () => generate<Fill>(["d"], source)),
      ),
    );
  }
  return known.get(key) as Fill;
}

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

function weighingOf(weights: Weights, production: Production): Weighing {
  if (!production.rule || !(weights.meaning.weights.has(production.rule.name) || weights.semiring.label)) return "one";
  return isConstant(weights, production) ? "constant" : weights.semiring.label ? "weigher" : "call";
}

/** How the source treats an algebra, and the function or constant that each production needs. */
function meaningOf(algebra: Algebra, { productions }: NormalForm): { style: Style; functions(): unknown[] } {
  const { meaning } = algebra;
  if (meaning.kind !== "weights") {
    return {
      style: { kind: "algebra" },
      functions: () => productions.map(({ rule }) => rule && functionOf(meaning, rule)),
    };
  }
  const weighing = productions.map((production) => weighingOf(algebra as Weights, production));
  function functions(): unknown[] {
    const weigh = weigherOf(algebra as Weights);
    return productions.map((production, id) => {
      if (weighing[id] !== "constant")
        return production.rule && (algebra as Weights).meaning.weights.get(production.rule.name)?.of;
      return weigh(
        production,
        production.sources.map((source) => (source.kind === "constant" ? source.value : undefined)),
      );
    });
  }
  return { style: { kind: "weights", arithmetic: arithmeticOf(meaning.semiring), weighing }, functions };
}

export function javascriptPlan(task: OpenTask, matcher: TapeMatcher, algebra: Algebra, why: string): Plan {
  const { form, numbering: layout, tapes } = matcher;
  const { monitor, zero, numeric } = task;
  const { semiring } = task.system;
  if (form.productions.length > MOST_RULES) unfit(`it has over ${MOST_RULES} rules`);
  const whole = layout.tables.map(({ size }) => size);
  const windowed = !task.keepChart && layout.size > WINDOW_FROM && task.goal === layout.find(layout.last);
  const sizes = windowed ? ringSizes(layout) : whole;
  const banded = form.productions.some(({ limits }) => limits.band);
  if (banded && layout.size > LARGEST_ARRAY) unfit("its band leaves most of its tables empty");
  if (!numeric && sizes.some((size) => size > LARGEST_ARRAY)) unfit("its tables are too long for arrays");
  const { style, functions } = meaningOf(algebra, form);
  const indexOf = (head: number, bounds: number[]): Index => [form.names[head], ...bounds];

  function fill(lengths: readonly number[], tick: (count: number) => void): (slot: number) => unknown {
    const budget = monitor.budget.fresh();
    const tables = budget.allocate(8 * lengths.reduce((a, b) => a + b), () =>
      // A typed array takes longer to make than a small problem takes to solve.
      lengths.map((length) =>
        numeric && layout.size > 1024 ? new Float64Array(length) : new Array<unknown>(length).fill(zero),
      ),
    );
    const masks = lengths.map((length, head) => (length < whole[head] ? length - 1 : -1));
    const stored = lengths.map(() => 0);
    const left = fillFor(
      form,
      style,
    )({
      semiring,
      zero,
      one: semiring?.one,
      productions: form.productions,
      functions: functions(),
      layout: layout.tables,
      tapes,
      tables,
      masks,
      burst: BURST,
      isToken,
      isValid: semiring && validityIn(semiring),
      weigh: semiring && weigherOf(algebra as Weights),
      require: (count: number): void => budget.require(count * RESULT_BYTES),
      choose: (candidates: unknown[], head: number, bounds: number[]) =>
        chosen(algebra, candidates, () => indexOf(head, bounds)),
      refuse(value: unknown, head: number, bounds: number[]): void {
        if (semiring) throw badEntry(semiring, value, indexOf(head, bounds));
      },
      tick(count: number, head: number, entry: unknown): void {
        // Entries that live on the heap are charged by this sample, until a ring starts to drop them.
        if (!numeric && stored[head] < lengths[head]) budget.reserve(count * bytesOf(entry));
        stored[head] += count;
        tick(count);
      },
    });
    tick(left);
    const bounds: number[] = [];
    return (slot) => {
      if (slot === VOID) return zero;
      const head = layout.decode(slot, bounds);
      return tables[head][(slot - layout.tables[head].base) & masks[head]];
    };
  }

  function run(): CompiledChart<unknown> {
    const get = fill(sizes, (count) => monitor.tick(count));
    if (!windowed) return { get };
    const answer = get(task.goal);
    const again = once(() => fill(whole, () => monitor.checkSignal()));
    return { get: (slot) => (slot === task.goal ? answer : again()(slot)) };
  }

  return { path: "javascript", reason: `${why}The tables are filled by loops generated from the grammar.`, run };
}
