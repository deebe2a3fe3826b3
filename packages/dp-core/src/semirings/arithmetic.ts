// A numeric semiring is described by one record, its arithmetic. The `Semiring` that users see is made from the record,
// and so is the code that solvers generate for it. No solver asks which semiring it has; it reads these properties.
import type { Semiring } from "./semiring.ts";

/** An operation on doubles, in each language that solvers write. */
export interface Operation {
  apply(a: number, b: number): number;
  /** As a JavaScript expression, whose operands must be plain names. Without it, generated code calls `apply`. */
  source?(a: string, b: string): string;
  /** The WebAssembly instruction on two lanes of doubles, or `log-add` for our own routine. Without it, no SIMD. */
  readonly simd?: "f64x2.add" | "f64x2.mul" | "f64x2.max" | "f64x2.pmax" | "f64x2.pmin" | "log-add";
  /** For a `times`: what a value must at least be for its product with `weight` to reach `product`. */
  leastFactor?(product: number, weight: number): number;
}

export interface Arithmetic {
  /** Also the key of generated code, so two records with one name must have the same operations in source. */
  readonly name: string;
  readonly zero: number;
  readonly one: number;
  readonly plus: Operation;
  readonly times: Operation;
  /** The least and greatest value. Beyond them, `zero` would stop absorbing or the order would turn. */
  readonly range: readonly [least: number, greatest: number];
  /** Whether `times` keeps unequal values unequal, short of `zero`, so that no improvement is ever absorbed. */
  readonly cancellative: boolean;
  /** Whether `times` adds, so that a product is rounded in proportion to its factors and not to itself. */
  readonly additive: boolean;
  /** Whether it is max-plus, which integer lanes can hold when the weights are whole. */
  readonly integerLanes?: boolean;
  /** The same on negated values. Kernels only take maxima, so a semiring that minimises runs as this one. */
  readonly negated?: Semiring<number>;
  /** For one that sums: the same with a maximum in place of the sum, which gives the best derivation's value. */
  readonly maximising?: Semiring<number>;
  /** For one whose products can underflow: the same on logarithms. */
  readonly logarithmic?: Semiring<number>;
}

/** The members of a semiring that generated code has no use for. */
type Members = Pick<Semiring<number>, "compare" | "equals" | "idempotent" | "share" | "star">;

/** The records by the function that is their `plus`. */
const records = /* @__PURE__ */ new WeakMap<object, Arithmetic[]>();

export function numericSemiring(arithmetic: Arithmetic, members: Members): Semiring<number> {
  const { name, zero, one, plus, times } = arithmetic;
  records.set(plus.apply, [...(records.get(plus.apply) ?? []), arithmetic]);
  const operations = { plus: plus.apply, times: times.apply };
  return Object.freeze({ name, zero, one, ...operations, numeric: true, commutative: true, ...members });
}

/** A `times` that a solver has wrapped to notice when a product leaves the range of a double. */
export interface Watching {
  readonly unwatched?: unknown;
}

/** Judged by the operations themselves, so a copy with a changed `plus` is never mistaken for the original. */
export function arithmeticOf(semiring: Semiring<unknown>): Arithmetic | undefined {
  if (semiring.label) return undefined;
  const times = (semiring.times as Watching).unwatched ?? semiring.times;
  for (const record of records.get(semiring.plus) ?? []) {
    if (record.times.apply !== times || record.zero !== semiring.zero || record.one !== semiring.one) continue;
    // Plain sums and products have an order only while no value is negative.
    if (record.zero !== 0 || record.range[0] < 0 === !semiring.compare) return record;
  }
  return undefined;
}

/** The least and greatest weight of a semiring of numbers. */
export const weightRange = (semiring: Semiring<unknown>): readonly [number, number] =>
  arithmeticOf(semiring)?.range ?? [-Infinity, Infinity];
