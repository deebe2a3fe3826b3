// Generates the loop that hands each use of one transition, within a rectangle, to the user's visitor: see posteriors.ts.
import type { RuleFunction } from "@subproblem/dp-core/internal";
import { cached, generate } from "../../runtime/generate.ts";
import type { Point, Production } from "../../systems/grammar/production.ts";
import type { TapeMatcher } from "../../systems/grammar/tape-matcher.ts";
import type { Stencil, Support, Transition } from "./stencil.ts";

/** Values over a rectangle. That of a cell lies at the sum of an entry of `rows` and one of `columns`. */
interface Indexed {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

export interface Factor extends Indexed {
  readonly values: Float64Array;
  /** Whether they are plain numbers, which are worth e^`base` times as much. If not, they are logarithms. */
  readonly isScaled: boolean;
  readonly base: number;
}

/** It is itself indexed for the transition's weights. */
export interface Factors extends Indexed {
  readonly before: Factor;
  readonly after: Factor;
  readonly logarithms: Float64Array;
  readonly weights: Float64Array;
}

export type VisitUses = (
  visitor: RuleFunction,
  matcher: TapeMatcher,
  area: Support,
  total: number,
  factors: Factors,
) => void;

/** Plain numbers are multiplied only between this and its inverse, where nothing is lost to the range of a double. */
const LEAST_SAFE = 1e-300;

/** The anchors before this one are the ends of the span on two tapes. */
const FIRST_CUT = 4;

/** Whether the cell of a use fixes all of its rule's cuts. */
export function canVisit({ pattern }: Transition): boolean {
  const { cuts, children } = pattern.production as Production;
  const fixed = new Set(children[0]?.bounds.map(({ anchor }) => anchor));
  return cuts.every((_, k) => fixed.has(FIRST_CUT + k));
}

function sourceOf({ whole, dy, dx, band, pattern }: Transition, { rowTape, mirrored }: Stencil): string {
  const { head, sources, children, id } = pattern.production as Production;
  const spanOf = (tape: number, y: string, x: string): string[] => {
    const [side, taken] = tape === rowTape ? [0, y] : [1, x];
    return mirrored[side] ? [`n${tape} - (${taken})`, `n${tape}`] : ["0", taken];
  };
  const anchors = [0, 1].flatMap((tape) => (whole ? ["0", `n${tape}`] : spanOf(tape, "y", "x")));
  const ofChild = [0, 1].flatMap((tape) => spanOf(tape, `y - ${dy}`, `x - ${dx}`));
  for (const [k, { anchor, offset }] of children[0]?.bounds.entries() ?? [])
    anchors[anchor] ??= `${ofChild[k]} - (${offset})`;
  const at = ({ anchor, offset }: Point): string => `${anchors[anchor]} + (${offset})`;
  const terminals = sources.map((source, k) => {
    if (source.kind === "constant") return `sources[${k}].value`;
    if (source.kind === "region") return `tapes[${source.tape}].slice(${at(source.from)}, ${at(source.to)})`;
    return source.kind === "char" ? `tokens${source.tape}[${at(source.from)}]` : at(source.from);
  });
  const [first, last] = band
    ? [`Math.max(left, y + (${band.min}))`, `Math.min(right, y + (${band.max}))`]
    : ["left", "right"];
  const isSafe = (product: string): string => `${product} > ${LEAST_SAFE} && ${product} < ${1 / LEAST_SAFE}`;
  return `return (visit, { form, tapes }, area, total, { before, after, rows, columns, logarithms, weights }) => {
    const name = form.names[${head}], { sources } = form.productions[${id}];
    const tokens0 = tapes[0].tokens, tokens1 = tapes[1].tokens, n0 = tokens0.length, n1 = tokens1.length;
    const top = area.y.min | 0, bottom = area.y.max | 0, left = area.x.min | 0, right = area.x.max | 0;
    const insides = before.values, outsides = after.values, insideAt = before.columns, outsideAt = after.columns;
    const noInside = before.isScaled ? 0 : -Infinity, noOutside = after.isScaled ? 0 : -Infinity;
    const shift = before.base + after.base - total;
    // The factor is applied in two halves, as it may be beyond the range of a double where the result is not.
    const areScaled = before.isScaled && after.isScaled, half = Math.exp(shift / 2);
    for (let y = top; y <= bottom; y++) {
      const insideRow = before.rows[y - top], outsideRow = after.rows[y - top], weightRow = rows[y - top];
      for (let x = ${first}, end = ${last}; x <= end; x++) {
        const inside = insides[insideRow + insideAt[x - left]], outside = outsides[outsideRow + outsideAt[x - left]];
        const place = weightRow + columns[x - left];
        if (inside === noInside || outside === noOutside || logarithms[place] === -Infinity) continue;
        const weighed = inside * weights[place], product = weighed * outside;
        const share = areScaled && ${isSafe("weighed")} && ${isSafe("product")} ? product * half * half : Math.exp(
          (before.isScaled ? Math.log(inside) : inside) + (after.isScaled ? Math.log(outside) : outside) + logarithms[place] + shift);
        visit(share, [name, ${anchors.slice(0, FIRST_CUT)}], ${terminals});
      }
    }
  };`;
}

export function visitorOfUses(transition: Transition, stencil: Stencil): VisitUses {
  const source = sourceOf(transition, stencil);
  return cached(source, () => generate<() => VisitUses>([], source)());
}
