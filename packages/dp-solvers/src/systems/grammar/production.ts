// A production is a rule with its geometry worked out: where each symbol starts and ends, given the rule's own span.
import type { Limits, Part, Range } from "@subproblem/dp-core/internal";
import { flatMapped, trimmed } from "../../runtime/basics.ts";
import type { RuleForm } from "./matcher.ts";
import { ANYTHING, isFixed, meet, NOTHING, ONE_TOKEN, total } from "./sizes.ts";

/** A symbol on a single tape. A `hidden` terminal is matched by a helper, but still is an argument of the weight. */
export type Piece =
  | { readonly kind: "child"; readonly nonterminal: number }
  | { readonly kind: "constant" | "hidden"; readonly value: unknown }
  | (Part & { readonly tape: number });

/** A position: `offset` after an anchor. Anchors `2t` and `2t + 1` are the ends of the span on tape `t`; cuts follow. */
export interface Point {
  readonly anchor: number;
  readonly offset: number;
}

/** The free end of a symbol of variable size that is not the last such on its tape. */
export interface Cut {
  readonly tape: number;
  readonly start: Point;
  readonly size: Range;
  /** What must come after it. */
  readonly rest: Range;
}

/** Where the value of a terminal comes from. */
export type Source =
  | { readonly kind: "constant"; readonly value: unknown }
  | { readonly kind: "char" | "position" | "region"; readonly tape: number; readonly from: Point; readonly to: Point };

export interface Draft {
  readonly head: number;
  readonly pieces: readonly Piece[];
  readonly limits: Limits;
  readonly rule: RuleForm["rule"];
  /** The name that a derivation lists for it. */
  readonly label?: string;
  readonly helper: boolean;
}

export interface Production extends RuleForm, Draft {
  /** For each tape. */
  readonly sizes: readonly Range[];
  readonly cuts: readonly Cut[];
  /** `bounds` are from and to for each tape. */
  readonly children: readonly { readonly nonterminal: number; readonly bounds: readonly Point[] }[];
  readonly literals: readonly { readonly tape: number; readonly at: Point; readonly token: unknown }[];
  readonly sources: readonly Source[];
}

/** The size of each nonterminal on each tape, by tape first. */
export type Sizes = readonly (readonly Range[])[];

export function sizeOf(piece: Piece, tape: number, sizes: Sizes): Range {
  if (piece.kind === "child") return sizes[tape][piece.nonterminal];
  if (!("tape" in piece) || piece.tape !== tape) return NOTHING;
  if (piece.kind === "region") return piece;
  return piece.kind === "char" || piece.kind === "literal" ? ONE_TOKEN : NOTHING;
}

export const limitOf = ({ lengths }: Limits, tape: number): Range => lengths?.[tape] ?? ANYTHING;

/** The boundaries between pieces on one tape. Adds to `cuts` those that the span leaves open. */
function boundaries(widths: readonly Range[], tape: number, tapeCount: number, cuts: Cut[]): Point[] {
  const lastVariable = widths.findLastIndex((width) => !isFixed(width));
  const points: Point[] = [{ anchor: 2 * tape, offset: 0 }];
  for (const [k, size] of widths.entries()) {
    const start = points[k];
    if (isFixed(size)) points.push({ anchor: start.anchor, offset: start.offset + size.min });
    else {
      const rest = total(widths.slice(k + 1));
      if (k === lastVariable) points.push({ anchor: 2 * tape + 1, offset: 0 - rest.min });
      else points.push({ anchor: 2 * tapeCount + cuts.push({ tape, start, size, rest }) - 1, offset: 0 });
    }
  }
  return points;
}

/** Where a rule's pieces lie. That depends only on their sizes, so rules that are alike share it. */
interface Geometry {
  readonly cuts: readonly Cut[];
  /** By tape. */
  readonly points: readonly (readonly Point[])[];
  /** By piece: from and to for each tape. */
  readonly bounds: readonly (readonly Point[])[];
}

function geometryOf(widths: readonly (readonly Range[])[]): Geometry {
  const cuts: Cut[] = [];
  const points = widths.map((each, tape) => boundaries(each, tape, widths.length, cuts));
  const bounds = (widths[0] ?? []).map((_, k) => trimmed(flatMapped(points, (each) => [each[k], each[k + 1]])));
  return { cuts: trimmed(cuts), points, bounds };
}

/** The geometries of one grammar's rules. */
export type Geometries = Map<string, Geometry>;

/** With a single piece of variable size on a tape, its size makes no difference. */
function keyOf(widths: readonly (readonly Range[])[]): string {
  let key = "";
  for (const each of widths) {
    const hasCuts = each.findIndex((width) => !isFixed(width)) < each.findLastIndex((width) => !isFixed(width));
    for (const width of each) key += isFixed(width) ? `${width.min} ` : hasCuts ? `${width.min}-${width.max} ` : "* ";
    key += ";";
  }
  return key;
}

export function productionOf(draft: Draft, id: number, sizes: Sizes, geometries: Geometries): Production {
  const { head, pieces, limits, rule, label, helper } = draft;
  const widths = sizes.map((_, tape) => pieces.map((piece) => sizeOf(piece, tape, sizes)));
  const key = keyOf(widths);
  if (!geometries.has(key)) geometries.set(key, geometryOf(widths));
  const { cuts, points, bounds } = geometries.get(key) as Geometry;
  const children: Production["children"][number][] = [];
  const literals: Production["literals"][number][] = [];
  const sources: Source[] = [];
  const order: number[] = [];
  let weightAt = -1;
  for (let k = 0; k < pieces.length; k++) {
    const piece = pieces[k];
    if (piece.kind === "child") {
      children.push({
        nonterminal: piece.nonterminal,
        bounds: bounds[k] ?? [],
      });
      order.push(-1);
      continue;
    }
    if (weightAt < 0) weightAt = children.length;
    if (piece.kind === "none") continue;
    if (piece.kind !== "hidden") order.push(sources.length);
    if (!("tape" in piece)) sources.push({ kind: "constant", value: piece.value });
    else if (piece.kind === "literal") {
      literals.push({ tape: piece.tape, at: points[piece.tape][k], token: piece.token });
      sources.push({ kind: "constant", value: piece.token });
    } else
      sources.push({ kind: piece.kind, tape: piece.tape, from: points[piece.tape][k], to: points[piece.tape][k + 1] });
  }
  if (weightAt < 0) weightAt = children.length;
  return {
    id,
    head,
    pieces: trimmed(pieces),
    limits,
    rule,
    helper,
    arity: children.length,
    weightAt,
    labels: label === undefined ? [] : [{ at: weightAt, label }],
    order: trimmed(order),
    terminalCount: sources.length,
    invariant: sources.every(({ kind }) => kind === "constant"),
    hasRegion: sources.some(({ kind }) => kind === "region"),
    sizes: widths.map((each, tape) => meet(total(each), limitOf(limits, tape))),
    cuts,
    children: trimmed(children),
    literals: trimmed(literals),
    sources: trimmed(sources),
  };
}
