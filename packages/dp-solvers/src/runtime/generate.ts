// The one place where JavaScript source becomes a function. Source holds only our own words and numbers.
import { cacheOf } from "./cache.ts";

/** Enough for every rule and grammar of a large program; each takes a few kilobytes. */
const CACHED_PROGRAMS = 256;
const programs = /* @__PURE__ */ cacheOf<string, unknown>(CACHED_PROGRAMS);
let allowed: boolean | undefined;

/** False under a content security policy without `unsafe-eval`. */
export function canGenerate(): boolean {
  try {
    allowed ??= new Function("return true")();
  } catch {
    // Hosts refuse with errors of different classes, and nothing else can fail here.
    allowed = false;
  }
  return allowed as boolean;
}

/** Remembers generated code. `key` must stand for everything that `make` depends on. */
export const cached = <T>(key: string, make: () => T): T => programs(key, make) as T;

let serial = 0;

/** V8 shares what it learns among functions of equal source, so each gets a serial number to keep its own. */
export function generate<F>(parameters: readonly string[], body: string): F {
  return new Function(...parameters, `"use strict"; // ${serial++}\n${body}`) as F;
}
