import type { Problem } from "@subproblem/dp-core";
import type { Solution } from "@subproblem/dp-solvers";
import { scaleOf, squaresIn } from "./scale.ts";
import { type ChartOptions, surveyOf } from "./survey/survey.ts";
import { caption, figure, flow, stack } from "./svg/blocks.ts";
import { ACCENT } from "./svg/elements.ts";
import { FILLS, heatMaps } from "./svg/heat-map.ts";
import { colourBar, lineKey, swatch } from "./svg/legend.ts";

const MOST_BINS = 128;
const PAGE_WIDTH = 1000;

/**
 * An SVG heat map of a chart, with the best derivation drawn over it. A small chart shows its values, and a large one
 * is binned. Entries that the solver never visited are shown as such, not computed.
 * @throws SubproblemError `unsupported` for a chart of more than two dimensions.
 * @example writeFileSync("edit.svg", drawChart(solve(edit("kitten", "sitting"))));
 */
export function drawChart<P extends Problem>(solution: Solution<P>, options: ChartOptions<NoInfer<P>> = {}): string {
  const { title, sheets, notes } = surveyOf("drawChart", solution, options, [MOST_BINS, MOST_BINS]);
  const scale = scaleOf(sheets);
  const maps = flow(heatMaps(sheets, scale), PAGE_WIDTH, 28, 18);
  const plain = new Set(squaresIn(sheets).map(({ kind, heat }) => heat === undefined && kind));
  const keys = [
    scale.ends && colourBar(scale),
    plain.has("value") && swatch(FILLS.value, "has a solution"),
    plain.has("zero") && swatch(FILLS.zero, "no solution"),
    plain.has("unvisited") && swatch(FILLS.unvisited, "not visited"),
    sheets.some(({ marks }) => marks?.length) && lineKey(ACCENT, "best derivation"),
  ].filter((key) => typeof key === "object");
  const footnotes = notes.map((note) => caption(note));
  return figure(title, [maps, flow(keys, Math.max(maps.width, 420), 16, 8), stack(footnotes, 3)]);
}
