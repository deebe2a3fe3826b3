import { requireArgument, requireFunction } from "../arguments.ts";
import { optionCheck } from "../options.ts";
import type { ProblemOptions } from "../problem.ts";
import { type Coordinates, type Index, requireSpace, type Space } from "../space.ts";
import type { Grammar, IndexedDefinition } from "./grammar.ts";
import type { Sub } from "./rule.ts";

const checkOptions = /* @__PURE__ */ optionCheck("goal");

declare const argumentType: unique symbol;

/** One argument in the signature of an indexed grammar. */
export interface Argument<T = unknown> {
  readonly kind: "sub" | "data";
  readonly [argumentType]?: T;
}

/** An argument that is the result of another nonterminal. */
export const sub: Argument<Sub> = /* @__PURE__ */ Object.freeze({ kind: "sub" });

/** An argument that is handed to the rule's function as it is, like a terminal. */
export function data<T>(): Argument<T> {
  return { kind: "data" };
}

/** The signature of an indexed grammar, as it is written. */
export type Shapes = Readonly<Record<string, readonly Argument[]>>;
/** The types of one rule's arguments in such a signature. */
export type TypesOf<Shape> = { -readonly [K in keyof Shape]: Shape[K] extends Argument<infer T> ? T : never };

/** What the alternatives of an indexed grammar are written with. Each call of a rule or of `pass` adds one. */
export interface Alternatives<S extends Shapes, I extends Index> {
  readonly rule: { readonly [Name in keyof S]: (...args: TypesOf<S[Name]>) => void };
  /** The nonterminal at another index. */
  at(...index: I): Sub;
  /** Passes a nonterminal through. */
  pass(nonterminal: Sub): void;
}

/**
 * A grammar with no tape, whose nonterminals are the indices of a space. Their alternatives are listed on demand, so
 * there can be millions. `signature` gives each rule's arguments, every `sub` before any `data`.
 * @example
 * indexedGrammar(grid(11), { coin: [sub, data<number>()], done: [] }, ({ rule, at }, owed) => {
 *   if (owed === 0) rule.done();
 *   for (const coin of [1, 4, 5]) if (coin <= owed) rule.coin(at(owed - coin), coin);
 * })
 */
export function indexedGrammar<I extends Index, const S extends Shapes>(
  space: Space<I>,
  signature: S,
  alternatives: (add: Alternatives<S, I>, ...index: Coordinates<I>) => void,
  options?: ProblemOptions<NoInfer<I>>,
): Grammar<{ [Name in keyof S & string]: TypesOf<S[Name]> }, I> {
  requireSpace(space);
  checkOptions(options);
  requireFunction("The alternatives of an indexed grammar", alternatives);
  const shapes = new Map<string, { children: number; data: number }>();
  for (const [name, shape] of Object.entries(signature ?? {})) {
    const what = `The signature of rule "${name}"`;
    requireArgument(Array.isArray(shape), what, "an array", shape);
    const children = shape.filter((argument) => argument === sub).length;
    const ordered = shape.slice(children).every((argument) => argument?.kind === "data");
    requireArgument(ordered, what, "every sub and then every data()", shape);
    shapes.set(name, { children, data: shape.length - children });
  }
  const definition = {
    kind: "indexed",
    space,
    goal: options?.goal,
    shapes,
    alternatives,
  } as unknown as IndexedDefinition;
  return Object.freeze({ ruleNames: [...shapes.keys()], tapeCount: 0, definition });
}
