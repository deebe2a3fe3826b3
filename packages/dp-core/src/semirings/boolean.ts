import type { Semiring } from "./semiring.ts";

/** Whether there is any solution. */
export const boolean: Semiring<boolean> = /* @__PURE__ */ Object.freeze<Semiring<boolean>>({
  name: "boolean",
  zero: false,
  one: true,
  plus: (a, b) => a || b,
  times: (a, b) => a && b,
  compare: (a, b) => Number(b) - Number(a),
  commutative: true,
  idempotent: true,
  star: () => true,
});
