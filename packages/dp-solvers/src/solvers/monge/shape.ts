// Finds how a rule's sum lies in its table, by calling the rule on single terms and watching what they read.
//
// The terms of the subproblems along one coordinate form a matrix, with a row for each subproblem. A term's column is
// the place that it reads, rather than its `k`, so it does not matter whether `k` is a border or a length.

import type { Index, SplitTable, Splitter, Task } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { nameOf, showIndex } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import { splitterOf } from "../../systems/rule-views.ts";

export interface Shape {
  /** What the sum reads: other rows, earlier or later places in its own row, or the two parts of its interval. */
  readonly reads: "rows" | "earlier" | "later" | "parts";
  /** The coordinate that counts along a row. */
  readonly coordinate: number;
  /** The term `k` of an index has the column `slope * k + offsetAt(index)`. */
  readonly slope: 1 | -1;
  offsetAt(index: Index): number;
}

/** Fewer terms than this cannot show a pattern, since the first and the last are often special cases. */
const TERMS_IN_A_PATTERN = 3;
/** This many terms in the middle of a sum are tried first. */
const MIDDLE_TERMS = 8;
/** How far to look on each side for a subproblem that has a term to compare. */
const NEIGHBOURS = 16;
const SET_ENTRY_BYTES = 32;

interface Term {
  readonly k: number;
  readonly reads: readonly (readonly number[])[];
}

/** One of the reads of a term, and the coordinate in which it moves as `k` does. */
interface Motion {
  readonly read: number;
  readonly coordinate: number;
  readonly slope: number;
}

const RULES = "a row that reads other rows, a row that reads itself, or an interval that reads its two parts";

export function unfit(why: string, index?: Index): SubproblemError {
  const message = `monge() needs ${RULES}. ${why} Rewrite the rule, or leave the solver out.`;
  return new SubproblemError("unsupported", message, { indices: index && [index] });
}

/** Refuses a problem that has no splitter. */
export function splitterIn(task: Task<number>, table: SplitTable): Splitter {
  const splitter = splitterOf(task, table);
  if (splitter) return splitter;
  const problem = task.kind === "recurrence" && task.semiring ? `${nameOf(task.semiring)} over ${task.name}` : "this";
  const message = `monge() needs a simple recurrence in minPlus or maxPlus, with one table over a bounded space, and ${problem} is not one. Leave the solver out.`;
  throw new SubproblemError("unsupported", message);
}

/** The middle of a range, and then all of it from both ends inwards, as terms are often possible only near one. */
function* likelyTerms(from: number, count: number): Generator<number> {
  const skipped = Math.max(0, Math.floor((count - MIDDLE_TERMS) / 2));
  for (let k = skipped; k < count - skipped; k++) yield from + k;
  for (let k = 0; k < skipped; k++) yield* [from + k, from + count - 1 - k];
}

/** The slope is NaN for a read that does not move evenly. */
function motionsOf([a, b, c]: readonly Term[]): Motion[] {
  return a.reads.flatMap((index, read) =>
    index.flatMap((_, coordinate) => {
      const [toB, toC] = [b, c].map(({ k, reads }) => (reads[read][coordinate] - index[coordinate]) / (k - a.k));
      return toB === 0 && toC === 0 ? [] : { read, coordinate, slope: toB === toC ? toB : NaN };
    }),
  );
}

class Prober {
  hasMetSum = false;
  /** What the calls since it was last emptied have read. */
  readonly slotsRead = new Set<number>();
  #inSum: number[] = [];
  readonly #splitter: Splitter;

  constructor(private readonly task: Task<number>) {
    this.#splitter = splitterIn(task, {
      entries: new Float64Array(0),
      missing: (slot, isInSum) => {
        this.slotsRead.add(slot);
        if (isInSum) this.#inSum.push(slot);
        return 0;
      },
    });
  }

  /** Some terms of a slot's sum that read equally many subproblems, and more than any other that was tried. */
  termsAt(slot: number): Term[] {
    this.#splitter.evaluate(slot, 0, 0);
    const { hasSum, sumFrom, sumTo } = this.#splitter;
    if (!hasSum) return [];
    this.hasMetSum = true;
    let terms: Term[] = [];
    let tried = 0;
    for (const k of likelyTerms(sumFrom, Math.ceil(sumTo - sumFrom))) {
      if (tried++ >= MIDDLE_TERMS && terms.length >= TERMS_IN_A_PATTERN) break;
      this.#inSum = [];
      this.#splitter.evaluate(slot, k, k + 1);
      const reads = this.#inSum.map((read) => this.task.indexAt(read) as number[]);
      const most = terms[0]?.reads.length ?? 1;
      if (reads.length > most) terms = [];
      if (reads.length >= most) terms.push({ k, reads });
    }
    return terms;
  }

  /** Whether the rows of the space are of one length, as far as slots go. */
  isBox(slot: number): boolean {
    return this.#splitter.lineThrough(slot, 0) !== undefined;
  }

  /** How the offset of a motion changes with a coordinate, if one of the nearest subproblems along it shows that. */
  driftOf(slot: number, along: number, offsetIn: (term: Term) => number, [own]: readonly Term[]): number | undefined {
    const line = this.#splitter.lineThrough(slot, along);
    if (!line) return undefined;
    const place = (slot - line.first) / line.stride;
    for (const step of listOf(2 * NEIGHBOURS, (k) => (k % 2 === 0 ? -1 - k / 2 : (k + 1) / 2))) {
      if (place + step < 0 || place + step >= line.count) continue;
      try {
        const [term] = this.termsAt(slot + step * line.stride);
        const drift = term?.reads.length === own.reads.length ? (offsetIn(term) - offsetIn(own)) / step : NaN;
        if (Number.isInteger(drift)) return drift;
      } catch {
        // The rule need not work at an index that the goal does not need. If it is needed, this is thrown again then.
      }
    }
    return undefined;
  }
}

