import {
  binOf,
  caption,
  colourBar,
  FILLS,
  figure,
  flow,
  heatMaps,
  type Sheet,
  type Square,
  scaleOf,
  squareOf,
  squaresIn,
  swatch,
} from "@subproblem/dp-pictures/internal";
import type { Command } from "commander";
import { plotFile } from "./plot-file.ts";

const MOST_BINS = 128;
const FAILED: Square = { kind: "unvisited", text: () => "?" };

/** What `cm link --all --plot` adds to its batch's plan. A pair with no link scores `-Infinity`. */
export function linkMatrix(
  command: Command,
  names: readonly string[],
): { collect(pair: readonly [number, number], score: number): void; finish(): void } {
  const write = plotFile(command);
  const bins = Math.min(names.length, MOST_BINS);
  const isBinned = bins < names.length;
  // A bin keeps its highest score, as a strong link is what one looks for.
  const scores = Array.from({ length: bins }, () => new Array<number | undefined>(bins).fill(undefined));

  function squareAt(score: number | undefined, row: number, column: number): Square | undefined {
    if (score === undefined) return row === column ? undefined : FAILED;
    return score === -Infinity ? squareOf("none", "zero") : { ...squareOf(score), text: () => score.toFixed(1) };
  }

  return {
    collect(pair, score): void {
      const [a, b] = pair.map((place) => binOf(place, names.length, bins));
      scores[a][b] = scores[b][a] = Math.max(score, scores[a][b] ?? score);
    },
    finish(): void {
      const ruler = { title: "", size: names.length, name: (place: number): string => names[place] };
      const squares = scores.map((line, row) => line.map((score, column) => squareAt(score, row, column)));
      const sheets: Sheet[] = [{ name: "", rows: ruler, columns: ruler, squares }];
      const scale = scaleOf(sheets);
      const kinds = new Set(squaresIn(sheets).map(({ kind }) => kind));
      const keys = [
        ...(scale.ends ? [colourBar(scale, "bits")] : []),
        ...(kinds.has("zero") ? [swatch(FILLS.zero, "no link")] : []),
        ...(kinds.has("unvisited") ? [swatch(FILLS.unvisited, "failed")] : []),
      ];
      const notes = isBinned ? [caption("Binned: each square shows the highest of its scores.")] : [];
      write(
        figure(`Link scores among ${names.length} models`, [...heatMaps(sheets, scale), flow(keys, 600, 16), ...notes]),
      );
    },
  };
}
