import type { Range, TapeDefinition } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import { binarised, isLong } from "./binarise.ts";
import { childrenIn, draftsOf } from "./drafts.ts";
import type { FillOrder } from "./fill-order.ts";
import { fillOrderOf } from "./fill-order.ts";
import {
  type Draft,
  type Geometries,
  limitOf,
  type Production,
  productionOf,
  type Sizes,
  sizeOf,
} from "./production.ts";
import { ANYTHING, added, NOTHING, type Option, solveRanges, total } from "./sizes.ts";

export interface NormalForm extends FillOrder {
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
}

const forms = /* @__PURE__ */ new WeakMap<TapeDefinition, { long: string[]; byKey: Map<string, NormalForm> }>();

/** `needs` gives the `Needs` of a rule's function. Algebras that agree on those for the long rules share one form. */
export function normalFormOf(
  definition: TapeDefinition,
  tapeCount: number,
  needs: (rule: string) => number,
): NormalForm {
  let known = forms.get(definition);
  if (!known) {
    const rules = [...definition.alternatives.values()].flat().filter((rule) => typeof rule !== "string");
    const long = new Set(rules.filter(isLong).map(({ name }) => name));
    known = { long: [...long], byKey: new Map() };
    forms.set(definition, known);
  }
  const key = `${tapeCount} ${known.long.map(needs)}`;
  if (!known.byKey.has(key)) known.byKey.set(key, analyse(definition, tapeCount, needs));
  return known.byKey.get(key) as NormalForm;
}

function yieldSizes(count: number, drafts: readonly Draft[], tape: number): Range[] {
  const options = drafts.map(({ head, pieces, limits }): Option => {
    const fixed = total(pieces.map((piece) => (piece.kind === "child" ? NOTHING : sizeOf(piece, tape, []))));
    return { head, parts: childrenIn(pieces), fixed, limit: limitOf(limits, tape) };
  });
  return solveRanges(count, options);
}

/** A child's context is that of its head, and the pieces that stand on that side of it. The start's is empty. */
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
  const sizes = listOf(tapeCount, (tape) => yieldSizes(ownCount, written, tape));

  const helpers: Draft[] = [];
  const own = written.map((draft) => {
    if (!draft.rule || draft.pieces.length <= 2) return draft;
    return binarised(draft, needs(draft.rule.name), sizes, (pieces, label) => {
      for (const [tape, each] of sizes.entries()) each.push(total(pieces.map((piece) => sizeOf(piece, tape, sizes))));
      helpers.push({ head: names.length, pieces, limits: {}, rule: undefined, label, helper: true });
      return names.push(`${names[draft.head]}, part ${helpers.length}`) - 1;
    });
  });
  const drafts = [...own, ...helpers];
  const geometries: Geometries = new Map();
  const productions = drafts.map((draft, id) => productionOf(draft, id, sizes, geometries));
  const productionsOf = names.map((): Production[] => []);
  for (const production of productions) productionsOf[production.head].push(production);

  const before = listOf(tapeCount, (tape) => contextSizes(drafts, sizes, tape, "before"));
  const after = listOf(tapeCount, (tape) => contextSizes(drafts, sizes, tape, "after"));

  const bounds = [sizes, before, after].flat();
  const shapeOf = (head: number): string => bounds.map((ranges) => ranges[head].max < Infinity).join();
  const order = fillOrderOf(productions, productionsOf, sizes, shapeOf);
  return { tapeCount, names, ownCount, productions, productionsOf, sizes, before, after, ...order };
}
