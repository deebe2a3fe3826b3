import fc from "fast-check";
import type { Semiring } from "../semirings/semiring.ts";
import { isClose, numbersIn } from "./closeness.ts";

/**
 * A semiring under one case of one law. It notes every number that passes through, because a sum that cancels keeps the
 * rounding of its largest operand, and arithmetic on whole numbers has no rounding at all.
 */
export interface Trial<V> extends Semiring<V> {
  /** The semiring as the user gave it. */
  readonly given: Semiring<V>;
  agree(a: V, b: V): boolean;
  /** Whether two shares agree. An error in a logarithm becomes an error in a share, so large values get more room. */
  isShare(actual: number, expected: number): boolean;
  /** The absolute error that rounding can explain so far. */
  slack(): number;
  /** Says how two expressions differ, if they do. */
  same(leftText: string, left: V, rightText: string, right: V): string | undefined;
}

export function trialOf<V>(given: Semiring<V>, values: readonly V[], tolerance: number): Trial<V> {
  const { zero, plus, times, equals, star } = given;
  const sentinels = numbersIn(zero);
  let scale = 0;
  let whole = true;

  function noted<T>(value: T): T {
    for (const number of numbersIn(value)) {
      if (!Number.isFinite(number) || sentinels.includes(number)) continue;
      scale = Math.max(scale, Math.abs(number));
      whole &&= Number.isSafeInteger(number);
    }
    return value;
  }

  const slack = (): number => (whole ? 0 : tolerance * scale);
  const agree = (a: V, b: V): boolean => equals?.(a, b) || isClose(a, b, (x, y) => Math.abs(x - y) <= slack());
  noted(values);
  return {
    ...given,
    given,
    plus: (a, b) => noted(plus(a, b)),
    times: (a, b) => noted(times(a, b)),
    star: star && ((a) => noted(star(a))),
    agree,
    isShare: (actual, expected) => Math.abs(actual - expected) <= Math.max(tolerance, scale * Number.EPSILON * 16),
    slack,
    same: (leftText, left, rightText, right) =>
      agree(left, right)
        ? undefined
        : `${leftText} is ${fc.stringify(left)}, but ${rightText} is ${fc.stringify(right)}.`,
  };
}
