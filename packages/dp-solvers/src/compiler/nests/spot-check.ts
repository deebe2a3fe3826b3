// The user's function is the meaning of a problem, and its source may not tell the whole truth: `Math` may be a variable
// of the user's own, or a function in `data` may not be pure. So the function is called on a sample of the cells that
// generated code has filled, and must agree.
import { showIndex } from "@subproblem/dp-core/internal";
import type { OpenTask } from "../../systems/task.ts";
import { Unfit } from "../unfit.ts";

/** One cell in so many is checked, within these limits. The reads that this takes are limited in the same way. */
const [CELLS_A_CHECK, FEWEST_CHECKS, MOST_CHECKS, READS_A_CHECK] = [256, 1, 16, 20];
/** A sum of doubles that was added in another order is within this share of the largest entry in it. */
const REORDERING = 1e-9;

const CHECK =
  "Check that the rule is pure, and that no variable of yours is named like one of JavaScript's, such as `Math`.";

export class Disagreement extends Unfit {}

export class SpotCheck {
  /** How many more cells should be checked. */
  left: number;
  #seed = 1;

  /** @param isExact says that the generated code adds nothing in another order. */
  constructor(
    private readonly task: OpenTask,
    private readonly isExact: boolean,
  ) {
    this.left = Math.max(FEWEST_CHECKS, Math.min(MOST_CHECKS, Math.floor(task.size / CELLS_A_CHECK)));
  }

  /** A number from `from` up to `to`, the same in every run. */
  pick(from: number, to: number): number {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) >>> 0;
    return from + Math.floor((this.#seed / 2 ** 32) * (to - from));
  }

  /** @throws Disagreement */
  check(slot: number, entryAt: (slot: number) => unknown): void {
    const { task } = this;
    let [reads, scale, isComplete] = [0, 0, true];
    function read(other: number): unknown {
      const entry = entryAt(other);
      reads++;
      isComplete &&= entry !== undefined;
      if (Number.isFinite(entry)) scale = Math.max(scale, Math.abs(entry as number));
      return entry ?? task.zero;
    }
    const held = entryAt(slot) as number;
    let [found, cause] = [NaN, undefined as unknown];
    try {
      found = task.system.evaluator(read)(slot) as number;
    } catch (error) {
      // Generated code got through this cell, so whatever the function throws is a disagreement.
      cause = error;
    }
    this.left -= 1 + Math.floor(reads / READS_A_CHECK);
    const isNear =
      !this.isExact &&
      typeof found === typeof held &&
      Math.abs(found - held) <= REORDERING * Math.max(scale, Math.abs(held));
    if (isComplete && (found === held || (isNear && Number.isFinite(held)))) return;
    throw new Disagreement(
      `the compiled rule and the function disagreed at ${showIndex(task.indexAt(slot))}`,
      this.isExact ? CHECK : `A sum that nearly cancels may have come out differently in another order. ${CHECK}`,
      cause,
    );
  }
}
