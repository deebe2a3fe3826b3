// Cuts a plan's stream of tasks into shards and chunks, by cost.
import type { Shard } from "./batch-flags.ts";
import type { AnyPlan } from "./job.ts";

export interface Chunk {
  readonly tasks: readonly unknown[];
  /** The plan's guess at their time. */
  readonly seconds: number;
}

/** The tasks whose middles lie in `from ≤ t < to` on the batch's time line, less the first `skip` of them. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly skip: number;
}

// A chunk is long enough to hide its passage between threads, and short enough to share the last ones out evenly.
const chunkSeconds = 0.05;
const mostChunkTasks = 4096;
const leastTaskSeconds = 1e-6;

const secondsOf = (plan: AnyPlan, task: unknown): number => Math.max(plan.seconds(task) || 0, leastTaskSeconds);

export async function totalSeconds(plan: AnyPlan): Promise<number> {
  let total = 0;
  for await (const task of plan.tasks()) total += secondsOf(plan, task);
  return total;
}

/**
 * An equal stretch of the time line, so a shard's cost is off by no more than one task's. Neighbours compute their
 * common edge by the same arithmetic, so no task is lost or done twice.
 */
export function spanOf({ index, count }: Shard, total: number): Omit<Span, "skip"> {
  const edge = (part: number): number => (part === count ? Infinity : (total * part) / count);
  return { from: edge(index - 1), to: edge(index) };
}

/** If the tasks end in an error, those before it still come out first, so the output does not depend on chunking. */
export async function* chunksOf(plan: AnyPlan, { from, to, skip }: Span): AsyncGenerator<Chunk> {
  let chunk = { tasks: [] as unknown[], seconds: 0 };
  let clock = 0;
  let toSkip = skip;
  try {
    for await (const task of plan.tasks()) {
      const seconds = secondsOf(plan, task);
      const middle = clock + seconds / 2;
      clock += seconds;
      if (middle >= to) break;
      if (middle < from || toSkip-- > 0) continue;
      const count = chunk.tasks.push(task);
      chunk.seconds += seconds;
      if (count < mostChunkTasks && (chunk.seconds < chunkSeconds || count < (plan.minChunk ?? 1))) continue;
      yield chunk;
      chunk = { tasks: [], seconds: 0 };
    }
  } catch (error) {
    if (chunk.tasks.length > 0) yield chunk;
    throw error;
  }
  if (chunk.tasks.length > 0) yield chunk;
}

export interface Preview {
  /** All the chunks, the ones seen included. */
  readonly chunks: AsyncIterable<Chunk>;
  readonly count: number;
  readonly seconds: number;
  /** Whether there is nothing beyond the chunks seen. */
  readonly isWhole: boolean;
}

/** Reads ahead until it has seen two chunks and `seconds` of work. An error before the first task is thrown at once. */
export async function preview(source: AsyncGenerator<Chunk>, seconds: number): Promise<Preview> {
  const mostChunks = 16;
  const seen: Chunk[] = [];
  let seenSeconds = 0;
  let isWhole = false;
  let failure: { error: unknown } | undefined;
  try {
    while (!isWhole && seen.length < mostChunks && (seen.length < 2 || seenSeconds < seconds)) {
      const next = await source.next();
      if (next.done) isWhole = true;
      else {
        seen.push(next.value);
        seenSeconds += next.value.seconds;
      }
    }
  } catch (error) {
    if (seen.length === 0) throw error;
    failure = { error };
    isWhole = true;
  }
  async function* chunks(): AsyncIterable<Chunk> {
    for (let chunk = seen.shift(); chunk; chunk = seen.shift()) yield chunk;
    if (failure) throw failure.error;
    yield* source;
  }
  return { chunks: chunks(), count: seen.length, seconds: seenSeconds, isWhole };
}
