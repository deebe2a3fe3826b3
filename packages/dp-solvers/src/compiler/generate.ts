// The one place where JavaScript source becomes a function. Source holds only our own words and numbers.

const CACHED = 256;
const cache = /* @__PURE__ */ new Map<string, unknown>();
let allowed: boolean | undefined;

/** False under a content security policy without `unsafe-eval`. */
export function canGenerate(): boolean {
  try {
    allowed ??= new Function("return true")();
  } catch {
    allowed = false;
  }
  return allowed as boolean;
}

/** Remembers what `make` gives for the most recent keys. */
export function cached<T>(key: string, make: () => T): T {
  if (!cache.has(key)) {
    if (cache.size >= CACHED) cache.delete(cache.keys().next().value as string);
    cache.set(key, make());
  }
  return cache.get(key) as T;
}

let serial = 0;

/** Engines share what they learn among functions of equal source, so each gets a serial number to keep its own. */
export function generate<F>(parameters: readonly string[], body: string): F {
  return new Function(...parameters, `"use strict"; // ${serial++}\n${body}`) as F;
}
