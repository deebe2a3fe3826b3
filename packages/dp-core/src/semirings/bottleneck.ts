import type { Semiring } from "./semiring.ts";

/** The widest solution, where a solution is as wide as its narrowest step. No solution is `-Infinity`. */
export const bottleneck: Semiring<number> = /* @__PURE__ */ Object.freeze<Semiring<number>>({
  name: "bottleneck",
  zero: -Infinity,
  one: Infinity,
  plus: (a, b) => Math.max(a, b),
  times: (a, b) => Math.min(a, b),
  compare: (a, b) => Number(a < b) - Number(a > b),
  commutative: true,
  idempotent: true,
  star: () => Infinity,
  numeric: true,
});
