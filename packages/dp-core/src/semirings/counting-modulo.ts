import { requireArgument } from "../arguments.ts";
import type { LiftingSemiring } from "./lifting.ts";
import type { Semiring } from "./semiring.ts";

type Modular<V> = LiftingSemiring<V, [count: number | bigint]>;

/** Above this, the sum of two residues may not be exact in a double. */
const GREATEST_MODULUS = 2 ** 52;
const HALF_WORD = 2 ** 16;
/** Up to this modulus, a remainder that is one modulus out either way still fits a signed 32-bit integer. */
const GREATEST_SMALL_MODULUS = 2 ** 30;

const smallModuli = /* @__PURE__ */ new WeakMap<object, { modulus: number; times: unknown }>();

function residueOf(count: number | bigint, modulus: bigint): bigint {
  requireArgument(typeof count === "bigint" || Number.isSafeInteger(count), "A count", "a whole number", count);
  const remainder = BigInt(count) % modulus;
  return remainder < 0n ? remainder + modulus : remainder;
}

function inBigints(m: bigint): Modular<bigint> {
  const lift = (count: number | bigint): bigint => residueOf(count, m);
  return { zero: 0n, one: 1n, lift, plus: (a, b) => lift(a + b), times: (a, b) => lift(a * b), normalised: lift };
}

function inNumbers(m: number): Modular<number> {
  const wide = BigInt(m);
  const lift = (count: number | bigint): number => Number(residueOf(count, wide));
  const normalised = (a: number): number => {
    if (a >= 0 && a < m && Number.isInteger(a)) return a;
    return Number.isSafeInteger(a) ? ((a % m) + m) % m : lift(a);
  };

  function multiply(a: number, b: number): number {
    if (a * b <= Number.MAX_SAFE_INTEGER) return (a * b) % m;
    if (m > HALF_WORD ** 2) return lift(BigInt(a) * BigInt(b));
    // Taking half a word of b at a time keeps every step below 2^49.
    return (((a * (b >>> 16)) % m) * HALF_WORD + a * (b % HALF_WORD)) % m;
  }

  const add = (a: number, b: number): number => (normalised(a) + normalised(b)) % m;
  const product = (a: number, b: number): number => multiply(normalised(a), normalised(b));
  const members = { zero: 0, one: 1, lift, normalised, numeric: true };
  if (m > GREATEST_SMALL_MODULUS) return { ...members, plus: add, times: product };

  // The remainder of a double is slow, so the usual case is done in 32-bit integers.
  const small: Modular<number> = {
    ...members,
    plus(a: number, b: number): number {
      if (!(a === a >>> 0 && b === b >>> 0 && a < m && b < m)) return add(a, b);
      const over = (a + b - m) | 0;
      return over + ((over >> 31) & m);
    },
    times(a: number, b: number): number {
      if (!(a === a >>> 0 && b === b >>> 0 && a < m && b < m)) return product(a, b);
      // The quotient is right to within 1, and the low 32 bits of both products are exact.
      const rest = (Math.imul(a, b) - Math.imul(((a * b) / m) | 0, m)) | 0;
      return rest < 0 ? rest + m : rest < m ? rest : rest - m;
    },
  };
  smallModuli.set(small.plus, { modulus: m, times: small.times });
  return small;
}

/** The modulus of a `countingModulo` whose sums fit 32-bit integers. It is judged by its operations, as in `arithmeticOf`. */
export function smallModulusOf({ plus, times, zero, one, label }: Semiring<unknown>): number | undefined {
  const known = smallModuli.get(plus);
  return known?.times === times && zero === 0 && one === 1 && !label ? known.modulus : undefined;
}

/**
 * The number of solutions modulo `modulus`, in doubles for a modulus up to 2^52. A result of 0 may stand for solutions,
 * so list or sample them under `counting`.
 * @example const mod = countingModulo(1_000_000_007); solve(fibonacci(1e6).over(mod, mod.lift))
 */
export function countingModulo(modulus: number): LiftingSemiring<number, [count: number | bigint]>;
/** The same in bigints, for a modulus of any size. */
export function countingModulo(modulus: bigint): LiftingSemiring<bigint, [count: number | bigint]>;
export function countingModulo(modulus: number | bigint): Modular<unknown> {
  const fits = typeof modulus === "bigint" || (Number.isInteger(modulus) && modulus <= GREATEST_MODULUS);
  requireArgument(fits && modulus >= 2, "A modulus", "a whole number from 2 to 2^52, or a bigint from 2n", modulus);
  const semiring: Modular<unknown> = typeof modulus === "bigint" ? inBigints(modulus) : inNumbers(modulus);
  return Object.freeze({
    ...semiring,
    name: `countingModulo(${modulus})`,
    commutative: true,
    star: (a: unknown) => (a === semiring.zero ? semiring.one : undefined),
  });
}
