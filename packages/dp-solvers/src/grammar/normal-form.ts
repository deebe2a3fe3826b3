// The analysis of a grammar that holds for any input: numbered nonterminals, productions with at most one free cut a
// tape wherever the algebra allows, the sizes of yields and contexts, and an order to fill tables in.
import type { Rule } from "@subproblem/dp-core";
import type { Range, TapeDefinition } from "@subproblem/dp-core/internal";
import { listOf } from "../basics.ts";
import { components } from "../run/components.ts";
import { type Draft, limitOf, type Piece, type Production, productionOf, type Sizes, sizeOf } from "./production.ts";
import { ANYTHING, added, isFixed, NOTHING, type Option, solveRanges, total } from "./sizes.ts";

/** How much of a rule must stay together for its function's sake, from least to most. */
export const Needs = { nothing: 0, weightInPlace: 1, terminals: 2, terminalsInPlace: 3, everything: 4 } as const;

export interface NormalForm {
  readonly tapeCount: number;
  /** The start is number 0. Helpers come after the first `ownCount`. */
  readonly names: readonly string[];
  readonly ownCount: number;
  readonly productions: readonly Production[];
  readonly productionsOf: readonly (readonly Production[])[];
  readonly sizes: Sizes;
  /** How many tokens can come before and after each nonterminal. */
  readonly before: Sizes;
  readonly after: Sizes;
  /** Whether a nonterminal can derive nothing on all tapes at once. */
  readonly nullable: readonly boolean[];
  /** Nonterminals that are filled together span by span, each after what it reads at the same span. */
  readonly groups: readonly (readonly number[])[];
  /** Whether a nonterminal can derive itself without taking a token. */
  readonly cyclic: boolean;
}

const forms = /* @__PURE__ */ new WeakMap<TapeDefinition, { long: string[]; byKey: Map<string, NormalForm> }>();

export function normalFormOf(
  definition: TapeDefinition,
  tapeCount: number,
  needs: (rule: string) => number,
): NormalForm {
  let known = forms.get(definition);
  if (!known) {
    const rules = [...definition.alternatives.values()].flat().filter((rule) => typeof rule !== "string");
    const isWide = (symbol: Rule["symbols"][number]): boolean =>
      typeof symbol === "string" || symbol.parts.some(({ kind }) => kind === "region");
    const long = new Set(rules.filter(({ symbols }) => symbols.filter(isWide).length > 2).map(({ name }) => name));
    known = { long: [...long], byKey: new Map() };
    forms.set(definition, known);
  }
  const key = `${tapeCount} ${known.long.map(needs)}`;
  if (!known.byKey.has(key)) known.byKey.set(key, analyse(definition, tapeCount, needs));
  return known.byKey.get(key) as NormalForm;
}

function draftsOf({ alternatives }: TapeDefinition, names: readonly string[]): Draft[] {
  const numbers = new Map(names.map((name, k) => [name, k]));
  function piecesOf(symbol: Rule["symbols"][number]): Piece[] {
    if (typeof symbol === "string") return [{ kind: "child", nonterminal: numbers.get(symbol) as number }];
    if (symbol.constants.length > 0) return [{ kind: "constant", value: symbol.constants[0] }];
    return symbol.parts.length > 0
      ? symbol.parts.map((part, tape) => ({ ...part, tape }))
      : [{ kind: "none", tape: 0 }];
  }
  return names.flatMap((name, head) =>
    (alternatives.get(name) ?? []).map((each): Draft => {
      if (typeof each === "string") return { head, pieces: piecesOf(each), limits: {}, rule: undefined, helper: false };
      const pieces = each.symbols.flatMap(piecesOf);
      const isChild = pieces.filter(({ kind }) => kind !== "none").map(({ kind }) => kind === "child");
      const firstTerminal = pieces.findIndex(({ kind }) => kind !== "child");
      const rule = { name: each.name, isChild, weightAt: firstTerminal < 0 ? pieces.length : firstTerminal };
      return { head, pieces, limits: each.limits, rule, label: each.name, helper: false };
    }),
  );
}

const childrenIn = (pieces: readonly Piece[]): number[] =>
  pieces.flatMap((piece) => (piece.kind === "child" ? [piece.nonterminal] : []));

function yieldOption({ head, pieces, limits }: Draft, tape: number): Option {
  const fixed = total(pieces.map((piece) => (piece.kind === "child" ? NOTHING : sizeOf(piece, tape, []))));
  return { head, parts: childrenIn(pieces), fixed, limit: limitOf(limits, tape) };
}

