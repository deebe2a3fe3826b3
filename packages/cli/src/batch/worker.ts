// The side of the pool that runs in a thread.
import { workerData } from "node:worker_threads";
import { isBadInput, messageOf } from "../errors.ts";
import { divertNotes } from "../messages.ts";
import { type Outcome, outcomesOf } from "./executor.ts";
import type { AnyJob, RunChunk } from "./job.ts";

/** What each thread gets once. */
export interface WorkerSetup {
  readonly entryUrl: string;
  readonly commandPath: readonly string[];
  readonly settings: unknown;
}

export interface WorkOrder {
  readonly tasks: readonly unknown[];
  /** One number in shared memory: how much of the chunk is done. */
  readonly share: Float64Array;
}

/** Errors lose their class and code between threads, so a refusal to start comes back as text. */
export type WorkReport =
  { readonly outcomes: Outcome[]; readonly notes: readonly string[] } | { readonly refusal: string };

let runChunk: RunChunk<unknown, unknown> | undefined;

export async function work(
  { tasks, share }: WorkOrder,
  findJob: (commandPath: readonly string[]) => Promise<AnyJob>,
): Promise<WorkReport> {
  const notes = new Set<string>();
  divertNotes((line) => notes.add(line));
  try {
    const { commandPath, settings }: WorkerSetup = workerData;
    runChunk ??= await (await findJob(commandPath)).start(settings);
  } catch (error) {
    if (isBadInput(error)) return { refusal: messageOf(error) };
    throw error;
  }
  const outcomes = await outcomesOf(runChunk, tasks, ({ done, total }) => {
    share[0] = done / total;
  });
  return { outcomes, notes: [...notes] };
}
