import { messageOf } from "../errors.ts";
import type { OnProgress } from "../progress.ts";
import type { AnyJob, Row, RunChunk } from "./job.ts";

export type Outcome = Row<unknown> | { readonly failure: string };

/** Where chunks run: on this thread or on a pool. */
export interface Executor {
  /** How many chunks may be started but not yet written. It bounds the memory. */
  readonly window: number;
  /** One outcome a task. `onShare` hears how much of the chunk is done, from 0 to 1. */
  run(tasks: readonly unknown[], onShare: (share: number) => void): Promise<Outcome[]>;
  close(): Promise<void>;
}

export async function thisThread(job: AnyJob, settings: unknown): Promise<Executor> {
  const runChunk = await job.start(settings);
  return {
    window: 1,
    run: (tasks, onShare) => outcomesOf(runChunk, tasks, ({ done, total }) => onShare(done / total)),
    close: async () => {},
  };
}

export const outcomesOf = (
  runChunk: RunChunk<unknown, unknown>,
  tasks: readonly unknown[],
  onProgress: OnProgress,
): Promise<Outcome[]> =>
  isolateFailures(tasks, async (part) => {
    const rows = await runChunk(part, onProgress);
    if (rows.length !== part.length) throw new Error(`got ${rows.length} rows for ${part.length} tasks`);
    return [...rows];
  });

/** Halves a chunk that throws until each failing task stands alone. */
export async function isolateFailures(
  tasks: readonly unknown[],
  attempt: (part: readonly unknown[]) => Promise<Outcome[]>,
  isTasksFault: (error: unknown) => boolean = () => true,
): Promise<Outcome[]> {
  try {
    return await attempt(tasks);
  } catch (error) {
    if (!isTasksFault(error)) throw error;
    if (tasks.length === 1) return [{ failure: messageOf(error) }];
    const half = tasks.length >> 1;
    const first = await isolateFailures(tasks.slice(0, half), attempt, isTasksFault);
    return first.concat(await isolateFailures(tasks.slice(half), attempt, isTasksFault));
  }
}
