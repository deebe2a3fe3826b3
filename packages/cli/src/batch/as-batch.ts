import { type Command, InvalidArgumentError } from "commander";
import { integer } from "../flags.ts";
import type { AnyJob, Job } from "./job.ts";

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface BatchFlags {
  readonly threads?: number;
  readonly shard?: Shard;
  readonly output?: string;
}

const jobs = new WeakMap<Command, () => Promise<{ default: unknown }>>();

/**
 * Makes `command` a batch command, adding the flags and the action. Call it after the command's own flags.
 * `load` imports a module whose default export is the `Job`.
 */
export function asBatch<Settings, Task, Datum>(
  command: Command,
  load: () => Promise<{ default: Job<Settings, Task, Datum> }>,
): Command {
  jobs.set(command, load);
  return command
    .option("--threads <count>", "most threads to use (default: one a core)", integer({ min: 1, max: 1024 }))
    .option("--shard <i/n>", "do only part i of n; cat of parts 1 to n gives the whole output", parseShard)
    .option("-o, --output <file>", "write to a file, which appears when complete; run again to resume", parsePath)
    .action(async (...actionArguments: unknown[]) => {
      const { runBatch } = await import("./run-batch.ts");
      await runBatch(await jobOf(command), command, actionArguments);
    });
}

/** The words that name a command under the program, such as `["cm", "link"]`. */
export const pathOf = (command: Command): string[] =>
  command.parent ? [...pathOf(command.parent), command.name()] : [];

export function findJob(command: Command, [word, ...rest]: readonly string[]): Promise<AnyJob> {
  const next = command.commands.find((each) => each.name() === word);
  return next ? findJob(next, rest) : jobOf(command);
}

const jobOf = async (command: Command): Promise<AnyJob> => (await jobs.get(command)?.())?.default as AnyJob;

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give i/n with i from 1 to n, such as 2/8.");
}

function parsePath(text: string): string {
  if (text === "") throw new InvalidArgumentError("Give a file's name.");
  return text;
}
