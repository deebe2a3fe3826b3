import {
  countRnaStructures,
  type FoldOptions,
  foldRna,
  type PairProbability,
  pairProbabilities,
  type RnaFold,
  type RnaStructure,
  type RnaStructureCounts,
  rankedRnaStructures,
} from "@subproblem/bio-grammars";
import type { SequenceRecord } from "@subproblem/bio-seq";
import type { Command } from "commander";
import { listed, onBehalfOf } from "../../costly-flags.ts";
import { refuseFlags } from "../../flags.ts";
import { jsonLine, plainText, table } from "../../formats.ts";
import { type InputFlags, modelInput } from "../../input-flags.ts";
import { warnIfProtein } from "../../kinds.ts";
import { print } from "../../output.ts";
import { labelled, type OnProgress } from "../../progress.ts";
import { forEachSequence } from "../../records.ts";

interface Flags extends InputFlags {
  readonly count?: boolean;
  readonly top?: number;
  readonly within?: number;
  readonly posterior?: boolean;
  readonly minProbability: number;
  readonly temperature: number;
  readonly minLoop: number;
  readonly wobble: boolean;
  readonly format: "text" | "json";
  readonly plot?: string;
  readonly memoryLimit?: number;
}

interface Report extends RnaFold, Partial<RnaStructureCounts> {
  readonly structures?: readonly RnaStructure[];
  readonly pairProbabilities?: readonly PairProbability[];
}

export default async function fold(path: string, flags: Flags, command: Command): Promise<void> {
  const { posterior, format } = flags;
  if (!posterior) refuseFlags(command, ["--min-probability", "--temperature"], "without --posterior");
  const plot = flags.plot ? (await import("../../plots/fold-arcs.ts")).foldArcs(command) : undefined;
  await forEachSequence(path, modelInput(flags), (record, onProgress) => {
    const report = reportOf(record, flags, onProgress);
    warnIfProtein(record);
    if (format === "json") print(jsonLine({ id: record.id, ...report }));
    else printText(record, report);
    plot?.add(record, report);
  });
  plot?.finish();
}

function reportOf(record: SequenceRecord, flags: Flags, onProgress: OnProgress): Report {
  const { count, top, within, posterior } = flags;
  const pass = (label: string): FoldOptions => ({ ...flags, onProgress: labelled(onProgress, label) });
  const listing = [top && `--top ${top}`, within !== undefined && `--within ${within}`].filter(Boolean).join(" ");
  const ranking = (): Iterable<RnaStructure> => rankedRnaStructures(record, pass("folding"));
  const structures = listing ? listed(listing, ranking, top ?? Infinity, labelled(onProgress, "listing")) : undefined;
  return {
    ...(structures
      ? { maxPairs: structures[0].pairs, structure: structures[0].structure }
      : foldRna(record, pass("folding"))),
    ...(count && onBehalfOf("--count", () => countRnaStructures(record, pass("counting")))),
    structures,
    pairProbabilities: posterior
      ? onBehalfOf("--posterior", () => pairProbabilities(record, pass("posteriors")))
      : undefined,
  };
}

function printText({ id, residues }: SequenceRecord, report: Report): void {
  const { maxPairs, structure, structures = [{ pairs: maxPairs, structure }], pairProbabilities: pairs } = report;
  print(`>${plainText(id)}\n${residues}\n`);
  for (const each of structures) print(`${each.structure} (${each.pairs})\n`);
  if (report.coOptimal) print(`structures: ${report.structureCount}; with the most pairs: ${report.coOptimal}\n`);
  if (!pairs) return;
  const cells = ({ i, j, probability }: PairProbability): (string | number)[] => [
    i + 1,
    j + 1,
    residues[i] + residues[j],
    probability.toPrecision(3),
  ];
  print(table(["i", "j", "pair", "probability"], pairs.map(cells)));
}
