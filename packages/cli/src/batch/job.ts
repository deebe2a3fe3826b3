// What a command gives the batch runner. Start reading at `Job`.
import type { OnProgress } from "../progress.ts";

/**
 * A command that does many independent tasks and prints rows for each.
 *
 * The runner adds `--threads`, `--shard` and `--output`, and does the ordering, progress, resuming and exit status.
 * It promises the same bytes however the work is split: a shard is a run of consecutive tasks, only the first shard has
 * the header, and so `cat` gathers them in any format. In return a job promises that **a task's row depends on nothing
 * but the task and the settings**: not on the other tasks of its chunk, on earlier rows, or on the terminal.
 *
 * Read every file through `input.ts`, in `plan` or `tasks`. That lets standard input be read more than once, and ties a
 * half-done output to the content of its inputs. Never `print`; `note` and `warn` work everywhere.
 *
 * @example
 * // commands/gc/index.ts
 * asBatch(program.command("gc").argument("<sequences>"), () => import("./job.ts"));
 *
 * // commands/gc/job.ts
 * const job: Job<{ digits: number }, SequenceRecord> = {
 *   plan: (path: string, { digits }: Flags) => ({
 *     settings: { digits },
 *     header: tsvLine(["id", "gc", "error"]),
 *     tasks: () => sequencesIn(path),
 *     seconds: (record) => record.residues.length / 1e8,
 *     describe: (record) => record.id,
 *     failureRow: (record, message) => tsvLine([record.id, null, message]),
 *   }),
 *   start: ({ digits }) => (records) => records.map((record) => tsvLine([record.id, gc(record, digits), ""])),
 * };
 * export default job;
 */
export interface Job<Settings, Task, Datum = never> {
  /**
   * Runs once, on the main thread, with commander's action arguments: the positional ones, then the flags, then the
   * command. Check flags and read small files here; what it throws ends the run with one line.
   */
  plan(...actionArguments: never[]): Plan<Settings, Task, Datum> | Promise<Plan<Settings, Task, Datum>>;
  /** Runs once on each thread that does tasks. What its result closes over (compiled models, caches) lasts the run. */
  start(settings: Settings): RunChunk<Task, Datum> | Promise<RunChunk<Task, Datum>>;
}

/**
 * Settings and tasks reach other threads by structured clone, which keeps typed arrays, maps and shared references
 * within a chunk, but drops functions and classes. A cache across chunks therefore needs a key, such as a model's
 * position in its file, not an object's identity.
 */
export interface Plan<Settings, Task, Datum = never> {
  /** What all tasks share. Each thread gets it once. */
  readonly settings: Settings;
  /** Text before the first row, with its line ends. */
  readonly header?: string;
  /**
   * The tasks in the order of their rows, made lazily; `pairs` helps. It is called again to add up the cost for
   * `--shard` or the progress bar, and must give the same tasks each time. If it throws, the rows so far are written
   * and the run ends with that error.
   */
  tasks(): Iterable<Task> | AsyncIterable<Task>;
  /**
   * A rough guess at a task's time, from its size alone, such as cells over a typical speed. Ratios balance the shards
   * and drive the bar. The scale, good to a factor of five or so, sizes the chunks and decides if threads pay.
   */
  seconds(task: Task): number;
  /** Chunks hold at least this many tasks, however slow they are, where there are that many: for filling vector lanes. */
  readonly minChunk?: number;
  /** Names a task in a message, such as `"HBA against HBB"`. */
  describe(task: Task): string;
  /**
   * The row of a task that failed; in JSON, its naming fields and `error`. A format with no room for one returns `""`.
   * The runner also reports the failure on standard error, and exits with status 1 at the end.
   */
  failureRow(task: Task, message: string): string;
  /**
   * Gets, in order and on the main thread, the datum of each row that has one: for a picture of the whole batch.
   * As it must see them all, a plan that has it never resumes. Refuse `--shard` if a part makes no sense.
   */
  collect?(task: Task, datum: Datum): void;
  /** Runs on the main thread once the output is complete, even if some tasks failed. */
  finish?(): void | Promise<void>;
}

/**
 * Does a chunk of consecutive tasks and returns one row for each. If it throws, the chunk is tried again in smaller
 * parts until the tasks at fault stand alone, so it needs no `try` of its own. Pass `onProgress` to a long `solve`;
 * it tells how much of the whole chunk is done.
 */
export type RunChunk<Task, Datum = never> = (
  tasks: readonly Task[],
  onProgress: OnProgress,
) => readonly Row<Datum>[] | Promise<readonly Row<Datum>[]>;

/**
 * A task's output: any number of lines, with their line ends. The second form also feeds `Plan.collect`, and may have
 * a message for each part of the task that failed, which makes it count as a failed task.
 */
export type Row<Datum = never> =
  string | { readonly text: string; readonly datum: Datum; readonly failures?: readonly string[] };

/** The runner looks inside none of these types. */
export type AnyJob = Job<unknown, unknown, unknown>;
export type AnyPlan = Plan<unknown, unknown, unknown>;
