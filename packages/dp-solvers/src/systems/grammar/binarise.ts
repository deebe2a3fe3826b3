// Binarisation, as on the way to Chomsky normal form. A rule with k symbols of variable size has k - 1 free cuts, and so
// costs n^(k + 1). Moving pairs of them into helper nonterminals leaves one cut a rule, so every grammar stays cubic:
//
//   S → A B C      becomes      S → H C,   H → A B
//
// A helper multiplies its factors before the rule's function is called, so it may take only what that does not need.

import type { Rule } from "@subproblem/dp-core";
import type { Range } from "@subproblem/dp-core/internal";
import type { Draft, Piece } from "./production.ts";
import { sizeOf } from "./production.ts";
import { isFixed } from "./sizes.ts";

/** What a rule's function needs to stay in the rule itself, as bits. */
export const Needs = {
  nothing: 0,
  /** Factors do not commute, so the weight must keep its place among them. */
  weightInPlace: 1,
  /** The function looks at its terminals. */
  terminals: 2,
  /** It is a general algebra's, and takes each result apart. */
  everything: 4,
} as const;

/** Makes a nonterminal with the one rule given, and gives its number. */
export type AddHelper = (pieces: Piece[], label?: string) => number;

/** What stays behind of terminals that move: the function still gets an argument for each, though it does not look. */
const placeholdersFor = (moved: readonly Piece[]): Piece[] =>
  moved.flatMap((piece): Piece[] => {
    if (piece.kind === "child" || piece.kind === "none") return [];
    return [{ kind: "hidden", value: "value" in piece ? piece.value : "token" in piece ? piece.token : undefined }];
  });

/** `sizes` are those of the nonterminals on each tape, and `addHelper` must extend them. */
export function binarised(draft: Draft, needs: number, sizes: Range[][], addHelper: AddHelper): Draft {
  if (needs & Needs.everything) return draft;
  const looks = (needs & Needs.terminals) !== 0 || draft.limits.accepts !== undefined;
  const firstTerminal = draft.pieces.find(({ kind }) => kind !== "child");
  const placeOfWeight = needs & Needs.weightInPlace ? firstTerminal : undefined;
  const canMove = (piece: Piece): boolean =>
    piece !== placeOfWeight && !(looks && ["char", "region", "position"].includes(piece.kind));
  const variesOn = (piece: Piece, tape: number): boolean => !isFixed(sizeOf(piece, tape, sizes));
  const pieces = [...draft.pieces];
  let { label } = draft;
  while (sizes.some((_, tape) => pieces.filter((piece) => variesOn(piece, tape)).length > 2)) {
    const variable = [...pieces.keys()].filter((k) => sizes.some((_, tape) => variesOn(pieces[k], tape)));
    const pair = variable.findIndex(
      (from, k) => k + 1 < variable.length && pieces.slice(from, variable[k + 1] + 1).every(canMove),
    );
    if (pair < 0) break;
    const moved = pieces.slice(variable[pair], variable[pair + 1] + 1);
    // The rule's label goes along with its first terminal, so that splitting a rule never reorders labels.
    const takesLabel = moved.includes(firstTerminal as Piece);
    const helper = addHelper(
      moved.filter(({ kind }) => kind !== "hidden"),
      takesLabel ? label : undefined,
    );
    if (takesLabel) label = undefined;
    pieces.splice(variable[pair], moved.length, { kind: "child", nonterminal: helper }, ...placeholdersFor(moved));
  }
  return { ...draft, pieces, label };
}

/** Whether a rule may have more than one free cut, so that how it is binarised depends on what its function needs. */
export function isLong({ symbols }: Rule): boolean {
  const varies = (symbol: Rule["symbols"][number]): boolean =>
    typeof symbol === "string" || symbol.parts.some(({ kind }) => kind === "region");
  return symbols.filter(varies).length > 2;
}
