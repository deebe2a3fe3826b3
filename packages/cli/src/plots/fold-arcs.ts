import type { PairProbability, RnaFold } from "@subproblem/bio-grammars";
import type { SequenceRecord } from "@subproblem/bio-seq";
import {
  ACCENT,
  type Block,
  FAINT,
  lineKey,
  shade,
  stroke,
  svg,
  text,
  ticksBetween,
} from "@subproblem/dp-pictures/internal";
import type { Command } from "commander";
import { Gallery } from "./gallery.ts";

const WIDTH = 900;
const TALLEST = 220;
/** Between the arcs above and those below: the bases, and their numbers. */
const BAND = 32;
/** Room for the last number. */
const OVERHANG = 14;

type Fold = RnaFold & { readonly pairProbabilities?: readonly PairProbability[] };
type Arc = Pick<PairProbability, "i" | "j">;

function pairsOf(structure: string): Arc[] {
  const open: number[] = [];
  return [...structure].flatMap((mark, j) => {
    if (mark === "(") open.push(j);
    return mark === ")" ? { i: open.pop() as number, j } : [];
  });
}

function arcsOf({ residues }: SequenceRecord, { structure, pairProbabilities = [] }: Fold): Block {
  const { length } = residues;
  const pitch = Math.min(16, WIDTH / length);
  const xOf = (place: number): number => (place + 0.5) * pitch;
  const radiusOf = ({ i, j }: Arc): number => ((j - i) * pitch) / 2;
  const pairs = pairsOf(structure);
  const [above, below] = [pairs, pairProbabilities].map((arcs: readonly Arc[]) =>
    arcs.reduce((most, arc) => Math.max(most, radiusOf(arc)), 0),
  );
  const squash = Math.min(1, TALLEST / Math.max(above, below));
  const floor = above * squash + 2;
  const pathOf = (arc: Arc, y: number, upwards: boolean): string =>
    svg`M${xOf(arc.i)} ${y}A${radiusOf(arc)} ${radiusOf(arc) * squash} 0 0 ${Number(upwards)} ${xOf(arc.j)} ${y}`;
  const thickness = Math.max(0.6, Math.min(2, pitch / 3));

  const hasLetters = pitch >= 8;
  const ticks = ticksBetween(1, length, 48 / pitch);
  const parts = [
    stroke(pairs.map((arc) => pathOf(arc, floor, true)).join(""), ACCENT, thickness),
    ...(hasLetters
      ? Array.from(residues, (base, place) =>
          text(xOf(place), floor + 9, base, { anchor: "middle", bold: true, size: Math.min(11, pitch + 1) }),
        )
      : [
          stroke(
            svg`M0 ${floor}h${length * pitch}` + ticks.map((tick) => svg`M${xOf(tick - 1)} ${floor}v12`).join(""),
            FAINT,
          ),
        ]),
    ...ticks.map((tick) => text(xOf(tick - 1), floor + 22, String(tick), { anchor: "middle", fill: FAINT })),
    ...pairProbabilities.map((arc) =>
      stroke(pathOf(arc, floor + BAND, false), shade(0.85), thickness, { opacity: Math.max(0.04, arc.probability) }),
    ),
  ];
  return { width: length * pitch + OVERHANG, height: floor + BAND + below * squash, markup: parts.join("") };
}

/** The picture of `fold --plot`. */
export function foldArcs(command: Command): { add(record: SequenceRecord, fold: Fold): void; finish(): void } {
  const keys = [lineKey(ACCENT, "pair of the best structure")];
  if (command.opts().probabilities) keys.push(lineKey(shade(0.85), "possible pair, as dark as it is probable"));
  const gallery = new Gallery(command, "Base pairs", keys);
  return {
    add(record, fold): void {
      const { length } = record.residues;
      gallery.add(record.id, `length ${length}, pairs ${fold.maxPairs}`, () =>
        length > 0 ? [arcsOf(record, fold)] : [],
      );
    },
    finish: () => gallery.finish(),
  };
}
