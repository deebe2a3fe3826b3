declare const type: unique symbol;

/** Carries a type as an argument, so that the other types of a call can still be inferred. */
export interface Typed<T> {
  readonly [type]?: T;
}

const TYPED = /* @__PURE__ */ Object.freeze({});

/**
 * Names a type that cannot be inferred. It does nothing at run time.
 * @example recurrence(minPlus, grid(n), rule, { labels: typed<Move>() })
 */
export function typed<T>(): Typed<T> {
  return TYPED;
}
