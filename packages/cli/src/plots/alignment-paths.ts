import type { Alignment } from "@subproblem/bio-grammars";
import type { SequenceRecord } from "@subproblem/bio-seq";
import {
  ACCENT,
  type Axis,
  type Block,
  element,
  lineKey,
  RULE,
  shade,
  stroke,
  svg,
  withAxes,
} from "@subproblem/dp-pictures/internal";
import type { Command } from "commander";
import { Gallery } from "./gallery.ts";

const LONGEST_SIDE = 400;
const SHORTEST_SIDE = 100;

type Pair = readonly [a: SequenceRecord, b: SequenceRecord];

const axisOf = ({ id, residues }: SequenceRecord): Axis => ({
  title: id,
  size: Math.max(1, residues.length),
  first: 1,
  ...(residues === "" ? { name: () => "" } : { letter: (place) => residues[place] }),
});

/** Path data for the runs of pairs, which are diagonal, and for the gaps. */
function linesOf(
  { alignedA, alignedB, startA, startB }: Alignment,
  across: number,
  down: number,
): { pairs: string; gaps: string } {
  const lines = { pairs: "", gaps: "" };
  const stepAt = (k: number): number => Number(alignedA[k] !== "-") + 2 * Number(alignedB[k] !== "-");
  for (let [k, end, i, j] = [0, 0, startA, startB]; k < alignedA.length; k = end) {
    while (end < alignedA.length && stepAt(end) === stepAt(k)) end++;
    const [rows, columns] = [alignedA, alignedB].map((row) => (row[k] === "-" ? 0 : end - k));
    lines[rows && columns ? "pairs" : "gaps"] += svg`M${j * across} ${i * down}l${columns * across} ${rows * down}`;
    [i, j] = [i + rows, j + columns];
  }
  return lines;
}

function panelOf(pair: Pair, alignments: readonly Alignment[]): Block {
  const [rows, columns] = pair.map(axisOf);
  const pitch = Math.min(20, LONGEST_SIDE / Math.max(rows.size, columns.size));
  const [height, width] = [rows, columns].map(({ size }) => Math.max(size * pitch, Math.min(size * 20, SHORTEST_SIDE)));
  const [best, ...others] = alignments.map((each) => linesOf(each, width / columns.size, height / rows.size));
  const round = { "stroke-linecap": "round" };
  const markup = [
    element("rect", { width, height, fill: "#f8fafb", stroke: RULE }),
    stroke(others.map(({ pairs, gaps }) => pairs + gaps).join(""), shade(0.3), 1.5, round),
    stroke(best.gaps, ACCENT, 2, round),
    stroke(best.pairs, shade(0.85), 2, round),
  ];
  return withAxes({ width, height, markup: markup.join("") }, rows, columns);
}

/** What `align --plot` adds to its batch's plan. */
export function alignmentPaths(command: Command): {
  collect(pair: Pair, alignments: readonly Alignment[]): void;
  finish(): void;
} {
  const { top = 1, mode } = command.opts<{ top?: number; mode: string }>();
  const keys = [
    lineKey(shade(0.85), "paired letters"),
    lineKey(ACCENT, "gap"),
    ...(top > 1 ? [lineKey(shade(0.3), "runners-up")] : []),
  ];
  const gallery = new Gallery(command, `Best ${mode} alignment`, keys);
  return {
    collect(pair, alignments): void {
      const [{ score, identities, gaps, matchLine }] = alignments;
      const detail = `score ${score}; of ${matchLine.length} columns, ${identities} identical and ${gaps} with a gap`;
      gallery.add(`${pair[0].id} against ${pair[1].id}`, detail, () => [panelOf(pair, alignments)]);
    },
    finish: () => gallery.finish(),
  };
}
