import type { Explanation, WeightsProblem } from "@subproblem/dp-core";
import type { CompiledChart } from "../queries/chart.ts";
import type { Monitor } from "../runtime/monitor.ts";
import type { OpenTask } from "../systems/task.ts";
import type { Unfit } from "./unfit.ts";

/** One way to fill a chart. `compiled()` holds a list of these, and runs the first that takes the problem. */
export interface Engine {
  readonly name: string;
  readonly path: Explanation["path"];
  /** Starts the sentence that says why it did not run, where its path does not say enough. */
  readonly refusal?: string;
  /**
   * Gives a plan, or the reason against one, which it may also throw. Gives nothing for a problem that is simply of
   * another kind, or that a later engine does as well.
   * @param fewestSlots is the size below which setting up costs more than it saves.
   */
  plan(task: OpenTask, fewestSlots: number): Plan | Unfit | undefined;
  /** How the problem would share vectors with others, if it can. The answer must depend only on its weights. */
  batchOf?(problem: WeightsProblem): Batch | undefined;
}

export interface Plan<Entry = unknown> {
  readonly lanes?: Explanation["lanes"];
  /** How it runs, in a sentence or two. */
  readonly how: string;
  /**
   * A chart has an `explanation` only if the run went otherwise than planned.
   * @throws Unfit
   */
  run(): CompiledChart<Entry>;
}

/** A way to solve several problems at once, one to each lane of a vector. */
export interface Batch {
  /** Problems can be solved together if they have the same semiring and the same object here. */
  readonly key: object;
  /** How many tokens to take at a time. Fresh memory is slow, so parts that reuse theirs beat one large run. */
  readonly tokensAtOnce: number;
  /**
   * Reports the value of each problem that it can solve with certainty, and leaves the others.
   * @throws Unfit
   */
  run(problems: readonly WeightsProblem[], monitor: Monitor, report: (place: number, value: number) => void): void;
}

/** Gives a function that counts a kernel's own units of work, `units` in all, as the subproblems that they stand for. */
export function progressOver(monitor: Monitor, units: number): (more: number) => void {
  let done = 0;
  return (more) => {
    done += more;
    monitor.tick(Math.round((Math.min(done, units) / units) * monitor.total) - monitor.evaluated);
  };
}
