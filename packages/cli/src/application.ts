import { Command, CommanderError } from "commander";
import manifest from "../../../package.json";
import { findJob } from "./batch/as-batch.ts";
import type { WorkOrder, WorkReport } from "./batch/worker.ts";
import { exitStatus, isBadInput, messageOf, UsageError } from "./errors.ts";
import { complain } from "./messages.ts";
import { flush, print } from "./output.ts";

/** Adds a command, or a command with subcommands, by `program.command(name)`. */
export type CommandGroup = (program: Command) => void;

export interface Application {
  /** Runs one command line and sets the exit status. */
  run(args: readonly string[]): Promise<void>;
  /** What the batch runner's threads call. */
  work(order: WorkOrder): Promise<WorkReport>;
}

/** `entryUrl` is the module that exports the result's `work`, so that threads can load it. */
export function application(groups: readonly CommandGroup[], entryUrl: string): Application {
  return {
    async run(args) {
      try {
        try {
          await createProgram(groups, entryUrl).parseAsync(args, { from: "user" });
        } finally {
          flush();
        }
      } catch (error) {
        // Exits at once: an open standard input must not keep a failed run alive.
        process.exit(report(error));
      }
    },
    async work(order) {
      const { work } = await import("./batch/worker.ts");
      return work(order, (name) => findJob(createProgram(groups, entryUrl), name));
    },
  };
}

export function createProgram(groups: readonly CommandGroup[], entryUrl: string): Command {
  const program = new Command("subproblem")
    .description("Dynamic programming on sequences and models. A file named - is standard input.")
    .version(manifest.version)
    .setOptionValue("entryUrl", entryUrl)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: print, outputError: (text) => complain(text.replace(/^error: /, "")) })
    .hook("preAction", (_, command) => refuseSecondStandardInput(command));
  for (const addGroup of groups) addGroup(program);
  return program;
}

function refuseSecondStandardInput(command: Command): void {
  const { output: _, ...flags } = command.opts();
  const dashes = [...command.args, ...Object.values(flags)].filter((value) => value === "-");
  if (dashes.length > 1) throw new UsageError("standard input (-) can stand for only one file; name the other");
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? exitStatus.done : exitStatus.badUsage;
  complain(messageOf(error));
  if (error instanceof UsageError) return exitStatus.badUsage;
  if (isBadInput(error)) return exitStatus.badInput;
  console.error(error);
  return exitStatus.bug;
}
