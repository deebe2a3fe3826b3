import { complain } from "../messages.ts";
import type { Chunk } from "./chunks.ts";
import type { Executor, Outcome } from "./executor.ts";
import type { AnyPlan } from "./job.ts";
import { nothingDone, type Sink, type Tally } from "./sink.ts";

const mostFailuresListed = 20;
/** Every checkpoint holds them all. */
const mostComplaintsKept = 10_000;

/**
 * Keeps the executor's window full, and writes each chunk as soon as all before it are written.
 * `onDone` hears how many guessed seconds of work this run has done.
 */
export async function writeInOrder(
  plan: AnyPlan,
  chunks: AsyncIterable<Chunk>,
  executor: Executor,
  sink: Sink,
  onDone: (seconds: number) => void,
): Promise<Tally> {
  let tally = sink.resumed ?? nothingDone;
  const complaints: string[] = [];
  let secondsDone = 0;

  function tell(complaint: string): void {
    complain(complaint);
    if (complaints.length < mostComplaintsKept) complaints.push(complaint);
  }
  tally.complaints.forEach(tell);

  async function run({ tasks, seconds }: Chunk): Promise<Outcome[]> {
    let reached = 0;
    const advance = (share: number): void => {
      const step = share > reached ? Math.min(share, 1) - reached : 0;
      reached += step;
      secondsDone += step * seconds;
      onDone(secondsDone);
    };
    const outcomes = await executor.run(tasks, advance);
    advance(1);
    return outcomes;
  }

  function write({ tasks, seconds }: Chunk, outcomes: readonly Outcome[]): void {
    let { failures } = tally;
    const rows = outcomes.map((outcome, index) => {
      if (typeof outcome === "string") return outcome;
      const task = tasks[index];
      if ("text" in outcome) {
        plan.collect?.(task, outcome.datum);
        if (outcome.failures?.length) failures++;
        outcome.failures?.forEach(tell);
        return outcome.text;
      }
      failures++;
      const row = plan.failureRow(task, outcome.failure);
      if (row === "" || failures <= mostFailuresListed) tell(`${plan.describe(task)}: ${outcome.failure}`);
      return row;
    });
    tally = { tasks: tally.tasks + tasks.length, failures, seconds: tally.seconds + seconds, complaints };
    sink.write(rows.join(""), tally);
  }

  const writes: Promise<void>[] = [];
  try {
    for await (const chunk of chunks) {
      const written = Promise.all([run(chunk), writes.at(-1)]).then(([outcomes]) => write(chunk, outcomes));
      written.catch(() => {}); // It is awaited below, perhaps too late for Node's check of unhandled rejections.
      if (writes.push(written) >= executor.window) await writes.shift();
    }
  } finally {
    await writes.at(-1);
  }
  return tally;
}
