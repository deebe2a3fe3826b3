import { requireArgument } from "../arguments.ts";
import { isObject, sameValue } from "../values/by-value.ts";

/** How a check compares floats. */
export interface ToleranceOptions {
  /** The relative difference between floats that counts as rounding, at any depth in a value. The default is 1e-9. */
  readonly tolerance?: number;
}

export function toleranceOf({ tolerance = 1e-9 }: ToleranceOptions): number {
  requireArgument(tolerance >= 0 && tolerance < 1, "tolerance", "at least 0 and below 1", tolerance);
  return tolerance;
}

/** Equal by value, but that numbers are compared by `near`. */
export function isClose(a: unknown, b: unknown, near: (a: number, b: number) => boolean): boolean {
  if (typeof a === "number" && typeof b === "number") return a === b || (Number.isFinite(a - b) && near(a, b));
  if (!isObject(a) || !isObject(b) || a.constructor !== b.constructor) return sameValue(a, b);
  if (a instanceof Map && b instanceof Map) {
    const matched = ([key, value]: [unknown, unknown]): boolean =>
      [...b].some(([other, its]) => sameValue(key, other) && isClose(value, its, near));
    return a.size === b.size && [...a].every(matched);
  }
  const fields = Object.entries(a);
  if (fields.length === 0) return sameValue(a, b);
  return (
    fields.length === Object.keys(b).length &&
    fields.every(([name, part]) => name in b && isClose(part, Reflect.get(b, name), near))
  );
}

/** Every number inside a value. */
export function numbersIn(value: unknown): number[] {
  if (typeof value === "number") return [value];
  if (!isObject(value)) return [];
  return (value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(numbersIn);
}
