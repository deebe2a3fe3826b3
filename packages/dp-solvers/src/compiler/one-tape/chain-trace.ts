// The best derivation of a chain, as a list of summand numbers: two bytes a step, where a forest would take hundreds.

import type { CompiledChart } from "../../queries/chart.ts";
import type { Budget } from "../../runtime/budget.ts";
import type { Production } from "../../systems/grammar/production.ts";
import { classAfter, walkOf } from "../shared/class-offsets.ts";
import type { ChainChart } from "./chain-chart.ts";
import { ONES } from "./equations.ts";

type Replay = ReturnType<NonNullable<CompiledChart<number>["bestChain"]>>;

/** The list grows by pages, which double from the first size to the largest. */
const [FIRST_PAGE, LARGEST_PAGE] = [2 ** 8, 2 ** 16];
const UINT16_COUNT = 2 ** 16;

/** From the start inwards. Like `Ranking`, it takes the first of the alternatives that tie. */
function trace(chart: ChainChart, budget: Budget): (Uint16Array | Int32Array)[] {
  const { equations, tables, domain, varies, text } = chart.weighted;
  const { unknowns, summands, mirrored } = equations;
  const { places, length } = chart;
  const { zero, one } = domain.wide;
  const times = domain.arithmetic.times.apply;
  const options = unknowns.map((unknown) =>
    unknown.summands.map((summand) => {
      const { id, source, back, stages, pattern } = summand;
      const { values, classes } = tables[id];
      const size = pattern.runs[0].size;
      const walk = varies[id] ? walkOf(text, 0, classes[0], size, mirrored) : undefined;
      const last = Math.min(stages.max, length);
      return {
        id,
        source,
        back,
        place: places[source] ?? 0,
        first: Math.max(stages.min, size),
        last,
        walk,
        weights: Float64Array.from(values),
      };
    }),
  );
  const pages: (Uint16Array | Int32Array)[] = [];
  let page: Uint16Array | Int32Array = new Uint16Array(0);
  let used = 0;
  let block = chart.blockAt(length);
  for (let unknown = 0, stage = length; unknown !== ONES; ) {
    if (stage < block.first) block = chart.blockAt(stage);
    const { first, values } = block;
    const own = options[unknown];
    let best = 0;
    let bestValue = zero;
    for (let k = 0; k < own.length && own.length > 1; k++) {
      const option = own[k];
      if (stage < option.first || stage > option.last) continue;
      const from = stage - option.back;
      const below =
        option.source === ONES
          ? one
          : from >= first
            ? values[(from - first) * places.length + option.place]
            : chart.valueAt(option.source, from);
      const weight = option.weights[option.walk ? classAfter(option.walk, stage) : 0];
      const value = times(below, weight);
      if (value > bestValue) {
        best = k;
        bestValue = value;
      }
    }
    if (used === page.length) {
      const size = Math.min(LARGEST_PAGE, FIRST_PAGE * 2 ** pages.length);
      page = budget.allocate(4 * size, () =>
        summands.length <= UINT16_COUNT ? new Uint16Array(size) : new Int32Array(size),
      );
      pages.push(page);
      used = 0;
    }
    page[used++] = own[best].id;
    stage -= own[best].back;
    unknown = own[best].source;
  }
  pages[pages.length - 1] = page.subarray(0, used);
  return pages;
}

export function bestChain(chart: ChainChart, budget: Budget): Replay {
  const pages = trace(chart, budget);
  const { equations, text } = chart.weighted;
  const [tokens] = text.tapes;
  const { mirrored } = equations;
  const steps = equations.summands.map(({ pattern }) => {
    const form = pattern.production as Production;
    const terminals = form.sources.map((source) => (source.kind === "constant" ? source.value : undefined));
    const reads = form.sources.flatMap((source, place) =>
      source.kind === "constant" ? [] : [{ place, isChar: source.kind === "char", ...source.from }],
    );
    return { form, terminals, reads, size: pattern.runs[0].size };
  });
  return (visit) => {
    let stage = 0;
    for (const page of pages.toReversed()) {
      for (let k = page.length - 1; k >= 0; k--) {
        const step = steps[page[k]];
        stage += step.size;
        for (let r = 0; r < step.reads.length; r++) {
          const { place, isChar, anchor, offset } = step.reads[r];
          const position = offset + (mirrored ? tokens.length - (anchor === 0 ? stage : 0) : anchor === 0 ? 0 : stage);
          step.terminals[place] = isChar ? tokens[position] : position;
        }
        visit(step);
      }
    }
  };
}