/** Moves pairs of variable symbols into helpers, so that a long right-hand side costs no more than a short one. */
function shortened(
  draft: Draft,
  needs: number,
  sizes: Range[][],
  addHelper: (pieces: Piece[], label?: string) => number,
): Draft {
  if (needs === Needs.everything) return draft;
  const seen = needs >= Needs.terminals || draft.limits.accepts !== undefined;
  const firstTerminal = draft.pieces.find(({ kind }) => kind !== "child");
  const placeOfWeight = needs % 2 === 1 ? firstTerminal : undefined;
  const canMove = (piece: Piece): boolean =>
    piece !== placeOfWeight && !(seen && ["char", "region", "position"].includes(piece.kind));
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
    const hidden = moved.flatMap((piece): Piece[] => {
      if (piece.kind === "child" || piece.kind === "none") return [];
      return [{ kind: "hidden", value: "value" in piece ? piece.value : "token" in piece ? piece.token : undefined }];
    });
    // The rule's label goes along with its first terminal, so that splitting a rule never reorders labels.
    const takesLabel = moved.includes(firstTerminal as Piece);
    const helper = addHelper(
      moved.filter(({ kind }) => kind !== "hidden"),
      takesLabel ? label : undefined,
    );
    if (takesLabel) label = undefined;
    pieces.splice(variable[pair], moved.length, { kind: "child", nonterminal: helper }, ...hidden);
  }
  return { ...draft, pieces, label };
}

function contextSizes(drafts: readonly Draft[], sizes: Sizes, tape: number, side: "before" | "after"): Range[] {
  const options: Option[] = [{ head: 0, parts: [], fixed: NOTHING, limit: ANYTHING }];
  for (const { head, pieces } of drafts) {
    let fixed = NOTHING;
    for (const piece of side === "before" ? pieces : pieces.toReversed()) {
      if (piece.kind === "child") options.push({ head: piece.nonterminal, parts: [head], fixed, limit: ANYTHING });
      fixed = added(fixed, sizeOf(piece, tape, sizes));
    }
  }
  return solveRanges(sizes[tape].length, options);
}

function analyse(definition: TapeDefinition, tapeCount: number, needs: (rule: string) => number): NormalForm {
  const names = [...new Set([definition.start, ...definition.alternatives.keys()])];
  const ownCount = names.length;
  const written = draftsOf(definition, names);
  const sizes = listOf(tapeCount, (tape) =>
    solveRanges(
      ownCount,
      written.map((draft) => yieldOption(draft, tape)),
    ),
  );
  const helpers: Draft[] = [];
  const own = written.map((draft) => {
    if (!draft.rule || draft.pieces.length < 3) return draft;
    return shortened(draft, needs(draft.rule.name), sizes, (pieces, label) => {
      for (const [tape, each] of sizes.entries()) each.push(total(pieces.map((piece) => sizeOf(piece, tape, sizes))));
      helpers.push({ head: names.length, pieces, limits: {}, rule: undefined, label, helper: true });
      return names.push(`${names[draft.head]}, part ${helpers.length}`) - 1;
    });
  });
  const drafts = [...own, ...helpers];
  const productions = drafts.map((draft, id) => productionOf(draft, id, sizes));
  const productionsOf = names.map((): Production[] => []);
  for (const production of productions) productionsOf[production.head].push(production);
  const before = listOf(tapeCount, (tape) => contextSizes(drafts, sizes, tape, "before"));
  const after = listOf(tapeCount, (tape) => contextSizes(drafts, sizes, tape, "after"));

  const takesToken = (piece: Piece): boolean =>
    piece.kind !== "child" && sizes.some((_, tape) => sizeOf(piece, tape, sizes).min > 0);
  const tokenless = productions.filter(({ pieces }) => !pieces.some(takesToken));
  const nullable = names.map(() => false);
  for (let changed = true; changed; ) {
    changed = false;
    for (const { head, children, sizes: span } of tokenless) {
      if (nullable[head] || span.some(({ min }) => min > 0)) continue;
      if (children.every(({ nonterminal }) => nullable[nonterminal])) nullable[head] = changed = true;
    }
  }
  const sameSpan = names.map((): number[] => []);
  for (const { head, children } of tokenless) {
    const solid = children.filter(({ nonterminal }) => !nullable[nonterminal]);
    if (solid.length < 2)
      for (const { nonterminal } of solid.length === 1 ? solid : children) sameSpan[head].push(nonterminal);
  }
  const sameSpanOrder = components(names.length, (head) => sameSpan[head]);
  const cyclic = sameSpanOrder.some((members) => members.length > 1 || sameSpan[members[0]].includes(members[0]));
  const shapeOf = (head: number): string =>
    [sizes, before, after]
      .flat()
      .map((ranges) => ranges[head].max < Infinity)
      .join();
  const groups = groupsOf(productionsOf, sameSpanOrder.flat(), shapeOf);
  return { tapeCount, names, ownCount, productions, productionsOf, sizes, before, after, nullable, groups, cyclic };
}

/** Mutually recursive nonterminals share a loop nest, and so do neighbours whose tables have the same shape. */
function groupsOf(
  productionsOf: NormalForm["productionsOf"],
  order: readonly number[],
  shapeOf: (head: number) => string,
): number[][] {
  const rank: number[] = [];
  for (const [place, head] of order.entries()) rank[head] = place;
  const groups: number[][] = [];
  let shape: string | undefined;
  for (const members of components(order.length, (head) =>
    productionsOf[head].flatMap(({ pieces }) => childrenIn(pieces)),
  )) {
    const own = [...new Set(members.map(shapeOf))].sort().join(" ");
    if (own !== shape) groups.push([]);
    for (const member of members) groups[groups.length - 1].push(member);
    shape = own;
  }
  return groups.map((group) => group.sort((a, b) => rank[a] - rank[b]));
}
