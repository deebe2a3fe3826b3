// What to do when a run has lost a product to the range of a double (runtime/range.ts). Most losses are harmless, as
// they lie far from anything that counts. To tell, the problem is solved again in a wider range: probabilities as
// logarithms, and costs scaled down by a power of two, which is exact.
import type { Semiring, SemiringProblem } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import type { Arithmetic } from "@subproblem/dp-core/internal";
import { arithmeticOf, LEAST_NORMAL } from "@subproblem/dp-core/internal";
import { canLose, outOfRange } from "../runtime/range.ts";
import type { SolvedForest, Visit } from "../systems/forest.ts";
import { placeOf } from "../systems/recurrence/operands.ts";
import type { Run } from "./solution.ts";
import { entryAt, forestOf } from "./solution.ts";

/** Leaves room for the sum of 2^64 of the largest weights. */
const SCALE = 2 ** -64;
/** Far more than rounding can part a product from the sum of its logarithms. */
const AGREEMENT = 1e-9;

/** Another semiring that holds the same values, and more. */
export interface Wider<W = unknown> {
  readonly semiring: Semiring<W>;
  lift(value: number): W;
  /** `undefined` where the semiring that was widened cannot hold it. */
  lower(value: W): number | undefined;
  isTooLarge(value: W): boolean;
}

/** Under `logProbability`, a scaled problem gives only the greatest term of each sum. That is all that counts at this size. */
export function widerThan(semiring: Semiring<unknown>): Wider<number> {
  const { logarithmic, maximising, zero } = arithmeticOf(semiring) as Arithmetic;
  if (logarithmic) {
    return {
      semiring: logarithmic,
      lift: Math.log,
      lower: (log) =>
        log === -Infinity || (Math.exp(log) >= LEAST_NORMAL && Math.exp(log) < Infinity) ? Math.exp(log) : undefined,
      isTooLarge: (log) => log > 0,
    };
  }
  return {
    semiring: maximising ?? (semiring as Semiring<number>),
    lift: (value) => value * SCALE,
    lower: (value) => (value === zero || Number.isFinite(value / SCALE) ? value / SCALE : undefined),
    isTooLarge: () => true,
  };
}

const problemOf = ({ task }: Run): SemiringProblem<number> => task.problem as SemiringProblem<number>;
/** A solver that prunes has its margin in the semiring's own units, so it cannot run in another. */
const prunes = ({ chart }: Run): boolean => chart.pruned !== undefined;

const reruns = /* @__PURE__ */ new WeakMap<Run, { wider?: Run; roundedUp?: Run }>();

function rerun(run: Run, which: "wider" | "roundedUp"): Run {
  const known = reruns.get(run) ?? {};
  reruns.set(run, known);
  const problem = problemOf(run);
  const { semiring, lift } = widerThan(problem.semiring);
  const keepChart = run.options.keepChart === true;
  known[which] ??= (
    which === "wider"
      ? run.again(problem.over(semiring, lift), { keepChart })
      : run.again(problem, { keepChart, roundUp: true })
  ).run;
  return known[which];
}

/** An entry's values by key. One that is a single value has the key `undefined`. */
const itemsOf = (entry: unknown): ReadonlyMap<unknown, number> =>
  entry instanceof Map ? entry : new Map([[undefined, entry as number]]);

/** Slots that are found on demand differ from run to run. */
const sameSlot = ({ task }: Run, other: Run, slot: number): number =>
  slot === task.goal ? other.task.goal : task.size < Infinity ? slot : other.task.slotOf(task.indexAt(slot));

/** Whether a run's entry agrees with another run's. An item too small to hold may be missing, if others are there. */
function agrees(
  run: Run,
  other: Run,
  slot: number,
  holds: (theirs: number, ours: number) => boolean,
  isTiny: (theirs: number) => boolean,
): boolean {
  const ours = itemsOf(entryAt(run.task, run.chart, slot));
  const theirs = [...itemsOf(entryAt(other.task, other.chart, sameSlot(run, other, slot)))];
  const mayMiss = theirs.some(([, value]) => !isTiny(value));
  return theirs.every(
    ([key, value]) => holds(value, ours.get(key) ?? problemOf(run).semiring.zero) || (mayMiss && isTiny(value)),
  );
}

/** Whether `value` has lost nothing that counts, given the same sum in the semiring of `widerThan`. */
export function matchesWider(semiring: Semiring<number>, wide: number, value: number): boolean {
  const isNear = (found: number, exact: number): boolean =>
    Number.isFinite(found) && Math.abs(found - exact) <= AGREEMENT * Math.max(1, Math.abs(exact));
  if (arithmeticOf(semiring)?.logarithmic)
    return wide === -Infinity || (value >= LEAST_NORMAL && isNear(Math.log(value), wide));
  const isNoBetter = (semiring.compare?.(wide, value * SCALE) as number) >= 0;
  return isNoBetter || (Number.isFinite(wide / SCALE) && isNear(value, wide / SCALE));
}

