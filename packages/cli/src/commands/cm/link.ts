import { type LinkOptions, linkModels } from "@subproblem/bio-grammars";
import type { Command } from "commander";
import type { Job } from "../../batch/job.ts";
import { FileError, UsageError } from "../../errors.ts";
import { isGiven, refuseFlags } from "../../flags.ts";
import { everyDerivation } from "./link-derivations.ts";
import { failureRow, headerOf, type LinkFormat, linkRow } from "./link-rows.ts";
import { borrower, type Entry, Shelf } from "./shelf.ts";

interface Flags extends Omit<LinkOptions, "fastIns"> {
  readonly method: "exact" | "cmcompare";
  readonly format: "text" | "json" | "tsv" | "cmcompare";
  readonly all?: boolean;
  readonly fastins?: boolean;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  readonly plot?: string;
  readonly model?: readonly string[];
  readonly modelA?: readonly string[];
  readonly modelB?: readonly string[];
}

interface Settings {
  readonly entries: readonly Entry[];
  readonly options: LinkOptions;
  readonly format: LinkFormat;
  readonly isPlotted: boolean;
}

/** Two places on the shelf. */
type Task = readonly [a: number, b: number];

/** Pairs of states a second. */
const SPEED = 2e6;
const SECONDS_A_PAIR = 0.004;

function formatOf({ format, quiet, verbose }: Flags, command: Command): LinkFormat {
  if (format !== "cmcompare" && isGiven(command, "--format")) {
    refuseFlags(command, ["--quiet", "--verbose"], `with --format ${format}`);
  }
  return quiet ? "quiet" : verbose ? "verbose" : format;
}

async function allPairs(shelf: Shelf, paths: string[], flags: Flags): Promise<() => Iterable<Task>> {
  const { length } = await shelf.add(paths, flags.model);
  if (length < 2) throw new FileError(`--all needs two models or more, and found only ${shelf.entries[0].name}`);
  return function* () {
    for (let a = 0; a < length; a++) for (let b = a + 1; b < length; b++) yield [a, b];
  };
}

async function eachWithEach(shelf: Shelf, paths: string[], flags: Flags): Promise<() => Iterable<Task>> {
  if (paths.length !== 2) throw new UsageError("give two model files, or --all to compare every pair of their models");
  const first = await shelf.add([paths[0]], flags.modelA);
  const second = await shelf.add([paths[1]], flags.modelB);
  return function* () {
    for (const a of first) for (const b of second) yield [a, b];
  };
}

const job: Job<Settings, Task, number> = {
  async plan(paths: string[], flags: Flags, command: Command) {
    const { all, method, global, pbegin, pend, fastins, endmarker, memoryLimit } = flags;
    if (all) refuseFlags(command, ["--model-a", "--model-b"], "with --all; use --model");
    else refuseFlags(command, ["--model"], "without --all; use --model-a or --model-b");
    if (!all) refuseFlags(command, ["--plot"], "without --all");
    // A script that spells out the defaults may add --global to them.
    const changed = command.options.filter(
      (each) => command.getOptionValue(each.attributeName()) !== each.defaultValue,
    );
    if (global)
      refuseFlags(
        command,
        ["--pbegin", "--pend"].filter((flag) => changed.some(({ long }) => long === flag)),
        "with --global",
      );
    const format = formatOf(flags, command);

    const shelf = new Shelf();
    const tasks = await (all ? allPairs : eachWithEach)(shelf, paths, flags);
    const { entries } = shelf;
    const names = entries.map(({ name }) => name);
    const plot = flags.plot ? (await import("../../plots/link-matrix.ts")).linkMatrix(command, names) : undefined;
    return {
      ...plot,
      settings: {
        isPlotted: plot !== undefined,
        entries,
        format,
        options: { method, global, pbegin, pend, fastIns: fastins, endmarker, memoryLimit },
      },
      header: headerOf(format),
      tasks,
      seconds: ([a, b]) => SECONDS_A_PAIR + (entries[a].states * entries[b].states) / SPEED,
      describe: ([a, b]) => `${entries[a].name} against ${entries[b].name}`,
      failureRow: ([a, b], message) => failureRow(format, entries[a], entries[b], message),
    };
  },

  start({ entries, options, format, isPlotted }) {
    const [borrowA, borrowB] = [borrower(), borrower()];
    return (tasks, onProgress) =>
      tasks.map((task, k) => {
        const [first, second] = task.map((place) => entries[place]);
        const [a, b] = [borrowA(first), borrowB(second)];
        const steps = (): string => everyDerivation(a, b, options) || linkRow("quiet", first, second, undefined);
        if (format === "verbose" && !isPlotted) return steps();
        const link = linkModels(a, b, {
          ...options,
          onProgress: ({ done, total }) => onProgress({ done: k + done / total, total: tasks.length }),
        });
        const text = format === "verbose" ? steps() : linkRow(format, first, second, link);
        return isPlotted ? { text, datum: link?.linkScore ?? -Infinity } : text;
      });
  },
};
export default job;
