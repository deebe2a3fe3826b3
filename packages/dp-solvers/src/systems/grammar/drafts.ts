// Rules as lists of pieces, with nonterminals by number: the form that the analysis starts from.

import type { Rule } from "@subproblem/dp-core";
import type { TapeDefinition } from "@subproblem/dp-core/internal";
import { flatMapped } from "../../runtime/basics.ts";
import type { Draft, Piece } from "./production.ts";

/** `names` gives each nonterminal its number. */
export function draftsOf({ alternatives }: TapeDefinition, names: readonly string[]): Draft[] {
  const numbers = new Map(names.map((name, k) => [name, k]));
  function piecesOf(symbol: Rule["symbols"][number]): Piece[] {
    if (typeof symbol === "string") return [{ kind: "child", nonterminal: numbers.get(symbol) as number }];
    if (symbol.constants.length > 0) return [{ kind: "constant", value: symbol.constants[0] }];
    return symbol.parts.length > 0
      ? symbol.parts.map((part, tape) => ({ ...part, tape }))
      : [{ kind: "none", tape: 0 }];
  }
  return flatMapped(names, (name, head) =>
    (alternatives.get(name) ?? []).map((each): Draft => {
      if (typeof each === "string") return { head, pieces: piecesOf(each), limits: {}, rule: undefined, helper: false };
      const pieces = flatMapped(each.symbols, piecesOf);
      const isChild = pieces.filter(({ kind }) => kind !== "none").map(({ kind }) => kind === "child");
      const firstTerminal = pieces.findIndex(({ kind }) => kind !== "child");
      const rule = { name: each.name, isChild, weightAt: firstTerminal < 0 ? pieces.length : firstTerminal };
      return { head, pieces, limits: each.limits, rule, label: each.name, helper: false };
    }),
  );
}

export function childrenIn(pieces: readonly Piece[]): number[] {
  const children: number[] = [];
  for (const piece of pieces) if (piece.kind === "child") children.push(piece.nonterminal);
  return children;
}
