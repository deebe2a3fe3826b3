// How generated code holds a problem's values. Every value is a number there: a boolean is 0 or 1.
import type { Index, Reading, Semiring } from "@subproblem/dp-core";
import { boolean } from "@subproblem/dp-core";
import type { Arithmetic } from "@subproblem/dp-core/internal";
import { arithmeticOf, nameOf, smallModulusOf } from "@subproblem/dp-core/internal";
import { weightReader } from "../../systems/recurrence/operations.ts";
import type { OpenTask } from "../../systems/task.ts";
import { Unfit } from "../unfit.ts";

export interface Carrier {
  /**
   * The semiring: a built-in one of doubles, `boolean`, a count modulo a small number, or any other of numbers, whose
   * operations are called. The last two are for a value recurrence.
   */
  readonly kind: "builtIn" | "boolean" | "modular" | "called" | "numberValues" | "booleanValues";
  readonly arithmetic?: Arithmetic;
  /** Whether weights must go through `readWeight`, as under `over`. */
  readonly readsWeights: boolean;
  /** Stands for all of the above. */
  readonly key: string;
}

/** A table is a Float64Array or an Int32Array, and these are the vectors that go with each. */
export type LaneType = "f64x2" | "i32x4";

export const BYTES: Readonly<Record<LaneType, 4 | 8>> = { f64x2: 8, i32x4: 4 };

/**
 * In integers, a score is kept below `INTEGER_LIMIT` in size, and `zero` is twice that. Weights are added to `zero` as
 * to any score, so it drifts, but by less than the limit.
 */
export const INTEGER_LIMIT: number = 2 ** 29;
export const integerZero = ({ zero }: Arithmetic): number => Math.sign(zero) * 2 * INTEGER_LIMIT;

/** Whether its values are whole by nature. */
export const isDiscrete = ({ kind }: Carrier): boolean =>
  kind === "boolean" || kind === "modular" || kind === "booleanValues";

/** Whether its values are whole if its weights are. */
export const mayBeWhole = ({ kind, arithmetic }: Carrier): boolean =>
  kind === "numberValues" || !!arithmetic?.integerLanes || (!!arithmetic?.additive && !!arithmetic.negated);

export const NUMBERS: Carrier = { kind: "numberValues", readsWeights: false, key: "numberValues" };
export const BOOLEANS: Carrier = { kind: "booleanValues", readsWeights: false, key: "booleanValues" };

const isBoolean = ({ plus, times, zero, one, label }: Semiring<unknown>): boolean =>
  plus === boolean.plus && times === boolean.times && zero === false && one === true && !label;

function adviceFor({ zero, label }: Semiring<unknown>): string {
  if (typeof zero === "bigint") return "To count in numbers, use `real`, or `countingModulo` with a small modulus.";
  return typeof zero === "number" && !label ? "If they all are, give the semiring `numeric: true`." : "";
}

/** A value recurrence is taken to be of numbers until its rule shows otherwise. */
export function carrierOf({ problem, kind: form }: OpenTask): Carrier | Unfit {
  if (form === "values") return NUMBERS;
  const { semiring, lift } = problem as Reading<unknown>;
  const arithmetic = arithmeticOf(semiring);
  const kind = arithmetic
    ? "builtIn"
    : isBoolean(semiring)
      ? "boolean"
      : smallModulusOf(semiring)
        ? "modular"
        : "called";
  if (kind === "called" && (!semiring.numeric || semiring.label)) {
    return new Unfit(`the values of ${nameOf(semiring)} are not numbers`, adviceFor(semiring));
  }
  const readsWeights = lift !== undefined || kind === "called";
  return { kind, arithmetic, readsWeights, key: `${arithmetic?.name ?? kind} ${readsWeights}` };
}

/** Checks a weight and lifts it. It throws where `constant` would, and the place in its message is never shown. */
export const readWeightOf = ({ problem }: OpenTask): ((weight: unknown) => unknown) =>
  weightReader(problem as Reading<unknown>, (): Index => []);

/** Gives the function that makes an entry of what a table holds. */
export function decoderOf({ kind, arithmetic }: Carrier, lanes: LaneType): (held: number) => unknown {
  if (kind === "boolean" || kind === "booleanValues") return (held) => held !== 0;
  if (lanes === "f64x2" || !arithmetic) return (held) => held;
  return (held) => (Math.abs(held) > INTEGER_LIMIT ? arithmetic.zero : held);
}
