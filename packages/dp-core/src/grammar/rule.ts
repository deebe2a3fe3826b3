import { requireArgument, requireFunction } from "../arguments.ts";
import { SubproblemError } from "../errors.ts";
import { show } from "../values/show.ts";
import { type Range, rangeOf, type Terminal, type Yields } from "./terminals.ts";

declare const marker: unique symbol;
declare const argumentTypes: unique symbol;

/** Stands for the result of a nonterminal among a rule's arguments. */
export interface Sub {
  readonly [marker]: "sub";
}

/** The arguments of a rule, less the results of its nonterminals. */
export type TerminalsOf<Args> = Args extends readonly [infer First, ...infer Rest]
  ? [First] extends [Sub]
    ? TerminalsOf<Rest>
    : [First, ...TerminalsOf<Rest>]
  : Args extends readonly (infer Each)[]
    ? [Each] extends [never]
      ? []
      : Exclude<Each, Sub>[]
    : never;

/** The arguments that a rule with these symbols hands to its function. */
export type ArgumentsOf<Symbols> = Symbols extends readonly [infer First, ...infer Rest]
  ? [...(First extends string ? [Sub] : Yields<First>), ...ArgumentsOf<Rest>]
  : Symbols extends readonly []
    ? []
    : unknown[];

/** A named right-hand side. The methods give a narrower copy. */
export interface Rule<Name extends string = string, Args extends readonly unknown[] = readonly unknown[]> {
  readonly name: Name;
  /** @internal */
  readonly symbols: readonly (string | Terminal)[];
  /** @internal */
  readonly limits: Limits;
  readonly [argumentTypes]?: Args;
  /** Applies only where `accepts` holds of the rule's terminals. */
  where(accepts: Accepts<TerminalsOf<Args>>): Rule<Name, Args>;
  /** Applies only where the whole rule covers `min` to `max` tokens: one range for each tape. */
  spanning(...lengths: Partial<Range>[]): Rule<Name, Args>;
  /** On two tapes, applies only where the rule covers `min` to `max` more tokens of the second than of the first. */
  banded(difference: Range): Rule<Name, Args>;
}

/** A rule's filter. A method's parameters are compared both ways, which lets any rule stand in a list of plain `Rule`s. */
export type Accepts<Terminals extends readonly unknown[]> = { check(...terminals: Terminals): boolean }["check"];

export interface Limits {
  readonly accepts?: (...terminals: unknown[]) => boolean;
  readonly lengths?: readonly Range[];
  readonly band?: Range;
}

/** The arguments that a rule hands to its function. */
export type ArgumentsIn<R> = R extends { readonly [argumentTypes]?: infer Args } ? Args : never;

const narrowed = (range: Range, before: Range = range): Range => ({
  min: Math.max(range.min, before.min),
  max: Math.min(range.max, before.max),
});

class NamedRule implements Rule {
  constructor(
    readonly name: string,
    readonly symbols: readonly (string | Terminal)[],
    readonly limits: Limits,
  ) {}

  #with(limits: Limits): Rule {
    return new NamedRule(this.name, this.symbols, { ...this.limits, ...limits });
  }

  where(accepts: (...terminals: unknown[]) => boolean): Rule {
    requireFunction(`The filter of rule "${this.name}"`, accepts);
    const before = this.limits.accepts;
    return this.#with({ accepts: before ? (...terminals) => before(...terminals) && accepts(...terminals) : accepts });
  }

  spanning(...lengths: Partial<Range>[]): Rule {
    const ranges = lengths.map((length) => rangeOf(`the span of rule "${this.name}"`, length));
    return this.#with({ lengths: ranges.map((range, tape) => narrowed(range, this.limits.lengths?.[tape])) });
  }

  banded(difference: Range): Rule {
    const { min, max } = difference ?? {};
    const ordered = Number.isSafeInteger(min) && Number.isSafeInteger(max) && min <= max;
    requireArgument(ordered, `The band of rule "${this.name}"`, "{ min, max }, whole numbers in order", difference);
    return this.#with({ band: narrowed({ min, max }, this.limits.band) });
  }
}

export const isRule = (value: unknown): value is Rule => value instanceof NamedRule;

/**
 * One alternative of a nonterminal. A string among the symbols is a nonterminal. Algebras give the rule its meaning by
 * `name`, which several rules may share.
 * @example rule("pair", char, "S", char).where(canPair).spanning({ min: 5 })
 */
export function rule<Name extends string, Symbols extends readonly (string | Terminal)[]>(
  name: Name,
  ...symbols: Symbols
): Rule<Name, ArgumentsOf<Symbols>> {
  requireArgument(typeof name === "string", "The name of a rule", "a string", name);
  for (const symbol of symbols) {
    if (typeof symbol === "string" || symbol?.kind === "terminal") continue;
    throw new SubproblemError(
      "bad-grammar",
      `Rule "${name}" holds ${show(symbol)}, which is neither a nonterminal's name nor a terminal. ` +
        "Write literal(x) for one given token, and call region() and token() with parentheses.",
    );
  }
  return new NamedRule(name, symbols, {}) as Rule as Rule<Name, ArgumentsOf<Symbols>>;
}
