import { requireArgument } from "../arguments.ts";
import { SubproblemError } from "../errors.ts";
import { optionCheck } from "../options.ts";
import type { Index, Space } from "../space.ts";
import { checkGrammar } from "./check-grammar.ts";
import type { ArgumentsIn, Rule } from "./rule.ts";

/** A string, or an array of tokens. */
export type Input = string | ArrayLike<unknown>;

/** A nonterminal and the half-open part of each input that it covers: `from` and `to` for each tape. */
export type Span = [nonterminal: string, ...bounds: number[]];

/** The arguments of each rule's function, by the rule's name. */
export type Signature = Record<string, readonly unknown[]>;

/** Analysis keeps about 3 kB for each. */
const MOST_ALTERNATIVES = 500_000;

const checkOptions = /* @__PURE__ */ optionCheck("ruleNames");

declare const types: unique symbol;

/** A search space, with no meaning yet. `weights` and `algebra` give it one. */
export interface Grammar<S extends Signature = Signature, I extends Index = Index> {
  /** The distinct names of its rules. */
  readonly ruleNames: readonly string[];
  /** How many inputs it reads; `undefined` when no terminal says. */
  readonly tapeCount: number | undefined;
  /** @internal For each tape, a literal that no letter of a string can equal, if there is one. */
  readonly wordLiterals?: readonly ({ readonly rule: string; readonly token: unknown } | undefined)[];
  /** @internal */
  readonly definition: TapeDefinition | IndexedDefinition;
  readonly [types]?: { readonly signature: S; readonly index: I };
}

/** The arguments of each rule of a grammar, by the rule's name. */
export type SignatureOf<G extends Grammar> = NonNullable<G[typeof types]>["signature"];
/** What names a subproblem of a grammar. */
export type GrammarIndex<G extends Grammar> = NonNullable<G[typeof types]>["index"];

/**
 * Any rule of a grammar whose type is written out. Rules that are gathered under it, as in a loop over a model, are
 * checked against that type, and `grammar` then gives it back.
 * @example const rules: Record<string, (RuleOf<HmmGrammar> | string)[]> = {};
 */
export type RuleOf<G extends Grammar> = {
  [Name in keyof SignatureOf<G> & string]: Rule<Name, SignatureOf<G>[Name]>;
}[keyof SignatureOf<G> & string];

export interface TapeDefinition {
  readonly kind: "tapes";
  readonly start: string;
  readonly alternatives: ReadonlyMap<string, readonly (Rule | string)[]>;
}

export interface IndexedDefinition {
  readonly kind: "indexed";
  readonly space: Space;
  readonly goal: Index | undefined;
  readonly shapes: ReadonlyMap<string, { readonly children: number; readonly data: number }>;
  readonly alternatives: (builder: unknown, ...index: Index) => void;
}

/** The options of {@link grammar}. */
export interface GrammarOptions {
  /** Names that count as rules even where none has them, so that one algebra fits every grammar built from a model. */
  readonly ruleNames?: readonly string[];
}

/** The signature that a union of rules makes. */
export type SignatureOfRules<R extends Rule> = { [Name in R["name"]]: ArgumentsIn<Named<R, Name>> };
/** The rules of a union that may have this name. */
export type Named<R, Name> = R extends { readonly name: infer Own } ? (Name extends Own ? R : never) : never;

/**
 * A grammar over one input or several. Each nonterminal lists its alternatives: rules, or the bare name of a
 * nonterminal to pass through.
 * @throws SubproblemError `bad-grammar` for an undefined, unreachable or unproductive nonterminal, or a tape mismatch.
 * @example grammar("S", { S: [rule("more", "S", char), rule("nil", empty)] })
 */
export function grammar<Rules extends Readonly<Record<string, readonly (Rule | string)[]>>>(
  start: string,
  rules: Rules,
  { ruleNames = [], ...others }: GrammarOptions = {},
): Grammar<SignatureOfRules<Exclude<Rules[keyof Rules][number], string>>, Span> {
  checkOptions(others);
  requireArgument(typeof start === "string", "The start of a grammar", "a nonterminal's name", start);
  const alternatives = new Map<string, readonly (Rule | string)[]>();
  for (const [name, list] of Object.entries(rules ?? {})) {
    requireArgument(Array.isArray(list), `The alternatives of "${name}"`, "an array", list);
    alternatives.set(name, [...list]);
  }
  const count = [...alternatives.values()].reduce((all, { length }) => all + length, 0);
  if (count > MOST_ALTERNATIVES) {
    const message = `The grammar has ${count} alternatives, over the limit of ${MOST_ALTERNATIVES}. Use indexedGrammar, which lists them on demand.`;
    throw new SubproblemError("bad-grammar", message);
  }
  const definition: TapeDefinition = { kind: "tapes", start, alternatives };
  const named = Array.isArray(ruleNames) && ruleNames.every((name) => typeof name === "string");
  requireArgument(named, "ruleNames", "an array of names", ruleNames);
  const found = checkGrammar(definition);
  return Object.freeze({ ...found, ruleNames: [...new Set([...found.ruleNames, ...ruleNames])], definition });
}
