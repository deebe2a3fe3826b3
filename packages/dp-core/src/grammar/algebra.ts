import { requireArgument, requireFunction } from "../arguments.ts";
import { SubproblemError } from "../errors.ts";
import type { Problem } from "../problem.ts";
import type { Semiring } from "../semirings/semiring.ts";
import type { Index } from "../space.ts";
import { show } from "../values/show.ts";
import type { Grammar, GrammarIndex, Input, SignatureOf } from "./grammar.ts";
import type { Sub } from "./rule.ts";

export type RuleFunction = (...args: unknown[]) => unknown;

/** How an algebra computes a rule's result. */
export type Meaning =
  | { readonly kind: "functions"; readonly functions: ReadonlyMap<string, RuleFunction> }
  | { readonly kind: "weights"; readonly semiring: Semiring<unknown>; readonly weights: ReadonlyMap<string, Weight> }
  | { readonly kind: "pair"; readonly first: Algebra; readonly second: Algebra; readonly lexicographic: boolean };

export interface Weight {
  readonly of: RuleFunction;
  /** Known not to look at its terminals. */
  readonly blind: boolean;
  /** Under `over`, the user's own function, whose results `of` converts. */
  readonly written?: RuleFunction;
}

/** Keeps some of a subproblem's candidates, or sums them up. It gets at least one, and may reorder the array. */
export type Choice<A, I extends Index = Index> = { choose(candidates: A[], index: I): readonly A[] }["choose"];

/** What the rules of a grammar mean, with results of type `A`. */
export interface Algebra<G extends Grammar = Grammar, A = unknown> {
  readonly grammar: G;
  /** Absent when every candidate is kept. */
  readonly choose?: Choice<A, GrammarIndex<G>>;
  /** @internal */
  readonly meaning: Meaning;
  /** The problem of evaluating these inputs, one for each tape. */
  on(...inputs: Input[]): Problem;
}

/** An algebra applied to inputs. The chart holds the chosen results of each subproblem. */
export interface AlgebraProblem<G extends Grammar, A, Entry = A, Value = readonly A[]>
  extends Problem<GrammarIndex<G>, readonly Entry[], Value> {
  readonly kind: "algebra";
  readonly algebra: Algebra<G, A>;
  readonly inputs: readonly Input[];
}

/** An algebra whose problems give the list of chosen results. */
export interface ListAlgebra<G extends Grammar, A> extends Algebra<G, A> {
  on(...inputs: Input[]): AlgebraProblem<G, A>;
}

/** A rule's arguments, with a result of type `A` for each nonterminal. */
export type WithResults<Args, A> = { [K in keyof Args]: [Args[K]] extends [Sub] ? A : Args[K] };

/**
 * `never` for any grammar. While the type of the results is still being inferred, TypeScript sees its other arm, and so
 * reads an array that a function returns as a tuple.
 */
export type TupleHint<G> = G extends Grammar ? never : [unknown];

/** A function for every rule. It gets the results of the nonterminals and the values of the terminals, in order. */
export type AlgebraFunctions<G extends Grammar, A> = {
  readonly [Name in keyof SignatureOf<G>]: (
    ...args: Extract<WithResults<SignatureOf<G>[Name], A>, readonly unknown[]>
  ) => A | TupleHint<G>;
};

export function checkInputs({ tapeCount, wordLiterals }: Grammar, inputs: readonly Input[]): void {
  if (tapeCount !== undefined && inputs.length !== tapeCount) {
    throw new SubproblemError(
      "bad-argument",
      `The grammar reads ${tapeCount} input${tapeCount === 1 ? "" : "s"}, but on() got ${inputs.length}. Pass one for each tape.`,
    );
  }
  for (let tape = 0; tape < inputs.length; tape++) {
    const input = inputs[tape];
    const usable = typeof input === "string" || Array.isArray(input) || ArrayBuffer.isView(input);
    requireArgument(usable, "An input", "a string or an array of tokens", input);
    const word = wordLiterals?.[tape];
    if (!word || typeof input !== "string" || input === "") continue;
    throw new SubproblemError(
      "bad-argument",
      `A string is read letter by letter, so literal(${show(word.token)}) in rule "${word.rule}" can never match. ` +
        "Pass an array of tokens, or write one literal for each letter.",
    );
  }
}

/** The user's functions by name. One that matches no rule is most likely a typo, so it is refused. */
export function functionsFor(grammar: Grammar, functions: object): Map<string, RuleFunction> {
  requireArgument(grammar?.definition !== undefined, "The first argument", "a grammar", grammar);
  requireArgument(typeof functions === "object" && functions !== null, "The rules' functions", "an object", functions);
  const known = new Set(grammar.ruleNames);
  const byName = new Map<string, RuleFunction>();
  for (const [name, meaning] of Object.entries(functions)) {
    if (meaning === undefined) continue;
    if (!known.has(name)) {
      const names = grammar.ruleNames.slice(0, 12).join(", ");
      throw new SubproblemError("bad-algebra", `The grammar has no rule "${name}". Use one of its names: ${names}.`);
    }
    if (typeof meaning !== "function") requireFunction(`The meaning of rule "${name}"`, meaning);
    byName.set(name, meaning);
  }
  // The methods of a class are not among its entries, and a weight that is passed over would count as `one`.
  if (Object.getPrototypeOf(functions) === Object.prototype) return byName;
  for (const name of grammar.ruleNames) {
    const method = name === "constructor" ? undefined : Reflect.get(functions, name);
    if (byName.has(name) || typeof method !== "function" || method === Reflect.get({}, name)) continue;
    byName.set(name, method.bind(functions));
  }
  return byName;
}

export function listAlgebra<G extends Grammar, A>(
  grammar: G,
  meaning: Meaning,
  choose?: Choice<A, GrammarIndex<G>>,
): ListAlgebra<G, A> {
  const self: ListAlgebra<G, A> = Object.freeze({
    grammar,
    meaning,
    choose,
    on(...inputs: Input[]): AlgebraProblem<G, A> {
      checkInputs(grammar, inputs);
      return { kind: "algebra", algebra: self, inputs };
    },
  });
  return self;
}

/**
 * Gives each rule a function over sub-results. `choose` thins each subproblem's candidates; the default keeps all.
 * One annotation gives the type of the results: on what a function returns, on `choose`, or on the variable.
 * @throws SubproblemError `bad-algebra` when a rule has no function.
 * @example algebra(g, { more: (text, letter) => text + letter, nil: (): string => "" })
 */
export function algebra<G extends Grammar, A>(
  grammar: G,
  functions: AlgebraFunctions<G, A>,
  choose?: Choice<A, GrammarIndex<G>>,
): ListAlgebra<G, A> {
  const byName = functionsFor(grammar, functions);
  const missing = grammar.ruleNames.find((name) => !byName.has(name));
  if (missing !== undefined) {
    throw new SubproblemError("bad-algebra", `The algebra has no function for rule "${missing}". Add one.`);
  }
  if (choose !== undefined) requireFunction("The choice of an algebra", choose);
  return listAlgebra(grammar, { kind: "functions", functions: byName }, choose);
}

/** A rule's name, then its sub-trees and the values of its terminals, in order. */
export type ParseTree = readonly [rule: string, ...children: unknown[]];

/** The algebra of parse trees, for any grammar. */
export function treeAlgebra<G extends Grammar>(grammar: G): ListAlgebra<G, ParseTree> {
  const build = (name: string): [string, RuleFunction] => [name, (...children) => [name, ...children]];
  return listAlgebra(grammar, { kind: "functions", functions: new Map(grammar.ruleNames.map(build)) });
}