function shapeAt(prober: Prober, slot: number, index: readonly number[], pattern: readonly Term[]): Shape | undefined {
  const motions = motionsOf(pattern);
  if (motions.length === 0) return undefined;
  if (pattern[0].k !== (pattern[0].k | 0)) {
    throw unfit(`The sum at ${showIndex(index)} must count in whole numbers within ±2^31.`, index);
  }
  const placeOf = ({ read, coordinate }: Motion, term = pattern[0]): number => term.reads[read][coordinate];
  const distanceOf = (motion: Motion): number => Math.abs(placeOf(motion) - index[motion.coordinate]);
  const ownRow = motions
    .filter(({ read, coordinate }) => pattern[0].reads[read].every((at, c) => c === coordinate || at === index[c]))
    .sort((a, b) => b.coordinate - a.coordinate || distanceOf(a) - distanceOf(b));
  const motion = ownRow[0] ?? motions[0];
  const { coordinate, slope } = motion;

  let reads: Shape["reads"] = ownRow.length === 0 ? "rows" : placeOf(motion) < index[coordinate] ? "earlier" : "later";
  if (motions.some((other) => other.coordinate !== coordinate)) {
    const isInterval =
      prober.isBox(slot) && index.length === 2 && reads === "earlier" && ownRow.some((other) => other.coordinate === 0);
    if (!isInterval) throw unfit(`What the sum at ${showIndex(index)} reads changes in several coordinates.`, index);
    reads = "parts";
  }
  if (slope !== 1 && slope !== -1) {
    if (reads === "rows") return { reads, coordinate, slope: 1, offsetAt: () => -pattern[0].k };
    throw unfit(`What the sum at ${showIndex(index)} reads does not move by one place with each term.`, index);
  }

  const offsetIn = (term: Term): number => placeOf(motion, term) - slope * term.k;
  const drifts = index.map((_, along) => prober.driftOf(slot, along, offsetIn, pattern));
  if (reads === "parts" ? drifts.includes(undefined) : drifts[coordinate] === undefined) return undefined;
  const offset = offsetIn(pattern[0]);
  const offsetAt = (other: Index): number =>
    drifts.reduce((total: number, drift = 0, c) => total + drift * ((other[c] as number) - index[c]), offset);
  return { reads, coordinate, slope, offsetAt };
}

/** The slots that the goal stands for: itself, or those that the problem's answer reads. */
function rootsOf(task: Task<number>): number[] {
  if (task.indexAt(task.goal).length > 0) return [task.goal];
  const roots: number[] = [];
  task.monitor.tentative = true;
  task.evaluator((slot) => 0 * roots.push(slot))(task.goal);
  task.monitor.tentative = false;
  return roots.reverse();
}

/**
 * Looks at the subproblems that the goal needs, nearest first, until one shows a shape. It gives nothing if all their
 * sums are too short for that, and so have no terms worth skipping.
 * @throws SubproblemError `unsupported`
 */
export function shapeOf(task: Task<number>): Shape | undefined {
  const prober = new Prober(task);
  const slots = new Set(rootsOf(task));
  let hasChoices = false;
  for (const slot of slots) {
    prober.slotsRead.clear();
    const pattern = prober.termsAt(slot);
    const shape =
      pattern.length >= TERMS_IN_A_PATTERN && shapeAt(prober, slot, task.indexAt(slot) as number[], pattern);
    if (shape) return shape;
    hasChoices ||= prober.slotsRead.size > 1;
    for (const read of prober.slotsRead) slots.add(read);
    task.budget.require(slots.size * SET_ENTRY_BYTES);
    task.monitor.pulse();
  }
  if (hasChoices && !prober.hasMetSum) throw unfit("This rule never calls sum, and plus and sumOver do not count.");
  return undefined;
}
