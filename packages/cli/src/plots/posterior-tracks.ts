import type { ForwardBackward } from "@subproblem/bio-grammars";
import type { SequenceRecord } from "@subproblem/bio-seq";
import {
  ACCENT,
  type Block,
  binOf,
  caption,
  element,
  FAINT,
  lineKey,
  shade,
  stroke,
  svg,
  swatch,
  text,
  withAxes,
} from "@subproblem/dp-pictures/internal";
import type { Command } from "commander";
import { Gallery } from "./gallery.ts";

const WIDTH = 800;
const MOST_TRACKS = 32;
/** Between tracks, where the decoded path runs. */
const GUTTER = 10;

export interface Decoded {
  readonly names: readonly string[];
  readonly path: Uint16Array;
  tables(): ForwardBackward;
}

/** For each state and bin, the mean posterior, and the share of its positions that the path spends there. */
function binned({ names, path, tables }: Decoded, bins: number): Record<"means" | "visits", Float64Array[]> {
  const { posterior, length } = tables();
  const [means, visits] = [0, 1].map(() => names.map(() => new Float64Array(bins)));
  const sizes = new Float64Array(bins);
  for (let position = 0; position < length; position++) {
    const bin = binOf(position, length, bins);
    for (const [state, share] of posterior(position).entries()) means[state][bin] += share;
    visits[path[position]][bin]++;
    sizes[bin]++;
  }
  const averaged = (sums: Float64Array): Float64Array => sums.map((sum, bin) => sum / sizes[bin]);
  return { means: means.map(averaged), visits: visits.map(averaged) };
}

function tracksOf({ residues }: SequenceRecord, decoded: Decoded): Block[] {
  const { names, path } = decoded;
  const bins = Math.min(path.length, WIDTH);
  const { means, visits } = binned(decoded, bins);
  const totals = means.map((track) => track.reduce((a, b) => a + b));
  const states = [...names.keys()]
    .sort((a, b) => totals[b] - totals[a])
    .slice(0, MOST_TRACKS)
    .sort((a, b) => a - b);
  const width = Math.min(WIDTH, 20 * bins);
  const [step, tall] = [width / bins, states.length <= 8 ? 48 : 20];
  const tracks = states.flatMap((state, row) => {
    const floor = row * (tall + GUTTER) + tall;
    const outline = Array.from(means[state], (mean, bin) => svg`V${floor - mean * tall}H${(bin + 1) * step}`);
    // A bin counts as visited if the path is there at all, so that no short run goes missing.
    const runs = Array.from(visits[state], Math.ceil).join("").matchAll(/1+/g);
    const marks = Array.from(runs, ({ 0: run, index }) => svg`M${index * step} ${floor + 3.5}h${run.length * step}`);
    return [
      element("rect", { y: floor - tall, width, height: tall, fill: "#f1f4f7" }),
      element("path", { d: `M0 ${floor}${outline.join("")}V${floor}z`, fill: shade(0.6) }),
      stroke(marks.join(""), ACCENT, 3),
      text(width + 4, floor - tall + 4, "1", { size: 9, fill: FAINT }),
      text(width + 4, floor - 4, "0", { size: 9, fill: FAINT }),
    ];
  });
  const panel = withAxes(
    { width, height: states.length * (tall + GUTTER), markup: tracks.join("") },
    { title: "state", size: states.length, name: (row) => names[states[row]] },
    {
      title: "position",
      size: path.length,
      first: 1,
      letter: residues.length === path.length ? (at) => residues[at] : undefined,
    },
  );
  const notes = [
    bins < path.length && `Each step is the mean over about ${Number((path.length / bins).toPrecision(3))} positions.`,
    states.length < names.length && `The ${states.length} most probable of ${names.length} states.`,
  ].filter(Boolean);
  return [{ ...panel, width: panel.width + 12 }, ...(notes.length > 0 ? [caption(notes.join(" "))] : [])];
}

/** The picture of `hmm decode --plot`. A sequence that the model cannot emit has no decoding. */
export function posteriorTracks(command: Command): {
  add(record: SequenceRecord, decoded: Decoded | undefined): void;
  finish(): void;
} {
  const decoding = command.opts().posterior ? "most probable state" : "Viterbi path";
  const keys = [swatch(shade(0.6), "posterior probability"), lineKey(ACCENT, decoding)];
  const gallery = new Gallery(command, "Posterior probability of each state", keys);
  return {
    add(record, decoded): void {
      const detail = decoded ? `length ${decoded.path.length}` : "impossible under this model";
      gallery.add(record.id, detail, () => (decoded?.path.length ? tracksOf(record, decoded) : []));
    },
    finish: () => gallery.finish(),
  };
}
