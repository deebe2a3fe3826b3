// Hashing and comparing the keys of a search by value. A `ValueMap` would spell each tuple out as a string, and a `Map`
// hashes only the lowest 64 bits of a bigint, which most of the sets in one search have in common.
import { fingerprinter, isObject, MOST_IN_64_BITS, sameKey } from "@subproblem/dp-core/internal";

/** 2³² over the golden ratio: Knuth's multiplier. */
const MULTIPLIER = 0x9e3779b1;
/** Arrays below this depth go by their fingerprints, which refuse a key that contains itself. */
const DEEPEST = 8;

// A number or a bigint is written to these bytes, and read back as two words, which allocates nothing.
const bytes = /* @__PURE__ */ new ArrayBuffer(8);
const double = /* @__PURE__ */ new Float64Array(bytes);
const long = /* @__PURE__ */ new BigInt64Array(bytes);
const halves = /* @__PURE__ */ new Int32Array(bytes);

function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, MULTIPLIER);
  return product ^ (product >>> 15);
}

/** Gives a function from keys to 32-bit integers, equal for keys that are the same. */
export function hasher(): (key: unknown) => number {
  const fingerprint = fingerprinter("keys");

  function absorb(start: number, key: unknown, depth: number): number {
    if (typeof key === "number") {
      if ((key | 0) === key || Number.isNaN(key)) return mixed(start, key | 0);
      double[0] = key;
      return mixed(mixed(start, halves[0]), halves[1]);
    }
    if (typeof key === "bigint") {
      long[0] = key;
      const low = mixed(mixed(start, halves[0]), halves[1]);
      return key > MOST_IN_64_BITS ? absorb(low, key >> 64n, depth) : low;
    }
    let hash = mixed(start, MULTIPLIER);
    if (Array.isArray(key) && depth < DEEPEST) {
      for (let k = 0; k < key.length; k++) hash = absorb(hash, key[k], depth + 1);
      return hash;
    }
    const text = typeof key === "string" ? key : fingerprint(key);
    for (let k = 0; k < text.length; k++) hash = mixed(hash, text.charCodeAt(k));
    return hash;
  }
  return (key) => absorb(0, key, 0);
}

/** As `sameKey`, but quick on arrays. */
export function equalKeys(a: unknown, b: unknown): boolean {
  if (!(Array.isArray(a) && Array.isArray(b))) return sameKey(a, b);
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k] && !equalKeys(a[k], b[k])) return false;
  return true;
}

/** Roughly what a key takes on the heap. */
export function bytesOfKey(key: unknown, depth = DEEPEST): number {
  if (typeof key === "bigint") return 24 + key.toString(16).length / 2;
  if (typeof key === "string") return 24 + key.length;
  if (!isObject(key) || depth === 0) return 8;
  if (ArrayBuffer.isView(key)) return 200 + key.byteLength;
  const parts = key instanceof Set || key instanceof Map ? [...key] : Object.values(key);
  // A key that is an object is held twice: as it was given, and as a copy.
  return 2 * parts.reduce((total: number, part) => total + bytesOfKey(part, depth - 1), 24);
}
