// The tables of a grammar on tapes. A tape takes one dimension if each nonterminal's spans have only one end that
// moves, as in a linear grammar, and two if both ends move.
import type { Index } from "@subproblem/dp-core";
import type { Extent, TapeMatcher } from "@subproblem/dp-solvers/internal";
import { type Plane, pickTables, type Ruler, SINGLE, tooManyDimensions } from "./plane.ts";
import { wordFor } from "./square.ts";

/** The end of a span that runs along a ruler. */
type End = "from" | "to";

const varies = ({ length }: Extent): boolean => length.max > length.min;
/** The end that must stand for the span, if only one can. */
const movingEnd = (extent: Extent): End | undefined => (varies(extent) ? (extent.fromLeft ? "to" : "from") : undefined);

/** The span that has an end at `position`. */
function spanAt({ length, before, after, fromLeft }: Extent, end: End, position: number, n: number): number[] {
  if (length.max > length.min) return fromLeft ? [before.min, position] : [position, n - after.min];
  return end === "to" ? [position - length.min, position] : [position, position + length.min];
}

export function tapePlanes(matcher: TapeMatcher, wanted: readonly string[] | undefined): Plane[] {
  const { form, tapes, numbering: layout } = matcher;
  const names = form.names.slice(0, form.ownCount);
  const heads = wanted ? pickTables(names, wanted) : [...names.keys()];
  const filled = heads.filter((head) => layout.tables[head].size > 0);
  const extentOf = (head: number, tape: number): Extent => layout.tables[head].extents[tape];

  const sides = tapes.flatMap((_, tape): { tape: number; end: End; isHalf: boolean }[] => {
    const extents = filled.map((head) => extentOf(head, tape));
    if (!extents.some((extent) => varies(extent) && extent.anchors > 1)) {
      return [{ tape, end: extents.map(movingEnd).find(Boolean) ?? "to", isHalf: false }];
    }
    return (["from", "to"] as const).map((end) => ({ tape, end, isHalf: true }));
  });
  if (sides.length > 2) throw tooManyDimensions("this grammar's chart", sides.length);

  const rulers = sides.map(({ tape, end, isHalf }): Ruler => {
    const { tokens } = tapes[tape];
    function letter(position: number): string {
      const at = end === "to" ? position - 1 : position;
      return at >= 0 && at < tokens.length ? wordFor(tokens[at]) : "";
    }
    const title = isHalf ? end : tapes.length === 1 ? "position" : `position in input ${tape + 1}`;
    return { title, size: tokens.length + 1, letter };
  });

  function slotAt(head: number, positions: readonly number[]): number | undefined {
    const bounds = sides.flatMap(({ tape, end, isHalf }, k) =>
      isHalf ? positions[k] : spanAt(extentOf(head, tape), end, positions[k], layout.lengths[tape]),
    );
    return layout.contains(head, bounds) ? layout.slotAt(head, bounds) : undefined;
  }
  const positionsOf = (head: number, index: Index): number[] =>
    sides.map(({ tape, end, isHalf }) => {
      const own = isHalf ? end : (movingEnd(extentOf(head, tape)) ?? end);
      return index[2 * tape + (own === "from" ? 1 : 2)] as number;
    });

  if (sides.length < 2) {
    const rowOf = new Map<unknown, number>(heads.map((head, row) => [names[head], row]));
    const plane: Plane = {
      name: "",
      rows: { title: "nonterminal", size: heads.length, name: (row) => names[heads[row]] },
      columns: rulers[0] ?? SINGLE,
      slotAt: (row, column) => slotAt(heads[row], [column]),
      placeOf(index: Index): [number, number] | undefined {
        const row = rowOf.get(index[0]);
        return row === undefined ? undefined : [row, positionsOf(heads[row], index)[0] ?? 0];
      },
    };
    return [plane];
  }
  // A start symbol that only spans the whole input would be a whole table for one entry.
  const roomy = heads.filter((head) => layout.tables[head].size > 1);
  return (wanted || roomy.length === 0 ? heads : roomy).map((head) => ({
    name: names[head],
    rows: rulers[0],
    columns: rulers[1],
    slotAt: (row, column) => slotAt(head, [row, column]),
    placeOf: (index) => (index[0] === names[head] ? (positionsOf(head, index) as [number, number]) : undefined),
  }));
}
