// The order in which a grammar's tables are filled. Shorter spans come first, so the only question is which nonterminals
// read each other at the very same span. That takes a rule with no token, whose other nonterminals can all be empty.

import { flatMapped } from "../../runtime/basics.ts";
import { components } from "../../runtime/components.ts";
import { childrenIn } from "./drafts.ts";
import type { Piece, Production, Sizes } from "./production.ts";
import { sizeOf } from "./production.ts";

export interface FillOrder {
  /** Whether a nonterminal can derive nothing on all tapes at once. */
  readonly nullable: readonly boolean[];
  /** Nonterminals that are filled together span by span, each after what it reads at the same span. */
  readonly groups: readonly (readonly number[])[];
  /** A nonterminal that can derive itself without taking a token, if there is one. No order fits such a grammar. */
  readonly cycle: number | undefined;
}

function nullablesOf(count: number, tokenless: readonly Production[]): boolean[] {
  const nullable = new Array<boolean>(count).fill(false);
  for (let changed = true; changed; ) {
    changed = false;
    for (const { head, children, sizes } of tokenless) {
      if (nullable[head] || sizes.some(({ min }) => min > 0)) continue;
      if (children.every(({ nonterminal }) => nullable[nonterminal])) nullable[head] = changed = true;
    }
  }
  return nullable;
}

/** For each nonterminal, those that it may read at its own span. */
function sameSpanReads(tokenless: readonly Production[], nullable: readonly boolean[]): number[][] {
  const reads = nullable.map((): number[] => []);
  for (const { head, children } of tokenless) {
    const neverEmpty = children.filter(({ nonterminal }) => !nullable[nonterminal]);
    if (neverEmpty.length > 1) continue;
    for (const { nonterminal } of neverEmpty.length === 1 ? neverEmpty : children) reads[head].push(nonterminal);
  }
  return reads;
}

/** Mutually recursive nonterminals share a loop nest, and so do neighbours whose tables have the same shape. */
function groupsOf(
  productionsOf: readonly (readonly Production[])[],
  order: readonly number[],
  shapeOf: (head: number) => string,
): number[][] {
  const rank: number[] = [];
  for (const [place, head] of order.entries()) rank[head] = place;
  const reads = (head: number): number[] => flatMapped(productionsOf[head], ({ pieces }) => childrenIn(pieces));
  const groups: number[][] = [];
  let shape: string | undefined;
  for (const members of components(order.length, reads)) {
    const own = [...new Set(members.map(shapeOf))].sort().join(" ");
    if (own !== shape) groups.push([]);
    for (const member of members) groups[groups.length - 1].push(member);
    shape = own;
  }
  return groups.map((group) => group.sort((a, b) => rank[a] - rank[b]));
}

/** `shapeOf` gives the same text for nonterminals whose tables need the same loops. */
export function fillOrderOf(
  productions: readonly Production[],
  productionsOf: readonly (readonly Production[])[],
  sizes: Sizes,
  shapeOf: (head: number) => string,
): FillOrder {
  const takesToken = (piece: Piece): boolean =>
    piece.kind !== "child" && sizes.some((_, tape) => sizeOf(piece, tape, sizes).min > 0);
  const tokenless = productions.filter(({ pieces }) => !pieces.some(takesToken));
  const nullable = nullablesOf(productionsOf.length, tokenless);
  const reads = sameSpanReads(tokenless, nullable);
  const order = components(productionsOf.length, (head) => reads[head]);
  const cycle = order.find((members) => members.length > 1 || reads[members[0]].includes(members[0]));
  // The lowest number is a nonterminal of the user's, as helpers come last.
  const named = cycle?.reduce((a, b) => Math.min(a, b));
  return { nullable, groups: groupsOf(productionsOf, order.flat(), shapeOf), cycle: named };
}
