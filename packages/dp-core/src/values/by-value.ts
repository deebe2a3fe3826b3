// What "the same value" means. Arrays, typed arrays, sets, maps, dates and objects with fields are compared by content;
// functions, symbols and fieldless instances by identity. A plain `{}` is an empty record among values and results, but
// among keys and labels it is a marker, and is compared by identity too.
import { SubproblemError } from "../errors.ts";

const DEEPEST = 1000;

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const isPlain = (value: object): boolean => [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** Gives texts that two values share exactly when they are the same. It holds on to what it has told apart by identity. */
export function fingerprinter(among: "keys" | "values"): (value: unknown) => string {
  const ids = new Map<unknown, number>();
  const identityOf = (value: unknown): string => `#${ids.get(value) ?? ids.set(value, ids.size).size - 1}`;

  function fingerprint(value: unknown, depth: number): string {
    if (typeof value === "string") return `${value.length}"${value}`;
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function" || typeof value === "symbol") return identityOf(value);
    if (!isObject(value)) return String(value);
    if (depth > DEEPEST) {
      throw new SubproblemError(
        "bad-argument",
        `A key contains itself or is nested over ${DEEPEST} deep, so it cannot be compared by value. Use an id as the key.`,
      );
    }
    const inner = (part: unknown): string => fingerprint(part, depth + 1);
    if (Array.isArray(value)) return `[${value.map(inner).join()}]`;
    if (value instanceof Set) return `set(${Array.from(value, inner).sort().join()})`;
    if (value instanceof Map) return `map(${Array.from(value, inner).sort().join()})`;
    if (value instanceof Date) return `date(${value.getTime()})`;
    const fields = Object.entries(value).map(inner).sort().join();
    if (isPlain(value)) return fields === "" && among === "keys" ? identityOf(value) : `{${fields}}`;
    return fields === "" && !ArrayBuffer.isView(value)
      ? identityOf(value)
      : `${identityOf(value.constructor)}{${fields}}`;
  }
  return (value) => fingerprint(value, 0);
}

function sameFingerprint(among: "keys" | "values", a: unknown, b: unknown): boolean {
  const fingerprint = fingerprinter(among);
  return fingerprint(a) === fingerprint(b);
}

export const sameKey = (a: unknown, b: unknown): boolean =>
  a === b || (isObject(a) && isObject(b) ? sameFingerprint("keys", a, b) : Object.is(a, b));

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return Object.is(a, b);
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((part, k) => sameValue(part, b[k]));
  if (!isPlain(a) || !isPlain(b)) return sameFingerprint("values", a, b);
  const names = Object.keys(a) as (keyof typeof a)[];
  return names.length === Object.keys(b).length && names.every((name) => name in b && sameValue(a[name], b[name]));
}

/** A copy that later changes to `value` cannot reach. Markers and instances of the user's classes are shared. */
export function snapshot<T>(value: T): T {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map(snapshot) as T;
  if (value instanceof Set) return new Set(Array.from(value, snapshot)) as T;
  if (value instanceof Map) return new Map(Array.from(value, snapshot)) as T;
  if (value instanceof Date) return new Date(value) as T;
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value) as T;
  const fields = isPlain(value) ? Object.entries(value) : [];
  return fields.length > 0 ? (Object.fromEntries(fields.map(snapshot)) as T) : value;
}
