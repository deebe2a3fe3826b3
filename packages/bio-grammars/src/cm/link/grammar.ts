// Two covariance models walked in step, so that both derive the same RNA (Höner zu Siederdissen and Hofacker 2010,
// Bioinformatics 26:i453). The order of the alternatives is CMCompare's, which decides its ties.
import {
  type Alternatives,
  type Argument,
  data,
  type Grammar,
  grid,
  indexedGrammar,
  type Sub,
  sub,
} from "@subproblem/dp-core";
import { type CmState, type CovarianceModel, requireModel } from "../model.ts";
import { type EmissionFilter, possible } from "./emissions.ts";
import { checkedRules, type LinkRules } from "./options.ts";
import { Kind, type LinkFork, type LinkStep, type Move, type Stop, type Walk, walkOf } from "./walk.ts";

/** The rules of a link grammar, with the arguments that an algebra gets. */
export type LinkSignature = {
  begin: [next: Sub, a: LinkStep, b: LinkStep];
  /** Both leave a start state, or both a delete state. */
  skip: [next: Sub, a: LinkStep, b: LinkStep];
  /** A leaves a start or delete state while B stays. */
  skipA: [next: Sub, a: LinkStep];
  skipB: [next: Sub, b: LinkStep];
  /** `symbol` is the place in both states' `emissions`. */
  emit: [next: Sub, a: LinkStep, b: LinkStep, symbol: number];
  branch: [left: Sub, right: Sub, a: CmState, b: CmState];
  /** A branch is given up, which only the `cmcompare` method allows. */
  drop: [next: Sub, a: LinkFork, b: LinkFork];
  end: [a: CmState, b: CmState];
};

/** An index is a state of each model, counted from its last. The goal, one past A's root, chooses where both begin. */
export interface LinkGrammar extends Grammar<LinkSignature, [a: number, b: number]> {
  /** @internal The same grammar, with no alternatives at the pairs of states that `keeps` turns down. */
  within(keeps: Keeps): LinkGrammar;
}

type Keeps = (i: number, j: number) => boolean;

type Signature = { [Name in keyof LinkSignature]: ArgumentsFor<LinkSignature[Name]> };
type ArgumentsFor<Values> = { [K in keyof Values]: Argument<Values[K]> };
type Add = Alternatives<Signature, [number, number]>;

const signature = (): Signature => ({
  begin: [sub, data(), data()],
  skip: [sub, data(), data()],
  skipA: [sub, data()],
  skipB: [sub, data()],
  emit: [sub, data(), data(), data()],
  branch: [sub, sub, data(), data()],
  drop: [sub, data(), data()],
  end: [data(), data()],
});

/** Other pairs of states have no alternatives, so moves to them are not worth listing. */
const meet = (a: Move, b: Move | Stop): boolean => (a.meets & b.kind) !== 0;

function begin({ rule, at }: Add, first: Walk, second: Walk, keeps?: Keeps): void {
  for (const a of first.begins) {
    for (const b of second.begins) if (meet(a, b) && (!keeps || keeps(a.to, b.to))) rule.begin(at(a.to, b.to), a, b);
  }
}

function skip({ rule, at }: Add, v: Stop, w: Stop): void {
  for (const a of v.moves) for (const b of w.moves) if (meet(a, b)) rule.skip(at(a.to, b.to), a, b);
}

function emit({ rule, at }: Add, v: Stop, w: Stop, symbols: number): void {
  for (const a of v.moves) {
    for (const b of w.moves) {
      if (!meet(a, b) || (a.loops && b.loops)) continue;
      const next = at(a.to, b.to);
      for (let symbol = 0; symbols >> symbol !== 0; symbol++)
        if ((symbols >> symbol) & 1) rule.emit(next, a, b, symbol);
    }
  }
}

function skipA({ rule, at }: Add, moves: readonly Move[], w: Stop, j: number): void {
  for (const a of moves) if (meet(a, w)) rule.skipA(at(a.to, j), a);
}

function skipB({ rule, at }: Add, v: Stop, i: number, moves: readonly Move[]): void {
  for (const b of moves) if (meet(b, v)) rule.skipB(at(i, b.to), b);
}

function branch({ rule, at }: Add, v: Stop, i: number, w: Stop, j: number, mayDrop: boolean): void {
  if (v.kind === w.kind) rule.branch(at(v.left, w.left), at(v.right, w.right), v.state, w.state);
  if (!mayDrop) return;
  if (v.kind === w.kind) {
    rule.drop(at(v.right, w.left), v.followRight, w.crossLeft);
    rule.drop(at(v.left, w.right), v.crossLeft, w.followRight);
  } else if (v.kind === Kind.Branch) {
    rule.drop(at(v.left, j), v.followLeft, w.followLeft);
    rule.drop(at(v.right, j), v.followRight, w.followRight);
  } else {
    rule.drop(at(i, w.left), v.followLeft, w.followLeft);
    rule.drop(at(i, w.right), v.followRight, w.followRight);
  }
}

function grammarOf(first: Walk, second: Walk, symbolsOf: EmissionFilter, keeps?: Keeps): LinkGrammar {
  const { End, Start, Delete, Branch } = Kind;
  const [rows, columns] = [first.stops.length, second.stops.length];
  const mayDrop = first.forbidden > -Infinity;

  const grammar = indexedGrammar(grid(rows + 1, columns), signature(), (add, i, j) => {
    if (i === rows) return j === columns - 1 ? begin(add, first, second, keeps) : undefined;
    if (keeps && !keeps(i, j)) return;
    const v = first.stops[i];
    const w = second.stops[j];
    if (v.kind === Branch || w.kind === Branch) branch(add, v, i, w, j, mayDrop);
    else if (v.kind === w.kind) {
      if (v.kind === End) add.rule.end(v.state, w.state);
      else if (v.kind === Start || v.kind === Delete) skip(add, v, w);
      else emit(add, v, w, symbolsOf(v.state.emissions, w.state.emissions));
    } else if (v.kind === End && w.kind & (Start | Delete)) skipB(add, v, i, w.moves);
    // CMCompare lets B end locally once A has ended, but not the other way round.
    else if (w.kind === End && v.kind & (Start | Delete)) skipA(add, v.movesWithoutEnd, w, j);
    else if (v.kind === Start) skipA(add, v.moves, w, j);
    else if (w.kind === Start) skipB(add, v, i, w.moves);
  });
  return Object.freeze({ ...grammar, within: (some: Keeps) => grammarOf(first, second, symbolsOf, some) });
}

export function filteredGrammar(
  a: CovarianceModel,
  b: CovarianceModel,
  rules: LinkRules,
  symbolsOf: EmissionFilter,
): LinkGrammar {
  const [first, second] = [a, b].map((model) => {
    requireModel(model);
    return walkOf(model, checkedRules(rules));
  });
  return grammarOf(first, second, symbolsOf);
}

/**
 * Every way in which two models can derive one RNA in step. It has no tape, so solve an algebra's `on()`.
 * @example solve(countAlgebra(linkGrammar(a, b, { global: true })).on()).value
 */
export function linkGrammar(a: CovarianceModel, b: CovarianceModel, rules: LinkRules = {}): LinkGrammar {
  return filteredGrammar(a, b, rules, possible);
}
