import type { Command } from "commander";
import { addBatchFlags } from "./batch-flags.ts";
import type { AnyJob, Job } from "./job.ts";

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
  return addBatchFlags(command).action(async (...actionArguments: unknown[]) => {
    const { runBatch } = await import("./run-batch.ts");
    await runBatch(await jobOf(command), command, actionArguments);
  });
}

export function findJob(command: Command, [word, ...rest]: readonly string[]): Promise<AnyJob> {
  const next = command.commands.find((each) => each.name() === word);
  return next ? findJob(next, rest) : jobOf(command);
}

const jobOf = async (command: Command): Promise<AnyJob> => (await jobs.get(command)?.())?.default as AnyJob;
