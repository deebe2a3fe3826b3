// What a rule's weight can depend on, once its nonterminals are set aside: two runs of tokens, such as those it takes
// from two tapes, or those to the left and right of a subword.
import type { Weights } from "@subproblem/dp-core";
import { trimmed } from "../../runtime/basics.ts";
import type { Piece, Production } from "../../systems/grammar/production.ts";
import { isConstant } from "../../systems/grammar/weigher.ts";
import { ruleOf, Unfit, unfit } from "../unfit.ts";

export interface Run {
  readonly size: number;
  /** Whether the weight sees the run's tokens, and whether it sees where they are. */
  readonly tokens: boolean;
  readonly position: boolean;
}

export interface Place {
  readonly run: 0 | 1;
  readonly offset: number;
}

export interface Pattern {
  /** Whose weight and filter apply. Absent where only the literals are to be checked. */
  readonly production: Production | undefined;
  readonly runs: readonly [Run, Run];
  readonly literals: readonly (Place & { readonly token: unknown })[];
  /** Where each terminal comes from; a constant stands for one that the weight does not look at. */
  readonly terminals: readonly ({ readonly value: unknown } | (Place & { readonly kind: "char" | "position" }))[];
  /** The same as arguments of the weight, with nothing for those that it looks at. */
  readonly constants: readonly unknown[];
}

/** Whether anything looks at a production's terminals. */
export const looksAtTerminals = (weights: Weights, production: Production): boolean =>
  !isConstant(weights, production) || production.limits.accepts !== undefined;

export const takesToken = ({ kind }: Piece): boolean => kind === "char" || kind === "literal";
export const hasPlace = (piece: Piece): boolean => takesToken(piece) || piece.kind === "position";

const isTerminal = ({ kind }: Piece): boolean => kind !== "child" && kind !== "none";
const fixedTerminal = (piece: Piece): { readonly value: unknown } => ({
  value: "value" in piece ? piece.value : "token" in piece ? piece.token : undefined,
});
const constantOf = (terminal: Pattern["terminals"][number]): unknown =>
  "value" in terminal ? terminal.value : undefined;
const NO_RUN: Run = { size: 0, tokens: false, position: false };
const NO_RUNS: Pattern["runs"] = [NO_RUN, NO_RUN];
const NO_LITERALS: readonly never[] = [];

/** `runs` hold pieces of fixed size, in reading order. Give `looks` for a production whose weight is wanted. */
export function patternOf(
  runs: readonly [readonly Piece[], readonly Piece[]],
  production?: Production,
  looks = false,
): Pattern {
  if (runs[0].length + runs[1].length === 0) {
    // Most rules of a large grammar take no token.
    const terminals = production?.pieces.filter(isTerminal).map(fixedTerminal) ?? NO_LITERALS;
    return { production, runs: NO_RUNS, literals: NO_LITERALS, terminals, constants: terminals.map(constantOf) };
  }
  const places = new Map<Piece, Place>();
  const literals: Pattern["literals"][number][] = [];
  const [first, second] = runs.map((pieces, run): Run => {
    let size = 0;
    for (const piece of pieces) {
      const place = { run: run as 0 | 1, offset: size };
      places.set(piece, place);
      if (piece.kind === "literal") literals.push({ ...place, token: piece.token });
      if (takesToken(piece)) size++;
    }
    const has = (wanted: Piece["kind"]): boolean => pieces.some(({ kind }) => kind === wanted);
    return { size, tokens: has("literal") || (looks && has("char")), position: looks && has("position") };
  });
  const terminals = (production?.pieces ?? []).filter(isTerminal).map((piece): Pattern["terminals"][number] => {
    if (!looks || (piece.kind !== "char" && piece.kind !== "position")) return fixedTerminal(piece);
    const { run, offset } = places.get(piece) as Place;
    return { run, offset, kind: piece.kind };
  });
  return {
    production,
    runs: [first, second],
    literals: trimmed(literals),
    terminals,
    constants: terminals.map(constantOf),
  };
}

export const varies = ({ tokens, position }: Run): boolean => tokens || position;

/**
 * Which way a linear grammar reads each tape: from its start, or with `true` from its end. For any other grammar, it
 * gives the reason why there is no one way.
 */
export function directionsOf(productions: readonly Production[], tapeCount: number): boolean[] | Unfit {
  const mirrored = new Array<boolean | undefined>(tapeCount).fill(undefined);
  for (const production of productions) {
    const { pieces, arity } = production;
    if (arity > 1) {
      const advice = "Rewrite it so that each rule has one nonterminal at most.";
      return new Unfit(`${ruleOf(production)} has several nonterminals, so the grammar is not linear`, advice);
    }
    const child = pieces.findIndex(({ kind }) => kind === "child");
    for (const [place, piece] of child < 0 ? [] : pieces.entries()) {
      if (!("tape" in piece) || piece.kind === "none") continue;
      mirrored[piece.tape] ??= place < child;
      if (mirrored[piece.tape] === place < child) continue;
      return new Unfit(
        `${ruleOf(production)} makes the grammar take tokens of input ${piece.tape + 1} on both sides of a nonterminal`,
        "Put each input's terminals on the same side of the nonterminal in every rule.",
      );
    }
  }
  return mirrored.map((each) => each ?? false);
}

/** A kernel keeps as many earlier rows or columns as the longest rule takes tokens. */
export const LONGEST_STEP = 16;

export function requireShortStep(tokens: number, production: Production | undefined): void {
  if (tokens <= LONGEST_STEP) return;
  const what = production ? ruleOf(production) : "a rule";
  unfit(`${what} takes over ${LONGEST_STEP} tokens at once`, "Split it into shorter rules.");
}

export function looksAtRegion(production: Production): never {
  unfit(
    `the weight or filter of ${ruleOf(production)} looks at a region`,
    "Write its weight as () => x, or take the region a token at a time with a nonterminal.",
  );
}

const lowered = /* @__PURE__ */ new WeakMap<object, Map<string, unknown>>();

/** Caches an intermediate form by the grammar and by which of its weights look at their terminals. */
export function lowerOnce<T>(form: object, stage: string, weights: Weights, lower: () => T): T {
  let key = stage;
  for (const name of weights.grammar.ruleNames) key += (weights.meaning.weights.get(name)?.blind ?? true) ? "-" : "+";
  const known = lowered.get(form) ?? new Map<string, unknown>();
  if (!known.has(key)) lowered.set(form, known.set(key, lower()));
  return known.get(key) as T;
}
