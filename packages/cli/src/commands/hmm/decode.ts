import {
  type ForwardBackward,
  forwardBackward,
  type HiddenMarkovModel,
  type HmmOptions,
  type HmmPath,
  hmmLogLikelihood,
  readHmm,
  stateRuns,
  viterbiPath,
} from "@subproblem/bio-grammars";
import type { SequenceRecord } from "@subproblem/bio-seq";
import type { Command } from "commander";
import { bedLines, jsonLine, plainText, tableLine, tsvLine } from "../../formats.ts";
import { sourceOf } from "../../input.ts";
import { warn } from "../../messages.ts";
import { print } from "../../output.ts";
import type { OnProgress } from "../../progress.ts";
import { labelled } from "../../progress.ts";
import { forEachSequence } from "../../records.ts";
import { type SymbolFlags, symbolInput } from "./symbols.ts";

interface Flags extends SymbolFlags {
  readonly posterior?: boolean;
  readonly format: "text" | "json" | "bed" | "tsv";
  readonly plot?: string;
  readonly memoryLimit?: number;
}

interface Decoding {
  readonly id: string;
  readonly names: readonly string[];
  readonly viterbi: HmmPath;
  /** The states to show: Viterbi's, or the most probable at each position. */
  readonly path: Uint16Array;
  /** With `--posterior`. */
  readonly tables: ForwardBackward | undefined;
  logLikelihood(): number;
}

export default async function decode(modelPath: string, path: string, flags: Flags, command: Command): Promise<void> {
  const { posterior = false, format, memoryLimit, missing } = flags;
  const plot = flags.plot ? (await import("../../plots/posterior-tracks.ts")).posteriorTracks(command) : undefined;
  const model = await readHmm(sourceOf(modelPath));
  if (format === "tsv") print(tsvLine(["id", "position", "state", ...(posterior ? model.states : [])]));
  function report(record: SequenceRecord, onProgress: OnProgress): void {
    const running = { memoryLimit, missing, onProgress };
    const decoding = decodingOf(model, record, posterior, running);
    if (decoding) printers[format](decoding);
    else printImpossible(record.id, flags);
    const tables = (): ForwardBackward => decoding?.tables ?? tablesOf(model, record, running);
    plot?.add(record, decoding && { ...decoding, tables });
  }
  await forEachSequence(path, symbolInput(flags), report);
  plot?.finish();
}

interface Running extends HmmOptions {
  readonly onProgress: OnProgress;
}

/** The backward pass runs later, when a posterior is first read. */
function tablesOf(model: HiddenMarkovModel, record: SequenceRecord, options: Running): ForwardBackward {
  let label = "forward";
  const onProgress: OnProgress = (progress) => options.onProgress({ ...progress, label });
  const tables = forwardBackward(model, record, { ...options, onProgress });
  label = "backward";
  return tables;
}

function decodingOf(
  model: HiddenMarkovModel,
  record: SequenceRecord,
  posterior: boolean,
  options: Running,
): Decoding | undefined {
  const pass = (label: string): HmmOptions => ({ ...options, onProgress: labelled(options.onProgress, label) });
  const viterbi = viterbiPath(model, record, pass("Viterbi"));
  if (!viterbi) return undefined;
  const tables = posterior ? tablesOf(model, record, options) : undefined;
  return {
    id: record.id,
    names: model.states,
    viterbi,
    path: tables?.posteriorPath() ?? viterbi.states,
    tables,
    logLikelihood: () => tables?.logLikelihood ?? hmmLogLikelihood(model, record, pass("likelihood")),
  };
}

function printImpossible(id: string, { format, posterior }: Flags): void {
  const more = posterior ? { posteriorPath: null, posterior: null } : {};
  if (format === "json") print(jsonLine({ id, viterbiLogProb: null, viterbiPath: null, logLikelihood: null, ...more }));
  else if (format === "text") print(`>${plainText(id)}: impossible under this model\n`);
  else warn(`"${id}" is impossible under this model, so it has no rows`);
}

function printText({ id, names, viterbi, path, tables, logLikelihood }: Decoding): void {
  const [best, all] = [viterbi.logProbability, logLikelihood()].map((log) => log.toFixed(4));
  print(`>${plainText(id)} (length ${path.length}): log likelihood ${all}, best path ${best}\n`);
  const place = Math.max("first".length, String(path.length).length);
  const widths = [place, place, -Math.max("state".length, ...names.map((name) => name.length)), "posterior".length];
  if (path.length > 0) print(tableLine(["first", "last", "state", tables ? "posterior" : ""], widths));
  for (const { state, start, end } of stateRuns(path)) {
    let sum = 0;
    if (tables) for (let position = start; position < end; position++) sum += tables.posterior(position)[state];
    print(tableLine([start + 1, end, names[state], tables ? (sum / (end - start)).toFixed(3) : ""], widths));
  }
}

/** A chromosome's posteriors would not fit in one string, so they are printed a position at a time. */
function printJson({ id, viterbi, path, tables, logLikelihood }: Decoding): void {
  const total = logLikelihood();
  print(`{"id":${JSON.stringify(id)},"viterbiLogProb":${viterbi.logProbability},`);
  print(`"viterbiPath":[${viterbi.states.join()}],"logLikelihood":${total}`);
  if (tables) {
    print(`,"posteriorPath":[${path.join()}],"posterior":[`);
    for (const position of path.keys()) {
      print((position > 0 ? "," : "") + JSON.stringify({ position, probs: tables.posterior(position) }));
    }
    print("]");
  }
  print("}\n");
}

function printBed({ id, names, path }: Decoding): void {
  const line = bedLines(id);
  for (const { state, start, end } of stateRuns(path)) print(line(start, end, names[state]));
}

function printTsv({ id, names, path, tables }: Decoding): void {
  for (const [position, state] of path.entries()) {
    const shares = tables?.posterior(position).map((share) => Number(share.toPrecision(6))) ?? [];
    print(tsvLine([id, position + 1, names[state], ...shares]));
  }
}

const printers = { text: printText, json: printJson, bed: printBed, tsv: printTsv };