function isIntact(run: Run, slot: number): boolean {
  const { semiring } = problemOf(run);
  const matches = (wide: number, value: number): boolean => matchesWider(semiring, wide, value);
  if (!arithmeticOf(semiring)?.logarithmic) return agrees(run, rerun(run, "wider"), slot, matches, () => false);
  // A recurrence runs much faster as it was written than in logarithms, so it first tries an upper bound.
  if (run.task.kind !== "weights" || prunes(run)) {
    const isTight = (bound: number, value: number): boolean =>
      bound === 0 || (value >= LEAST_NORMAL && bound - value <= AGREEMENT * value);
    if (agrees(run, rerun(run, "roundedUp"), slot, isTight, (bound) => bound < LEAST_NORMAL)) return true;
    if (prunes(run)) return false;
  }
  return agrees(run, rerun(run, "wider"), slot, matches, (log) => log < Math.log(LEAST_NORMAL));
}

/** Refuses an entry that has lost a part which counts. Call it after the entry has been computed. */
export function requireIntact(run: Run, slot: number): void {
  const { monitor } = run.task;
  if (!monitor.lostProduct || monitor.roundsUp || isIntact(run, slot)) return;
  const index = run.task.indexAt(slot);
  throw outOfRange(problemOf(run).semiring, `The value ${placeOf(index)}`, false, index);
}

/** A forest with its values and weights in another semiring. */
export function liftedForest<W>(forest: SolvedForest<unknown>, { semiring, lift }: Wider<W>): SolvedForest<W> {
  const lifted =
    (visit: Visit<W>): Visit<unknown> =>
    (edge) =>
      visit({ ...edge, weight: lift(edge.weight as number) });
  const { edgesThrough } = forest;
  return {
    ...forest,
    semiring,
    value: (node) => lift(forest.value(node) as number),
    edges: (node, visit) => forest.edges(node, lifted(visit)),
    edgesThrough: edgesThrough && ((node, tails, visit) => edgesThrough(node, tails, lifted(visit))),
    bestEdge: undefined,
    spread: undefined,
  };
}

/** A solved problem as a query works on it. */
export interface View {
  /** Its slots and its task, which may be those of a run in a wider range. */
  readonly run: Run;
  readonly forest: SolvedForest<unknown>;
  /** Whether the forest holds the values of the run's chart as they are. */
  readonly isOfChart: boolean;
  /** A value of the forest in the user's semiring, or the error to throw if anyone asks for it. `what` names it. */
  lower(value: unknown, what: () => string): unknown;
}

export const plainView = (run: Run): View => ({ run, forest: forestOf(run), isOfChart: true, lower: (value) => value });

export const lowering =
  <W>(semiring: Semiring<unknown>, { lower, isTooLarge }: Wider<W>): View["lower"] =>
  (value, what) =>
    lower(value as W) ?? outOfRange(semiring, what(), isTooLarge(value as W));

/** Gives the value that `View.lower` gave, or throws the error that it gave. */
export function valueOrThrow(lowered: unknown): unknown {
  if (lowered instanceof SubproblemError) throw lowered;
  return lowered;
}

/** Whether a run's queries have a wider range to turn to. */
export function canWiden({ task: { semiring } }: Run): boolean {
  const arithmetic = semiring && arithmeticOf(semiring);
  return canLose(arithmetic) && (!arithmetic.additive || !arithmetic.maximising);
}

export function wideView(run: Run): View {
  const { semiring } = problemOf(run);
  const wider = widerThan(semiring);
  const lower = lowering(semiring, wider);
  if (prunes(run)) return { run, forest: liftedForest(forestOf(run), wider), isOfChart: false, lower };
  return { ...plainView(rerun(run, "wider")), lower };
}

/** Whether a query must turn to the wider range. Its own work can make this true, as can entries that it has computed. */
export const needsWiderRange = (run: Run): boolean => run.task.monitor.lostProduct && canWiden(run);

/** Whether what a query threw may come only of a product that left the range, and would not happen in a wider one. */
export const isRangeFault = (run: Run, error: unknown): boolean =>
  needsWiderRange(run) && error instanceof SubproblemError && ["bad-value", "diverges"].includes(error.code);

/** Gives what `work` makes of a run, in the wider range if a product is lost before it or in it. */
export function inSafeRange<T>(run: Run, work: (view: View) => T): T {
  if (!needsWiderRange(run)) {
    try {
      const result = work(plainView(run));
      if (!needsWiderRange(run)) return result;
    } catch (error) {
      if (!isRangeFault(run, error)) throw error;
    }
  }
  return work(wideView(run));
}
