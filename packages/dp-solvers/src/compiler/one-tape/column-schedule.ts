// When a context-free grammar can be filled by columns. A column holds the subwords that end at one place, by their
// start. Its vectors need that no unknown depends on itself within a column, as is so when every recursive rule ends in
// a token. If only the mirror image of the grammar qualifies, the input is read backwards.

import type { Budget } from "../../runtime/budget.ts";
import { components } from "../../runtime/components.ts";
import { isAnything } from "../../systems/grammar/sizes.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { type Equations, ONES } from "./equations.ts";
import type { Weighted } from "./weighted.ts";

/** The starts go in strips of this size, right to left, to stay in the cache. */
export const STRIP_BYTES = 512;
/** Every table is kept whole, and every class of tokens has a row of weights, so both must be few. */
const MOST_UNKNOWNS = 32;
const MOST_CLASSES = 256;

export interface ColumnSchedule {
  readonly mirrored: boolean;
  readonly order: readonly number[];
}

/** The sides of a summand or split: the one along a column, then the one at its end. */
export const sides = <T>(left: T, right: T, mirrored: boolean): [T, T] => (mirrored ? [right, left] : [left, right]);

function scheduleOf({ unknowns }: Equations, mirrored: boolean): ColumnSchedule | undefined {
  const readsNow = unknowns.map(({ summands, split }) => {
    if (!split)
      return summands
        .filter(({ source, pattern }) => source !== ONES && pattern.runs[mirrored ? 0 : 1].size === 0)
        .map(({ source }) => source);
    const [along, atEnd] = sides(split.left, split.right, mirrored);
    return unknowns[atEnd].size.min === 0 ? [along, atEnd] : [atEnd];
  });
  const order = components(unknowns.length, (unknown) => readsNow[unknown]).map(([unknown]) => unknown);
  const acyclic = order.length === unknowns.length && readsNow.every((reads, unknown) => !reads.includes(unknown));
  return acyclic ? { mirrored, order } : undefined;
}

export function columnSchedule(
  { equations, tables, text }: Weighted,
  lanes: Lanes,
  budget: Budget,
): ColumnSchedule | undefined {
  const { unknowns } = equations;
  const splits = unknowns.filter(({ split }) => split).length;
  const cells = (text.lengthOf(0) + STRIP_BYTES) ** 2 / 2;
  const few =
    unknowns.length <= MOST_UNKNOWNS &&
    tables.every(({ classes }) => classes.every(({ count }) => count <= MOST_CLASSES));
  if (splits === 0 || !few || !budget.fits(cells * (2 * lanes.bytes * unknowns.length + 4 * splits))) return undefined;
  return scheduleOf(equations, false) ?? scheduleOf(equations, true);
}

/** Whose table each unknown is summed into. A split that its one reader only adds up needs none of its own. */
export function tableOwnersOf({ equations: { unknowns }, tables, varies, domain }: Weighted): number[] {
  const owners = [...unknowns.keys()];
  for (const [reader, { summands }] of unknowns.entries()) {
    for (const { id, source, back, stages } of summands) {
      const plain = back === 0 && !varies[id] && tables[id].values[0] === domain.wide.one;
      if (plain && unknowns[source]?.split && isAnything(stages)) owners[source] = reader;
    }
  }
  return owners;
}
