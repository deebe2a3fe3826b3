// One notion of "the same value" for keys, labels, tokens and algebra results. Arrays, typed arrays, sets, maps,
// dates and objects with fields are compared by content; functions, symbols and fieldless instances by identity.
import { SubproblemError } from "../errors.ts";

const DEEPEST = 1000;
const objectIds = /* @__PURE__ */ new WeakMap<object, number>();
const symbolIds = /* @__PURE__ */ new Map<symbol, number>();
let idCount = 0;

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const isPlain = (value: object): boolean => [Object.prototype, null].includes(Object.getPrototypeOf(value));

function identityOf(value: object | symbol): string {
  const ids = (typeof value === "symbol" ? symbolIds : objectIds) as Map<unknown, number>;
  if (!ids.has(value)) ids.set(value, idCount++);
  return `#${ids.get(value)}`;
}

/** A text that two values share exactly when they are the same value. */
export function fingerprint(value: unknown, depth = 0): string {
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
  if (isPlain(value)) return `{${fields}}`;
  return fields === "" && !ArrayBuffer.isView(value)
    ? identityOf(value)
    : `${identityOf(value.constructor)}{${fields}}`;
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return Object.is(a, b);
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((part, k) => sameValue(part, b[k]));
  if (!isPlain(a) || !isPlain(b)) return fingerprint(a) === fingerprint(b);
  const names = Object.keys(a) as (keyof typeof a)[];
  return names.length === Object.keys(b).length && names.every((name) => name in b && sameValue(a[name], b[name]));
}

/** A copy that later changes to `value` cannot reach. Instances of the user's classes are shared. */
export function snapshot<T>(value: T): T {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map(snapshot) as T;
  if (value instanceof Set) return new Set(Array.from(value, snapshot)) as T;
  if (value instanceof Map) return new Map(Array.from(value, snapshot)) as T;
  if (value instanceof Date) return new Date(value) as T;
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value) as T;
  return isPlain(value) ? (Object.fromEntries(Object.entries(value).map(snapshot)) as T) : value;
}
