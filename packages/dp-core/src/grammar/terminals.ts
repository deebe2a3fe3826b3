import { requireArgument, requireInteger } from "../arguments.ts";
import { optionCheck } from "../options.ts";

/** Inclusive bounds. `max` may be `Infinity`. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** What a terminal does on one tape. */
export type Part =
  | { readonly kind: "none" }
  | { readonly kind: "char" }
  | { readonly kind: "position" }
  | { readonly kind: "literal"; readonly token: unknown }
  | ({ readonly kind: "region" } & Range);

declare const yields: unique symbol;

/** A symbol that matches input. `Values` are what it hands to the rule's function. */
export interface Terminal<Values extends readonly unknown[] = readonly unknown[]> {
  readonly kind: "terminal";
  /** @internal One for each tape, or none for a terminal that fits any number of tapes. */
  readonly parts: readonly Part[];
  /** @internal */
  readonly constants: readonly unknown[];
  readonly [yields]?: Values;
}

/** What a terminal hands to its rule's function. */
export type Yields<T> = T extends Terminal<infer Values> ? Values : never;

/** The same for several terminals, in order. */
export type AllYields<Terminals> = Terminals extends readonly [infer First, ...infer Rest]
  ? [...Yields<First>, ...AllYields<Rest>]
  : Terminals extends readonly []
    ? []
    : Yields<Terminals[keyof Terminals & number]>[number][];

const terminal = <Values extends readonly unknown[]>(parts: Part[], constants: unknown[] = []): Terminal<Values> =>
  Object.freeze({ kind: "terminal", parts, constants });

/** Any one letter (code point) of a string, or any one token of an array of strings. */
export const char: Terminal<[string]> = /* @__PURE__ */ terminal([{ kind: "char" }]);

/** Nothing on this tape, inside `tapes`. */
export const none: Terminal<[]> = /* @__PURE__ */ terminal([{ kind: "none" }]);

/** Nothing on any tape. */
export const empty: Terminal<[]> = /* @__PURE__ */ terminal([]);

/** Takes nothing, and gives the number of tokens before this point. */
export const position: Terminal<[number]> = /* @__PURE__ */ terminal([{ kind: "position" }]);

/** `char` for an array of tokens of type `T`. */
export function token<T>(): Terminal<[T]> {
  return terminal([{ kind: "char" }]);
}

/** One given token, compared by value. The rule's function gets it too. */
export function literal<T>(expected: T): Terminal<[T]> {
  return terminal([{ kind: "literal", token: expected }]);
}

/** Takes nothing, and gives `value`. Rules built from a model use it to share one function. */
export function param<T>(value: T): Terminal<[T]> {
  return terminal([], [value]);
}

const checkRange = /* @__PURE__ */ optionCheck("min", "max");

export function rangeOf(what: string, range: Partial<Range>): Range {
  requireArgument(typeof range === "object" && range !== null, `The length of ${what}`, "{ min, max }", range);
  checkRange(range);
  const { min = 0, max = Infinity } = range;
  requireInteger(`The min of ${what}`, min, 0);
  if (max !== Infinity) requireInteger(`The max of ${what}`, max, min);
  return { min, max };
}

/** A run of `min` (default 0) to `max` (default any number of) tokens, given as a slice of the input. */
export function region<Slice extends string | readonly unknown[] = string>(
  length: Partial<Range> = {},
): Terminal<[Slice]> {
  return terminal([{ kind: "region", ...rangeOf("a region", length) }]);
}

/**
 * One terminal for each tape, side by side.
 * @example tapes(char, none) // a letter of the first input against a gap
 */
export function tapes<Terminals extends readonly Terminal[]>(...terminals: Terminals): Terminal<AllYields<Terminals>> {
  for (const each of terminals) {
    const expected = "char, none, position, or made by token, literal or region";
    requireArgument(each?.parts?.length === 1, "Each argument of tapes", expected, each);
  }
  return terminal(terminals.map(({ parts }) => parts[0]));
}
