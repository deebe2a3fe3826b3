// Posteriors on two tapes, in logarithms. The outside values of a linear grammar are the inside values of its reverse, as
// the backward algorithm mirrors the forward one, so the same tiles compute them. A use of a transition then has the weight
//
//   inside of its source  ×  its own weight  ×  outside of its target
//
// We go through the inside tiles once, and for each through the few outside tiles that it meets. Memory stays that of the
// checkpoints.
import type { Semiring, Weights } from "@subproblem/dp-core";
import type { Range, RuleFunction } from "@subproblem/dp-core/internal";
import { canGenerate } from "../../runtime/generate.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import { meet } from "../../systems/grammar/sizes.ts";
import type { TapeMatcher } from "../../systems/grammar/tape-matcher.ts";
import { weigherOf } from "../../systems/grammar/weigher.ts";
import { tabulate } from "../analysis/tabulate.ts";
import { progressOver } from "../engine.ts";
import { classAfter, walkOf } from "../shared/class-offsets.ts";
import { orUnfit, Unfit } from "../unfit.ts";
import { logs, scaled } from "../wasm/lanes.ts";
import { Checkpoints } from "./checkpoints.ts";
import type { KeptTile } from "./kept-tile.ts";
import type { Support } from "./stencil.ts";
import { NONE, reversed } from "./stencil.ts";
import { Sweeper } from "./sweeper.ts";
import { Tiles } from "./tiles.ts";
import type { Factor, VisitUses } from "./uses-source.ts";
import { canVisit, visitorOfUses } from "./uses-source.ts";
import { WeightedStencil } from "./weighted-stencil.ts";

const shiftedBy = ({ min, max }: Range, by: number): Range => ({ min: min + by, max: max + by });
/** The range of `end - k` for each `k` of a range. */
const countedFrom = (end: number, { min, max }: Range): Range => ({ min: end - max, max: end - min });
const overlap = (a: Support, b: Support): Support => ({ y: meet(a.y, b.y), x: meet(a.x, b.x) });
const isEmpty = ({ y, x }: Support): boolean => y.min > y.max || x.min > x.max;

function along({ min, max }: Range, at: (k: number) => number): Int32Array {
  const places = new Int32Array(max - min + 1);
  for (let k = min; k <= max; k++) places[k - min] = at(k);
  return places;
}

/** A nonterminal of a tile, or else `one`, over some cells. `rowOf` and `columnOf` give the tile's own coordinates. */
function factorOf(
  tile: KeptTile | undefined,
  nonterminal: number,
  { y, x }: Support,
  rowOf: (y: number) => number,
  columnOf: (x: number) => number,
): Factor {
  return {
    values: (tile?.values as Float64Array) ?? Float64Array.of(1),
    isScaled: !tile || tile.coding.lanes === scaled,
    base: tile?.coding.base ?? 0,
    rows: along(y, (k) => tile?.rowOffset(nonterminal, rowOf(k)) ?? 0),
    columns: along(x, (k) => tile?.columnOffset(columnOf(k)) ?? 0),
  };
}

/** The solved table that posteriors are asked of. */
export interface Inside {
  readonly tiles: Tiles;
  readonly matcher: TapeMatcher;
  readonly algebra: Weights;
  readonly goal: number;
  /** The share of the table that is not zero. */
  readonly share: number;
  checkpoints(): Checkpoints;
}

/** Gives false, having visited nothing, where the plain pass must do. */
export function visitPosteriors(
  inside: Inside,
  visitors: ReadonlyMap<string, RuleFunction>,
  monitor: Monitor,
): boolean {
  const { tiles, matcher, algebra } = inside;
  const { stencil, texts, transitions, domain } = tiles.weighted;
  if (domain.wide !== logs || !canGenerate()) return false;
  const [n, m] = texts.map((text) => text.lengthOf(0));
  const weigh = weigherOf<number>(algebra);
  const found = orUnfit(() =>
    transitions.flatMap((transition, k) => {
      const { pattern } = transition;
      const visitor = visitors.get(pattern.production?.rule?.name as string);
      if (!visitor) return [];
      const table = tabulate(pattern, texts, weigh, algebra.semiring as Semiring<number>);
      const walks = ([0, 1] as const).map((side) =>
        walkOf(texts[side], 0, table.classes[side], pattern.runs[side].size, stencil.mirrored[side]),
      );
      const logarithms = Float64Array.from(table.values);
      const cells = overlap(tiles.supports[k], { y: { min: 0, max: n }, x: { min: 0, max: m } });
      return [{ transition, visitor, cells, walks, logarithms, weights: logarithms.map(Math.exp) }];
    }),
  );
  if (found instanceof Unfit || !found.every(({ transition }) => canVisit(transition))) return false;
  const wanted = found;
  const backwards = orUnfit(() => new Tiles(new WeightedStencil(reversed(stencil, n, m), algebra, texts)));
  if (backwards instanceof Unfit) return false;

  const query = monitor.forQuery(monitor.total);
  const tick = progressOver(query, 2 * tiles.whole.height * tiles.whole.width);
  const needed = (end: "source" | "target"): number[] =>
    [...new Set(wanted.map(({ transition }) => transition[end]))].filter((each) => each !== NONE);
  const sweeper = new Sweeper(backwards, query.budget).keeping(needed("target"));
  const outside = new Checkpoints(sweeper, query.budget, sweeper.start(tick, inside.share), () => query.checkSignal());
  const visits = wanted.map(({ transition }): VisitUses => visitorOfUses(transition, stencil));

  /** The uses whose source lies in one tile, or with none, those that have no source. */
  function visitFrom(before: KeptTile | undefined): void {
    for (const [k, { transition, visitor, cells, walks, logarithms, weights }] of wanted.entries()) {
      const { source, target, dy, dx } = transition;
      if ((source === NONE) !== !before) continue;
      const reached = before
        ? overlap(cells, { y: shiftedBy(before.cells.y, dy), x: shiftedBy(before.cells.x, dx) })
        : cells;
      const turned = ({ y, x }: Support): Support => ({ y: countedFrom(n, y), x: countedFrom(m, x) });
      for (const after of isEmpty(reached) ? [] : target === NONE ? [undefined] : outside.tilesIn(turned(reached))) {
        const area = after ? overlap(reached, turned(after.cells)) : reached;
        visits[k](visitor, matcher, area, inside.goal, {
          before: factorOf(
            before,
            source,
            area,
            (y) => y - dy,
            (x) => x - dx,
          ),
          after: factorOf(
            after,
            target,
            area,
            (y) => n - y,
            (x) => m - x,
          ),
          rows: along(area.y, (y) => classAfter(walks[0], y) * walks[1].classes.count),
          columns: along(area.x, (x) => classAfter(walks[1], x)),
          logarithms,
          weights,
        });
      }
    }
  }

  visitFrom(undefined);
  const everywhere = { y: { min: 0, max: n }, x: { min: 0, max: m } };
  for (const tile of needed("source").length > 0
    ? inside.checkpoints().keeping(needed("source")).tilesIn(everywhere)
    : []) {
    visitFrom(tile);
    tick(tile.area.height * tile.area.width);
  }
  return true;
}
