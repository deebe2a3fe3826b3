// Tests the quadrangle inequality here and there, near the terms that were chosen and at every scale. The places look
// random, but are the same in each run.
import type { Quadrangles } from "./quadrangles.ts";
import type { Table } from "./table.ts";

/** One quadrangle is tested for this many entries. */
const ENTRIES_PER_CHECK = 1024;
/** Until this many have been tested, there are more for each entry, so that a small problem is tested well. */
const [EARLY_CHECKS, EARLY_CHECKS_PER_ENTRY] = [256, 4];
/** Those of the generator in Numerical Recipes. */
const [MULTIPLIER, INCREMENT] = [1664525, 1013904223];

export class SpotChecks {
  #state = 1;
  #done = 0;
  #owed = 0;

  constructor(
    private readonly table: Table,
    private readonly quadrangles: Quadrangles,
  ) {}

  #uniform(): number {
    this.#state = (Math.imul(this.#state, MULTIPLIER) + INCREMENT) | 0;
    return (this.#state >>> 0) / 2 ** 32;
  }

  /** A distance from 1 to `most`, with each order of magnitude as likely as another. */
  #distance(most: number): number {
    return Math.floor((most + 1) ** this.#uniform());
  }

  /** How many checks are due for some more entries. */
  due(entries: number): number {
    const early = Math.min(EARLY_CHECKS - this.#done, entries * EARLY_CHECKS_PER_ENTRY);
    this.#owed += Math.max(early, entries / ENTRIES_PER_CHECK);
    const due = Math.floor(this.#owed);
    this.#owed -= due;
    return due;
  }

  /** Tests one quadrangle among `count` slots whose splits are known, from `first` on in steps of `stride`. */
  along(first: number, stride: number, count: number): void {
    if (count < 2) return;
    const { entries, splits } = this.table;
    this.quadrangles.notice(entries[first]);
    this.quadrangles.notice(entries[first + (count - 1) * stride]);
    const gap = this.#distance(count - 1);
    const one = first + Math.floor(this.#uniform() * (count - gap)) * stride;
    const other = one + gap * stride;
    const anchor = this.#uniform() < 0.5 ? one : other;
    if (Number.isNaN(splits[anchor])) return;
    this.#done++;
    const chosen = this.quadrangles.columnOf(anchor, splits[anchor]);
    const rival = chosen + (this.#uniform() < 0.5 ? -1 : 1) * this.#distance(count);
    this.quadrangles.require(one, other, Math.min(chosen, rival), Math.max(chosen, rival));
  }
}
